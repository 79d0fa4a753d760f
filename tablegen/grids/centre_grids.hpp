// Grids over a centre-of-mass chart. Within 10% of the threshold a yield is a thin shell or a small ball, and
// has a grid of its own.
#pragma once

#include <optional>

#include "tablegen/grids/plan.hpp"

namespace ppyield {

/// What a table is of: the reaction's particle, or massless secondaries with these `shares`. See CentreChart.
struct Origin {
  Reaction reaction;
  std::optional<Range> shares{};
  /// For a sum over parents: where the second starts. Up to there `reaction` and `shares`, which are the
  /// first parent's, describe it.
  std::optional<double> second_threshold{};
};

/// log2 of the scale, in GeV^2, of the lower end of a product's spectrum: its limit, or the bump if that is
/// 0.
inline double lower_end(double least_product) {
  constexpr double bump_squared = 2e-3;
  return std::log2(least_product > 0 ? least_product : bump_squared);
}

/// The part of `range` in which the reaction can happen. It starts 0.01% above the threshold for a single
/// pion, and 0.5% above it otherwise.
ProtonAxis axis_above_threshold(const Reaction& reaction, const Range& range);

template <size_t Dimensions>
PartPlans<Dimensions> centre_grids(const Origin& origin, const Range& range, const Tolerance& tolerance);

/// Lets the error in a distribution's tails be five times as large, and bounds that of its bulk instead.
/// Plans without a threshold stay as they are.
PartPlans<3> coarser_in_tails(PartPlans<3> plans);

}  // namespace ppyield
