#include "lib/collision/pair_yields.hpp"

#include "lib/collision/axial_spectrum.hpp"
#include "lib/physics/scales.hpp"
#include "lib/yield/weighted_sum.hpp"

namespace ppyield {
// Tuned against tests/capi/collision_test.cpp, with ./run tune.
namespace {

using std::numbers::pi;

/// GeV. No yield has much structure below this energy or transverse momentum.
constexpr double least_scale = 0.02;

/// In an integral over directions, the widths of a panel in the logarithmic variable of a Sweep. They keep
/// the error under 1e-3.
constexpr double sphere_panel = 1.5;
constexpr double cone_panel = 1;
constexpr double latitude_panel = 1;
/// Factors on these in the resonance region.
constexpr double polar_refinement = 0.25;
constexpr double latitude_refinement = 0.3;

/// Away from its features, a yield varies over this share of the polar angles, and over this latitude in
/// radians.
constexpr double smooth_polar_share = 0.3;
constexpr double smooth_latitude = 0.2;

/// The angle from the beam at which a secondary with the energy E in the target's frame has a pT of
/// `least_scale`.
double beam_needle_width(const AngularLaw& minus, double E) {
  return angle_of(minus.haversine_at(2 * minus.least + square(least_scale) / (2 * E + least_scale)));
}

/// The yield is even in azimuth, so a range of azimuths folds into at most two arcs between 0 and pi.
void add_window(RingSum& sum, const Ring& ring, double weight, double middle, double half_width) {
  if (half_width >= pi) {
    sum.add(ring, 2 * weight);
    return;
  }
  const auto add = [&](double from, double to) {
    if (to > from) sum.add(ring, weight, {std::tan(from / 2), std::tan(to / 2)});
  };
  add(std::max(middle - half_width, 0.0), std::min(middle + half_width, pi));
  add(0, half_width - middle);
  add(2 * pi - middle - half_width, pi);
}

}  // namespace

double needle_width(const AngularLaw& energy) {
  constexpr double small_rise = 1.2;
  return angle_of(energy.haversine_at(small_rise * energy.least + least_scale / 4));
}

// On a circle around the second proton the secondary has one energy in the target's frame. The polar angle is
// measured from the beam's, since that needle may be narrower than the spacing of doubles near 1.
double pair_spectrum(const Distribution& yield, const Pair& pair, double E, const Cone& cone,
                     RingEffort effort) {
  const Secondary secondary(yield.mass(), E);
  if (secondary.k == 0) return 0;
  const AngularLaw energy = energy_law(secondary, pair.second);
  const AngularLaw minus = pair.minus_law(secondary);
  const double beam = pair.beam_angle;
  RingSum sum(yield, pair.Ep, effort);
  const Reach& limits = sum.reach();
  const double most_polar = angle_of(energy.haversine_at(limits.energies.high));
  const double most_from_beam = angle_of(minus.haversine_at(limits.minus));

  Sweep sweep(angle_of(energy.haversine_at(limits.energies.low)) - beam, most_polar - beam,
              smooth_polar_share * most_polar);
  sweep.narrow_to(-most_from_beam, most_from_beam);
  sweep.add_feature(-beam, needle_width(energy));
  sweep.add_feature(0, beam_needle_width(minus, energy.at(haversine(beam))));
  // At one of these a circle touches the limit of E - pz from inside.
  const std::array touching{most_from_beam - 2 * beam, 2 * pi - 2 * beam - most_from_beam};
  if (limits.is_peaked) {
    for (const double at : touching) sweep.add_feature(at, peak_width * most_from_beam);
    sweep.crowd_ends(peak_width);
  } else {
    sweep.add_feature(touching.front(), pi);
  }
  cone.confine(sweep, beam);

  const double beam_sine = std::sin(beam);
  const double half_beam_sine = std::sin(beam / 2);
  const double half_beam_cosine = std::cos(beam / 2);
  const double panel = (cone.is_sphere() ? sphere_panel : cone_panel) *
                       (pair.Ep < resonance_region_end ? polar_refinement : 1);
  sweep.for_each_node(panel, [&](double from_beam, double width) {
    const double s = std::sin(from_beam / 2);
    const double c = std::cos(from_beam / 2);
    const double half_sine = half_beam_sine * c + half_beam_cosine * s;  // of the polar angle
    const double sine = 2 * std::abs(half_sine * (half_beam_cosine * c - half_beam_sine * s));
    const Ring ring{energy.at(square(half_sine)), minus.at(square(s)), minus.reach * sine * beam_sine};
    add_window(sum, ring, width * sine * secondary.k / (2 * pi * ring.E), cone.azimuth,
               cone.half_width(beam + from_beam));
  });
  return sum.take();
}

double quick_pair_spectrum(const Distribution& yield, const Pair& pair, double E) {
  const Secondary secondary(yield.mass(), E);
  if (secondary.k == 0) return 0;
  const std::optional<double> value = axial_spectrum(yield, pair, secondary);
  return value ? *value : pair_spectrum(yield, pair, E, {}, RingEffort::quick);
}

double pair_azimuth_distribution(const Distribution& yield, const Pair& pair, double E, double from_second) {
  const Secondary secondary(yield.mass(), E);
  if (secondary.k == 0) return 0;
  // At the latitude b, the haversine of the angle to a direction in the plane is h + (1 - 2h) haversine(b).
  const auto by_latitude = [](const AngularLaw& law, double azimuth) {
    return AngularLaw{law.at(haversine(azimuth)), law.reach * std::cos(azimuth)};
  };
  const AngularLaw energy = by_latitude(energy_law(secondary, pair.second), from_second);
  const AngularLaw minus = by_latitude(pair.minus_law(secondary), from_second - pair.beam_angle);

  Sweep sweep(0, pi / 2, smooth_latitude);
  const auto keep_under = [&](const AngularLaw& law, double limit) {
    if (law.reach >= 0) {
      sweep.narrow_to(0, angle_of(law.haversine_at(limit)));
    } else {
      sweep.narrow_to(angle_of(AngularLaw{-law.least, -law.reach}.haversine_at(-limit)), pi);
    }
  };
  const Reach limits = yield.reach(pair.Ep);
  keep_under(energy, limits.energies.high);
  keep_under(minus, limits.minus);
  keep_under(
      {minus.least + limits.minus_slope * energy.least, minus.reach + limits.minus_slope * energy.reach},
      limits.minus_start);
  sweep.add_feature(0, std::min(needle_width(energy), beam_needle_width(minus, energy.least)));
  if (limits.is_peaked) sweep.crowd_ends(peak_width);

  OnShellSum sum(yield);
  const double panel = latitude_panel * (pair.Ep < resonance_region_end ? latitude_refinement : 1);
  sweep.for_each_node(panel, [&](double latitude, double width) {
    const double target_frame_E = energy.at(haversine(latitude));
    sum.add({pair.Ep, target_frame_E, minus.at(haversine(latitude))},
            width * std::cos(latitude) * secondary.k / (pi * target_frame_E));
  });
  return sum.take();
}

// A boost along z shifts the rapidity and keeps mT, and so E d2N/dEdy.
double head_on_distribution(const Distribution& yield, const Pair& pair, double E, double y) {
  const Secondary secondary(yield.mass(), E);
  if (secondary.k == 0 || !allows_rapidity(secondary.mass, E, y)) return 0;
  const double mT = E / std::cosh(y);
  const double shifted = y + std::asinh(pair.second.p / mass::proton);
  const double target_frame_E = mT * std::cosh(shifted);
  return yield.on_shell(pair.Ep, target_frame_E, mT * std::exp(-shifted)) * square(mT) / (target_frame_E * E);
}

}  // namespace ppyield
