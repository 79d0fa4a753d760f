// Two protons given by their energies and the angle between them.
#pragma once

#include <string_view>

#include "lib/model/model.hpp"
#include "lib/physics/invariants.hpp"

namespace ppyield {

struct Proton {
  double E;
  double p;

  /// Throws unless the energy is that of a proton; `name` is the argument's.
  static Proton with_energy(std::string_view name, double E);
  static Proton with_momentum(const Vector& p);
};

/// A secondary of the observer's frame.
struct Secondary {
  double mass;
  double E;
  double k;

  static constexpr double least_kinetic = 1e-30;  // GeV; it keeps k^2 far from underflow

  /// k is 0 for an energy that no secondary can have.
  Secondary(double secondary_mass, double energy)
      : mass(secondary_mass),
        E(energy),
        k(E > mass + least_kinetic && E < 4 * greatest_momentum ? momentum_of(E, mass) : 0) {}

  /// The scalar product with a proton that moves in the same direction.
  [[nodiscard]] double parallel_product(const Proton& proton) const {
    return (square(mass * proton.E) + square(mass::proton * k)) / (E * proton.E + k * proton.p);
  }
};

/// sin^2(angle / 2), and back from any number.
inline double haversine(double angle) { return square(std::sin(angle / 2)); }
inline double angle_of(double haversine) { return 2 * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0))); }

/// A quantity that grows with an angle as least + reach haversine(angle).
struct AngularLaw {
  double least;
  double reach;

  [[nodiscard]] double at(double haversine) const { return least + reach * haversine; }
  /// Where the quantity reaches a value: 0 if it starts above it, 1 if it never does.
  [[nodiscard]] double haversine_at(double value) const {
    if (value <= least) return 0;
    return value - least >= reach ? 1 : (value - least) / reach;
  }
};

/// The first proton's kinetic energy in the frame of the second, by the angle between them.
AngularLaw kinetic_energy_law(const Proton& first, const Proton& second);

/// The secondary's energy in the proton's frame, by the angle between them.
inline AngularLaw energy_law(const Secondary& secondary, const Proton& proton) {
  return {secondary.parallel_product(proton) / mass::proton, 2 * secondary.k * proton.p / mass::proton};
}

/// Collisions happen at the rate c n sigma times this: sqrt((p1.p2)^2 - m^4) / (E1 E2).
inline double flux_factor(const Proton& first, const Proton& second, double kinetic_energy) {
  return mass::proton * std::sqrt(kinetic_energy * (kinetic_energy + 2 * mass::proton)) /
         (first.E * second.E);
}

/// Throws unless the model covers a collision with this energy in the target's frame. Returns it without the
/// rounding that may have put it just outside.
double checked_target_frame_energy(const Model& model, double Ep);

/// The inelastic cross section at a computed Ep.
double cross_section_at(const Model& model, double Ep);

/// The beam is the light-like vector that is (1, 0, 0, 1) in the target's frame, so that its product with a
/// secondary is E - pz there. In the observer's frame it lies in the protons' plane, and for a fast first
/// proton close to that one.
struct Pair {
  Proton first;
  Proton second;
  double Ep;
  double beam_energy;
  double beam_angle;  ///< from the second proton, towards the first

  Pair(const Proton& first_proton, const Proton& second_proton, double angle, double target_frame_energy);
  /// Throws unless the model covers the collision.
  static Pair checked(const Model& model, const Proton& first, const Proton& second, double angle);

  /// E - pz in the target's frame, by the angle to the beam.
  [[nodiscard]] AngularLaw minus_law(const Secondary& secondary) const {
    return {beam_energy * square(secondary.mass) / (secondary.E + secondary.k),
            2 * beam_energy * secondary.k};
  }
};

}  // namespace ppyield
