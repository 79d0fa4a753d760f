#include "lib/direction/plasma.hpp"

#include "lib/collision/isotropic.hpp"
#include "lib/direction/collision_lattice.hpp"
#include "lib/direction/direct_sum.hpp"
#include "lib/direction/lattice_spectrum.hpp"
#include "lib/direction/pair_collisions.hpp"
#include "lib/direction/shells.hpp"
#include "lib/model/proton_checks.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

constexpr ShellSpacing plasma_spacing{
    .origin = plasma_origin, .slow_width = 0.3, .fast_width = 0.5, .growth = 2.5};

/// GeV. Two protons under this make narrow spectra. They have a lattice of their own, which is small, and so
/// fine.
constexpr double slow_proton = 3.5;

/// With fewer pairs of shells than this, less smooths the sums over the protons, and more nodes cost little.
/// So the shells and the angles between them are refined, by up to these factors.
constexpr double affordable_pairs = 6000;
constexpr double greatest_shell_refinement = 3;
constexpr double greatest_angle_refinement = 8;
/// Each shell leaves a peak at its own energy, so then they must lie closer than the lattice's steps.
constexpr double peak_refinement = 4;

/// The lattice serves where its estimated error is under this. The direct sum takes over elsewhere, unless
/// E^2 times the rate is under this share of its peak.
constexpr double tolerated_error = 0.01;
constexpr double least_share_of_peak = 1.5e-3;
/// Up to this many pairs of shells, as of two lines, nothing smooths a sharp yield, and the estimate may fall
/// short. The direct sum is cheap then, so it takes over at a smaller error.
constexpr size_t few_shell_pairs = 36;
constexpr double tolerated_error_of_few = 0.004;

Shells shells_of(const Population& protons, double refinement) {
  return shells_of(protons, {mass::proton, protons.top()}, plasma_spacing.refined(refinement));
}

/// How many times more pairs than these could be afforded.
double headroom(const Shells& first, const Shells& second) {
  const size_t pairs = std::max<size_t>(1, first.size() * second.size());
  return std::max(1.0, affordable_pairs / static_cast<double>(pairs));
}

double rapidity(double E) { return std::acosh(std::max(1.0, E / mass::proton)); }

/// A spectrum may be up to a third of its estimated error above a rough estimate.
bool is_rough(const Estimate& estimate, double tolerance, double least_value) {
  return estimate.error > tolerance * std::max(estimate.value, least_value) &&
         std::max(0.0, estimate.value) + estimate.error / 3 > least_value;
}

double head_on_energy(double E1, double E2) {
  return mass::proton +
         kinetic_energy_law(Proton::with_energy("E1", E1), Proton::with_energy("E2", E2)).at(1);
}

double least_positive(In E) {
  double least = 1;
  for (const double energy : E) {
    if (is_energy(energy) && energy > 0) least = std::min(least, energy);
  }
  return least;
}

struct ShellPair {
  Proton first;
  Proton second;
  double number;  ///< the product of theirs
  bool is_coarse;
};

void for_each_pair(const Shells& first, const Shells& second, const auto& visit) {
  for (const EnergyShell& a : first) {
    for (const EnergyShell& b : second) {
      if (a.number * b.number > 0) {
        visit(ShellPair{Proton::with_energy("E1", a.E), Proton::with_energy("E2", b.E), a.number * b.number,
                        a.is_coarse || b.is_coarse});
      }
    }
  }
}

void check_coverage(const Model& model, const Shells& first, const Shells& second) {
  if (model.info().range.low <= model.cross_section().protons.origin) return;
  Coverage all;
  for_each_pair(first, second, [&](const ShellPair& pair) {
    const Coverage own = coverage(model, pair.first, pair.second);
    all.covered += pair.number * own.covered;
    all.left_out += pair.number * own.left_out;
  });
  if (!all.is_enough()) throw all.refusal(model, "these populations");
}

}  // namespace

void plasma_emissivity(const Model& model, int pdg, const Population& first, const Population& second, In E,
                       Out rate) {
  const Distribution& yield = model.distribution(pdg);
  const double refinement = yield.is_peaked()
                                ? peak_refinement
                                : std::min(greatest_shell_refinement,
                                           std::sqrt(headroom(shells_of(first, 1), shells_of(second, 1))));
  const Shells firsts = shells_of(first, refinement);
  const Shells seconds = shells_of(second, refinement);
  std::ranges::fill(rate, 0);
  if (firsts.empty() || seconds.empty()) {
    reject_bad_energies(E, rate);
    return;
  }
  const double top_Ep = head_on_energy(first.top(), second.top());
  if (top_Ep > model.info().range.high) checked_target_frame_energy(model, top_Ep);
  check_coverage(model, firsts, seconds);

  const auto lattice_under = [&](double limit) {
    const double E1 = std::min(limit, first.top());
    const double E2 = std::min(limit, second.top());
    return CollisionLattice(yield, {rapidity(E1), rapidity(E2), head_on_energy(E1, E2), least_positive(E)});
  };
  // Peaks would make a step where the slow protons end.
  const bool has_slow_lattice = !yield.is_peaked();
  CollisionLattice slow = lattice_under(slow_proton);
  CollisionLattice fast = lattice_under(greatest_momentum);
  const double effort = std::floor(std::min(greatest_angle_refinement, headroom(firsts, seconds)));
  const Curve& cross_section = model.cross_section();
  double collisions = 0;
  double of_coarse_shells = 0;
  for_each_pair(firsts, seconds, [&](const ShellPair& pair) {
    CollisionLattice& lattice =
        has_slow_lattice && std::max(pair.first.E, pair.second.E) < slow_proton ? slow : fast;
    for_each_collision(cross_section, yield, pair.first, pair.second, effort,
                       [&](double haversine, double Ep, double per_pair) {
                         lattice.add(AxialFrame(pair.first, pair.second, haversine, Ep), Ep,
                                     pair.number * per_pair);
                         collisions += pair.number * per_pair;
                         if (pair.is_coarse) of_coarse_shells += pair.number * per_pair;
                       });
  });
  // If only the last of the protons pass the threshold, the shells may miss them.
  const bool shells_suffice = of_coarse_shells < least_share_of_peak * tolerated_error * collisions;

  const double greatest_E = energy_bound(yield, first.top(), second.top());
  const LatticeSpectrum of_slow(slow, yield.mass(), E,
                                std::min(greatest_E, energy_bound(yield, slow_proton, slow_proton)));
  const LatticeSpectrum of_fast(fast, yield.mass(), E, greatest_E);
  const double peak = std::max(of_slow.peak(), of_fast.peak());
  const double tolerance =
      firsts.size() * seconds.size() <= few_shell_pairs ? tolerated_error_of_few : tolerated_error;
  DirectSum direct(cross_section, yield, first, second);
  for (size_t j = 0; j < E.size(); ++j) {
    if (!of_fast.is_reached(E[j])) continue;
    const Estimate estimate = of_slow(E[j]) + of_fast(E[j]);
    const double least_value = shells_suffice ? least_share_of_peak * peak / square(E[j]) : 0;
    const double value = !shells_suffice || is_rough(estimate, tolerance, least_value)
                             ? direct(E[j], least_value)
                             : estimate.value;
    rate[j] = scaled_rate(value, first.scale(), second.scale());
  }
  reject_bad_energies(E, rate);
}

}  // namespace ppyield
