// Picks the column of energies and that of the spectrum.
#pragma once

#include "bindings/cli/protons/header.hpp"

namespace ppyield::cli {

/// Columns count from 0.
struct Choice {
  size_t energy;
  size_t spectrum;
  std::optional<size_t> other_edge{};  ///< if the energies are one edge of each bin
};

/// `wanted` is the option --columns: nothing, or two or three names or numbers.
Choice choose_columns(const text_input::Sheet& file, const std::vector<Label>& labels,
                      const std::vector<std::string>& wanted, std::vector<std::string>& warnings);

}  // namespace ppyield::cli
