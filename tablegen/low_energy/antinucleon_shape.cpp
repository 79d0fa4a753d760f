#include "tablegen/low_energy/antinucleon_shape.hpp"

namespace ppyield::low_energy {
namespace {

/// max(10 GeV - sqrt(s), 0), with the corner rounded so that a table can follow it.
double rounded_shortfall(double root_s) {
  constexpr double corner = 10;     // GeV
  constexpr double rounding = 0.1;  // GeV
  return rounding * std::log1p(std::exp((corner - root_s) / rounding));
}

/// Over the prompt antiprotons: what antihyperons add, and the antineutrons' excess.
double from_hyperons(double s) { return 0.81 * (0.31 + 0.30 / (1 + std::pow(21316 / s, 0.9))); }
double isospin_excess(double s) { return 0.114 / (1 + std::pow(s / 20736, 0.51)); }

}  // namespace

AntinucleonShape::AntinucleonShape(int pdg, double Ep)
    : mass_(particle(pdg).mass),
      greatest_E_(std::sqrt(reaction_of(pdg).greatest_momentum_squared(Ep) + square(mass_))),
      shortfall_(rounded_shortfall(std::sqrt(mandelstam_s(Ep)))) {
  const double s = mandelstam_s(Ep);
  const double log_root_s = std::log(s) / 2;
  const double inelastic = 30.9 - 1.74 * log_root_s + 0.71 * square(log_root_s);
  const double over_prompt = 1 + from_hyperons(s) + (pdg == -code::neutron ? isospin_excess(s) : 0);
  X_ = 0.038 * square(log_root_s - std::log(4 * mass::proton));
  log_A_ = std::log(0.0501767 * inelastic * (1 + 4.7437e-4 * std::pow(shortfall_, 5)) * over_prompt);
}

double AntinucleonShape::logarithm(const CentreMomentum& momentum) const {
  const double xR = std::sqrt(momentum.squared() + square(mass_)) / greatest_E_;
  const double transverse = std::sqrt(momentum.pT_squared + square(mass_)) - mass_;
  return log_A_ + 3.7048 * shortfall_ * square(xR - mass_ / greatest_E_) +
         7.79045 * std::log(std::max(1 - xR, 1e-30)) - std::log1p(X_ * transverse) / (0.164809 * X_);
}

}  // namespace ppyield::low_energy
