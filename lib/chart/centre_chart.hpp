// A chart for a yield that is even in the centre-of-mass frame and fills a sphere of momenta there. The
// sphere's surface is an edge of the grid at every Ep, so the chart serves down to the threshold.
//
// Let E* and p* be the greatest energy and momentum of the reaction's particle in that frame, which moves
// with the rapidity Y, where exp(2Y) = (Ep + P) / m_p and exp(Y) = (Ep + P + m_p) / sqrt(s).
//
// Spectra. In the target's frame the fastest such particle has E + p = F = exp(Y) (E* + p*), and the slowest
// has exp(Y) (E* - p*) = mass^2 exp(2Y) / F. A massless daughter with the energy share * mass / 2 in its
// parent's frame has E + p from share * mass^2 / F to share * F. With these limits a and b,
//   x = log2(F (E + p - a) / (b - E - p)).
// The table stores dN/dE over the speed, which is even in p.
//
// Distributions. The momentum q in the centre-of-mass frame lies between u and v: from 0 to p* for the
// particle itself, and from share (E* - p*) / 2 to share (E* + p*) / 2 for a daughter. Then
//   2^x = 1 + (crowding + per_soft_p2 v^2) (q^2 - u^2) / (v^2 - q^2),
//   R = least_pT2 + A / (qz^2 + per_top_pT2 A), with A = (q^2 + offset_p2) pT^2.
// So x follows log2 q^2 until the limit comes near. R is about pT^2 near the beam, and where qz = 0 it ends
// at 1 / per_top_pT2. The table stores 2 pi E d3N/dp3.
#ifndef PPYIELD_CHART_CENTRE_CHART_HPP
#define PPYIELD_CHART_CENTRE_CHART_HPP

#include <optional>

#include "lib/chart/place.hpp"
#include "lib/physics/reaction.hpp"

namespace ppyield {

/// The momenta that a secondary may have in the centre-of-mass frame, at one Ep.
template <class Real>
struct Sphere {
  Real boost;  ///< exp(2Y)
  Real u_squared;
  Real v_squared;
};

struct CentreChart {
  static constexpr bool has_threshold = true;
  static constexpr bool is_straight(size_t /*dimensions*/) { return false; }

  Reaction reaction;
  /// For massless daughters of the reaction's particle: the range of their shares.
  std::optional<Range> shares{};
  // For distributions alone.
  Constant crowding = 0;     ///< resolves a small part of the sphere, near threshold
  Constant per_soft_p2 = 0;  ///< 1/GeV^2: x is logarithmic above this momentum squared
  Constant offset_p2 = 0;    ///< GeV^2: under this q^2, R follows the angle instead of pT
  Constant per_top_pT2 = 0;  ///< 1/GeV^2
  Constant least_pT2 = 0;    ///< GeV^2: log2 R is logarithmic in pT above this

  /// energy sqrt(s) E* + momentum sqrt(s) p*.
  struct Combination {
    Constant energy = 0;
    Constant momentum = 0;
  };

  // What `prepare` works out.
  Constant mass = 0;  ///< of the secondary
  Constant twice_mass = 0;
  Constant mass_squared = 0;
  Constant threshold = 0;
  Constant threshold_plus_proton = 0;
  Constant threshold_minus_proton = 0;
  Constant energy_at_threshold = 0;  ///< sqrt(s) E* there
  Constant twice_masses = 0;         ///< 2 mass recoil, of the reaction
  Constant top_share = 0;            ///< b = top_share F
  Constant low_slope = 0;            ///< a = (low_slope (Ep + P) + low_constant) / F
  Constant low_constant = 0;
  Combination inner{};  ///< sqrt(s) u
  Combination outer{};  ///< sqrt(s) v
  void prepare();

  [[nodiscard]] Reach reach(double Ep) const;
  // The inverse maps. A direction is in the forward hemisphere of the centre-of-mass frame.
  [[nodiscard]] double energy_at(double Ep, double x) const;
  [[nodiscard]] EnergyAndDirection secondary_at(double Ep, double x, double log_R) const;
  [[nodiscard]] EnergyAndDirection secondary_in(const Sphere<double>& sphere, double x, double log_R) const;

  /// No secondary has a greater E - pz than the target had.
  static constexpr double minus_limit = mass::proton;
  /// GeV. With less kinetic energy the yield is 0, which keeps p^2 a normal float.
  static constexpr double least_kinetic = 1e-18;
  /// GeV^2. It keeps R finite for a secondary at rest in the centre-of-mass frame.
  static constexpr double least_pz2 = 1e-30;
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_CHART_CENTRE_CHART_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_CHART_CENTRE_CHART_INL
#undef PPYIELD_CHART_CENTRE_CHART_INL
#else
#define PPYIELD_CHART_CENTRE_CHART_INL
#endif

#include "lib/chart/place.hpp"  // NOLINT(readability-duplicate-include): for each instruction set

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

/// The collision at one Ep. Everything is made from the excess over the threshold, which a float holds well.
template <class Real>
struct CentreFrame {
  Real s;
  Real P;
  Real boost;     ///< Ep + P + m_p = sqrt(s) exp(Y)
  Real plus;      ///< Ep + P
  Real energy;    ///< sqrt(s) E* = (s + mass^2 - recoil^2) / 2
  Real momentum;  ///< sqrt(s) p*; see Reaction::greatest_momentum_squared

  PPYIELD_INLINE CentreFrame(const CentreChart& chart, Real excess) {
    const Real total = excess + chart.threshold_plus_proton;
    P = Sqrt(total * (excess + chart.threshold_minus_proton));
    const Real half_excess_of_s = mass::proton * excess;
    s = (2 * mass::proton) * total;
    boost = total + P;
    plus = (excess + chart.threshold) + P;
    energy = half_excess_of_s + chart.energy_at_threshold;
    momentum = Sqrt(half_excess_of_s * (half_excess_of_s + chart.twice_masses));
  }

  /// s F.
  [[nodiscard]] PPYIELD_INLINE Real ScaledFastest() const { return boost * (energy + momentum); }
  /// s a F.
  [[nodiscard]] PPYIELD_INLINE Real ScaledBottom(const CentreChart& chart) const {
    return s * (chart.low_slope * plus + chart.low_constant);
  }
  [[nodiscard]] PPYIELD_INLINE Real Mixed(const CentreChart::Combination& weights) const {
    return weights.energy * energy + weights.momentum * momentum;
  }
};

template <class Precise>
PPYIELD_INLINE auto EnergiesOf(const CentreChart& chart, const Precise& Ep, const Precise& E) {
  const auto excess = Narrow(Ep - chart.threshold);
  const auto kinetic = Narrow(E - chart.mass);
  return Energies<decltype(Narrow(E))>{excess, kinetic + chart.mass, kinetic,
                                       (excess + chart.threshold) - kinetic};
}

template <class Real>
PPYIELD_INLINE Mask<Real> Allows(const CentreChart& /*chart*/, const Energies<Real>& e) {
  return And(e.above > CentreChart::least_kinetic, e.below > 0.0);
}

template <class Real>
PPYIELD_INLINE Place<Real> PlaceSpectrum(const CentreChart& chart, const Energies<Real>& e,
                                         Mask<Real> allowed, auto margin) {
  const CentreFrame<Real> frame(chart, e.proton);
  const Real kinetic = IfThenElseZero(allowed, e.above);
  const Real E = kinetic + chart.mass;
  Real p = E;
  Real speed = Like(E, 1);
  if (!chart.shares) {
    p = Sqrt(kinetic * (kinetic + chart.twice_mass));
    speed = p / E;
  }
  // E + p - a is multiplied by s F, and b - E - p by s, which spares two divisions.
  const Real fastest = frame.ScaledFastest();
  const Real bottom = frame.ScaledBottom(chart);
  const Real top = chart.top_share * fastest;
  const Real above = (E + p) * fastest - bottom;
  const Real below = top - (E + p) * frame.s;
  const Mask<Real> inside = And(allowed, And(above > margin * bottom, below > margin * top));
  return {Divide(inside, above, below), Undivided(Like(E, 1)), speed, inside};
}

// sqrt(s) times the energy in the centre-of-mass frame is (Ep + m_p - P) E + P (E - pz).
template <class Real>
PPYIELD_INLINE Bounds<Real> BoundsOf(const CentreChart& chart, Real excess) {
  const CentreFrame<Real> frame(chart, excess);
  const Real top = chart.top_share * (frame.ScaledFastest() / frame.s);  // of E + p
  const Real over_mass = top - chart.mass;
  const Real greatest = chart.shares ? frame.Mixed(chart.outer) : frame.energy;
  return {over_mass * over_mass / (top + top), greatest / frame.P, frame.s / (frame.boost * frame.P)};
}

template <class Real>
PPYIELD_INLINE Sphere<Real> SphereOf(const CentreChart& chart, Real excess) {
  const CentreFrame<Real> frame(chart, excess);
  const Real per_s = 1.0 / frame.s;
  const Real inner = frame.Mixed(chart.inner);
  const Real outer = frame.Mixed(chart.outer);
  return {frame.plus * (1 / mass::proton), inner * inner * per_s, outer * outer * per_s};
}

/// E + pz and E - pz, each times a factor whose square is `stretch`.
template <class Real, class Stretch = One>
struct LightCone {
  Real plus;
  Real minus;
  Stretch stretch{};
};

template <class Real>
PPYIELD_INLINE LightCone<Real> OnLightCone(Real /*E*/, const ByLightCone<Real>& direction) {
  return {direction.plus, direction.minus};
}
template <class Real>
PPYIELD_INLINE LightCone<Real> OnLightCone(Real E, const ByRapidity<Real>& direction) {
  const Real plus = E * direction.forward;
  return {plus, plus * direction.r};
}
/// With the factor 1 + r, a single point need not wait for the division in `forward`. A float would overflow.
PPYIELD_INLINE LightCone<double, double> OnLightCone(double E, const ByRapidity<double>& direction) {
  return {2 * E, 2 * E * direction.r, square(1 + direction.r)};
}

/// Unless the sphere `MayBeHollow`, its u is 0.
template <bool MayBeHollow, class Real, class Stretch>
PPYIELD_INLINE Place<Real> PlaceInSphere(const CentreChart& chart, const Sphere<Real>& sphere, Real E,
                                         Mask<Real> allowed, const LightCone<Real, Stretch>& cone,
                                         auto margin) {
  const Real plus = IfThenElseZero(allowed, cone.plus);
  const Real minus = IfThenElseZero(allowed, cone.minus);
  // qz = (plus exp(-Y) - minus exp(Y)) / 2. Every squared momentum from here on but pT2 is multiplied by
  // unit = 4 exp(2Y), which spares the square root in exp(Y). All are multiplied by the stretch.
  const Real unit = 4.0 * sphere.boost;
  const Real pT2 = Max(plus * minus - cone.stretch * chart.mass_squared, 0.0);
  const Real qz = plus - sphere.boost * minus;
  const Real qz2 = qz * qz + CentreChart::least_pz2;
  const Real q2 = qz2 + unit * pT2;

  const Real below = cone.stretch * (sphere.v_squared * unit) - q2;
  Real above = q2;
  Mask<Real> inside = And(allowed, below > margin * q2);
  if (MayBeHollow && chart.inner.energy > 0) {
    above = q2 - cone.stretch * (sphere.u_squared * unit);
    inside = And(inside, above > 0.0);
  }
  const Real A = (q2 + cone.stretch * (unit * chart.offset_p2)) * pT2;
  return {1.0 + (chart.crowding + sphere.v_squared * chart.per_soft_p2) * Divide(inside, above, below),
          chart.least_pT2 + Divide(inside, A, cone.stretch * qz2 + A * chart.per_top_pT2), E, inside};
}

template <class Real>
PPYIELD_INLINE Place<Real> PlaceDistribution(const CentreChart& chart, const Energies<Real>& e,
                                             Mask<Real> allowed, const auto& direction, auto margin) {
  return PlaceInSphere<true>(chart, SphereOf(chart, e.proton), e.E, allowed, OnLightCone(e.E, direction),
                             margin);
}

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
