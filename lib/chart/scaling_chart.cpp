#include "lib/chart/scaling_chart.hpp"

namespace ppyield {

void ScalingChart::prepare() {
  centre.prepare();
  const double recoil_squared = square(centre.reaction.recoil);
  mass = centre.mass;
  bottom = mass;
  greatest_kinetic =
      centre.threshold_plus_proton - (recoil_squared + square(mass::proton)) / (2 * mass::proton) - mass;
  boost = 2 * centre.threshold / mass::proton;
  v_squared = (mandelstam_s(centre.threshold) - 2 * recoil_squared - 2 * square(mass)) / 4;
}

void ScalingChart::narrow_to(double least_Ep) {
  if (mass < mass::proton) return;
  const auto [low, high] = reach(least_Ep).energies;
  bottom = low;
  greatest_kinetic = std::min(greatest_kinetic + mass, high - (least_Ep - centre.threshold)) - low;
}

ScalingChart ScalingChart::of(const CentreChart& centre, const Range& protons) {
  // Over these excesses, in GeV, the shortfall has its final form, and does not yet drown in rounding.
  constexpr Range far{1e3, 1e4};
  constexpr int steps = 200;
  ScalingChart chart{centre};
  chart.prepare();
  if (chart.mass >= mass::proton) return chart;
  const auto per_shortfall = [&](double excess) {
    return 1 / (plain::BoundsOf(chart, excess).kinetic - (excess + chart.greatest_kinetic));
  };
  chart.recovery = (far.high - far.low) / (per_shortfall(far.high) - per_shortfall(far.low));
  const double lowest = std::min(protons.low - chart.centre.threshold, far.low);
  for (int step = 0; step <= steps; ++step) {
    const double excess = lowest * std::pow(far.low / lowest, static_cast<double>(step) / steps);
    chart.delay = std::max<double>(chart.delay, chart.recovery * per_shortfall(excess) - excess);
  }
  return chart;
}

double ScalingChart::energy_at(double Ep, double x) const {
  const double excess = Ep - centre.threshold;
  const double kinetic = excess + greatest_kinetic + recovery / (excess + delay);
  return bottom + kinetic / (1 + std::exp2(-x));
}

EnergyAndDirection ScalingChart::secondary_at(double Ep, double x, double log_R) const {
  return centre.secondary_in(plain::SphereOf(*this, Ep - centre.threshold), x, log_R);
}

}  // namespace ppyield
