// From a photon's energy eps_r in the frame of a fast nucleon, and the share x of that nucleon's energy which
// a secondary takes, to a place in a table.
//
// A secondary of mass mu against a recoil of mass M has an x between the roots x- and x+ of
//   B x^2 - 2 A x + C,   with A = eps_r + (m^2 + mu^2 - M^2) / 2m,   B = m + 2 eps_r,   C = mu^2 / m.
// With the relative width w = 1 - x-/x+, the table stores w dN/dx over the logarithm of
//   (x - x- + soft_low w x-) / (1 - x/x+ + soft_high w).
// So the steps in which a two-body spectrum ends lie on the chart's edges.
#ifndef PPYIELD_CHART_PHOTON_CHART_HPP
#define PPYIELD_CHART_PHOTON_CHART_HPP

#include <cmath>
#include <cstdint>

#include "lib/base/range.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {

/// Masses are in GeV.
struct PhotonChart {
  enum Kind : uint32_t {
    hadron,
    product,  ///< of decays. It has the x+ of its fastest parent, reaches down to x = 0, and has w = 1
    lepton,   ///< of a pair in the Born approximation, where the nucleon does not recoil: B = m
  };

  Kind kind = hadron;
  double beam_mass = 0;
  double mass = 0;
  double recoil = 0;
  Constant soft_low = 0;
  Constant soft_high = 0;

  // What `prepare` works out.
  Constant A_start = 0, B_start = 0, B_slope = 0, C = 0;
  Constant has_floor = 0;  ///< 0 for a product, and else 1
  /// A^2 - B C = (eps_r - threshold) (eps_r - threshold + root_gap).
  Constant threshold = 0, root_gap = 0;

  void prepare() {
    const double m = beam_mass;
    const bool recoils = kind != lepton;
    A_start = recoils ? (square(m) + square(mass) - square(recoil)) / (2 * m) : -mass;
    B_start = m;
    B_slope = recoils ? 2 : 0;
    C = square(mass) / m;
    has_floor = kind == product ? 0 : 1;
    threshold = recoils ? (square(recoil + mass) - square(m)) / (2 * m) : 2 * mass;
    root_gap = recoils ? 2 * recoil * mass / m : 2 * mass;
  }

  /// x- and x+, above the threshold.
  [[nodiscard]] Range limits(double eps_r) const {
    const double S = eps_r + A_start + std::sqrt((eps_r - threshold) * (eps_r - threshold + root_gap));
    return {C / S, S / (B_start + B_slope * eps_r)};
  }
  /// The least eps_r at which a hadron or a lepton can have this x, between 0 and 1.
  [[nodiscard]] double onset(double x) const {
    return ((B_start * x - 2 * A_start) * x + C) / (x * (2 - B_slope * x));
  }
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_CHART_PHOTON_CHART_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_CHART_PHOTON_CHART_INL
#undef PPYIELD_CHART_PHOTON_CHART_INL
#else
#define PPYIELD_CHART_PHOTON_CHART_INL
#endif

#include "lib/chart/place.hpp"

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

/// For a positive `excess` of eps_r over the threshold, and x from 0 to 1. With r^2 = A^2 - B C and
/// S = A + r, the limits are C / S and S / B. Both sides of the ratio are multiplied by S^2.
template <class Real>
PPYIELD_INLINE Place<Real> PlaceShare(const PhotonChart& chart, Real eps_r, Real excess, Real x,
                                      Mask<Real> allowed) {
  const Real r = Sqrt(excess * (excess + chart.root_gap));
  const Real A = eps_r + chart.A_start;
  const Real S = A + r;
  const Real wS = S - chart.has_floor * (A - r);
  const Real above = x * S - chart.has_floor * Like(x, chart.C);
  const Real below = S - x * (chart.B_start + chart.B_slope * eps_r);
  const Mask<Real> inside = And(allowed, And(above > -1e-30, below > 0.0));
  const Real numerator = above * S + chart.soft_low * Like(x, chart.C) * wS;
  return {Divide(inside, numerator, (below + chart.soft_high * wS) * S), Undivided(Like(x, 1)), S / wS,
          inside};
}

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
