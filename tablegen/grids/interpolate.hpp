// From values at the nodes of a grid to the spline through them.
#pragma once

#include <array>
#include <vector>

#include "lib/numerics/spline.hpp"

namespace ppyield {

/// The estimate of the end slopes takes five nodes.
constexpr size_t least_cells = 4;

/// `values` has cells + 1 nodes along each axis, the last axis contiguous.
template <size_t Dimensions>
Spline<Dimensions> interpolate(const std::array<size_t, Dimensions>& cells, std::vector<double> values);

}  // namespace ppyield
