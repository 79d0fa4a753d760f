#include "lib/direction/jet.hpp"

#include "lib/base/checks.hpp"
#include "lib/collision/cone.hpp"
#include "lib/direction/shells.hpp"
#include "lib/source/rates.hpp"
#include "lib/yield/weighted_sum.hpp"

// Protons at one angle to the line of sight all give the same, so the integral over the cone is one over that
// angle.
namespace ppyield {
// Tuned against tests/capi/jet_test.cpp, with ./run tune.
namespace {

using std::numbers::pi;

// These keep the error under 0.5%.
constexpr double slow_panel = 0.12;
/// A slow pi+ with a deuteron is nearly a line in Ep, and no decay smooths it.
constexpr double slow_meson_panel = 0.025;
constexpr double fast_panel = 0.25;
constexpr double panel_growth = 1.6;
constexpr double angle_panel = 1.3;
/// An integral over a narrow cone has few angles, and nothing to smooth a yield's edge. So it gets this many
/// times the shells.
constexpr double pencil_refinement = 4;

/// GeV. A yield is flat within this transverse momentum, and that of a decay product within the second.
constexpr double flat_pT = 0.03;
constexpr double flat_product_pT = 1e-3;
constexpr double smooth_angle = 0.3;
/// A cone is a pencil if it is this much narrower than the angle over which the yield changes.
constexpr double pencil_share = 1e-4;

struct Beam {
  Reach reach;
  double collisions;  ///< per second and cm^3, over the scale of the densities
};

/// Protons at one angle to the line of sight.
struct Circle {
  double minus;  ///< the secondary's E - pz along them
  double share;  ///< of all protons
};

void find_circles(const Secondary& secondary, const Cone& cone, const Reach& reach,
                  std::vector<Circle>& circles) {
  const AngularLaw minus{square(secondary.mass) / (secondary.E + secondary.k), 2 * secondary.k};
  const double needle =
      std::min(smooth_angle, (secondary.mass > 0 ? flat_pT : flat_product_pT) / secondary.k);
  circles.clear();
  if (cone.half_angle < pencil_share * (cone.polar + pencil_share * needle)) {
    circles.push_back({minus.at(haversine(cone.polar)), 1});
    return;
  }
  Sweep sweep(0, angle_of(minus.haversine_at(reach.minus_at(secondary.E))), smooth_angle);
  if (reach.is_peaked) sweep.crowd_ends(peak_width);
  sweep.add_feature(0, needle);
  cone.confine(sweep, 0);
  const double solid_angle = 4 * pi * haversine(cone.half_angle);
  sweep.for_each_node(angle_panel, [&](double angle, double width) {
    circles.push_back(
        {minus.at(haversine(angle)), width * std::sin(angle) * 2 * cone.half_width(angle) / solid_angle});
  });
}

}  // namespace

void jet_emissivity(const Model& model, int pdg, double half_angle, double theta, const Population& protons,
                    In E, Out rate) {
  const Distribution& yield = model.distribution(pdg);
  const double checked_half_angle = checked_angle("half_angle", half_angle);
  const Cone cone{checked_angle("theta", theta), 0, checked_half_angle};

  const double refinement =
      cone.half_angle < smooth_angle * cone.polar || cone.half_angle == 0 ? pencil_refinement : 1;
  const auto beams_above = [&](double origin) {
    const ShellSpacing spacing{origin, yield.mass() > 0 ? slow_meson_panel : slow_panel, fast_panel,
                               panel_growth};
    Range energies = yield.productive_range();
    energies.low = std::max(energies.low, origin > yield.threshold() ? origin / (1 - peak_width) : 0);
    std::vector<Beam> made;
    for (const EnergyShell& shell : shells_of(protons, energies, spacing.refined(refinement)))
      made.push_back({yield.reach(shell.E), shell.number * collision_rate(model.cross_section(), shell.E)});
    return made;
  };
  std::vector<Beam> beams = beams_above(yield.threshold());

  std::vector<Circle> circles;
  OnShellSum sum(yield);
  for (size_t j = 0; j < E.size(); ++j) {
    rate[j] = 0;
    if (!is_energy(E[j])) continue;
    // A peak comes from the protons just above its own energy, so the shells crowd there.
    if (yield.is_peaked()) beams = beams_above(std::max(yield.threshold(), E[j] * (1 - peak_width)));
    if (beams.empty()) continue;
    const Secondary secondary(yield.mass(), E[j]);
    if (secondary.k == 0) continue;
    find_circles(secondary, cone, beams.front().reach, circles);
    for (const auto& [reach, collisions] : beams) {
      if (secondary.E >= reach.energies.high) break;
      const double greatest_minus = reach.minus_at(secondary.E);
      for (const auto& [minus, share] : circles) {
        if (minus < greatest_minus) sum.add({reach.Ep, secondary.E, minus}, collisions * share);
      }
    }
    rate[j] = sum.take() * secondary.k / (2 * pi * secondary.E) * protons.scale();
  }
  reject_bad_energies(E, rate);
}

}  // namespace ppyield
