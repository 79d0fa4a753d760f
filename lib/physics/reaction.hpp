// The kinematics of p + p -> particle + recoil, where the recoil is the lightest that may go with the
// particle.
#pragma once

#include <array>
#include <cmath>
#include <utility>

#include "lib/numerics/arithmetic.hpp"
#include "lib/physics/particles.hpp"

namespace ppyield {

constexpr double mandelstam_s(double Ep) { return 2 * mass::proton * (Ep + mass::proton); }

/// A momentum in the centre-of-mass frame, where yields are even in pz.
struct CentreMomentum {
  double pz_squared;
  double pT_squared;
  [[nodiscard]] double squared() const { return pz_squared + pT_squared; }
};

struct Reaction {
  double mass = 0;
  double recoil = 0;

  [[nodiscard]] double threshold() const { return square(mass + recoil) / (2 * mass::proton) - mass::proton; }

  /// p*max^2 = (s - (mass + recoil)^2) (s - (mass - recoil)^2) / 4s; 0 up to the threshold.
  [[nodiscard]] double greatest_momentum_squared(double Ep) const {
    const double half_excess = mass::proton * (Ep - threshold());  // of s over its value at the threshold
    return half_excess > 0 ? half_excess * (half_excess + 2 * mass * recoil) / mandelstam_s(Ep) : 0;
  }
};

/// The reaction with the lowest threshold that makes this meson, or prompt photons. Those come mostly from
/// the eta.
inline Reaction reaction_of(int pdg) {
  constexpr double two_protons = 2 * mass::proton;
  constexpr std::array<std::pair<int, double>, 8> recoils{{
      {code::pi_zero, two_protons},
      {code::pi_plus, mass::proton + mass::neutron},
      {-code::pi_plus, two_protons + mass::charged_pion},
      {code::k_plus, mass::proton + mass::lambda},
      {-code::k_plus, two_protons + mass::charged_kaon},
      {code::k_zero, mass::proton + mass::sigma_plus},
      {-code::k_zero, mass::proton + mass::neutron + mass::charged_kaon},
      {code::photon, two_protons + mass::eta},
  }};
  for (const auto& [made, recoil] : recoils) {
    if (made == pdg) return {particle(pdg).mass, recoil};
  }
  throw Error(Fault::particle, "no reaction makes particle ", pdg, " directly");
}

}  // namespace ppyield
