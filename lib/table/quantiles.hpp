// The inverse of a distribution's cumulative sums, from which samples are drawn. The first uniform gives the
// energy, the second the angle to the beam at that energy, and the third the azimuth.
//
// The tails of a distribution are power laws, so its quantiles are smooth in log2(u / (1 - u)), and straight
// at both ends. The splines hold
//   for the energy:  log2(T / (greatest T - T)), with T = E - mass;
//   for the angle:   log2((p^2 + soft_p^2) b / (2p - b) room / (room - b)), with b = p - pz.
// The second runs to infinity where b reaches the backward direction, or the `room` that the kinematic limit
// leaves it. For a fast particle it is about log2(pT^2 / 4).
#ifndef PPYIELD_TABLE_QUANTILES_HPP
#define PPYIELD_TABLE_QUANTILES_HPP

#include <numbers>

#include "lib/chart/layout.hpp"
#include "lib/table/pairs.hpp"

namespace ppyield {

/// Uniform in asinh((logarithm - middle) / width), so its cells are finest around the middle.
struct CrowdedAxis {
  Constant middle;
  Constant per_width;
  Constant start;  ///< of the asinh, over ln 2
  Constant per_span;

  CrowdedAxis(double first, double last, double finest, double width);
  /// The logarithm at a coordinate from 0 to 1.
  [[nodiscard]] double at(double coordinate) const;
};

struct Quantiles {
  /// A uniform stays this far from 0 and 1.
  static constexpr double least_tail = 1e-8;
  static constexpr double soft_p = 0.2;  // GeV

  Chart chart;  ///< for its Bounds
  double mass;
  ProtonAxis protons;       ///< for its range and origin
  CrowdedAxis proton_axis;  ///< of log2(Ep - origin)
  CrowdedAxis uniform_axis;
  Spline<2> energy;  ///< over the proton and the first uniform
  Pairs angle;       ///< over these and the second
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_TABLE_QUANTILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_TABLE_QUANTILES_INL
#undef PPYIELD_TABLE_QUANTILES_INL
#else
#define PPYIELD_TABLE_QUANTILES_INL
#endif

#include "lib/chart/layout.hpp"  // NOLINT(readability-duplicate-include): for each instruction set

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

template <class Real>
PPYIELD_INLINE Real CoordinateOn(const CrowdedAxis& axis, Real logarithm) {
  const Real t = (logarithm - axis.middle) * axis.per_width;
  return (Log2(t + Sqrt(t * t + 1.0)) - axis.start) * axis.per_span;
}

template <class Precise>
PPYIELD_INLINE auto CoordinateOfUniform(const Quantiles& quantiles, const Precise& u) {
  constexpr double least = Quantiles::least_tail;
  return CoordinateOn(quantiles.uniform_axis, Log2(Max(Narrow(u), least) / Max(Narrow(1.0 - u), least)));
}

/// The cosine and sine of a share of a full turn, from the series for half the angle to the opposite
/// direction.
template <class Real>
PPYIELD_INLINE std::array<Real, 2> CosineAndSine(Real share) {
  const Real x = (share - 0.5) * std::numbers::pi;
  const Real x2 = x * x;
  Real cosine = Like(x, 1);
  Real sine_over_x = cosine;
#pragma GCC unroll 6
  for (int power = 12; power > 0; power -= 2) {
    cosine = 1.0 - x2 * (1.0 / (power * (power - 1))) * cosine;
    sine_over_x = 1.0 - x2 * (1.0 / (power * (power + 1))) * sine_over_x;
  }
  const Real sine = x * sine_over_x;
  return {sine * sine - cosine * cosine, -2.0 * sine * cosine};
}

/// For p - pz. It stops short of the limit by more than rounding can undo.
template <class Real>
PPYIELD_INLINE Real RoomOf(const Bounds<Real>& bounds, double mass, Real E, Real p) {
  constexpr double inside = 1 - 1e-4;
  constexpr double least_room = 1e-12;
  return Max(inside * (bounds.minus_start - bounds.minus_slope * E - square(mass) / (E + p)), least_room);
}

/// px, py and pz from the values of the two splines and the third uniform.
template <class Real>
PPYIELD_INLINE std::array<Real, 3> MomentumOf(const Bounds<Real>& bounds, double mass, Real of_energy,
                                              Real of_angle, Real turn) {
  constexpr double least_kinetic = 1e-15;
  const Real odds = PowerOfTwo(of_energy);
  const Real kinetic = Max(bounds.kinetic * (odds / (1.0 + odds)), least_kinetic);
  const Real E = kinetic + mass;
  const Real p_squared = kinetic * (kinetic + 2 * mass);
  const Real p = Sqrt(p_squared);
  const Real room = RoomOf(bounds, mass, E, p);

  // b solves across (2p - b) (room - b) = along room b. These forms of b and 2p - b do not cancel.
  const Real stored = PowerOfTwo(of_angle);
  const Real offset = p_squared + square(Quantiles::soft_p);
  const Real per_sum = 1.0 / (stored + offset);
  const Real across = stored * per_sum;
  const Real along_room = offset * per_sum * room;
  const Real gap = across * (p + p - room) + along_room;
  const Real rest = 4.0 * across * room * along_room;
  const Real root = Sqrt(gap * gap + rest) + 1e-30;
  const Real larger = Max(root + gap, root - gap);
  const Real root_and_gap = IfThenElse(gap > 0.0, larger, rest / larger);
  const Real unit = (p + p) / (root_and_gap + 2.0 * across * room);
  const Real backward = unit * (2.0 * across * room);
  const Real forward = unit * root_and_gap;
  const Real pT = Sqrt(backward * forward);
  const std::array<Real, 2> azimuth = CosineAndSine(turn);
  return {pT * azimuth[0], pT * azimuth[1], 0.5 * (forward - backward)};
}

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
