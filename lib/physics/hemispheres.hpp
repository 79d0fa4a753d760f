// The two hemispheres of the centre-of-mass frame of two nucleons. A secondary that moves along the beam with
// the velocity v there belongs to the beam's nucleon with the share (1 + v) / 2, and else to the target's.
#pragma once

#include <cmath>

#include "common/particles.hpp"

namespace ppyield {

/// exp(2Y), with Y the rapidity of the centre of mass in the target's frame.
inline double centre_boost(double Ep) {
  return (Ep + std::sqrt(std::max(0.0, (Ep - mass::proton) * (Ep + mass::proton)))) * (1 / mass::proton);
}

/// (1 + v) / 2, from E + pz and E - pz in the target's frame, or from any two numbers in their proportion.
inline double forward_share(double boost, double plus, double minus) {
  return plus > 0 ? plus / (plus + boost * minus) : 0;
}

/// The factors on a yield in each hemisphere.
struct Weight {
  double forward = 0;
  double backward = 0;

  [[nodiscard]] bool is_even() const { return forward == backward; }
  [[nodiscard]] double mean() const { return (forward + backward) / 2; }
  [[nodiscard]] double at(double share) const { return backward + (forward - backward) * share; }

  void operator+=(const Weight& other) { *this = {forward + other.forward, backward + other.backward}; }
};

}  // namespace ppyield
