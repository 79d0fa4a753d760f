// Cubic interpolation through four neighbouring nodes, as weights on those nodes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "lib/base/expect.hpp"

namespace ppyield {

struct Stencil {
  static constexpr int size = 4;

  int first;
  std::array<double, size> weights;

  /// On the nodes first, first + 1, ..., of an axis with a node at every integer.
  static Stencil from(int first, double position) {
    const double t = position - first;
    const double low = t * (t - 1);
    const double high = (t - 2) * (t - 3);
    return {first, {high * (1 - t) / 6, high * t / 2, low * (3 - t) / 2, low * (t - 2) / 6}};
  }
  static Stencil around(double position) {
    return from(static_cast<int>(std::floor(position)) - 1, position);
  }
  /// On an axis with the nodes 0 to count - 1, and for a position between those.
  static Stencil within(int count, double position) {
    PPYIELD_EXPECT(count >= size && position >= 0 && position <= count - 1);
    return from(std::clamp(static_cast<int>(position) - 1, 0, count - size), position);
  }

  /// Likewise on ascending nodes with any spacing.
  static Stencil among(std::span<const double> nodes, double x) {
    PPYIELD_EXPECT(std::ssize(nodes) >= size);
    const auto below = static_cast<int>(std::ranges::upper_bound(nodes, x) - nodes.begin());
    Stencil stencil{std::clamp(below - 2, 0, static_cast<int>(nodes.size()) - size), {}};
    const double* near = &nodes[stencil.first];
    for (int i = 0; i < size; ++i) {
      double numerator = 1;
      double denominator = 1;
      for (int other = 0; other < size; ++other) {
        if (other == i) continue;
        numerator *= x - near[other];
        denominator *= near[i] - near[other];
      }
      stencil.weights[i] = numerator / denominator;
    }
    return stencil;
  }
};

}  // namespace ppyield
