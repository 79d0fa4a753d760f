// The form that is fitted to histograms: a fixed, rough yield times the exponential of a tensor spline.
#pragma once

#include "lib/base/range.hpp"
#include "lib/numerics/spline.hpp"
#include "lib/physics/reaction.hpp"

namespace ppyield {

/// The spline's three coordinates, and the rough yield.
class FitAxes {
 public:
  /// For histograms within `energies`.
  FitAxes(const Reaction& reaction, const Range& energies);

  [[nodiscard]] const Reaction& reaction() const { return reaction_; }
  [[nodiscard]] std::array<size_t, 3> cells() const;

  /// Uniform in the square root of log Ep, up to a decade above the histograms.
  [[nodiscard]] double proton_coordinate(double Ep) const;
  [[nodiscard]] double radial_coordinate(double xR) const;

  struct Place {
    double radial;      ///< stretched logarithm of x_R = E* / E*max
    double transverse;  ///< stretched logarithm of mT
    double log_rough;   ///< ln of the rough yield
  };
  /// For a momentum inside the kinematic limit, whose square is `greatest_squared`.
  [[nodiscard]] Place place(const CentreMomentum& momentum, double greatest_squared) const;

 private:
  Reaction reaction_;
  Range decades_;  ///< log10 of the histograms' energies
  double soft_squared_;
  double radial_start_;
  double radial_span_;
};

struct FittedYield {
  FitAxes axes;
  Spline<3> spline;

  /// ln of E d3N/dp3 in 1/GeV^2.
  [[nodiscard]] double logarithm(double proton_coordinate, const CentreMomentum& momentum,
                                 double greatest_squared) const {
    const FitAxes::Place place = axes.place(momentum, greatest_squared);
    return place.log_rough + spline({proton_coordinate, place.radial, place.transverse});
  }
};

}  // namespace ppyield
