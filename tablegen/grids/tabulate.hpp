// From a function to a piece of a table that is measured to reproduce it.
#pragma once

#include <string_view>

#include "tablegen/grids/pieces.hpp"
#include "tablegen/parallel.hpp"

namespace ppyield {

/// Refines the grid, axis by axis, until the piece keeps its promise at points between the nodes and beyond
/// the grid's edges. Throws if no grid does. `label` names the table in that message.
template <size_t Dimensions>
Piece<Dimensions> tabulate(const Originals& originals, PartPlan<Dimensions> plan, const Workers& workers,
                           std::string_view label);

}  // namespace ppyield
