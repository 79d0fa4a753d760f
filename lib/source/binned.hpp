#pragma once

#include "lib/model/lookup.hpp"

namespace ppyield {

/// counts[i * bins + j] is the integral of the spectrum at Ep[i] from edges[j] to edges[j + 1].
void binned_yield(const Model& model, int pdg, In Ep, In edges, Out counts);

}  // namespace ppyield
