// What a population of nucleons makes per volume, time and energy, among isotropic photons.
#pragma once

#include "lib/cooling/transport.hpp"
#include "lib/source/population.hpp"

namespace ppyield {

/// Without losses it is the plain emissivity.
void photon_emissivity(const Model& model, int pdg, const Losses& losses, const Population& photons,
                       const Population& beam, In E, Out rate);

/// As `emissivity_matrix`.
void photon_emissivity_matrix(const Model& model, int pdg, double index, const Population& photons, In Ep,
                              In E, Out matrix);

}  // namespace ppyield
