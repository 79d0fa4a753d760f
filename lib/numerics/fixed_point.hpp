// log2 and exp2 in integer arithmetic, for lookups of one point. Such a lookup is one chain of dependent
// steps. A table with linear interpolation makes that chain shorter than a polynomial does, and takes work
// off the floating-point units, which limit how many lookups overlap.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <numbers>

#include "lib/numerics/spline.hpp"

namespace ppyield::fixed {

/// A fixed-point number is its value times `one`.
constexpr unsigned fraction_bits = 24;
constexpr int64_t one = int64_t{1} << fraction_bits;

/// The bits of a double, read as a number with 52 fraction bits, are its log2 + 1023 but for a small
/// correction that depends on the mantissa alone. This is such a correction, in straight pieces.
class Correction {
 public:
  constexpr Correction(double (*function)(double), int64_t offset) {
    const auto at = [&](size_t i) {
      return static_cast<int64_t>(function(static_cast<double>(i) / pieces) * 0x1p52);
    };
    for (size_t i = 0; i < pieces; ++i) {
      slope_[i] = (at(i + 1) - at(i)) >> piece_bits;
      intercept_[i] = offset + at(i) - slope_[i] * static_cast<int64_t>(i << piece_bits);
    }
  }

  /// `fraction` holds the leading 32 bits of the mantissa.
  [[nodiscard]] int64_t operator()(uint32_t fraction) const {
    const size_t i = fraction >> piece_bits;
    return intercept_[i] + slope_[i] * fraction;
  }

 private:
  static constexpr unsigned piece_bits = 24;
  static constexpr size_t pieces = 256;
  std::array<int64_t, pieces> intercept_{};
  std::array<int64_t, pieces> slope_{};
};

// Series, since std::exp2 and std::log2 are not constexpr.
constexpr double exp2_beyond_chord(double x) {
  double sum = 1;
  for (int k = 20; k > 0; --k) sum = 1 + sum * x * std::numbers::ln2 / k;
  return sum - 1 - x;
}
constexpr double log2_beyond_chord(double x) {
  const double z = x / (2 + x);  // ln(1 + x) = 2 artanh z
  double sum = 0;
  for (int k = 35; k > 0; k -= 2) sum = sum * z * z + 1.0 / k;
  return 2 * z * sum / std::numbers::ln2 - x;
}

inline constexpr Correction exp2_correction(exp2_beyond_chord, std::bit_cast<int64_t>(1.0));
inline constexpr Correction log2_correction(log2_beyond_chord, -std::bit_cast<int64_t>(1.0));

/// For a positive normal x, within 3e-6.
inline int64_t log2(double x) {
  const auto bits = std::bit_cast<int64_t>(x);
  return (bits + log2_correction(static_cast<uint32_t>(bits >> 20))) >> (52 - fraction_bits);
}

/// Where the result is a normal double, within 1e-6.
inline double exp2(int64_t x) {
  return std::bit_cast<double>((x << (52 - fraction_bits)) +
                               exp2_correction(static_cast<uint32_t>(x << (32 - fraction_bits))));
}

/// exp2 of a spline's value, which may be anything.
inline double power_of_two(int64_t x) {
  if (x < least_exponent * one || x > greatest_exponent * one) [[unlikely]] {
    return x < 0 ? 0 : exp2(greatest_exponent * one);
  }
  return exp2(x);
}

}  // namespace ppyield::fixed
