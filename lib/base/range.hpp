#pragma once

#include <bit>
#include <cstdint>

namespace ppyield {

/// A closed interval.
struct Range {
  double low = 0;
  double high = 0;

  bool operator==(const Range&) const = default;

  /// For ends that are not negative. It compares bit patterns, which are then ordered like the numbers: one
  /// branch, and no trap on a NaN.
  [[nodiscard]] bool contains(double value) const {
    const auto first = std::bit_cast<uint64_t>(low);
    return std::bit_cast<uint64_t>(value) - first <= std::bit_cast<uint64_t>(high) - first;
  }
};

}  // namespace ppyield
