// Momenta drawn from a distribution by inverting its cumulative sums: the first uniform chooses the energy,
// the second the angle to the beam, and the third the azimuth.
#pragma once

#include "lib/model/lookup.hpp"

namespace ppyield {

/// Three uniforms in, and three components out, for each particle.
void sample(const Model& model, int pdg, double Ep, In uniforms, Out momenta);
void collision_sample(const Model& model, int pdg, In p1, In p2, In uniforms, Out momenta);

}  // namespace ppyield
