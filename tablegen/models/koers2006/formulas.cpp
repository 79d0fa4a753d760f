#include "tablegen/models/koers2006/formulas.hpp"

#include <algorithm>
#include <cmath>

#include "lib/numerics/arithmetic.hpp"
#include "lib/numerics/quadrature.hpp"
#include "tablegen/models/koers2006/coefficients.hpp"

namespace ppyield::koers2006 {
namespace {

using std::log10;

double ten(double x) { return std::pow(10.0, x); }

double s(double Ep) { return 2 * mass::proton * (Ep + mass::proton); }

/// The parameters of the energy spectrum that vary with Ep.
struct P {
  double p0, p1, p2, p4, p6;
};

P p_parameters(const auto& fit, size_t i, double Ep) {
  const double p2 = fit.p20[i] + fit.p21[i] * log10(Ep);
  return {.p0 = fit.p00[i] + fit.p01[i] * log10(Ep),
          .p1 = fit.p10[i] + fit.p11[i] * log10(Ep),
          .p2 = p2,
          .p4 = fit.p40[i] - p2,
          .p6 = fit.p60[i] + p2};
}

double n0(const P& p) { return 1.21 * ten(p.p0 + p.p1 * square(p.p2)); }

double alpha(const P& p, double eps) { return std::pow(eps, p.p1 * (log10(eps) - 2 * p.p2)); }

double beta(const P& p, double p30, double p50, double eps) {
  const double eps3 = ten(p.p2 + p.p4);
  const double eps5 = ten(p.p2 + p.p6);
  return ten(-std::pow(eps / eps3, p30)) * ten(-std::pow(eps / eps5, p50));
}

double gamma1(double p70, double m, double eps) { return std::tanh(p70 * log10(eps / m)); }

double gamma2(double p80, double Ep, double eps) { return std::tanh(p80 * log10(Ep / eps)); }

/// n0 alpha beta / eps, which both fits share.
double uncut_spectrum(const auto& fit, size_t i, double Ep, double eps) {
  const P p = p_parameters(fit, i, Ep);
  return n0(p) / eps * alpha(p, eps) * beta(p, fit.p30[i], fit.p50[i], eps);
}

/// The parameters of the rapidity distribution.
struct Q {
  double q0, q1, q2, q3;
};

Q q_parameters(size_t i, double m, double Ep, double eps) {
  const DistributionFit& fit = distribution_fit;
  const double xi = 2 * log10(eps) / log10(Ep) - 1;
  // For kaons q23 = 0, which leaves a last term of 1 in q2.
  return {.q0 = fit.q00[i] + fit.q01[i] * square(xi),
          .q1 = fit.q10[i] + fit.q11[i] * square(xi + fit.q12[i]) + fit.q13[i] * square(square(xi)),
          .q2 = std::log(eps) + fit.q20[i] + fit.q21[i] * (log10(eps) + 1) -
                ten(fit.q22[i] * log10(Ep) * log10(eps / Ep)) + ten(fit.q23[i] * log10(Ep) * log10(m / eps)),
          .q3 = fit.q30[i] + ten(fit.q31[i] + fit.q32[i] * log10(eps))};
}

/// 10^(q0 + 2 q3) phi, rearranged: q3 reaches 1e6, where the first factor alone overflows.
double scaled_phi(const Q& q, double y) {
  const double u = square(q.q1 * (y - q.q2));
  return ten(q.q0 - 2 * u / (1 + std::sqrt(1 + u / q.q3)));
}

/// The distribution without its factor 10^(q0 + 2 q3) phi. Kaons have no gamma2.
double modified_spectrum(size_t i, bool pion, double Ep, double eps) {
  return uncut_spectrum(distribution_fit, i, Ep, eps) * (pion ? gamma2(distribution_fit.p80[i], Ep, eps) : 1);
}

}  // namespace

double sigma_inelastic(double Ep) {
  if (Ep <= threshold) return 0;
  return (33.24 - 3.624 * log10(Ep) + 1.325 * square(log10(Ep))) * square(1 - std::pow(threshold / Ep, 4));
}

Meson::Meson(int pdg)
    : column_(static_cast<size_t>(std::ranges::find(mesons, pdg, &Particle::pdg) - mesons.begin())),
      m_(particle(pdg).mass) {}

double Meson::spectrum(double Ep, double eps) const {
  if (eps <= m_ || eps >= Ep) return 0;
  return uncut_spectrum(spectrum_fit, column_, Ep, eps) * gamma1(spectrum_fit.p70[column_], m_, eps) *
         gamma2(spectrum_fit.p80[column_], Ep, eps);
}

double Meson::unbounded_distribution(double Ep, double eps, double y) const {
  return modified_spectrum(column_, is_pion(), Ep, eps) * scaled_phi(q_parameters(column_, m_, Ep, eps), y);
}

std::array<double, 2> Meson::rapidity_limits(double eps) const {
  const double y1 = std::acosh(eps / m_);
  return {eps > mass::proton ? std::max(-y1, std::log(eps / mass::proton - 1) / 2) : -y1, y1};
}

double Meson::distribution(double Ep, double eps, double y) const {
  if (eps <= m_ || eps >= Ep) return 0;
  const auto [lowest, highest] = rapidity_limits(eps);
  return y < lowest || y > highest ? 0 : unbounded_distribution(Ep, eps, y);
}

double Meson::distribution_over_rapidity(double Ep, double eps) const {
  const auto [lowest, highest] = rapidity_limits(eps);
  const Q q = q_parameters(column_, m_, Ep, eps);
  return modified_spectrum(column_, is_pion(), Ep, eps) *
         integrate<15>(lowest, highest, 4, [&](double y) { return scaled_phi(q, y); });
}

double Meson::distribution_multiplicity(double Ep) const {
  return integrate_between<7>({m_, 1e-4}, {Ep, 1e-2 * Ep}, 30,
                              [&](double eps) { return distribution_over_rapidity(Ep, eps); });
}

double Meson::multiplicity_fit(double Ep) const {
  const auto& [c0, c1, c2] = multiplicity_coefficients;
  return c0[column_] + c1[column_] * log10(s(Ep)) + c2[column_] * square(log10(s(Ep)));
}

double Meson::published_fraction() const { return meson_fractions[column_]; }

double charged_multiplicity_fit(double Ep) {
  const double log_s = log10(s(Ep));
  return 0.89 + 1.24 * log_s + 0.34 * square(log_s) + 0.077 * std::pow(log_s, 3);
}

double charged_multiplicity_from_pions(double Ep) {
  return 2 + 1.47 * (Meson(code::pi_plus).distribution_multiplicity(Ep) +
                     Meson(-code::pi_plus).distribution_multiplicity(Ep));
}

double charged_multiplicity_minimum(double Ep) { return -65 + 17 * log10(s(Ep)); }

double charged_multiplicity_maximum(double Ep) { return 7.0 + 1.4 * std::pow(s(Ep), 0.22); }

}  // namespace ppyield::koers2006
