#pragma once

#include <cmath>

#include "lib/chart/place.hpp"
#include "lib/numerics/arithmetic.hpp"
#include "lib/physics/reaction.hpp"

namespace ppyield {

/// The directions that a secondary of one energy can have in the target's frame, by backward = p - pz. A
/// yield is smooth in t = ln(backward + scale). For a peaked one, t also crowds towards the far end.
struct Directions {
  double p;
  double least_minus;  ///< E - p
  double scale;
  double crowding = 0;
  double extent;  ///< of t

  Directions(const Reach& reach, double mass, double E) {
    constexpr double tiny = 1e-30;  // keeps a divisor positive
    // pT^2 is about 2 p backward. These bound the pT that is resolved, in GeV.
    // A fast parent's daughters have a needle at small pT, from its backward decays.
    const double least_pT = mass > 0 ? 0.08 : std::max(1e-3, 0.1 / reach.Ep);
    constexpr double greatest_pT = 300;
    constexpr double least_scales = 3;  // in the whole length
    p = std::sqrt(std::max(tiny, (E - mass) * (E + mass)));
    least_minus = square(mass) / (E + p);
    const double length =
        std::max(tiny, std::min({2 * p, reach.minus_at(E) - least_minus, square(greatest_pT) / (2 * p)}));
    scale = 1 / (2 * p / square(least_pT) + least_scales / length);
    extent = std::log1p(length / scale);
    if (!reach.is_peaked) return;
    crowding = scale / (length * (1 + peak_width));
    extent += std::log1p(1 / peak_width);
  }

  struct Direction {
    double backward;
    double slope;  ///< of that, along t
  };
  /// `growth` is exp(t), with t counted from the beam's direction.
  [[nodiscard]] Direction at(double growth) const {
    const double damping = 1 / (1 + crowding * growth);
    return {scale * (growth - 1) * damping, scale * growth * (1 + crowding) * square(damping)};
  }

  /// `position` runs from 0, along the beam, to 1.
  [[nodiscard]] double backward_at(double position) const {
    const double rise = std::expm1(position * extent);
    return scale * rise / (1 + crowding * (1 + rise));
  }
};

}  // namespace ppyield
