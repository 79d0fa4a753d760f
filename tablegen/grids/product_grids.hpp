// The grids of decay products, which use the same kind of chart as their parents.
#pragma once

#include <span>

#include "tablegen/grids/plan.hpp"

namespace ppyield {

/// A parent's table, and the range of z = 2 E* / m of the product in its rest frame.
struct Lineage {
  const SpectrumTable* parent;
  Range z;
};

PartPlans<2> product_spectrum_grids(std::span<const Lineage> lineages, const Tolerance& tolerance);
/// `minus_limit` is that of the parents' distributions.
PartPlans<3> product_distribution_grids(std::span<const Lineage> lineages, const Tolerance& tolerance,
                                        double minus_limit);

}  // namespace ppyield
