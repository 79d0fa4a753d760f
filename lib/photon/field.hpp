// A caller's isotropic photons, and what one nucleon does among them per second.
#pragma once

#include "lib/numerics/quadrature.hpp"
#include "lib/source/population.hpp"

namespace ppyield {

/// Calls `visit(eps, number)` at the nodes of a quadrature over the photons of one cell within `energies`, in
/// panels up to `widest_panel` wide in ln eps. The numbers are divided by `scale`.
void for_each_photon(const Population::Cell& cell, const Range& energies, double widest_panel, double scale,
                     const auto& visit) {
  constexpr double most_slope_panels = 60;
  const Range inside{std::max(cell.span.low, energies.low), std::min(cell.span.high, energies.high)};
  if (cell.is_empty() || inside.low >= inside.high) return;
  const double length = std::log1p((inside.high - inside.low) / inside.low);
  const double panels = length / widest_panel + std::min(most_slope_panels, std::abs(cell.slope) * length);
  for_each_gauss_node<3>(0, length, 1 + static_cast<int>(panels), [&](double t, double width) {
    const double eps = inside.low * std::exp(t);
    visit(eps, cell(eps) / scale * eps * width);
  });
}

/// Throws if a nucleon of some energy in this range would have too many collisions above the tables.
void check_reach(const Model& model, const Population& photons, const Range& Ep_range);

/// In 1/s and GeV/s.
void photon_rates(const Model& model, const Population& photons, In Ep, Out collisions, Out loss);

}  // namespace ppyield
