// Checked samples. Three uniforms go in, and three components come out, for each particle.
#pragma once

#include "lib/model/lookup.hpp"

namespace ppyield {

void sample(const Model& model, int pdg, double Ep, In uniforms, Out momenta);
/// Each with its own Ep.
void sample_array(const Model& model, int pdg, In Ep, In uniforms, Out momenta);
void collision_sample(const Model& model, int pdg, In p1, In p2, In uniforms, Out momenta);

}  // namespace ppyield
