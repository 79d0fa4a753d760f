// The kinematics of p + p -> particle + recoil, where the recoil is the lightest that may go with the
// particle.
#pragma once

#include <cmath>

#include "common/particles.hpp"
#include "lib/base/error.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {

constexpr double mandelstam_s(double Ep) { return 2 * mass::proton * (Ep + mass::proton); }

/// A momentum in the centre-of-mass frame, where yields are even in pz.
struct CentreMomentum {
  double pz_squared;
  double pT_squared;
  [[nodiscard]] double squared() const { return pz_squared + pT_squared; }
};

/// The scale of a leading nucleon's yield at its kinematic limit, as a share of the greatest momentum.
constexpr double peak_width = 0.003;

struct Reaction {
  double mass = 0;
  double recoil = 0;

  [[nodiscard]] double threshold() const { return square(mass + recoil) / (2 * mass::proton) - mass::proton; }

  /// Whether the particle may be a colliding proton that has lost little, as in diffraction. Its yield then
  /// reaches to within `peak_width` of the kinematic limit, and may peak there.
  [[nodiscard]] bool is_leading() const { return recoil < 2 * mass::proton; }

  /// p*max^2 = (s - (mass + recoil)^2) (s - (mass - recoil)^2) / 4s; 0 up to the threshold.
  [[nodiscard]] double greatest_momentum_squared(double Ep) const {
    const double half_excess = mass::proton * (Ep - threshold());  // of s over its value at the threshold
    return half_excess > 0 ? half_excess * (half_excess + 2 * mass * recoil) / mandelstam_s(Ep) : 0;
  }
};

/// The reaction with the lowest threshold that makes this hadron, or prompt photons.
inline Reaction reaction_of(int pdg) {
  if (particle(pdg).recoil == 0)
    throw Error(Fault::particle, "no reaction makes particle ", pdg, " directly");
  return {particle(pdg).mass, particle(pdg).recoil};
}

}  // namespace ppyield
