// A collision of any two protons, seen from the second one, which is the target. Three scalar products give
// the arguments of the fixed-target tables, with no boost.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "common/particles.hpp"
#include "lib/numerics/arithmetic.hpp"
#include "lib/physics/proton_range.hpp"

namespace ppyield {

using Vector = std::array<double, 3>;

/// The limit on a proton's energy and on any momentum, GeV. Nothing overflows below it.
constexpr double greatest_momentum = 1e15;
constexpr Range squared_momenta{0, square(with_slack(greatest_momentum))};

inline double dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
inline Vector cross(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double momentum_of(double energy, double mass) { return std::sqrt((energy - mass) * (energy + mass)); }

/// Protons with less relative momentum than this make nothing, so it may stand in for theirs in a divisor.
constexpr double least_beam_momentum = 0.1;

inline double beam_momentum(double Ep) {
  return std::sqrt(std::max((Ep - mass::proton) * (Ep + mass::proton), square(least_beam_momentum)));
}

/// A particle on its mass shell.
struct OnShell {
  Vector p;
  double p_squared;
  double mass_squared;

  OnShell(const double* momentum, double mass)
      : p{momentum[0], momentum[1], momentum[2]}, p_squared(dot(p, p)), mass_squared(mass * mass) {}
  [[nodiscard]] double energy_squared() const { return p_squared + mass_squared; }
};

/// Ea Eb - pa.pb for a massive b. For an acute angle that difference cancels, so it is multiplied out:
/// (ma^2 Eb^2 + mb^2 pa^2 + |pa x pb|^2) / (Ea Eb + pa.pb). Both cases share a denominator, since a branch on
/// the angle would be as good as random.
inline Quotient scalar_product(const OnShell& a, const OnShell& b) {
  const double along = dot(a.p, b.p);
  const double sum = std::sqrt(a.energy_squared() * b.energy_squared()) + (std::abs(along) + 1e-150);
  const Vector normal = cross(a.p, b.p);
  // (Ea Eb + |d|)^2 = (Ea^2 Eb^2 - d^2) + 2 |d| (Ea Eb + |d|), and the last term is for d < 0 alone.
  const double acute =
      a.mass_squared * b.energy_squared() + b.mass_squared * a.p_squared + dot(normal, normal);
  return {acute + (std::abs(along) - along) * sum, sum};
}

/// E - pz of a secondary in the target's frame, from its energy there and its product with the first proton,
/// which is E (Ep - P) + P (E - pz).
inline double minus_component(double Ep, double per_Ep, double E, double product_with_first) {
  constexpr double half_square = square(mass::proton) / 2;
  // Above this, P = Ep - m^2 / 2Ep to 1e-9, which spares a square root and a division.
  constexpr double fast_proton = 100;
  if (Ep > fast_proton)
    return (product_with_first - E * (half_square * per_Ep)) *
           (per_Ep + half_square * per_Ep * square(per_Ep));
  const double P = beam_momentum(Ep);
  return (product_with_first - E * (Ep - P)) / P;
}

/// The arguments of a fixed-target table.
struct TargetFrame {
  double Ep;
  double E;
  double minus;
  double factor;  ///< from the stored value to d3N/dEdOmega: |k| / 2 pi E
};

/// False if a momentum is not finite or beyond the limit, or if Ep is outside the range.
[[gnu::always_inline]] inline bool to_target_frame(const double* p1, const double* p2, const double* k,
                                                   double mass, const Range& range, TargetFrame& frame) {
  const OnShell first(p1, mass::proton);
  const OnShell target(p2, mass::proton);
  const OnShell secondary(k, mass);
  if (!squared_momenta.contains(first.p_squared) || !squared_momenta.contains(target.p_squared) ||
      !squared_momenta.contains(secondary.p_squared)) [[unlikely]] {
    return false;
  }
  const Quotient protons = scalar_product(first, target);
  const double divisor = protons.denominator * mass::proton;
  frame.Ep = protons.numerator / divisor;
  if (!range.contains(frame.Ep)) [[unlikely]] {
    if (!with_slack(range).contains(frame.Ep)) return false;
    frame.Ep = std::clamp(frame.Ep, range.low, range.high);
  }
  const Quotient energy = scalar_product(secondary, target);
  frame.E = energy.numerator / (energy.denominator * mass::proton);
  frame.minus = std::max(0.0, minus_component(frame.Ep, divisor / protons.numerator, frame.E,
                                              scalar_product(secondary, first).value()));
  frame.factor = std::sqrt(secondary.p_squared) / (2 * std::numbers::pi * frame.E + 1e-30);
  return true;
}

}  // namespace ppyield
