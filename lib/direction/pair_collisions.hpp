// The collisions between two isotropic protons of given energies.
#pragma once

#include "lib/collision/isotropic.hpp"
#include "lib/source/rates.hpp"

namespace ppyield {

/// Calls `visit(haversine, Ep, rate)` for the angles between the protons at which they make the particle. The
/// rates are in cm^3/s. `effort` multiplies the number of angles.
template <class Visit>
void for_each_collision(const Curve& cross_section, const Distribution& yield, const Proton& first,
                        const Proton& second, double effort, const Visit& visit) {
  const AngularLaw kinetic = kinetic_energy_law(first, second);
  const Range productive = yield.productive_range();
  for_each_target_direction(kinetic, kinetic.haversine_at(productive.low - mass::proton), effort,
                            [&](double haversine, double width) {
                              const double Ep = std::clamp(mass::proton + kinetic.at(haversine),
                                                           productive.low, productive.high);
                              const double flux = flux_factor(first, second, Ep - mass::proton);
                              visit(haversine, Ep, light_times_millibarn * width * flux * cross_section(Ep));
                            });
}

/// No secondary of two such protons has this energy. A leading nucleon is one of the two that must remain.
inline double energy_bound(const Distribution& yield, double E1, double E2) {
  return E1 + E2 - (yield.is_peaked() ? 1 : 2) * mass::proton;
}

/// Two protons make mirror images in the two halves of the sky, unless the model is a fit in the target's
/// frame.
inline bool is_symmetric(const Distribution& yield) {
  return yield.plain() != nullptr && yield.plain()->top.has_threshold();
}

}  // namespace ppyield
