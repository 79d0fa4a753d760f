// The centre-of-mass chart far above the threshold, where its limits need no square root.
//
// With the reaction's recoil M, the greatest energy in the target's frame tends to Ep - (M^2 - m_p^2) / 2m_p
// from above. The chart takes
//   top = that + recovery / (Ep - threshold + delay),
// with two constants by which it stops just short of the true limit. A spectrum has
// x = log2((E - bottom) / (top - E)), with bottom = mass, and the table stores dN/dE.
//
// A nucleon cannot be at rest, and it nears both of its limits from inside. So its bottom, and its top less
// Ep, are those of the slowest proton of the grid.
//
// A distribution has the variables of CentreChart, with the leading terms of
//   exp(2Y) = 2 Ep / m_p   and   v^2 = (s - 2 M^2 - 2 mass^2) / 4.
#ifndef PPYIELD_CHART_SCALING_CHART_HPP
#define PPYIELD_CHART_SCALING_CHART_HPP

#include "lib/chart/centre_chart.hpp"

namespace ppyield {

struct ScalingChart {
  static constexpr bool has_threshold = true;
  static constexpr bool is_straight(size_t dimensions) { return dimensions == 3; }

  /// What it approximates. If that has shares, they run from 0 to 1.
  CentreChart centre;
  Constant recovery = 0;  ///< GeV^2
  Constant delay = 0;     ///< GeV

  // What `prepare` works out. The last three are at the threshold, and grow linearly from there.
  Constant mass = 0;
  Constant bottom = 0;
  Constant greatest_kinetic = 0;  ///< top - bottom, without the recovery
  Constant boost = 0;
  Constant v_squared = 0;
  void prepare();
  /// After that, for the slowest proton.
  void narrow_to(double least_Ep);

  /// For these protons, at all of which a meson can be at rest.
  static ScalingChart of(const CentreChart& centre, const Range& protons);

  [[nodiscard]] Reach reach(double Ep) const { return centre.reach(Ep); }
  // The inverse maps.
  [[nodiscard]] double energy_at(double Ep, double x) const;
  [[nodiscard]] EnergyAndDirection secondary_at(double Ep, double x, double log_R) const;

  static constexpr double minus_limit = CentreChart::minus_limit;
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_CHART_SCALING_CHART_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_CHART_SCALING_CHART_INL
#undef PPYIELD_CHART_SCALING_CHART_INL
#else
#define PPYIELD_CHART_SCALING_CHART_INL
#endif

#include "lib/chart/centre_chart.hpp"  // NOLINT(readability-duplicate-include): for each instruction set

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

template <class Precise>
PPYIELD_INLINE auto EnergiesOf(const ScalingChart& chart, const Precise& Ep, const Precise& E) {
  const auto excess = Narrow(Ep - chart.centre.threshold);
  const auto above = Narrow(E - chart.bottom);
  return Energies<decltype(Narrow(E))>{excess, above + chart.bottom, above,
                                       (excess + chart.centre.threshold) - above};
}

template <class Real>
PPYIELD_INLINE Mask<Real> Allows(const ScalingChart& chart, const Energies<Real>& e) {
  return Allows(chart.centre, e);
}

template <class Real>
PPYIELD_INLINE Bounds<Real> BoundsOf(const ScalingChart& chart, Real excess) {
  return BoundsOf(chart.centre, excess);
}

// Both distances are multiplied by the recovery's divisor t, which spares a division.
template <class Real>
PPYIELD_INLINE Place<Real> PlaceSpectrum(const ScalingChart& chart, const Energies<Real>& e,
                                         Mask<Real> allowed, auto margin) {
  const Real t = e.proton + chart.delay;
  const Real above = e.above * t;
  const Real below = ((e.proton + chart.greatest_kinetic) - e.above) * t + chart.recovery;
  const Mask<Real> inside = And(allowed, below > margin * above);
  return {Divide(inside, above, below), Undivided(Like(t, 1)), Like(t, 1), inside};
}

template <class Real>
PPYIELD_INLINE Sphere<Real> SphereOf(const ScalingChart& chart, Real excess) {
  return {(2 / mass::proton) * excess + chart.boost, Like(excess, 0),
          (mass::proton / 2) * excess + chart.v_squared};
}

template <class Real>
PPYIELD_INLINE Place<Real> PlaceDistribution(const ScalingChart& chart, const Energies<Real>& e,
                                             Mask<Real> allowed, const auto& direction, auto margin) {
  return PlaceInSphere<false>(chart.centre, SphereOf(chart, e.proton), e.E, allowed,
                              OnLightCone(e.E, direction), margin);
}

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
