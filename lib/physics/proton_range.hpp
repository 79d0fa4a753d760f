// The limits of a proton's energy, with room for rounding.
#pragma once

#include "common/particles.hpp"
#include "lib/base/range.hpp"
#include "lib/base/rounding.hpp"

namespace ppyield {

/// The proton's mass as it is often typed, GeV.
constexpr double rounded_proton_mass = 0.938;

constexpr Range with_slack(const Range& range) {
  return {range.low == mass::proton ? rounded_proton_mass : range.low * (1 - rounding_slack),
          with_slack(range.high)};
}

}  // namespace ppyield
