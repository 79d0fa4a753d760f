// What one proton does per second, among one target at rest per cm^3.
#pragma once

#include "lib/model/model.hpp"

namespace ppyield {

/// c times 1 mb, in cm^3/s.
constexpr double light_times_millibarn = 2.99792458e10 * 1e-27;

/// beta c sigma in cm^3/s: its collisions.
double collision_rate(const Curve& cross_section, double Ep);

/// GeV/s that this proton gives to photons, electrons and neutrinos.
double energy_loss_rate(const Model& model, double Ep);

}  // namespace ppyield
