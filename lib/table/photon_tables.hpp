// The tables of a photon target, over the photon's energy eps_r in the nucleon's frame.
#pragma once

#include "lib/chart/photon_chart.hpp"
#include "lib/numerics/octave_cubics.hpp"
#include "lib/table/prepared_grid.hpp"

namespace ppyield {

/// 0 up to the threshold, and then positive. The spline holds its log2, over log2(eps_r - threshold).
struct PhotonCurve {
  /// The axis starts this share of the threshold above it. Below that the curve is a power of the distance.
  static constexpr double first_share = 1e-4;

  // By default numbers that have logarithms.
  double threshold = 1;
  double top = 2;
  Spline<1> spline;
  double start = std::log2(first_share * threshold);
  double per_span = 1 / (std::log2(top - threshold) - start);
  OctaveCubics<float, 32> copy = quick_copy();  ///< over eps_r - threshold; 0 where it cannot follow

  /// Up to the top.
  [[nodiscard]] double operator()(double eps_r) const {
    const float value = copy(eps_r - threshold);
    if (value > 0) [[likely]]
      return value;
    return eps_r > threshold ? exact(eps_r - threshold) : 0;
  }
  [[nodiscard]] double exact(double distance) const {
    return power_of_two(spline({(std::log2(distance) - start) * per_span}));
  }
  [[nodiscard]] OctaveCubics<float, 32> quick_copy() const;
};

/// One particle's dN/dx. The grid's first axis is that of eps_r, and below it the yield is 0.
struct PhotonTable {
  PhotonChart chart;
  Grid grid;
  Spline<2> spline;
  // For the kernels.
  FloatGrid float_grid{grid, spline.cells, {spline.stride(0), 1, 0}};
  FixedGrid fixed_grid{grid, false, spline.cells};

  [[nodiscard]] const Range& range() const { return grid.protons.range; }
  /// GeV. A product counts as massless.
  [[nodiscard]] double rest_mass() const { return chart.has_floor * chart.mass; }

  /// The plain lookup, which defines the numbers, up to the top of the range.
  [[nodiscard]] double operator()(double eps_r, double x) const;
};

}  // namespace ppyield
