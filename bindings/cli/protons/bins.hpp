// Finds the two columns that hold the edges of bins, by their names or by their numbers.
#pragma once

#include "bindings/cli/protons/header.hpp"

namespace ppyield::cli {

/// The column near this one that has the other edge: both are named as edges, or most bins start where
/// another ends.
std::optional<size_t> other_edge(const text_input::Sheet& file, const std::vector<Label>& labels,
                                 size_t column);

/// The next column has no other use, and always lies between this one's number and the next higher. Or it
/// is their difference.
bool may_be_lower_edge(const text_input::Sheet& file, const std::vector<Label>& labels, size_t column);

}  // namespace ppyield::cli
