// Pions near their threshold, where pp -> N Delta and Delta -> N pi.
//
// Over three-body phase space the invariant yield is (k / W) times the mean of |A|^2 over the directions of
// the two nucleons in their own frame, where their mass is W and their momentum k. Let one nucleon and the
// pion have the mass M, the momentum P in the centre of mass, and the momentum q in their own frame. Then
//   |A|^2 = M (q^2 + a qz^2) / (q^2 + kappa^2) / ((M^2 - M0^2)^2 + M^2 Gamma^2) * g + s_wave,
//   Gamma = Gamma0 (q / q0)^3 (M0 / M) (q0^2 + kappa^2) / (q^2 + kappa^2),
// and g, which is cosh(2 b P0 Pz) over its mean, sends the Delta along the protons' momentum P0.
//
// A pi+ also comes from pp -> d pi+, and a pi- only with a second pion.
#pragma once

#include "lib/numerics/spline.hpp"
#include "lib/physics/reaction.hpp"

namespace ppyield::low_energy {

/// The isobars' weight in a geometric mean with the scaling shapes: 1 up to T = 0.8 GeV, half at 2.4 GeV, and
/// 0 from 7 GeV on.
double isobar_weight(double Ep);

/// The share of pp -> d pi+ in all pi+.
double deuteron_share(double Ep);

/// One pion's yield, wherever the weight is not 0. The mean over the nucleons is slow, so it is tabulated
/// once.
class Isobar {
 public:
  explicit Isobar(int pion);

  /// At one Ep above the threshold.
  class Shape {
   public:
    Shape(const Isobar& isobar, double Ep);
    /// ln of E d3N/dp3, but for a constant, at a momentum inside the kinematic limit.
    [[nodiscard]] double logarithm(const CentreMomentum& momentum) const;

   private:
    const Isobar* isobar_;
    double greatest_squared_;
    double proton_coordinate_;
    double radial_scale_;
    double softening_;
    double line_share_;
    double line_scale_;
  };

 private:
  int pion_;
  Reaction reaction_;
  Spline<3>
      logarithm_;  ///< of the Delta's yield over its edge, along Ep, p* and cos^2 of the angle to the beam
};

}  // namespace ppyield::low_energy
