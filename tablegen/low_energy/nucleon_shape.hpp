// Protons and neutrons below the event generators' range. The form stands in for the isobars. It was tuned by
// eye to measured protons at 19 to 31 GeV, and to events of an isobar model and of UrQMD 3.4.
#pragma once

#include "lib/physics/reaction.hpp"

namespace ppyield::low_energy {

/// E d3N/dp3 goes as (1 - u)^a exp(-b (mT - m)) cosh^2(y) cosh(kappa pz) / cosh(kappa p), with
/// u = (p / p*max)^2. By cosh^2(y) few nucleons are stopped, and at 20 to 30 GeV the form conserves energy by
/// itself. The last factor keeps them near the beam around 2.8 GeV, where a soft exchange makes one Delta.
class NucleonShape {
 public:
  /// A nucleon that `keeps_charge` is of the kind that collided.
  NucleonShape(const Reaction& reaction, bool keeps_charge, double Ep)
      : mass_(reaction.mass),
        greatest_squared_(reaction.greatest_momentum_squared(Ep)),
        a_(keeps_charge ? 1 : 0.5 + 1.5 * Ep / (Ep + 15)),
        kappa_((keeps_charge ? 3 : 5) * std::exp(-4 * square(std::log(Ep / 2.8)))) {}

  /// Its natural logarithm, for a momentum inside the kinematic limit.
  [[nodiscard]] double logarithm(const CentreMomentum& momentum) const {
    constexpr double b = 9;  // 1/GeV
    const auto alignment = [&](double squared) { return std::cosh(kappa_ * std::sqrt(squared)); };
    const double mT_squared = momentum.pT_squared + square(mass_);
    return a_ * std::log1p(-momentum.squared() / greatest_squared_) - b * (std::sqrt(mT_squared) - mass_) +
           std::log1p(momentum.pz_squared / mT_squared) +
           std::log(alignment(momentum.pz_squared) / alignment(momentum.squared()));
  }

 private:
  double mass_;
  double greatest_squared_;
  double a_;
  double kappa_;  ///< 1/GeV
};

}  // namespace ppyield::low_energy
