// What the tests of nucleons share.
#pragma once

#include "tests/support/sweeps.hpp"

namespace support {

/// Calls `visit(E, dE)` for midpoints that crowd logarithmically towards both ends of the interval.
inline void for_each_crowded_step(double low, double high, int steps, const auto& visit) {
  constexpr double finest = 1e-7;  // GeV
  const double half = (high - low) / 2;
  for (const double sign : {1, -1}) {
    const double first = std::log(sign > 0 ? finest : finest * std::max(1.0, half));
    const double step = (std::log(half) - first) / steps;
    for (int i = 0; i < steps; ++i) {
      const double distance = std::exp(first + (i + 0.5) * step);
      visit((sign > 0 ? low : high) + sign * distance, distance * step);
    }
  }
}

inline double crowded_sum(double low, double high, int steps, const auto& function) {
  double sum = 0;
  for_each_crowded_step(low, high, steps, [&](double x, double width) { sum += width * function(x); });
  return sum;
}

/// The sum of (E / Ep)^power over a collision's particles of one kind.
inline double spectrum_moment(int pdg, double Ep, double power) {
  return crowded_sum(ppyield::particle(pdg).mass, Ep, 1500,
                     [&](double E) { return std::pow(E / Ep, power) * value_of(ppy_spectrum, pdg, Ep, E); });
}

inline int any_nucleon(Random& random) {
  constexpr std::array codes{2212, 2212, 2212, 2112, -2212, -2112};
  return codes.at(static_cast<size_t>(random.uniform(0, codes.size())));
}

/// Half of them under 300 GeV, where the yields change their shapes.
inline double any_Ep_for(Random& random, int pdg) {
  return random.log_uniform(pdg > 0 ? 1.5 : 9, random.uniform() < 0.5 ? 300 : 1e11);
}

}  // namespace support
