#include "lib/chart/target_chart.hpp"

namespace ppyield {

void TargetChart::prepare() {
  constexpr double negligible = 1e-9;  // beside r E^2, which is at least mass^2 / 4
  R_is_plain = edge_weight == 0 && energy_offset == 0 && least_R < negligible * square(mass);
}

Reach TargetChart::reach(double Ep) const {
  return {Ep, {mass + least_product / Ep, top_fraction * Ep}, minus_limit, minus_limit, 0};
}

double TargetChart::energy_at(double Ep, double x) const {
  const double ratio = std::exp2(x);
  return ((ratio * (top_fraction + soft_high) + mass - soft_low) * Ep + least_product) / (Ep + ratio);
}

// Without least_R, so that the grid's first node has a direction. With E - pz = 2 E r / (1 + r), r is the
// positive root of scale r^2 + b r - R = 0.
EnergyAndDirection TargetChart::secondary_at(double Ep, double x, double log_R) const {
  const double E = energy_at(Ep, x);
  const double R = std::exp2(log_R);
  const double scale = square(E + energy_offset);
  const double b = scale - R * (1 - edge_weight * 2 * E / minus_limit);
  const double root = std::sqrt(b * b + 4 * scale * R);
  return {E, b > 0 ? 2 * R / (b + root) : (root - b) / (2 * scale)};
}

}  // namespace ppyield
