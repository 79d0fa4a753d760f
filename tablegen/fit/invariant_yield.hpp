// One particle's invariant yield at one Ep, and its integrals.
#pragma once

#include <functional>

#include "lib/physics/reaction.hpp"

namespace ppyield {

class InvariantYield {
 public:
  /// ln of E d3N/dp3 in 1/GeV^2, for a momentum inside the kinematic limit.
  using Logarithm = std::function<double(const CentreMomentum&)>;

  /// For an Ep above the threshold.
  InvariantYield(const Reaction& reaction, double Ep, Logarithm logarithm);

  /// E d3N/dp3, which is 0 beyond the kinematic limit.
  [[nodiscard]] double operator()(const CentreMomentum& momentum) const;
  /// The same for plus = E + pz and minus = E - pz in the target's frame.
  [[nodiscard]] double in_target_frame(double plus, double minus) const;
  /// dN/dE in the target's frame.
  [[nodiscard]] double spectrum(double E) const;

  /// So many particles, in the centre-of-mass frame.
  struct Portion {
    double number;
    double energy;  ///< of each
    double u;       ///< (p / p*max)^2
  };
  /// The nodes of an integral over all momenta.
  [[nodiscard]] std::vector<Portion> portions() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] double mean_energy() const;

 private:
  Reaction reaction_;
  Logarithm logarithm_;
  double greatest_squared_;
  double boost_;  ///< exp(2Y), with Y the rapidity of the centre of mass
};

}  // namespace ppyield
