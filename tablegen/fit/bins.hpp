// Quadrature of an invariant yield over a bin of |x_F| and pT.
#pragma once

#include <numbers>

#include "lib/base/range.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/physics/reaction.hpp"

namespace ppyield {

/// Calls `visit(y, dy)` over these rapidities, on equal panels. A leading nucleon gets further ones, which
/// crowd towards the kinematic `limit`.
template <unsigned Points, class Visit>
void for_each_rapidity_node(const Reaction& reaction, const Range& y, double limit, int panels,
                            const Visit& visit) {
  const double crowded_from =
      reaction.is_leading() ? std::max(y.low, limit - std::min(limit / 2, 0.5)) : y.high;
  if (crowded_from > y.low) for_each_gauss_node<Points>(y.low, std::min(crowded_from, y.high), panels, visit);
  if (crowded_from >= y.high) return;
  constexpr double nodes_per_e_fold = 5;
  const double scale = limit - y.high + std::min(1.0, limit) * peak_width / 2;
  const double e_folds = std::log1p((y.high - crowded_from) / scale);
  for_each_node_between<Points>({crowded_from, limit}, {y.high, scale},
                                1 + static_cast<int>(nodes_per_e_fold / Points * e_folds), visit);
}

/// Calls `visit(momentum, weight)` such that the weighted sum of E d3N/dp3 is the number of particles in the
/// bin, in both hemispheres. d3p / E = 2 pi pT dpT dy, and the nodes are uniform in ln(pT + 0.2 GeV) and y.
/// `fineness` multiplies their number along each.
template <class Visit>
void for_each_node_in_bin(const Reaction& reaction, double Ep, const Range& xF, const Range& pT,
                          double fineness, const Visit& visit) {
  constexpr double offset = 0.2;
  const double beam = std::sqrt(mandelstam_s(Ep)) / 2;
  const double greatest_squared = reaction.greatest_momentum_squared(Ep) * (1 - 1e-9);
  const double top = std::min(pT.high, std::sqrt(std::max(0.0, greatest_squared - square(xF.low * beam))));
  if (top <= pT.low) return;
  const auto panels = [&](double extent) { return 1 + static_cast<int>(fineness * extent); };
  const double first = std::log(pT.low + offset);
  const double last = std::log(top + offset);
  for_each_gauss_node<3>(first, last, panels(2 * (last - first)), [&](double t, double dt) {
    const double transverse = std::exp(t) - offset;
    const double mT = std::hypot(transverse, reaction.mass);
    const double from = std::asinh(xF.low * beam / mT);
    const double limit = std::asinh(std::sqrt(greatest_squared - square(transverse)) / mT);
    const double to = std::min(std::asinh(xF.high * beam / mT), limit);
    for_each_rapidity_node<3>(reaction, {from, to}, limit, panels(1.5 * (to - from)),
                              [&](double y, double dy) {
                                visit(CentreMomentum{square(mT * std::sinh(y)), square(transverse)},
                                      4 * std::numbers::pi * transverse * (transverse + offset) * dt * dy);
                              });
  });
}

}  // namespace ppyield
