// A cone of directions, cut into circles of constant polar angle.
#pragma once

#include "lib/collision/pair.hpp"
#include "lib/numerics/sweep.hpp"

namespace ppyield {
// Tuned against tests/capi/collision_test.cpp, with ./run tune.

/// The default is the whole sphere.
struct Cone {
  double polar = 0;    ///< of its axis
  double azimuth = 0;  ///< of its axis, from 0 to pi
  double half_angle = std::numbers::pi;

  [[nodiscard]] bool is_sphere() const { return half_angle >= std::numbers::pi; }

  /// Half the range of azimuths inside the cone, on the circle at this polar angle.
  [[nodiscard]] double half_width(double circle) const {
    if (is_sphere()) return std::numbers::pi;
    return angle_of(AngularLaw{haversine(circle - polar), std::sin(circle) * std::sin(polar)}.haversine_at(
        haversine(half_angle)));
  }

  /// Confines a sweep over polar angles minus `origin`. Where a circle touches the rim, `half_width` behaves
  /// like a square root.
  void confine(Sweep& sweep, double origin) const {
    if (is_sphere()) return;
    sweep.narrow_to(polar - origin - half_angle, polar - origin + half_angle);
    constexpr double resolved_share = 0.01;  // of the smallest angle in the cone's geometry
    constexpr double least_tilt = 1e-3;      // in half angles, so that a cone around the pole has a scale
    const double scale = resolved_share * std::min({half_angle, polar + least_tilt * half_angle,
                                                    std::numbers::pi - half_angle});
    for (const double touching : {std::abs(polar - half_angle),
                                  std::min(polar + half_angle, 2 * std::numbers::pi - polar - half_angle)}) {
      sweep.add_feature(touching - origin, scale);
    }
  }
};

}  // namespace ppyield
