// What an observer sees of protons whose directions fill a cone, among one target at rest per cm^3.
#pragma once

#include "lib/source/population.hpp"

namespace ppyield {

/// The rate per steradian at the angle theta to the cone's axis.
void jet_emissivity(const Model& model, int pdg, double half_angle, double theta, const Population& protons,
                    In E, Out rate);

}  // namespace ppyield
