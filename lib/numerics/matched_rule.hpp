// Gauss's rule for a set of weighted points: two nodes that have the same first four moments.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "lib/numerics/arithmetic.hpp"

namespace ppyield {

/// Calls `visit(position, weight)` for the upper node and the lower. With the standard deviation s and the
/// skewness g they lie s (g/2 +- sqrt(1 + g^2/4)) from the mean. Points with s under `least_width` get one
/// node, and points without weight none.
template <class Point>
void for_each_matched_node(std::span<const Point> points, double Point::* position, double Point::* weight,
                           double least_width, const auto& visit) {
  double total = 0;
  for (const Point& point : points) total += point.*weight;
  if (total == 0) return;
  double mean = 0;
  for (const Point& point : points) mean += point.*weight / total * point.*position;
  double variance = 0;
  double third_moment = 0;
  for (const Point& point : points) {
    const double distance = point.*position - mean;
    variance += point.*weight / total * square(distance);
    third_moment += point.*weight / total * square(distance) * distance;
  }
  if (variance < square(least_width)) {
    visit(mean, total);
    return;
  }
  const double shift = third_moment / (2 * variance);
  const double half_gap = std::sqrt(variance + square(shift));
  for (const double side : {1, -1})
    visit(mean + shift + side * half_gap, total * (std::max(0.0, half_gap - side * shift) / (2 * half_gap)));
}

}  // namespace ppyield
