// Protons and neutrons, which take what the other particles leave of the charge, the baryon number and the
// energy.
//
// A yield is the geometric mean of the low-energy shape and the fit, times exp(tilt u) with u = (p /
// p*max)^2. Charge and baryon number give the two multiplicities, and the energy gives the tilt, which both
// share.
#pragma once

#include <map>

#include "lib/chart/grid.hpp"
#include "tablegen/fit/blended_yield.hpp"
#include "tablegen/fit/fits.hpp"

namespace ppyield {

/// A nucleon of two protons, or its mirror image from two neutrons.
struct NucleonKind {
  int pdg;  ///< that two protons make
  Reaction reaction;

  /// The mirror image has the other mass, and a recoil that keeps the threshold.
  [[nodiscard]] NucleonKind mirrored() const {
    const double other = particle(particle(pdg).mirror).mass;
    return {pdg, {other, reaction.recoil + reaction.mass - other}};
  }
};

class NucleonYields {
 public:
  /// `others` are all other particles that a collision makes. They and the fits must outlive it.
  NucleonYields(const Fits& fits, const std::map<int, BlendedYield>& others, const ProtonAxis& protons,
                const Workers& workers);

  /// The yield at one Ep above the threshold, but for the factor `scale`.
  [[nodiscard]] InvariantYield at(const NucleonKind& kind, double Ep) const {
    return shape(kind, Ep, tilt(Ep));
  }
  /// It takes a few integrals, so tabulate it.
  [[nodiscard]] double scale(const NucleonKind& kind, double Ep) const {
    return multiplicity(kind.pdg, Ep) / at(kind, Ep).number();
  }
  /// Where the fits alone conserve energy, it is near 0.
  [[nodiscard]] double tilt(double Ep) const { return tilt_({protons_.coordinate(protons_.logarithm(Ep))}); }

 private:
  [[nodiscard]] InvariantYield shape(const NucleonKind& kind, double Ep, double tilt) const;
  [[nodiscard]] double multiplicity(int pdg, double Ep) const;
  [[nodiscard]] double balancing_tilt(double Ep) const;

  const Fits& fits_;
  const std::map<int, BlendedYield>& others_;
  ProtonAxis protons_;
  Spline<1> tilt_;
};

}  // namespace ppyield
