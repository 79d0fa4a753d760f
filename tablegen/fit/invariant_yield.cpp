#include "tablegen/fit/invariant_yield.hpp"

#include <numbers>

#include "lib/physics/hemispheres.hpp"
#include "tablegen/fit/bins.hpp"

namespace ppyield {

InvariantYield::InvariantYield(const Reaction& reaction, double Ep, Logarithm logarithm)
    : reaction_(reaction),
      logarithm_(std::move(logarithm)),
      greatest_squared_(reaction.greatest_momentum_squared(Ep)),
      boost_(centre_boost(Ep)) {}

double InvariantYield::operator()(const CentreMomentum& momentum) const {
  return momentum.squared() < greatest_squared_ * (1 - 1e-12) ? std::exp(logarithm_(momentum)) : 0;
}

double InvariantYield::in_target_frame(double plus, double minus) const {
  return (*this)(
      {square(plus - boost_ * minus) / (4 * boost_), std::max(0.0, plus * minus - square(reaction_.mass))});
}

// d3p / E = 2 pi dE dpz. The variable is p - pz, from the beam's direction to the kinematic limit or to
// backward.
double InvariantYield::spectrum(double E) const {
  const double m = reaction_.mass;
  if (E <= m) return 0;
  const double p = std::sqrt((E - m) * (E + m));
  const double least_minus = square(m) / (E + p);
  // 2 sqrt(boost) E* = plus + boost minus.
  const double most_minus = 2 * (std::sqrt(boost_ * (greatest_squared_ + square(m))) - E) / (boost_ - 1);
  const double length = std::min(2 * p, most_minus - least_minus);
  if (length <= 0) return 0;
  const Edge forward{0, 1 / (p / 4e-3 + 3 / length)};
  const Edge far{length, length * (reaction_.is_leading() ? peak_width / 2 : 1.0 / 8)};
  return 2 * std::numbers::pi *
         integrate_between<7>(forward, far, reaction_.is_leading() ? 12 : 9, [&](double backward) {
           return in_target_frame(E + p - backward, least_minus + backward);
         });
}

// d3p / E = 4 pi pT dpT dy over one hemisphere, with pT = p*max sin(angle) to soften the sphere's rim.
std::vector<InvariantYield::Portion> InvariantYield::portions() const {
  using std::numbers::pi;
  const double greatest = std::sqrt(greatest_squared_);
  std::vector<Portion> all;
  for_each_node_between<7>({0, 0.03 / (greatest + 0.1)}, {pi / 2, 1}, 6, [&](double angle, double step) {
    const double pT = greatest * std::sin(angle);
    const double pz = greatest * std::cos(angle);
    const double mT = std::hypot(pT, reaction_.mass);
    const double limit = std::asinh(pz / mT);
    for_each_rapidity_node<7>(reaction_, {0, limit}, limit, 5, [&](double y, double dy) {
      const CentreMomentum momentum{square(mT * std::sinh(y)), square(pT)};
      all.push_back({4 * pi * pT * pz * step * dy * (*this)(momentum), mT * std::cosh(y),
                     momentum.squared() / greatest_squared_});
    });
  });
  return all;
}

double InvariantYield::number() const {
  double sum = 0;
  for (const Portion& portion : portions()) sum += portion.number;
  return sum;
}

double InvariantYield::mean_energy() const {
  double number = 0;
  double energy = 0;
  for (const Portion& portion : portions()) {
    number += portion.number;
    energy += portion.number * portion.energy;
  }
  return energy / number;
}

}  // namespace ppyield
