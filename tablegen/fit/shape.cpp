#include "tablegen/fit/shape.hpp"

namespace ppyield {
namespace {

/// In decades of Ep: how far the spline reaches beyond the histograms.
constexpr double reach_below = 0.6;
constexpr double reach_above = 1;

/// Half of its range lies above x_R = 0.1, where the yield falls and diffraction makes a shoulder. A leading
/// nucleon's goes on to resolve the peak at the limit.
double stretched_radius(const Reaction& reaction, double xR) {
  return std::pow(xR, 0.125) + 0.5 * xR - (reaction.is_leading() ? 0.1 * std::log(1 + peak_width - xR) : 0);
}

/// Most of its range lies below 2 GeV, with most of the particles.
double stretched_pT(double log_mT_squared) { return std::log1p(log_mT_squared / 8); }

constexpr double pT_scale_squared = 0.04;
constexpr double greatest_pT = 300;

}  // namespace

// A photon's bins do not resolve momenta under 50 MeV, so that takes the place of its mass.
FitAxes::FitAxes(const Reaction& reaction, const Range& energies)
    : reaction_(reaction),
      decades_{std::log10(energies.low), std::log10(energies.high)},
      soft_squared_(square(std::max(reaction.mass, 0.05))),
      radial_start_(stretched_radius(
          reaction, std::sqrt(soft_squared_ / reaction.greatest_momentum_squared(20 * energies.high)))),
      radial_span_(stretched_radius(reaction, 1) - radial_start_) {}

std::array<size_t, 3> FitAxes::cells() const {
  constexpr double decades_per_cell = 1.6;
  return {static_cast<size_t>(
              std::ceil((decades_.high + reach_above - decades_.low + reach_below) / decades_per_cell)),
          reaction_.is_leading() ? 24U : 17U, 10};
}

double FitAxes::proton_coordinate(double Ep) const {
  const auto stretched = [](double decades) { return std::sqrt(std::max(decades, 0.0)); };
  const double start = stretched(decades_.low - reach_below);
  return (stretched(std::log10(Ep)) - start) / (stretched(decades_.high + reach_above) - start);
}

double FitAxes::radial_coordinate(double xR) const {
  return (stretched_radius(reaction_, xR) - radial_start_) / radial_span_;
}

FitAxes::Place FitAxes::place(const CentreMomentum& momentum, double greatest_squared) const {
  const double xR = std::sqrt((momentum.squared() + soft_squared_) / (greatest_squared + soft_squared_));
  const double log_mT_squared = std::log1p(momentum.pT_squared / pT_scale_squared);
  static const double transverse_span = stretched_pT(std::log1p(square(greatest_pT) / pT_scale_squared));
  const double log_edge = reaction_.is_leading() ? -2 * std::log1p(peak_width / std::max(1 - xR, 1e-30))
                                                 : 3 * std::log1p(-momentum.squared() / greatest_squared);
  return {radial_coordinate(xR), stretched_pT(log_mT_squared) / transverse_span,
          log_edge - 3 * std::log1p(momentum.pT_squared / 0.4)};
}

}  // namespace ppyield
