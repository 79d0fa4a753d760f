#include "tablegen/models/bethe-heitler/formulas.hpp"

#include <algorithm>

#include "lib/numerics/quadrature.hpp"

namespace ppyield::bethe_heitler {
namespace {

constexpr double alpha_re_squared = 0.5794667;  // mb

/// The terms cancel to 1e-6 of their size near the threshold, and further in the tail of large Delta.
using Real = long double;

/// d2sigma / dE dDelta, where the lepton's kinetic energy is E - 1 and the other's is F - 1.
Real doubly_differential(Real k, Real E, Real F, Real delta) {
  const Real p2 = (E - 1) * (E + 1);
  const Real p = std::sqrt(p2);
  const Real q = std::sqrt((F - 1) * (F + 1));
  const Real d2 = delta * delta;
  const Real sin2 = (2 * E * delta - 1 - d2) / p2;
  const Real T2 = q * q + 2 * k * delta;
  const Real T = std::sqrt(T2);
  const Real A = -4 * sin2 * (2 * E * E + 1) / (p2 * d2 * d2) + (5 * E * E - 2 * E * F + 3) / (p2 * d2) +
                 (p2 - k * k) / (T2 * d2) + 2 * F / (p2 * delta);
  const Real B = 2 * E * sin2 * (3 * k + p2 * F) / (d2 * d2) +
                 (2 * E * E * (E * E + F * F) - 7 * E * E - 3 * E * F - F * F + 1) / d2 +
                 k * (E * E - E * F - 1) / delta;
  const Real D = 2 / d2 - 3 * k / delta - k * (p2 - k * k) / (T2 * delta);
  const Real Y = 2 / p2 * std::log((E * F + p * q + 1) / k);
  const Real C = std::log((T + q) * (T + q) / (2 * k * delta));
  return alpha_re_squared * q / (2 * k * k * k) *
         (A + Y * B / (p * q) - C * D / (q * T) - 4 * std::log(F + q) / (q * delta));
}

}  // namespace

double greatest_delta(double k) { return k - 1 + std::sqrt(k * (k - 2)); }

// Each half of the range of E is measured from its own end. There p or q goes as a square root, which a
// square takes away, and beyond a kinetic energy of about 1 the integrand varies on a logarithmic scale, as
// sinh does.
double differential_cross_section(double k, double delta) {
  const Real least_E = (delta + 1 / Real{delta}) / 2;
  const Real half = (k - 1 - least_E) / 2;
  if (half <= 0) return 0;
  const auto over_half = [&](Real scale, const auto& integrand) {
    const auto end = static_cast<double>(std::asinh(std::sqrt(half / scale)));
    return integrate<6>(0, end, 2 + static_cast<int>(end), [&](double t) {
      return static_cast<double>(scale * std::sinh(2 * t) * integrand(scale * std::sinh(t) * std::sinh(t)));
    });
  };
  return over_half(least_E,
                   [&](Real from_end) {
                     return doubly_differential(k, least_E + from_end, k - least_E - from_end, delta);
                   }) +
         over_half(
             1, [&](Real from_end) { return doubly_differential(k, k - 1 - from_end, 1 + from_end, delta); });
}

// With ln(Delta) = end sin(t), the powers of the distance in which the spectrum ends become smooth.
double moment(double k, int power) {
  const double end = std::log(greatest_delta(k));
  return integrate<6>(-std::numbers::pi / 2, std::numbers::pi / 2, 2 + static_cast<int>(end), [&](double t) {
    const double delta = std::exp(end * std::sin(t));
    return end * std::cos(t) * std::pow(delta, power + 1) * differential_cross_section(k, delta);
  });
}

}  // namespace ppyield::bethe_heitler
