#include "tablegen/low_energy/scaling_shape.hpp"

#include <algorithm>

#include "lib/base/error.hpp"

namespace ppyield::low_energy {
namespace {

struct Coefficients {
  int pdg;
  double A, B;
  std::array<double, 3> C;
};

/// As published, but for the charged kaons. Their A and q are set by the dn/dy of NA61/SHINE at 20 and 31 GeV
/// (Eur. Phys. J. C 77 (2017) 671); the published ones are those of the neutral kaons here.
constexpr std::array<Coefficients, 8> coefficients{{
    {code::pi_zero, 140, 5.43, {6.1, 3.3, 0.6}},
    {code::pi_plus, 153, 5.55, {5.3667, 3.5, 0.8334}},
    {-code::pi_plus, 127, 5.3, {7.0334, 4.5, 1.667}},
    {code::k_plus, 5.9, 4.05, {1.8}},
    {-code::k_plus, 6.0, 3.8, {6.5}},
    {code::k_zero, 8.85, 4.05, {2.5}},
    {-code::k_zero, 9.3, 3.8, {8.3}},
    {code::photon, 140, 5.43, {6.1, 3.3, 0.6}},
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
  const bool has_pions_form = of.C[1] > 0;
  const double k = has_pions_form ? 1 + 4 * square(mass::proton) / s_ : 1;
  log_A_ = std::log(of.A);
  B_ = of.B / k;
  for (size_t i = 0; i < C_.size(); ++i) C_[i] = of.C[i] / std::sqrt(k);
  // Towards the threshold phase space steepens the fall of K+, to the published q of 2.5 and a little beyond.
  constexpr double steepening_end = 8;  // GeV
  if (pdg == code::k_plus) C_[0] += 1 / (1 + std::pow(Ep / steepening_end, 4));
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
