// From a line above a table to labels, each a name and a unit.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bindings/cli/protons/names.hpp"

namespace ppyield::cli {

struct Label {
  std::string name;
  std::string unit;  ///< as written, which may be one that is not known; empty if there is none
  size_t line = 0;   ///< of the file; 0 if nothing labels the column

  /// That of the name. If the name means nothing, the unit may still tell an energy from a spectrum.
  [[nodiscard]] Meaning meaning() const;
};

/// Reads E [TeV], E (TeV), E/TeV, E in TeV, E_TeV and energyTeV alike.
Label label_of(std::string_view text, size_t line);

/// Splits at any of these characters, outside brackets and quotes. A space stands for two or more.
std::vector<std::string> cells_of(std::string_view line, std::string_view separators);

/// Splits at blanks, but keeps each name together with its unit and with words such as "kinetic".
std::vector<std::string> phrases_of(std::string_view line);

}  // namespace ppyield::cli
