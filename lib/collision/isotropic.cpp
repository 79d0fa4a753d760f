#include "lib/collision/isotropic.hpp"

#include "lib/model/proton_checks.hpp"
#include "lib/yield/weighted_sum.hpp"

// Isotropic directions are uniform in the haversine of the angle between the protons.
namespace ppyield {
// Tuned against tests/capi/isotropic_test.cpp, with ./run tune.
namespace {

using std::numbers::pi;

/// The cross section rises from its threshold within this much kinetic energy, GeV.
constexpr double rise_of_cross_section = 0.05;
constexpr double least_haversine_scale = 1e-6;

/// Away from its features, a yield varies over these angles in radians: of the target around the secondary,
/// and of the secondary around the first proton.
constexpr double smooth_target_angle = 0.2;
constexpr double smooth_secondary_angle = 0.3;
/// Multiplies the number of targets' directions for a yield with a peak.
constexpr double peak_effort = 3;

/// The part of the isotropic cross section between two haversines.
double rate_between(const Curve& cross_section, const Proton& first, const Proton& second, double from,
                    double to) {
  const AngularLaw kinetic = kinetic_energy_law(first, second);
  const double threshold = kinetic.haversine_at(cross_section.protons.origin - mass::proton);
  Sweep sweep(std::max(from, threshold), to, 1);
  sweep.add_feature(
      threshold, std::max(least_haversine_scale,
                          kinetic.haversine_at(kinetic.at(threshold) + rise_of_cross_section) - threshold));
  double rate = 0;
  sweep.for_each_node(1, [&](double h, double width) {
    rate += width * flux_factor(first, second, kinetic.at(h)) * cross_section(mass::proton + kinetic.at(h));
  });
  return rate;
}

}  // namespace

double isotropic_cross_section(const Model& model, const Proton& first, const Proton& second) {
  // This throws if the head-on collisions are above the model's range.
  cross_section_at(model, mass::proton + kinetic_energy_law(first, second).at(1));
  return rate_between(model.cross_section(), first, second, 0, 1);
}

Coverage coverage(const Model& model, const Proton& first, const Proton& second) {
  const double start =
      kinetic_energy_law(first, second).haversine_at(with_slack(model.info().range).low - mass::proton);
  return {rate_between(model.cross_section(), first, second, start, 1),
          rate_between(model.cross_section(), first, second, 0, start)};
}

Error Coverage::refusal(const Model& model, std::string_view protons) const {
  return Error(Fault::range, "for ", protons, ", ", std::round(1e4 * (left_out / (left_out + covered))) / 100,
               "% of the collisions are below ", model.info().name, "'s range, which starts at ",
               model.info().range.low, " GeV in the target's frame; at most 0.1% may be left out",
               remedy_for(mass::proton, model.info().range));
}

IsotropicGas::IsotropicGas(const Model& model, int pdg, const Proton& first, const Proton& second)
    : yield_(model.distribution(pdg)),
      cross_section_(model.cross_section()),
      first_(first),
      second_(second),
      kinetic_(kinetic_energy_law(first, second)),
      least_haversine_(kinetic_.haversine_at(with_slack(model.info().range).low - mass::proton)) {
  checked_target_frame_energy(model, mass::proton + kinetic_.at(1));
  const Coverage rates = coverage(model, first, second);
  if (!rates.is_enough()) throw rates.refusal(model, text("E1 = ", first.E, " and E2 = ", second.E, " GeV"));
  rate_ = rates.covered;
  least_haversine_ = std::max(
      least_haversine_, kinetic_.haversine_at(yield_.first_yield() * (1 - rounding_slack) - mass::proton));
}

std::array<double, 2> IsotropicGas::collision_at(double haversine) const {
  const Range range = yield_.range();
  const double Ep = std::clamp(mass::proton + kinetic_.at(haversine), range.low, range.high);
  return {Ep, flux_factor(first_, second_, Ep - mass::proton) * cross_section_(Ep) / rate_};
}

double IsotropicGas::spectrum(double E) const {
  if (makes_nothing()) return 0;
  double sum = 0;
  for_each_target_direction(
      kinetic_, least_haversine_, yield_.is_peaked() ? peak_effort : 1, [&](double h, double width) {
        const auto [Ep, share] = collision_at(h);
        sum += width * share * quick_pair_spectrum(yield_, Pair(first_, second_, angle_of(h), Ep), E);
      });
  return sum;
}

// The target's direction is taken around the secondary's, since that is where the needle is.
double IsotropicGas::distribution(double E, double theta) const {
  const Secondary secondary(yield_.mass(), E);
  if (secondary.k == 0 || makes_nothing()) return 0;
  const AngularLaw energy = energy_law(secondary, second_);
  const double with_first = mass::proton * energy_law(secondary, first_).at(haversine(theta));
  // Since with_first = E (Ep - P) + P (E - pz) in the target's frame, the limit on E - pz bounds Ep from
  // below.
  const double least_Ep = (with_first - square(mass::proton)) / yield_.minus_limit();
  const double least_haversine = std::max(least_haversine_, kinetic_.haversine_at(least_Ep - mass::proton));
  const double least_angle = angle_of(least_haversine);

  Sweep sweep(std::max(0.0, least_angle - theta), std::min(pi, 2 * pi - theta - least_angle),
              smooth_target_angle);
  sweep.add_feature(0, needle_width(energy));
  // From these angles on, a whole circle is far enough from the first proton.
  for (const double whole : {theta - least_angle, theta + least_angle}) sweep.add_feature(whole, pi);

  OnShellSum sum(yield_);
  const int effort = kinetic_.at(1) < resonance_region_end || yield_.is_peaked() ? 3 : 1;
  // In azimuth, the yield sets in quickly and then varies slowly.
  constexpr double onset_scale = 0.1;
  constexpr Edge far_side{pi, 2};
  sweep.for_each_node(1.0 / effort, [&](double polar, double width) {
    const double target_frame_E = energy.at(haversine(polar));
    const AngularLaw between{haversine(polar - theta), std::sin(polar) * std::sin(theta)};
    const double least = std::max(least_haversine, kinetic_.haversine_at(target_frame_E - mass::proton));
    const double first_azimuth = angle_of(between.haversine_at(least));
    if (first_azimuth >= pi) return;
    const double weight = width * std::sin(polar) * std::sin(theta) * secondary.k / (2 * pi * target_frame_E);
    for_each_node_between<7>(
        {first_azimuth, onset_scale}, far_side, 3 * effort, [&](double azimuth, double step) {
          const auto [Ep, share] = collision_at(between.at(haversine(azimuth)));
          sum.add(
              {Ep, target_frame_E, std::max(0.0, minus_component(Ep, 1 / Ep, target_frame_E, with_first))},
              weight * step * share);
        });
  });
  return sum.take();
}

double IsotropicGas::cone_spectrum(double E, const Cone& cone) const {
  const Secondary secondary(yield_.mass(), E);
  if (secondary.k == 0) return 0;
  // No secondary has a product with the first proton above about Ep times the limit of E - pz.
  const AngularLaw energy = energy_law(secondary, first_);
  const double most = (mass::proton + kinetic_.at(1)) * yield_.minus_limit() / mass::proton + mass::proton;
  Sweep sweep(0, angle_of(energy.haversine_at(most)), smooth_secondary_angle);
  sweep.add_feature(0, needle_width(energy));
  cone.confine(sweep, 0);
  double sum = 0;
  constexpr double panel_width = 1.5;
  sweep.for_each_node(panel_width, [&](double theta, double width) {
    sum += width * cone.half_width(theta) / pi * distribution(E, theta);
  });
  return sum;
}

}  // namespace ppyield
