// What to tabulate, and on which grids to start.
#pragma once

#include <functional>
#include <vector>

#include "lib/table/nodes.hpp"
#include "lib/table/tables.hpp"

namespace ppyield {

/// A curve's value, dN/dE, or cosh^2(y) d2N/dEdy.
using Original = std::function<double(const Point&)>;

struct Originals {
  Original original;
  /// Where `original` is itself an approximation: a slower, better one, against which some points are
  /// measured too.
  Original careful = nullptr;
  size_t careful_probes = 0;
  double probes_per_node = 2;
  /// For an original that falls to 0 within the grid or at its edges: see tails.hpp.
  bool tame_tails = false;
  /// The error of the tables that `original` reads. The new table claims no less.
  double inherited_error = 0;
};

template <size_t Dimensions>
struct PartPlan {
  Chart chart;  ///< a curve has none, and ignores it
  Grid grid;
  std::array<size_t, Dimensions> cells;  ///< of the first attempt
  Tolerance tolerance;
  /// For a distribution, unless 0: at each Ep, 99% of the particles and of their energy lie where the
  /// relative error is under this.
  double bulk_tolerance = 0;
};

/// For a tolerance that is so many times looser. A cubic spline's error goes as the fourth power of its
/// cells' size.
inline size_t cells_for(size_t cells, double looseness) {
  return static_cast<size_t>(std::ceil(static_cast<double>(cells) * std::pow(looseness, -0.25)));
}

/// In descending order of Ep.
template <size_t Dimensions>
using PartPlans = std::vector<PartPlan<Dimensions>>;

template <class Table>
struct Plan {
  Originals originals;
  PartPlans<Table::dimensions> parts;
};

}  // namespace ppyield
