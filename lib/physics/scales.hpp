// Scales of the physics by which integrals choose their nodes.
#pragma once

namespace ppyield {

/// GeV. Below this Ep the resonances make yields change quickly, and a yield ends sharply at its kinematic
/// limit. So integrals take more nodes there.
constexpr double resonance_region_end = 10;

/// GeV. Below this Ep a nucleus fills both hemispheres of the centre-of-mass frame alike, in every model.
constexpr double least_parted_Ep = 2;

}  // namespace ppyield
