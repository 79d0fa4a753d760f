#include "tablegen/low_energy/fits_to_data.hpp"

#include <algorithm>

namespace ppyield::low_energy {
namespace {

using std::pow;

/// E d3sigma/dp3 = A (1 - x)^q exp(-B pT).
struct Species {
  int pdg;
  double A, B;
  std::array<double, 3> C;
};

constexpr std::array<Species, 8> species{{
    {code::pi_zero, 140, 5.43, {6.1, 3.3, 0.6}},
    {code::pi_plus, 153, 5.55, {5.3667, 3.5, 0.8334}},
    {-code::pi_plus, 127, 5.3, {7.0334, 4.5, 1.667}},
    {code::k_plus, 8.85, 4.05, {2.5}},
    {-code::k_plus, 9.3, 3.8, {8.3}},
    {code::k_zero, 8.85, 4.05, {2.5}},
    {-code::k_zero, 9.3, 3.8, {8.3}},
    {code::photon, 140, 5.43, {6.1, 3.3, 0.6}},
}};

const Species& species_of(int pdg) { return *std::ranges::find(species, pdg, &Species::pdg); }

double pi_zero(double p, double eta) {
  if (p <= 0.96) return square(eta) * (0.032 + 0.040 * pow(eta, 4) + 0.047 * pow(eta, 6));
  if (p <= 1.27) return 32.6 * pow(p - 0.8, 3.21);
  if (p <= 8) return 5.40 * pow(p - 0.8, 0.81);
  return 32 * std::log(p) + 48.5 / std::sqrt(p) - 59.5;
}

double pi_plus(double p, double eta) {
  if (p <= 0.95) return pow(eta, 4) * (0.95 + 0.099 * square(eta) + 0.204 * pow(eta, 4));
  if (p <= 1.29) return 0.67 * pow(eta, 4.7) + 0.3;
  if (p <= 4) return 22 * pow(p - 1.27, 0.15);
  return 27 * std::log(p) + 57.9 / std::sqrt(p) - 40.9;
}

double pi_plus_with_deuteron(double T, double eta) {
  if (T <= 0.65) return eta * (0.18 + 0.95 * square(eta) - 0.016 * pow(eta, 8));
  return T <= 1.43 ? 0.56 / pow(T, 3.9) : 0.34 / pow(T, 2.5);
}

/// The first piece starts abruptly at p = 1.65 GeV. Here a ramp rounds that corner, and runs out at the true
/// threshold, 1.22 GeV, like the phase space of four bodies.
double pi_minus(double p, double excess) {
  constexpr double rounding = 0.08;
  if (p <= 2.81) {
    return 2.33 * pow(rounding * std::log1p(std::exp((p - 1.65) / rounding)), 1.2) *
           pow(std::tanh(excess / 0.1), 3.5);
  }
  return p <= 5.52 ? 0.32 * pow(p, 2.1) : 28.2 * std::log(p) + 74.2 / std::sqrt(p) - 69.3;
}

}  // namespace

Shape::Shape(int pdg, double Ep)
    : s_(mandelstam_s(Ep)),
      greatest_squared_(reaction_of(pdg).greatest_momentum_squared(Ep)),
      least_x_squared_(4 * square(std::max(particle(pdg).mass, mass::neutral_pion)) / s_),
      taper_power_(pdg == code::photon ? 1 : 6) {
  const Species& of = species_of(pdg);
  const double k = of.C[1] > 0 ? 1 + 4 * square(mass::proton) / s_ : 1;
  log_A_ = std::log(of.A);
  B_ = of.B / k;
  for (size_t i = 0; i < C_.size(); ++i) C_[i] = of.C[i] / std::sqrt(k);
}

// Three changes make the published form fit the kinematics. The factor on pz^2 lets x reach 1 at the limit
// instead of just inside it. A taper replaces the jump at the limit, away from the beam. And the cusp at pT =
// 0 is rounded, since an invariant yield is smooth there.
double Shape::logarithm(const CentreMomentum& momentum) const {
  constexpr double rounding = 0.05;
  const double pT = std::sqrt(momentum.pT_squared + square(rounding));
  const double x = std::sqrt(momentum.pz_squared / greatest_squared_ * (1 - least_x_squared_) +
                             4 * momentum.pT_squared / s_ + least_x_squared_);
  const double q = C_[0] - C_[1] * pT + C_[2] * square(pT);
  const double taper = 1 - pow(momentum.squared() / greatest_squared_, taper_power_);
  return log_A_ + q * std::log(std::max(1 - x, 1e-12)) - B_ * pT +
         (taper_power_ > 2 ? 2 : 4) * std::log(taper);
}

double dermer(int pion, double Ep) {
  const Reaction reaction = reaction_of(pion);
  if (Ep <= reaction.threshold()) return 0;
  const double p = std::sqrt(square(Ep) - square(mass::proton));
  const double eta = std::sqrt(reaction.greatest_momentum_squared(Ep)) / reaction.mass;
  if (pion == code::pi_zero) return pi_zero(p, eta);
  if (pion == code::pi_plus) return pi_plus(p, eta) + pi_plus_with_deuteron(Ep - mass::proton, eta);
  return pi_minus(p, Ep - reaction.threshold());
}

// A Gaussian mean of ln(sigma) over ln(Ep - threshold), which keeps a power law. Its samples lie on a fixed
// lattice, so the result is smooth although they are not.
double inclusive_cross_section(int pion, double Ep) {
  constexpr double step = 0.01;
  const double threshold = reaction_of(pion).threshold();
  // Narrow at the knee of the Delta resonance, and wider where the pieces only need joining.
  const double width = 0.1 + 0.15 / (1 + square(1.5 / (Ep - threshold)));
  const auto reach = static_cast<int>(6 * width / step);
  const double centre = std::log(Ep - threshold);
  double sum = 0;
  double weights = 0;
  for (int i = -reach; i <= reach; ++i) {
    const double t = (std::round(centre / step) + i) * step;
    const double weight = std::exp(-square((t - centre) / width) / 2);
    sum += weight * std::log(dermer(pion, threshold + std::exp(t)));
    weights += weight;
  }
  return std::exp(sum / weights);
}

double kafexhiu(double Ep) {
  constexpr double threshold = 0.2797;
  const double T = Ep - mass::proton;
  if (T <= threshold) return 0;
  const double l = std::log(T / threshold);
  return (30.7 - 0.96 * l + 0.18 * square(l)) * pow(1 - pow(threshold / T, 1.9), 3);
}

double inelastic_cross_section(double Ep) {
  // The pi+ channel opens 13 MeV after the pi0's, with a square root. Brought forward to the first threshold,
  // it is an upper bound without that corner.
  const double excess = Ep - reaction_of(code::pi_zero).threshold();
  const double delay = reaction_of(code::pi_plus).threshold() - reaction_of(code::pi_zero).threshold();
  const double pions = inclusive_cross_section(code::pi_zero, Ep) +
                       inclusive_cross_section(code::pi_plus, Ep + delay * std::exp(-excess / 0.03));
  // From T = 0.6 GeV on, a collision may make two pions, and their sum is no bound.
  const double bound = pions / (1 + pow(Ep - mass::proton, 8));
  return pow(pow(bound, 10) + pow(kafexhiu(Ep), 10), 0.1);
}

}  // namespace ppyield::low_energy
