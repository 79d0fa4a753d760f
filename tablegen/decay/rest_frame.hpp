// Whole decay chains. A meson has no spin, so each product has one isotropic spectrum in its rest frame.
#pragma once

#include "lib/physics/decay.hpp"

namespace ppyield {

/// In ascending order of energy, a continuum as lines 0.1% apart. Empty if the chain has no such product.
const Lines& rest_frame_spectrum(int parent, int product);

}  // namespace ppyield
