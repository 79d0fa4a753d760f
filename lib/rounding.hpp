// A number that misses a limit by rounding alone counts as the limit.
#pragma once

#include "lib/axes.hpp"
#include "lib/particles.hpp"

namespace ppyield {

/// Relative. It covers single precision, and a number typed with seven digits.
constexpr double rounding_slack = 1e-6;

/// The proton's mass as it is often typed, GeV.
constexpr double rounded_proton_mass = 0.938;

constexpr double with_slack(double upper_limit) { return upper_limit * (1 + rounding_slack); }

constexpr Range with_slack(const Range& range) {
  return {range.low == mass::proton ? rounded_proton_mass : range.low * (1 - rounding_slack),
          with_slack(range.high)};
}

}  // namespace ppyield
