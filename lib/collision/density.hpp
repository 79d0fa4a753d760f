// The yield of two moving protons per energy and solid angle, from momenta as 3-vectors.
#pragma once

#include <utility>

#include "lib/collision/cone.hpp"
#include "lib/model/lookup.hpp"

namespace ppyield {

/// Each argument holds 3 numbers, or 3 for each value.
double collision_density(const Model& model, int pdg, In p1, In p2, In k);
void collision_density_array(const Model& model, int pdg, In p1, In p2, In k, Out values);

/// A pair, and a cone in the coordinates that `pair_spectrum` takes. Throws unless all is valid.
std::pair<Pair, Cone> pair_and_cone(const Model& model, In p1, In p2, In axis, double half_angle);

/// Two perpendicular unit vectors in the protons' plane. The pole is the second proton's direction, or the
/// first one's if that is at rest.
struct Plane {
  Vector pole;
  Vector towards_first;
};
std::pair<Pair, Plane> pair_and_plane(const Model& model, In p1, In p2);

}  // namespace ppyield
