// What a file's titles and comments say that its labels do not. Such words are never acted on, and never
// passed over: a plain contradiction is refused, and a possible one gets a warning.
#pragma once

#include "bindings/cli/protons/header.hpp"
#include "bindings/cli/protons/reading.hpp"

namespace ppyield::cli {

/// For a weight such as E^2.7, or another factor, that the spectrum's `form` lacks.
void check_weight(const text_input::Sheet& file, const Header& header, const SpectrumForm& form,
                  Reading& reading);

/// For energies that are said to be the edges of bins.
void check_edges(const Header& header, Reading& reading);

/// The first line that starts with a flux or has its unit, or 0 if there is none, or if any speaks of a
/// density or of radiation.
size_t line_about_flux(const Header& header);

}  // namespace ppyield::cli
