#include "tablegen/fit/blended_yield.hpp"

#include <numbers>

#include "lib/numerics/quadrature.hpp"

namespace ppyield {
namespace {

constexpr double pi = std::numbers::pi;

/// GeV. The blend is half done here.
constexpr double blend_centre = 100;

}  // namespace

BlendedYield::BlendedYield(int pdg, FittedYield fit, bool blended)
    : pdg_(pdg), fit_(std::move(fit)), blended_(blended) {
  if (!blended || (pdg != code::photon && std::abs(pdg) != code::k_zero)) return;
  // They carry the same energy as in the fit, at the centre of the blend.
  const auto [number, energy] = Shape(*this, blend_centre, 0).moments();
  const double multiplicity =
      low_energy_cross_section(blend_centre) / low_energy::inelastic_cross_section(blend_centre);
  match_ = Shape(*this, blend_centre, 1).moments()[1] / (multiplicity * energy / number);
}

// An error function of log Ep, which is 1% at 30 GeV and 98% at 300 GeV.
double BlendedYield::fit_weight(double Ep) const {
  constexpr double width = 0.33;
  const double weight = blended_ ? std::erfc(std::log10(blend_centre / Ep) / width) / 2 : 1;
  return weight < 1e-10 ? 0 : std::min(1.0, weight * (1 + 1e-10));
}

double BlendedYield::low_energy_cross_section(double Ep) const {
  // Badhwar's form knows nothing of the recoil's phase space, which closes at the threshold.
  const double onset = -std::expm1(-square((Ep - reaction().threshold()) / 0.6));
  if (pdg_ == code::photon) {
    const double phase_space =
        reaction().greatest_momentum_squared(Ep) / reaction_of(code::pi_zero).greatest_momentum_squared(Ep);
    return onset * match_ * phase_space * low_energy::inclusive_cross_section(code::pi_zero, Ep);
  }
  const bool is_pion = reaction().mass < mass::charged_kaon;
  return is_pion ? low_energy::inclusive_cross_section(pdg_, Ep)
                 : onset * match_ * Shape(*this, Ep, 0).moments()[0];
}

// The multiplicity is the same geometric mean as the shape.
double BlendedYield::scale(double Ep) const {
  const double weight = fit_weight(Ep);
  if (weight == 1) return 1;
  const double low = low_energy_cross_section(Ep) / low_energy::inelastic_cross_section(Ep);
  const double fitted = weight > 0 ? Shape(*this, Ep, 1).moments()[0] : 1;
  return std::pow(fitted, weight) * std::pow(low, 1 - weight) / at(Ep).moments()[0];
}

BlendedYield::Shape::Shape(const BlendedYield& yield, double Ep, double weight)
    : fit_(yield.fit_),
      low_(yield.pdg_, Ep),
      weight_(weight),
      coordinate_(fit_.axes.proton_coordinate(Ep)),
      greatest_squared_(yield.reaction().greatest_momentum_squared(Ep)),
      boost_((Ep + std::sqrt(square(Ep) - square(mass::proton))) / mass::proton) {}

double BlendedYield::Shape::operator()(const CentreMomentum& momentum) const {
  if (momentum.squared() >= greatest_squared_ * (1 - 1e-12)) return 0;
  double logarithm = weight_ > 0 ? weight_ * fit_.logarithm(coordinate_, momentum, greatest_squared_) : 0;
  if (weight_ < 1) logarithm += (1 - weight_) * low_.logarithm(momentum);
  return std::exp(logarithm);
}

double BlendedYield::Shape::in_target_frame(double plus, double minus) const {
  return (*this)({square(plus - boost_ * minus) / (4 * boost_),
                  std::max(0.0, plus * minus - square(fit_.axes.reaction().mass))});
}

// d3p / E = 2 pi dE dpz. The variable is p - pz, from the beam's direction to the kinematic limit or to
// backward.
double BlendedYield::Shape::spectrum(double E) const {
  const double m = fit_.axes.reaction().mass;
  if (E <= m) return 0;
  const double p = std::sqrt((E - m) * (E + m));
  const double least_minus = square(m) / (E + p);
  // 2 sqrt(boost) E* = plus + boost minus.
  const double most_minus = 2 * (std::sqrt(boost_ * (greatest_squared_ + square(m))) - E) / (boost_ - 1);
  const double length = std::min(2 * p, most_minus - least_minus);
  if (length <= 0) return 0;
  const double forward_scale = 1 / (p / 4e-3 + 3 / length);
  return 2 * pi * integrate_between<7>({0, forward_scale}, {length, length / 8}, 9, [&](double backward) {
           return in_target_frame(E + p - backward, least_minus + backward);
         });
}

// d3p / E = 4 pi pT dpT dy over one hemisphere, with pT = p*max sin(angle) to soften the sphere's rim.
std::array<double, 2> BlendedYield::Shape::moments() const {
  const double greatest = std::sqrt(greatest_squared_);
  std::array<double, 2> sums{};
  for_each_node_between<7>({0, 0.03 / (greatest + 0.1)}, {pi / 2, 1}, 6, [&](double angle, double step) {
    const double pT = greatest * std::sin(angle);
    const double pz = greatest * std::cos(angle);
    const double mT = std::hypot(pT, fit_.axes.reaction().mass);
    for_each_gauss_node<7>(0, std::asinh(pz / mT), 5, [&](double y, double dy) {
      const double number = 4 * pi * pT * pz * step * dy * (*this)({square(mT * std::sinh(y)), square(pT)});
      sums[0] += number;
      sums[1] += number * mT * std::cosh(y);
    });
  });
  return sums;
}

}  // namespace ppyield
