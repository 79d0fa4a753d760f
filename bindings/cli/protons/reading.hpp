// How to read a file of protons: which two columns, and what they hold. The options come first, then the
// header, then the titles. What none of them says is assumed only for a total or kinetic energy and a
// density.
#pragma once

#include <string>
#include <vector>

#include "bindings/cli/protons/names.hpp"
#include "text_input/sheet.hpp"

namespace ppyield::cli {

/// The options that describe a file, as they were typed. One that was not given is empty.
struct ColumnOptions {
  std::vector<std::string> columns{};
  std::string energy_kind{}, energy_unit{};
  std::string spectrum_kind{}, spectrum_unit{};
  bool kinetic = false;
  std::string energy_per{};
};

/// The nucleus that a file describes.
struct Beam {
  int A = 1;
  int Z = 1;
  bool is_default = false;  ///< the user has not said what the beam is
};

struct Reading {
  size_t width = 0;  ///< the columns that a row may have
  size_t energy_column = 0;
  size_t spectrum_column = 1;
  std::optional<size_t> other_edge;     ///< the column, if the energies are one edge of each bin
  bool is_binned = false;               ///< by two edges or by ranges
  Variable variable = Variable::total;  ///< never `energy`, here or in the form
  SpectrumForm form;                    ///< with its `per`
  double energy_factor = 1;             ///< to GeV per nucleon
  double spectrum_factor = 1;           ///< to GeV per nucleon, cm, s and sr
  bool energy_unit_assumed = false;
  std::string account;  ///< all this in words
  std::vector<std::string> warnings;
};

/// Throws for what is unknown or ambiguous, and names the option that settles it.
Reading decide_reading(const text_input::Sheet& file, const ColumnOptions& options, const Beam& beam);

}  // namespace ppyield::cli
