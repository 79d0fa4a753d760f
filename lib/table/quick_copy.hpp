// A stand-in for a positive function of the proton's energy, wherever eight cubics in an octave follow it.
#pragma once

#include <algorithm>
#include <cmath>

#include "common/particles.hpp"
#include "lib/numerics/octave_cubics.hpp"

namespace ppyield {

class QuickCopy {
 public:
  QuickCopy() = default;
  /// `exact(Ep)` must be defined a little beyond these protons.
  QuickCopy(const Range& protons, const auto& exact) {
    constexpr double least_kinetic = 0.25;   // GeV; under every threshold
    constexpr double greatest_value = 1e30;  // for a float
    constexpr double tolerance = 8e-6;       // relative; under the error of any curve
    const Range kinetic{std::max(least_kinetic, protons.low - mass::proton), protons.high - mass::proton};
    if (kinetic.low > kinetic.high) return;
    cubics_ = {kinetic, [&](double T) {
                 return static_cast<float>(std::min(greatest_value, exact(mass::proton + T)));
               }};
    cubics_.clear_wrong_pieces([&](double T, double value) {
      return std::abs(value - exact(mass::proton + T)) < tolerance * value;
    });
  }

  /// The copy's value, or else `exact(Ep)`.
  [[nodiscard]] double operator()(double Ep, const auto& exact) const {
    const float value = cubics_(Ep - mass::proton);
    if (value <= 0) [[unlikely]]
      return exact(Ep);
    return value;
  }

 private:
  OctaveCubics<float, 8> cubics_;
};

}  // namespace ppyield
