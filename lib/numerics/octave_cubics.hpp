// A function of a positive number, as some cubics in each octave. The leading bits of a double name its
// cubic and the next ones its place there, so a lookup needs neither a logarithm nor an exponential.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "lib/base/range.hpp"

namespace ppyield {

/// `Value` is a float, or a vector of them.
template <class Value, unsigned PerOctave>
class OctaveCubics {
  static_assert(std::has_single_bit(PerOctave));

 public:
  OctaveCubics() = default;
  /// With the function's value and slope at each joint. It is asked up to a piece beyond the span.
  OctaveCubics(const Range& span, const auto& function) : first_(piece_of(span.low)) {
    const auto joint = [&](uint64_t piece) {
      constexpr double step = 1.0 / 256;  // of x
      const double x = start_of(piece);
      const Value rise = function(x * (1 + step)) - function(x * (1 - step));
      return std::array<Value, 2>{function(x), rise * static_cast<float>(0.5 / step)};  // f and x f'
    };
    std::array<Value, 2> low = joint(first_);
    pieces_.reserve(piece_of(span.high) - first_ + 1);
    for (uint64_t piece = first_; piece <= piece_of(span.high); ++piece) {
      const std::array<Value, 2> high = joint(piece + 1);
      const double width = start_of(piece + 1) - start_of(piece);
      const Value rise = high[0] - low[0];
      const Value first_slope = low[1] * static_cast<float>(width / start_of(piece));
      const Value last_slope = high[1] * static_cast<float>(width / start_of(piece + 1));
      pieces_.push_back({low[0], first_slope, 3 * rise - 2 * first_slope - last_slope,
                         first_slope + last_slope - 2 * rise});
      low = high;
    }
  }

  /// Sets a piece to 0 unless `is_right(x, value)` holds at its quarters.
  void clear_wrong_pieces(const auto& is_right) {
    for (uint64_t i = 0; i < pieces_.size(); ++i) {
      for (const double t : {0.25, 0.5, 0.75}) {
        const double x = start_of(first_ + i) * (1 - t) + start_of(first_ + i + 1) * t;
        if (!is_right(x, (*this)(x))) pieces_[i] = {};
      }
    }
  }

  /// 0 outside the pieces.
  [[nodiscard]] Value operator()(double x) const {
    const uint64_t i = piece_of(x) - first_;
    if (i >= pieces_.size()) [[unlikely]]
      return Value{};
    // The 23 bits after the piece's are the mantissa of a float between 1 and 2.
    const auto mantissa = static_cast<uint32_t>(std::bit_cast<uint64_t>(x) >> (place_bits - 23)) & 0x7FFFFFU;
    const float t = std::bit_cast<float>(mantissa | std::bit_cast<uint32_t>(1.0F)) - 1;
    const auto& c = pieces_[i].coefficients;
    return (c[0] + t * c[1]) + t * t * (c[2] + t * c[3]);
  }

 private:
  static constexpr unsigned place_bits = 52 - std::countr_zero(PerOctave);
  static uint64_t piece_of(double x) { return std::bit_cast<uint64_t>(x) >> place_bits; }
  static double start_of(uint64_t piece) { return std::bit_cast<double>(piece << place_bits); }

  struct Piece {
    std::array<Value, 4> coefficients;
  };
  uint64_t first_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace ppyield
