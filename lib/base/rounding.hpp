// A number that misses a limit by rounding alone counts as the limit.
#pragma once

namespace ppyield {

/// Relative. It covers single precision, and a number typed with seven digits.
constexpr double rounding_slack = 1e-6;

constexpr double with_slack(double upper_limit) { return upper_limit * (1 + rounding_slack); }

}  // namespace ppyield
