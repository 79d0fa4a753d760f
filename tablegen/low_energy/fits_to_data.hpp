// Collisions below about 100 GeV, from fits to accelerator data. Cross sections are in mb.
//   Badhwar, Stephens and Golden (1977), Phys. Rev. D 15, 820
//   Stephens and Badhwar (1981), Astrophys. Space Sci. 76, 213
//   Dermer (1986), Astrophys. J. 307, 47
//   Kafexhiu, Aharonian, Taylor and Vila (2014), Phys. Rev. D 90, 123014
#pragma once

#include "lib/physics/reaction.hpp"

namespace ppyield::low_energy {

/// Badhwar and Stephens' E d3sigma/dp3 at one energy. A pion's is a shape alone, since Dermer's cross
/// sections set its scale. K0 follows K+, its antiparticle K-, and the prompt photon pi0.
class Shape {
 public:
  Shape(int pdg, double Ep);
  /// Its natural logarithm, for a momentum inside the kinematic limit.
  [[nodiscard]] double logarithm(const CentreMomentum& momentum) const;

 private:
  double log_A_ = 0;
  double B_ = 0;
  std::array<double, 3> C_{};  ///< q = C[0] - C[1] pT + C[2] pT^2
  double s_;
  double greatest_squared_;
  double least_x_squared_;
  int taper_power_;  ///< a prompt photon is itself a decay product, and fades far more gently
};

/// Dermer's inclusive cross section of a pion, piece by piece as published.
double dermer(int pion, double Ep);

/// The same, averaged over 10 to 25% of the energy above the threshold, which removes the jumps between the
/// pieces.
double inclusive_cross_section(int pion, double Ep);

double kafexhiu(double Ep);

/// Kafexhiu's, raised near the threshold to the sum of the single-pion channels.
double inelastic_cross_section(double Ep);

}  // namespace ppyield::low_energy
