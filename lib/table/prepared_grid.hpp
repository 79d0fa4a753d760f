// A grid, with its constants worked out for the kernels.
#pragma once

#include <array>
#include <span>

#include "lib/chart/layout.hpp"
#include "lib/numerics/fixed_point.hpp"

namespace ppyield {

/// For vectors of points. With the logarithms l = (L, x, log2 R), a position in cells is scale l + shift. On
/// the energy axis it is (scale x + shift + shift_slope L) / (span + span_slope L).
struct FloatGrid {
  std::array<float, 3> scale{};
  std::array<float, 3> shift{};
  std::array<float, 3> last{};  ///< a position just inside the grid's far edge
  float shift_slope;
  float span;
  float span_slope;
  float bend;  ///< of the proton axis, whose l is L / (1 + bend L)
  std::array<size_t, 3> strides;
  std::array<float, 3> float_strides{};
  bool outgrows_cache = false;  ///< the table is larger than a core's own cache, so prefetching pays

  FloatGrid(const Grid& grid, std::span<const size_t> cells, const std::array<size_t, 3>& steps);
};

/// For one point. Logarithms, and positions in cells, are in fixed point.
class FixedGrid {
 public:
  FixedGrid(const Grid& grid, std::span<const size_t> cells);

  struct Position {
    int64_t proton;
    int64_t energy;
  };

  /// For a straight proton axis. A division would hold up the whole lookup, so the energy axis' scale, which
  /// is inversely proportional to its span, comes from a parabola for each half unit of L.
  [[nodiscard]] Position straight(int64_t L, int64_t x) const {
    const auto& [c0, c1, c2] = energy_scales_[static_cast<size_t>((L + fixed::one) >> piece_bits)];
    const int64_t t = L & ((int64_t{1} << piece_bits) - 1);
    return {proton_(L), energy_position(L, x, c0 + ((c1 + (c2 * t >> piece_bits)) * t >> piece_bits))};
  }

  /// For any proton axis. Its division overlaps with the square roots of the charts that need it.
  [[nodiscard]] Position bent(int64_t L, int64_t x) const {
    const auto real_L = static_cast<double>(L);
    const double bending = 1 + bent_.bend * real_L;
    const double span = bent_.span + bent_.span_slope * real_L;
    const double per_both = 1 / (bending * span);
    const double position = real_L * bent_.scale * span * per_both - bent_.start;
    const auto scale = static_cast<int64_t>(bent_.energy_cells * bending * per_both);
    return {std::clamp<int64_t>(static_cast<int64_t>(position), 0, bent_.last), energy_position(L, x, scale)};
  }

  [[nodiscard]] int64_t angle(int64_t log_R) const { return angle_(log_R); }

 private:
  static constexpr unsigned scale_bits = 22;
  static constexpr unsigned piece_bits = fixed::fraction_bits - 1;
  static constexpr size_t pieces = 96;  ///< from L = -1 to 47

  struct Linear {
    int64_t start = 0;
    int64_t scale = 0;
    int64_t operator()(int64_t logarithm) const { return (logarithm - start) * scale >> scale_bits; }
  };
  static Linear linear(int64_t start, int64_t end, size_t cells);

  [[nodiscard]] int64_t energy_position(int64_t L, int64_t x, int64_t scale) const {
    return Linear{energy_start_ + (energy_start_slope_ * L >> fixed::fraction_bits), scale}(x);
  }

  Linear proton_;
  Linear angle_;
  int64_t energy_start_;
  int64_t energy_start_slope_;
  struct Bent {
    double start, scale, bend;
    int64_t last;
    double energy_cells, span, span_slope;
  } bent_;
  std::array<std::array<int64_t, 3>, pieces> energy_scales_{};
};

/// A distribution may jump at a limit of rapidity. Near one, the kernels cannot tell on which side a point
/// lies.
struct RapidityMargins {
  /// Relative, in mT^2 or in E - pz.
  static constexpr double width = 1e-4;

  double least_mT_squared;  ///< a point with a greater mT^2 and a smaller E - pz is inside the limits
  double greatest_minus;
  /// False near a massive particle's threshold, where pT^2 = (E / cosh y)^2 - m^2 cancels, and the kernels'
  /// exponentials are too rough.
  bool suit_kernels;

  explicit RapidityMargins(const Layout& layout);
};

}  // namespace ppyield
