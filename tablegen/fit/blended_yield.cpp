#include "tablegen/fit/blended_yield.hpp"

#include <numbers>

#include "lib/numerics/quadrature.hpp"
#include "tablegen/low_energy/cross_sections.hpp"

namespace ppyield {
namespace {

constexpr double pi = std::numbers::pi;

bool is_pion(int pdg) { return pdg == code::pi_zero || std::abs(pdg) == code::pi_plus; }

}  // namespace

std::optional<Blend> blend_below(double first_histogram) {
  if (first_histogram < 100) return Blend{.centre = 35, .width = 0.22};    // 6% at 20 GeV, and 93% at 60 GeV
  if (first_histogram <= 300) return Blend{.centre = 100, .width = 0.33};  // 1% at 30 GeV, and 98% at 300 GeV
  return std::nullopt;
}

BlendedYield::BlendedYield(int pdg, FittedYield fit, std::optional<Blend> blend)
    : pdg_(pdg), fit_(std::move(fit)), blend_(blend) {
  if (!blend) return;
  if (is_pion(pdg)) isobar_.emplace(pdg);
  if (pdg != code::photon && std::abs(pdg) != code::k_zero) return;
  // They carry the same energy as in the fit, at the centre of the blend.
  const double Ep = blend->centre;
  const auto [number, energy] = Shape(*this, Ep, 0).moments();
  const double multiplicity = low_energy_cross_section(Ep) / low_energy::inelastic_cross_section(Ep);
  match_ = Shape(*this, Ep, 1).moments()[1] / (multiplicity * energy / number);
}

double BlendedYield::fit_weight(double Ep) const {
  constexpr double negligible = 1e-10;  // so that far from the blend only one shape is computed
  const double weight = blend_ ? std::erfc(std::log10(blend_->centre / Ep) / blend_->width) / 2 : 1;
  return weight < negligible ? 0 : std::min(1.0, weight * (1 + negligible));
}

double BlendedYield::low_energy_cross_section(double Ep) const {
  // Badhwar's form knows nothing of the recoil's phase space, which closes at the threshold.
  constexpr double onset_width = 0.6;  // GeV
  const double onset = -std::expm1(-square((Ep - reaction().threshold()) / onset_width));
  if (pdg_ == code::photon) {
    const double phase_space =
        reaction().greatest_momentum_squared(Ep) / reaction_of(code::pi_zero).greatest_momentum_squared(Ep);
    return onset * match_ * phase_space * low_energy::inclusive_cross_section(code::pi_zero, Ep);
  }
  return is_pion(pdg_) ? low_energy::inclusive_cross_section(pdg_, Ep)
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
      weight_(weight),
      isobar_weight_(yield.isobar_ ? low_energy::isobar_weight(Ep) : 0),
      coordinate_(fit_.axes.proton_coordinate(Ep)),
      greatest_squared_(yield.reaction().greatest_momentum_squared(Ep)),
      boost_((Ep + std::sqrt(square(Ep) - square(mass::proton))) / mass::proton) {
  if (weight < 1 && isobar_weight_ < 1) scaling_.emplace(yield.pdg_, Ep);
  if (yield.isobar_ && isobar_weight_ > 0) isobar_.emplace(*yield.isobar_, Ep);
}

double BlendedYield::Shape::operator()(const CentreMomentum& momentum) const {
  if (momentum.squared() >= greatest_squared_ * (1 - 1e-12)) return 0;
  double logarithm = weight_ > 0 ? weight_ * fit_.logarithm(coordinate_, momentum, greatest_squared_) : 0;
  if (isobar_) logarithm += (1 - weight_) * isobar_weight_ * isobar_->logarithm(momentum);
  if (scaling_) logarithm += (1 - weight_) * (1 - isobar_weight_) * scaling_->logarithm(momentum);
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
