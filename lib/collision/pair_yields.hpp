// What one pair of protons makes, integrated over some of the secondary's directions.
#pragma once

#include "lib/collision/cone.hpp"
#include "lib/yield/ring_sum.hpp"

namespace ppyield {

/// The angle from a proton within which the secondary's energy in that proton's frame, and so the yield,
/// hardly changes.
double needle_width(const AngularLaw& energy);

/// dN/dE inside a cone, whose polar angle is from the second proton and whose azimuth is from the first.
double pair_spectrum(const Distribution& yield, const Pair& pair, double E, const Cone& cone = {},
                     RingEffort effort = RingEffort::usual);
/// Over all directions, with fewer points: for a sum over many pairs, in which their errors average out.
double quick_pair_spectrum(const Distribution& yield, const Pair& pair, double E);

/// d2N/dEdphi around the normal of the protons' plane. `from_second` is the azimuth measured from the second
/// proton towards the first.
double pair_azimuth_distribution(const Distribution& yield, const Pair& pair, double E, double from_second);

/// d2N/dEdy of a head-on pair, with the first proton along +z.
double head_on_distribution(const Distribution& yield, const Pair& pair, double E, double y);

}  // namespace ppyield
