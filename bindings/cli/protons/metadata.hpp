// The columns of the two self-describing formats that astropy writes.
#pragma once

#include <vector>

#include "bindings/cli/protons/labels.hpp"
#include "text_input/sheet.hpp"

namespace ppyield::cli {

/// A label for each column of an ECSV or IPAC table. Empty for any other file.
std::vector<Label> declared_labels(const text_input::Sheet& file);

}  // namespace ppyield::cli
