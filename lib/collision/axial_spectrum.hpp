// A fast pair's spectrum over all directions, from a fifth of the points that rings around a proton need.
//
// The directions are those that light with the rapidity y and the azimuth phi in the pair's AxialFrame has
// for the observer. The needle along each proton is then a smooth bump in y, and hardly depends on phi. The
// trapezoidal rule converges exponentially in both, as long as no kinematic limit cuts through the bulk.
#pragma once

#include "lib/collision/pair.hpp"

namespace ppyield {

/// dN/dE. Empty where a limit matters, or where a slow secondary's needles lie off those of light.
std::optional<double> axial_spectrum(const Distribution& yield, const Pair& pair, const Secondary& secondary);

}  // namespace ppyield
