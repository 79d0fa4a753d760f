// Picks the column of energies and that of the spectrum.
#pragma once

#include <array>

#include "bindings/cli/protons/header.hpp"

namespace ppyield::cli {

/// Counting from 0. `wanted` is the option --columns: nothing, or two names or numbers.
std::array<size_t, 2> choose_columns(const text_input::Sheet& file, const std::vector<Label>& labels,
                                     const std::vector<std::string>& wanted);

}  // namespace ppyield::cli
