// One proton in an isotropic gas of protons of one energy. Yields are per collision: each direction of the
// target is weighted by its flux factor times its cross section.
#pragma once

#include "lib/collision/pair_yields.hpp"
#include "lib/physics/scales.hpp"

namespace ppyield {
// Tuned against tests/capi/isotropic_test.cpp, with ./run tune.

/// The mean of the flux factor times the cross section, mb.
double isotropic_cross_section(const Model& model, const Proton& first, const Proton& second);

/// The parts of that mean from the collisions in the model's range, and below it.
struct Coverage {
  double covered = 0;
  double left_out = 0;

  /// Under 1e-3 of the rate may be left out.
  [[nodiscard]] bool is_enough() const { return left_out == 0 || left_out < 1e-3 * (left_out + covered); }
  [[nodiscard]] Error refusal(const Model& model, std::string_view protons) const;
};
Coverage coverage(const Model& model, const Proton& first, const Proton& second);

/// Calls `visit(haversine, weight)` with the nodes of an integral over the angle between the protons, from
/// some haversine on. `effort` multiplies their number.
template <class Visit>
void for_each_target_direction(const AngularLaw& kinetic, double least_haversine, double effort,
                               const Visit& visit) {
  if (least_haversine >= 1) return;
  constexpr double resolved_share = 0.05;  // of the range, at both of its ends
  const double scale = resolved_share * (1 - least_haversine);
  const Edge first{least_haversine, scale};
  const Edge last{1, scale};
  const auto panels = [&](int usual) { return static_cast<int>(std::ceil(effort * usual)); };
  // The resonances need more nodes, and most where they make up much of the rate.
  if (kinetic.at(least_haversine) > resonance_region_end) {
    for_each_node_between<10>(first, last, panels(1), visit);
  } else {
    for_each_node_between<7>(first, last, panels(kinetic.at(resolved_share) < resonance_region_end ? 8 : 4),
                             visit);
  }
}

class IsotropicGas {
 public:
  /// Collisions below the model's range are left out. Throws if they are 1e-3 of the rate or more, or if any
  /// is above the range.
  IsotropicGas(const Model& model, int pdg, const Proton& first, const Proton& second);

  [[nodiscard]] double spectrum(double E) const;
  /// d2N/dEdtheta, with theta measured from the first proton.
  [[nodiscard]] double distribution(double E, double theta) const;
  /// dN/dE inside a cone, whose polar angle is measured from the first proton.
  [[nodiscard]] double cone_spectrum(double E, const Cone& cone) const;

 private:
  [[nodiscard]] bool makes_nothing() const { return rate_ == 0 || least_haversine_ >= 1; }
  /// The model's Ep and the share of the rate per unit of haversine, at this haversine between the protons.
  [[nodiscard]] std::array<double, 2> collision_at(double haversine) const;

  const Distribution& yield_;
  const Curve& cross_section_;
  Proton first_;
  Proton second_;
  AngularLaw kinetic_;
  double least_haversine_;  ///< of the collisions that the model covers, and that make the particle
  double rate_;             ///< the part of the isotropic cross section that the model covers
};

}  // namespace ppyield
