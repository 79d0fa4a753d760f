// One particle's invariant yield from the threshold up: low-energy data blended into a fit to histograms.
#pragma once

#include "tablegen/fit/shape.hpp"
#include "tablegen/low_energy/fits_to_data.hpp"

namespace ppyield {

class BlendedYield {
 public:
  /// Without `blended`, the yield is the fit alone.
  BlendedYield(int pdg, FittedYield fit, bool blended);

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
    low_energy::Shape low_;

    double weight_;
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
  bool blended_;
  double match_ = 1;  ///< scales a particle without low-energy data to the fit
};

}  // namespace ppyield
