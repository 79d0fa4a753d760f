// A piece is one spline with its grid: a curve, or a part of a table. These functions let the generator treat
// both alike.
#pragma once

#include <functional>
#include <numeric>

#include "tablegen/grids/plan.hpp"

namespace ppyield {

template <size_t Dimensions>
using Piece = std::conditional_t<Dimensions == 1, Curve, Part<Dimensions>>;

template <size_t Dimensions>
using TableOf = std::conditional_t<Dimensions == 1, Curve,
                                   std::conditional_t<Dimensions == 2, SpectrumTable, DistributionTable>>;

template <size_t Dimensions>
Piece<Dimensions> make_piece(const PartPlan<Dimensions>& plan, const Spline<Dimensions>& spline) {
  if constexpr (Dimensions == 1) {
    return {plan.grid.protons, {plan.tolerance}, spline};
  } else {
    return {{plan.chart, plan.grid}, {plan.tolerance}, spline};
  }
}

/// The plan of the piece with this index, with the cells that it really has.
inline PartPlan<1> plan_of(const Curve& curve, size_t /*index*/) {
  return {{}, {curve.protons}, curve.spline.cells, curve.accuracy.promised};
}
template <size_t Dimensions>
PartPlan<Dimensions> plan_of(const PartedTable<Dimensions>& table, size_t index) {
  const Part<Dimensions>& part = table.part(index);
  return {part.chart, part.grid, part.storage.cells, part.accuracy.promised};
}

inline const auto& cells_of(const Curve& curve) { return curve.spline.cells; }
template <size_t Dimensions>
const auto& cells_of(const Part<Dimensions>& part) {
  return part.storage.cells;
}

inline size_t piece_count(const Curve& /*curve*/) { return 1; }
template <size_t Dimensions>
size_t piece_count(const PartedTable<Dimensions>& table) {
  return table.part_count();
}

/// `range` is the model's.
inline Curve join(const Range& /*range*/, std::vector<Curve> pieces) { return std::move(pieces.front()); }
template <size_t Dimensions>
TableOf<Dimensions> join(const Range& range, std::vector<Part<Dimensions>> pieces) {
  return {range, std::move(pieces)};
}

/// With `extra` = 3, the number of coefficients.
template <size_t Dimensions>
size_t node_count(const std::array<size_t, Dimensions>& cells, size_t extra = 1) {
  return std::transform_reduce(cells.begin(), cells.end(), size_t{1}, std::multiplies(),
                               [&](size_t along) { return along + extra; });
}

/// The last axis runs fastest.
template <size_t Dimensions>
GridPoint<Dimensions> node_at(const std::array<size_t, Dimensions>& cells, size_t index) {
  GridPoint<Dimensions> at{};
  for (size_t axis = Dimensions; axis-- > 0; index /= cells[axis] + 1)
    at[axis] = static_cast<double>(index % (cells[axis] + 1)) / static_cast<double>(cells[axis]);
  return at;
}

/// The inverse of a layout's map.
template <size_t Dimensions>
Point point_at(const Layout& layout, const GridPoint<Dimensions>& at) {
  const Grid& grid = layout.grid;
  const double Ep = grid.protons.energy(at[0]);
  return plain::WithChart(layout.chart, [&]([[maybe_unused]] const auto& chart) -> Point {
    if constexpr (Dimensions == 1) {
      return {Ep};
    } else {
      const double x = grid.energies.x_at(grid.protons.logarithm(Ep), at[1]);
      if constexpr (Dimensions == 2) {
        return {Ep, chart.energy_at(Ep, x)};
      } else {
        const auto [E, r] = chart.secondary_at(Ep, x, grid.angles.log_R_at(at[2]));
        return {Ep, E, r};
      }
    }
  });
}

/// A source's value over what the spline stores.
template <size_t Dimensions>
double chart_factor(const Layout& layout, const Point& p) {
  if (Dimensions == 1) return 1;
  return plain::WithChart(layout.chart, [&](const auto& chart) {
    const auto energies = plain::EnergiesOf(chart, p.Ep, p.E);
    if (Dimensions == 2) return plain::PlaceSpectrum(chart, energies, true, NoMargin()).factor;
    const plain::ByRapidity<double> direction{p.r, 2 / (1 + p.r), chart.minus_limit - p.minus()};
    return plain::PlaceDistribution(chart, energies, true, direction, NoMargin()).factor;
  });
}

}  // namespace ppyield
