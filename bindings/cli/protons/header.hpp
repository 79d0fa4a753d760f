// Sorts the lines above a table of protons into a header, which labels the columns, and titles.
#pragma once

#include <vector>

#include "bindings/cli/protons/labels.hpp"
#include "text_input/sheet.hpp"

namespace ppyield::cli {

struct Remark {
  size_t line;
  std::string text;
};

struct Header {
  /// One for each column of numbers at least. Without a header they are all empty.
  std::vector<Label> columns;
  /// Where a title gives a column its unit, as in "energies in TeV".
  std::vector<Label> stated_units;
  /// The titles and comments, and what follows the labels in their line.
  std::vector<Remark> remarks;

  // What the titles mention without stating it, each with its line; 0 if none does.
  size_t kinetic_line = 0;         ///< "kinetic energy", with no number after it
  size_t kinetic_number_line = 0;  ///< the same with a number, which may be a supernova's
  Label mentioned_unit;            ///< one of energy, other than GeV
};

Header read_header(const text_input::Sheet& file);

}  // namespace ppyield::cli
