// The invariant cross sections that were fitted to accelerator data from about 6 GeV up.
//   Badhwar, Stephens and Golden (1977), Phys. Rev. D 15, 820
//   Stephens and Badhwar (1981), Astrophys. Space Sci. 76, 213
#pragma once

#include "lib/physics/reaction.hpp"

namespace ppyield::low_energy {

/// E d3sigma/dp3 = A (1 - x)^q exp(-B pT) in mb/GeV^2, at one energy. A pion's is a shape alone, since
/// Dermer's cross sections set its scale. K0 follows K+, its antiparticle K-, and the prompt photon pi0.
class ScalingShape {
 public:
  ScalingShape(int pdg, double Ep);
  /// Its natural logarithm, for a momentum inside the kinematic limit.
  [[nodiscard]] double logarithm(const CentreMomentum& momentum) const;

 private:
  double log_A_ = 0;
  double B_ = 0;
  std::array<double, 3> C_{};  ///< q = C[0] - C[1] pT + C[2] pT^2
  double s_;
  double greatest_squared_;
  double least_x_squared_;
  bool is_prompt_;
};

}  // namespace ppyield::low_energy
