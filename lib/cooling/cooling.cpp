#include "lib/cooling/cooling.hpp"

#include "lib/base/checks.hpp"
#include "lib/cooling/chains.hpp"

namespace ppyield {
// Tuned against tests/capi/cooling_test.cpp, with ./run tune.
namespace {

/// The share that the losses leave, up to 1. The grid's spectrum ends a little below the true one, and beyond
/// its end the share at that end holds.
double surviving_share(const Chains& cooled, const Chains& uncooled, double E) {
  constexpr double step = 0.99;
  constexpr int most_steps = 70;  // down to E / 2
  for (int steps = 0; steps < most_steps; ++steps) {
    const std::array energy{E * std::pow(step, steps)};
    if (const double whole = uncooled(energy)[0]; whole > 0)
      return std::min(cooled(energy)[0], whole) / whole;
  }
  return 1;
}

}  // namespace

Losses checked_losses(double B_gauss, double t_adiabatic_s) {
  constexpr double greatest_B = 1e20;
  constexpr double least_t = 1e-20;
  check_finite("B_gauss", B_gauss);
  if (B_gauss < 0 || B_gauss > with_slack(greatest_B))
    throw Error(Fault::argument, "B_gauss = ", B_gauss, " is outside 0 to ", greatest_B);
  if (std::isnan(t_adiabatic_s) || t_adiabatic_s < least_t * (1 - rounding_slack)) {
    throw Error(Fault::argument, "t_adiabatic_s = ", t_adiabatic_s, " must be at least ", least_t,
                "; for no adiabatic loss pass infinity, or the largest number that you have");
  }
  return {B_gauss, 1 / t_adiabatic_s};
}

// The grid in rapidity is too coarse for the steep end of a spectrum. So it gives only what the losses
// change: the share of the plain emissivity that they leave, and what they pile up on top of that.
void cooled_emissivity(const Production& production, int pdg, const Losses& losses, In E, Out rate) {
  std::ranges::fill(rate, 0);
  production.add_rates(pdg, E, rate);
  const bool has_losses = losses.B_gauss > 0 || losses.per_t_adiabatic > 0;
  if (has_losses && (is_product(pdg) || has_time_to_cool(pdg)) && makes_mesons_that_cool(production)) {
    const Injection made(production, pdg);
    const Chains cooled(made, losses);
    const Chains uncooled(made, {0, 0});
    const std::vector<double> of_cooled = cooled(E);
    const std::vector<double> of_uncooled = uncooled(E);
    for (size_t j = 0; j < E.size(); ++j) {
      // Most photons are prompt or come from pi0, which have no time to cool.
      const double instant = pdg == code::photon ? std::max(0.0, rate[j] - of_uncooled[j]) : 0;
      const double with_losses = of_cooled[j] + instant;
      const double without = of_uncooled[j] + instant;
      if (without > 0) {
        rate[j] *= std::min(with_losses, without) / without;
      } else if (rate[j] > 0) {
        rate[j] *= surviving_share(cooled, uncooled, E[j]);
      }
      rate[j] += std::max(0.0, with_losses - without);
    }
  }
  reject_bad_energies(E, rate);
}

}  // namespace ppyield
