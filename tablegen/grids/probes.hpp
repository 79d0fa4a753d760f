// Measures a piece of a table against its original, at seeded random points.
#pragma once

#include <optional>
#include <random>

#include "tablegen/grids/pieces.hpp"
#include "tablegen/parallel.hpp"

namespace ppyield {

template <size_t Dimensions>
class Prober {
 public:
  /// The table must outlive the prober.
  Prober(const TableOf<Dimensions>& table, size_t piece, const Workers& workers, std::mt19937_64& random);

  /// The largest error, as a share of the tolerance. The points lie anywhere, beyond the grid's edges too.
  /// With an `axis` they lie midway between its nodes and on the nodes of the others, which shows that axis'
  /// own error.
  double worst_share(const Original& original, size_t count, std::optional<size_t> axis = {});

 private:
  double uniform(double low, double high);
  double random_position(double cells);
  Point random_point(std::optional<size_t> axis);
  [[nodiscard]] double weight(const Point& p) const;
  [[nodiscard]] double looked_up(const Point& p) const;
  [[nodiscard]] double share_at(const Original& original, const Point& p) const;

  const TableOf<Dimensions>& table_;
  PartPlan<Dimensions> plan_;
  Layout layout_;
  const Workers& workers_;
  std::mt19937_64& random_;
  std::vector<double> peaks_;  ///< of `looked_up`, at each node of the proton axis
};

}  // namespace ppyield
