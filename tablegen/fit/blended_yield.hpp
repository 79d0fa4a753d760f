// One particle's invariant yield from the threshold up: isobars, then the scaling shapes, then a fit to
// histograms.
#pragma once

#include <optional>

#include "tablegen/fit/shape.hpp"
#include "tablegen/low_energy/isobar.hpp"
#include "tablegen/low_energy/scaling_shape.hpp"

namespace ppyield {

/// The fit's weight is an error function of log10 Ep.
struct Blend {
  double centre;  ///< GeV, where it is half
  double width;   ///< decades
};

/// None if histograms that start at this Ep leave a gap to the low-energy data.
std::optional<Blend> blend_below(double first_histogram);

class BlendedYield {
 public:
  /// Without a blend, the yield is the fit alone.
  BlendedYield(int pdg, FittedYield fit, std::optional<Blend> blend);

  [[nodiscard]] const Reaction& reaction() const { return fit_.axes.reaction(); }

  /// The yield at one Ep above the threshold, but for the factor `scale(Ep)`.
  class Shape {
   public:
    /// `weight` is the fit's, in a geometric mean with the low-energy shape.
    Shape(const BlendedYield& yield, double Ep, double weight);

    /// E d3N/dp3 in 1/GeV^2, which is 0 beyond the kinematic limit.
    [[nodiscard]] double operator()(const CentreMomentum& momentum) const;
    /// The same for plus = E + pz and minus = E - pz in the target's frame.
    [[nodiscard]] double in_target_frame(double plus, double minus) const;
    /// dN/dE in the target's frame.
    [[nodiscard]] double spectrum(double E) const;
    /// The number of particles, and the sum of their energies in the centre-of-mass frame.
    [[nodiscard]] std::array<double, 2> moments() const;

   private:
    const FittedYield& fit_;
    std::optional<low_energy::ScalingShape> scaling_;
    std::optional<low_energy::Isobar::Shape> isobar_;
    double weight_;
    double isobar_weight_;  ///< within the low-energy shape
    double coordinate_;
    double greatest_squared_;
    double boost_;  ///< exp(2Y), with Y the rapidity of the centre of mass
  };

  [[nodiscard]] Shape at(double Ep) const { return {*this, Ep, fit_weight(Ep)}; }
  /// It takes a few integrals, so tabulate it.
  [[nodiscard]] double scale(double Ep) const;

 private:
  [[nodiscard]] double fit_weight(double Ep) const;
  [[nodiscard]] double low_energy_cross_section(double Ep) const;

  int pdg_;
  FittedYield fit_;
  std::optional<Blend> blend_;
  std::optional<low_energy::Isobar> isobar_;  ///< of a pion
  double match_ = 1;                          ///< scales a particle without low-energy data to the fit
};

}  // namespace ppyield
