// Keeps a spline of logarithms in hand where its original is 0, or too small to be computed well.
#pragma once

#include <algorithm>
#include <vector>

#include "lib/numerics/spline.hpp"

namespace ppyield {

/// A spline rings beside a cliff, so the node values at its foot are raised to a slope.
template <size_t Dimensions>
void soften_cliffs(const std::array<size_t, Dimensions>& cells, std::vector<double>& logarithms) {
  size_t step = 1;
  for (size_t axis = Dimensions; axis-- > 0; step *= cells[axis] + 1) {
    constexpr double steepest_fall = 5;  // powers of 2 in a cell
    const auto raise = [&](size_t low, size_t high) {
      logarithms[low] = std::max(logarithms[low], logarithms[high] - steepest_fall);
    };
    const auto has_previous = [&](size_t i) { return i / step % (cells[axis] + 1) > 0; };
    for (size_t i = 0; i < logarithms.size(); ++i) {
      if (has_previous(i)) raise(i, i - step);
    }
    for (size_t i = logarithms.size(); i-- > 0;) {
      if (has_previous(i)) raise(i - step, i);
    }
  }
}

/// Lowers the outermost coefficients so that no tangent rises beyond the grid. The slope at an edge is half
/// the difference between the outermost coefficient and the third one.
/// A `closed` grid ends where its variables do, but for the far end of its second axis.
template <size_t Dimensions>
void forbid_rising_tangents(Spline<Dimensions>& spline, bool closed) {
  std::vector<float>& c = spline.coefficients;
  // The step to the third coefficient along an axis, or 0 where a lookup never leaves the grid.
  const auto inward = [&](size_t i, size_t axis) -> ptrdiff_t {
    if (axis >= Dimensions || (closed && axis > 1)) return 0;
    const auto stride = static_cast<ptrdiff_t>(spline.stride(axis));
    const size_t place = i / spline.stride(axis) % (spline.cells[axis] + 3);
    if (place == spline.cells[axis] + 2) return -2 * stride;
    return place == 0 && axis == 1 && !closed ? 2 * stride : 0;
  };
  for (const bool corners : {false, true}) {
    for (size_t i = 0; i < c.size(); ++i) {
      float* here = &c[i];
      const ptrdiff_t a = inward(i, 1);
      const ptrdiff_t b = inward(i, 2);
      *here = std::min({*here, here[a], here[b]});
      // Beyond a corner the mixed derivative counts too.
      if (corners && a != 0 && b != 0) *here = std::min(*here, here[a] + here[b] - here[a + b]);
    }
  }
}

}  // namespace ppyield
