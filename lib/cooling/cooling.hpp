// Emissivities where mesons and muons lose energy before they decay, whatever made the mesons.
#pragma once

#include "lib/cooling/production.hpp"
#include "lib/cooling/transport.hpp"

namespace ppyield {

/// Throws unless the field and the time are valid.
Losses checked_losses(double B_gauss, double t_adiabatic_s);

/// For a particle of the table. For a meson it is the rate at which those that were made decay with the
/// energy E.
void cooled_emissivity(const Production& production, int pdg, const Losses& losses, In E, Out rate);

}  // namespace ppyield
