// The curves of one beam among photons.
#pragma once

#include "tablegen/workshop.hpp"

namespace ppyield {

struct PhotonCollisions {
  Range energies;                               ///< of eps_r, from the threshold
  std::function<double(double)> cross_section;  ///< mb, positive above the threshold
  std::function<double(double)> inelasticity;   ///< the share of the energy that no nucleon keeps
};

/// The cross section, and its means among isotropic photons with and without the inelasticity.
void add_photon_curves(Workshop& workshop, int nucleon, const PhotonCollisions& collisions);

}  // namespace ppyield
