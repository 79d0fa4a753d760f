// The invariant cross section of antinucleons, as fitted to accelerator data, with the decays of
// antihyperons.
//   Winkler (2017), JCAP 02, 048
//   Korsmeier, Donato and di Mauro (2018), Phys. Rev. D 97, 103019: the coefficients II-B
#pragma once

#include "lib/physics/reaction.hpp"

namespace ppyield::low_energy {

/// E d3sigma/dp3 = A R (1 - x_R)^q (1 + X (mT - m))^(-1 / c X) in mb/GeV^2, at one Ep above the threshold.
/// R raises it under sqrt(s) = 10 GeV. It diverges far above 1e5 GeV.
class AntinucleonShape {
 public:
  AntinucleonShape(int pdg, double Ep);
  /// Its natural logarithm, for a momentum inside the kinematic limit.
  [[nodiscard]] double logarithm(const CentreMomentum& momentum) const;

 private:
  double mass_;
  double greatest_E_;
  double shortfall_;  ///< of sqrt(s), in GeV
  double X_;
  double log_A_;
};

}  // namespace ppyield::low_energy
