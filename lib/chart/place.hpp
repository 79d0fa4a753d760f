// What every chart takes and gives.
//
// A chart maps a secondary to two logarithms, x for its energy and log2 R for its direction, in which the
// logarithm of the yield is smooth. It is a struct of numbers, with the members of TargetChart, and with
// these functions for one double or a vector of floats (see numerics/lanes-inl.hpp):
//
//   EnergiesOf(chart, Ep, E)                   takes the differences that cancel, in double precision
//   Allows(chart, energies)                    a cheap test, outside which the yield is 0
//   PlaceSpectrum(chart, energies, allowed, margin)
//   PlaceDistribution(chart, energies, allowed, direction, margin)
//   BoundsOf(chart, proton)                    the kinematic limits, for Ep less the proton axis' origin
//
// A single point must be allowed; the lanes of a vector that are not must raise no exception. Within the
// relative `margin` of a limit at which the yield falls to 0, a point counts as outside.
#ifndef PPYIELD_CHART_PLACE_HPP
#define PPYIELD_CHART_PLACE_HPP

#include <algorithm>

#include "lib/base/range.hpp"

namespace ppyield {

/// Bounds on a secondary in the target's frame, at one Ep.
struct Reach {
  double Ep = 0;
  Range energies;
  double minus = 0;  ///< E - pz stays under this, and under minus_start - minus_slope E
  double minus_start = 0;
  double minus_slope = 0;
  /// A leading nucleon's yield may peak within `peak_width` of the last bound, so integrals crowd there.
  bool is_peaked = false;

  [[nodiscard]] double minus_at(double E) const { return std::min(minus, minus_start - minus_slope * E); }
};

struct EnergyAndDirection {
  double E;
  double r;  ///< exp(-2y) = (E - pz) / (E + pz)
};

/// A margin of 0, which costs no multiplication.
struct NoMargin {
  friend double operator*(NoMargin /*zero*/, double /*scale*/) { return 0; }
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_CHART_PLACE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_CHART_PLACE_INL
#undef PPYIELD_CHART_PLACE_INL
#else
#define PPYIELD_CHART_PLACE_INL
#endif

#include "lib/numerics/lanes-inl.hpp"

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

/// A factor of 1, which costs no multiplication.
struct One {
  template <class Number>
  PPYIELD_INLINE Number operator*(const Number& number) const {
    return number;
  }
};

template <class Real>
struct Energies {
  Real proton;  ///< Ep less the origin of the proton axis
  Real E;
  Real above;  ///< how far E is above the chart's cheap lower bound, on a scale of the chart's choice
  Real below;  ///< likewise for the upper bound
};

/// A direction by its rapidity. `room` is minus_limit - (E - pz), and positive if the point is allowed.
template <class Real>
struct ByRapidity {
  Real r;        ///< exp(-2y)
  Real forward;  ///< (E + pz) / E
  Real room;
};

/// A direction by E + pz and E - pz, on the mass shell.
template <class Real>
struct ByLightCone {
  Real plus;
  Real minus;
  Real room;
};

/// What a sample needs of a Reach.
template <class Real>
struct Bounds {
  Real kinetic;      ///< E - mass stays under this
  Real minus_start;  ///< E - pz stays under minus_start - minus_slope E
  Real minus_slope;
};

template <class Real>
struct Place {
  Ratio<Real> ratio;  ///< 2^x
  Ratio<Real> R;      ///< for a distribution
  Real factor;        ///< turns what the table stores into dN/dE, or into cosh^2(y) d2N/dEdy
  Mask<Real> inside;  ///< the kinematic limits; elsewhere the other members mean nothing
};

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
