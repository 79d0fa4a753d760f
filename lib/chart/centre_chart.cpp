#include "lib/chart/centre_chart.hpp"

namespace ppyield {

using Frame = plain::CentreFrame<double>;

void CentreChart::prepare() {
  threshold = reaction.threshold();
  threshold_plus_proton = threshold + mass::proton;
  threshold_minus_proton = threshold - mass::proton;
  energy_at_threshold = reaction.mass * (reaction.mass + reaction.recoil);
  twice_masses = 2 * reaction.mass * reaction.recoil;
  mass = shares ? 0 : reaction.mass;
  twice_mass = 2 * mass;
  mass_squared = square(mass);
  if (shares) {
    top_share = shares->high;
    low_slope = 0;
    low_constant = shares->low * square(reaction.mass);
    inner = {shares->low / 2, -shares->low / 2};
    outer = {shares->high / 2, shares->high / 2};
  } else {
    top_share = 1;
    low_slope = mass_squared / mass::proton;
    low_constant = 0;
    inner = {0, 0};
    outer = {0, 1};
  }
}

Reach CentreChart::reach(double Ep) const {
  const Frame frame(*this, Ep - threshold);
  const double fastest = frame.ScaledFastest() / frame.s;
  // A massive particle may be at rest once the sphere encloses that point.
  const double bottom = std::max<double>(mass, (low_slope * frame.plus + low_constant) / fastest);
  const double least_E = shares ? bottom / 2 : (bottom + mass_squared / bottom) / 2;
  const plain::Bounds<double> bounds = plain::BoundsOf(*this, Ep - threshold);
  return {Ep,
          {least_E, mass + bounds.kinetic},
          top_share * fastest * mass::proton / frame.plus,
          bounds.minus_start,
          bounds.minus_slope,
          reaction.is_leading()};
}

double CentreChart::energy_at(double Ep, double x) const {
  constexpr double least_gamma = 1 + 1e-12;  // so that the speed is not 0
  const Frame frame(*this, Ep - threshold);
  const double fastest = frame.ScaledFastest();
  const double ratio = std::exp2(x);
  const double plus = (ratio * top_share * fastest + frame.ScaledBottom(*this)) / (fastest + ratio * frame.s);
  // Where E + p is under the mass the grid holds the mirror image, since what it stores is even in p.
  return std::max((plus + mass_squared / plus) / 2, mass * least_gamma);
}

EnergyAndDirection CentreChart::secondary_at(double Ep, double x, double log_R) const {
  return secondary_in(plain::SphereOf(*this, Ep - threshold), x, log_R);
}

EnergyAndDirection CentreChart::secondary_in(const Sphere<double>& sphere, double x, double log_R) const {
  // At the start of either axis a massless secondary would have no energy or no pT, so it stays this far off.
  constexpr double least_share = 1e-3;
  const double least_radial_share = mass > 0 ? square(least_share) : least_share;
  const auto [boost, u_squared, v_squared] = sphere;
  const double ratio = std::max(std::exp2(x) - 1, least_radial_share) / (crowding + v_squared * per_soft_p2);
  const double q2 = (ratio * v_squared + u_squared) / (1 + ratio);
  // pT^2 and qz^2 share q^2 in the proportion `across` to `along`.
  const double across = std::clamp(std::exp2(log_R) - least_pT2, least_share * least_pT2, 1 / per_top_pT2);
  const double along = std::max(0.0, (q2 + offset_p2) * (1 - across * per_top_pT2));
  const double plus =
      (std::sqrt(q2 + mass_squared) + std::sqrt(q2 * along / (across + along))) * std::sqrt(boost);
  const double minus = (q2 * across / (across + along) + mass_squared) / plus;
  return {(plus + minus) / 2, minus / plus};
}

}  // namespace ppyield
