// What two isotropic populations of protons make between them, per volume, time and energy.
#pragma once

#include "lib/source/population.hpp"

namespace ppyield {

/// The first population is the model's beam, and the second its target. Collisions below the model's range
/// are left out. Throws if they are 1e-3 of the rate or more, or if any is above the range.
void plasma_emissivity(const Model& model, int pdg, const Population& first, const Population& second, In E,
                       Out rate);

}  // namespace ppyield
