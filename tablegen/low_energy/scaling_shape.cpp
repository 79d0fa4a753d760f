#include "tablegen/low_energy/scaling_shape.hpp"

#include <algorithm>

#include "lib/base/error.hpp"

namespace ppyield::low_energy {
namespace {

struct Form {
  double B;
  std::array<double, 3> C;
};

struct Coefficients {
  int pdg;
  double A;
  Form slow;
  Form fast = slow;
};

/// GeV: here a form is midway from `slow` to `fast`.
constexpr double midway_Ep = 50;

/// The pions' fast forms are the published ones. For slow protons they fall too fast towards the limit at
/// small pT, where excited protons decay. So there B, C[0] and C[1] are fitted to the data of
/// docs/measurements.md from 12 to 31 GeV, and pi0 takes the mean of the charged pions. So are the kaons' A,
/// B and C[0]. Prompt photons come from decays, and keep the steeper form.
constexpr std::array<Coefficients, 8> coefficients{{
    {code::pi_plus, 153, {4.65, {3.85, 1.4, 0.8334}}, {5.55, {5.3667, 3.5, 0.8334}}},
    {-code::pi_plus, 127, {3.4, {4.75, 1.9, 1.667}}, {5.3, {7.0334, 4.5, 1.667}}},
    {code::pi_zero, 140, {4.03, {4.3, 1.65, 1.25}}, {5.43, {6.1, 3.3, 0.6}}},
    {code::k_plus, 7, {4.4, {1.95}}},
    {-code::k_plus, 3.6, {3.7, {4.9}}},
    {code::k_zero, 7, {4.4, {1.95}}},
    {-code::k_zero, 3.6, {3.7, {4.9}}},
    {code::photon, 140, {5.43, {6.1, 3.3, 0.6}}},
}};

const Coefficients& coefficients_of(int pdg) {
  const auto* found = std::ranges::find(coefficients, pdg, &Coefficients::pdg);
  if (found == coefficients.end()) {
    throw Error(Fault::particle, "there is no shape of ", particle(pdg).name,
                " at low energy; leave it out, or start the histograms above 300 GeV");
  }
  return *found;
}

}  // namespace

ScalingShape::ScalingShape(int pdg, double Ep)
    : s_(mandelstam_s(Ep)),
      greatest_squared_(reaction_of(pdg).greatest_momentum_squared(Ep)),
      least_x_squared_(4 * square(std::max(particle(pdg).mass, mass::neutral_pion)) / s_),
      is_prompt_(pdg == code::photon) {
  const Coefficients& of = coefficients_of(pdg);
  const bool has_pions_form = of.fast.C[1] > 0;
  const double k = has_pions_form ? 1 + 4 * square(mass::proton) / s_ : 1;
  const double of_fast = 1 / (1 + std::pow(midway_Ep / Ep, 3));
  log_A_ = std::log(of.A);
  B_ = std::lerp(of.slow.B, of.fast.B, of_fast) / k;
  for (size_t i = 0; i < C_.size(); ++i)
    C_[i] = std::lerp(of.slow.C[i], of.fast.C[i], of_fast) / std::sqrt(k);
  // Towards the threshold phase space steepens the fall of the kaons that are made with a hyperon.
  constexpr double steepening_end = 8;  // GeV
  if (pdg == code::k_plus || pdg == code::k_zero) C_[0] += 1 / (1 + std::pow(Ep / steepening_end, 4));
}

// Three changes make the published form fit the kinematics. The factor on pz^2 lets x reach 1 at the limit
// instead of just inside it. A taper replaces the jump at the limit, away from the beam. And the cusp at pT =
// 0 is rounded, since an invariant yield is smooth there.
double ScalingShape::logarithm(const CentreMomentum& momentum) const {
  constexpr double rounding = 0.05;  // GeV
  const double pT = std::sqrt(momentum.pT_squared + square(rounding));
  const double x = std::sqrt(momentum.pz_squared / greatest_squared_ * (1 - least_x_squared_) +
                             4 * momentum.pT_squared / s_ + least_x_squared_);
  const double q = C_[0] - C_[1] * pT + C_[2] * square(pT);
  // A prompt photon is itself a decay product, and fades far more gently.
  const double u = momentum.squared() / greatest_squared_;
  const double log_taper = is_prompt_ ? 4 * std::log1p(-u) : 2 * std::log1p(-square(u * u * u));
  return log_A_ + q * std::log(std::max(1 - x, 1e-12)) - B_ * pT + log_taper;
}

}  // namespace ppyield::low_energy
