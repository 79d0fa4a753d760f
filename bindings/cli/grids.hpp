// The rows of a command's table.
#pragma once

#include "bindings/cli/lookup.hpp"

namespace ppyield::cli {

/// A table over the energies that were listed, or else over a logarithmic grid that ends at `top` unless told
/// otherwise. If no end was given and a spectrum is too narrow for that grid, the rows go where the spectra
/// are.
Result tabulate_spectra(const Options& options, std::string description, double top, const std::string& unit,
                        const Fill& fill);

/// The listed energies, or a logarithmic grid that has these ends unless told otherwise.
Numbers fixed_grid(const Options& options, double top);
Numbers proton_grid(const Options& options, double low, double high);

/// Rapidities that span all the particles' distributions, found by a scan.
Numbers rapidity_grid(const Options& options, const Model& model, double Ep, double E);

}  // namespace ppyield::cli
