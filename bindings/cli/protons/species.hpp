// Which particles a file says that it describes.
#pragma once

#include "bindings/cli/protons/header.hpp"
#include "bindings/cli/protons/reading.hpp"

namespace ppyield::cli {

/// Compares the beam with the spectrum's name and the rows' text, or else with the titles and the file's
/// name. Throws if the former name another particle and the user has chosen no beam, or if the rows name
/// several. Any other difference gets a warning.
void check_species(const text_input::Sheet& file, const Header& header, const Beam& beam, bool is_per_nucleon,
                   Reading& reading);

}  // namespace ppyield::cli
