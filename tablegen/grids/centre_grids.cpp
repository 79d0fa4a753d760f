// The numbers here were found by trial, as those with which `tabulate` ends on the smallest tables. They cost
// only time and size if they are off, since it refines the cells and fails rather than miss the tolerance.
// Each grid's extent ends where the yield has become a power law or has fallen under the tolerance's floor.
#include "tablegen/grids/centre_grids.hpp"

#include "lib/physics/scales.hpp"

namespace ppyield {
namespace {

/// Within this fraction of the threshold a table has a part of its own.
constexpr double near_threshold_width = 0.1;
/// What that part promises, and every part of a distribution under `rough_end`.
constexpr double rough_accuracy = 1e-2;

/// GeV. Below this the physics is good to 20% at best, and a sum over parents has edges inside its grid,
/// where one parent's share ends.
constexpr double rough_end = 6;

/// GeV. The line of a pion from the Delta has sharp edges up to here.
constexpr double sharp_end = 1.85;

/// GeV: where the ScalingChart takes over. The photons' spectrum has no edges above the Delta's peak.
constexpr double scaling_photons = 2;
constexpr double scaling_spectra = resonance_region_end;
constexpr double scaling_distributions = 1e3;

/// A sum over parents has a `mixed` part, and if its first parent makes a line, one for that `alone`, whose
/// edges are then the grid's. Where those edges are still `sharp` inside the grid, that is a part too. Other
/// tables have a `low` part in their place, or go on in the `middle` one.
enum class Regime { near_threshold, alone, sharp, mixed, low, middle, scaling };

/// One end of the energy axis, at x = at + slope L.
struct End {
  double at = 0;
  double slope = 0;
};

EnergyAxis between(const End& start, const End& end) {
  return {start.at, start.slope, end.at - start.at, end.slope - start.slope};
}

size_t cells_per_octave(const Grid& grid, double density) {
  return static_cast<size_t>(4 + density * grid.protons.span());
}

bool starts_as_line(const Origin& origin) { return origin.shares && origin.shares->low > 0; }
bool has_sharp_line(const Origin& origin) {
  return starts_as_line(origin) && origin.second_threshold < sharp_end;
}
bool is_all_photons(const Origin& origin) { return origin.second_threshold && origin.shares == Range{1, 1}; }

bool is_heavy(const Origin& origin) { return origin.reaction.mass >= mass::proton; }

/// GeV. A nucleon's low part ends where the resonances do, and an antinucleon's above the corner in its
/// formula.
double end_of_low_part(const Origin& origin) { return origin.reaction.is_leading() ? rough_end : 70; }

/// Cells are ten times finer at the resonances, around 1.5 GeV, than at 1e11 GeV.
constexpr double wide_bend = 1.0 / 18;

// x is log2 of the kinetic energy over its limit, until that comes near.
void shape_scaling_grid(PartPlan<2>& plan, const Origin& origin) {
  const double m = origin.reaction.mass;
  const bool is_pion = m < mass::charged_kaon;
  const double octaves_under_mass = is_pion ? 14 : 17;
  constexpr double octaves_under_limit = 8;
  const End start = origin.shares ? End{lower_end(0) - octaves_under_limit, -2}
                                  : End{std::log2(m) - octaves_under_mass, -1};
  plan.grid.energies = between(start, {.at = is_pion ? 10.0 : 7.0});
  plan.grid.protons.bend = is_all_photons(origin) ? 0.12 : 0.08;
  plan.cells = is_all_photons(origin) ? std::array<size_t, 2>{76, 220} : std::array<size_t, 2>{46, 130};
}

// x is as for a meson. A leading nucleon's reaches far closer to both limits.
void shape_nucleon_grid(PartPlan<2>& plan, const Origin& origin, Regime regime) {
  const bool is_leading = origin.reaction.is_leading();
  Grid& grid = plan.grid;
  if (regime == Regime::scaling) {
    grid.energies = is_leading ? between({-35, -1}, {17}) : between({-12, -1}, {4});
    plan.cells = {40, is_leading ? 260U : 116U};
  } else {
    grid.energies = is_leading ? between({-14}, {16, 1}) : between({-5}, {8, 1});
    const bool has_corner = !is_leading && regime == Regime::low;
    plan.cells = {cells_per_octave(grid, has_corner ? 12 : 6), is_leading ? 125U : 50U};
  }
}

// x is log2 of the distance of E + p from its lower limit, until the upper limit comes near at about L + 1.
void shape_grid(PartPlan<2>& plan, CentreChart& chart, const Origin& origin, Regime regime) {
  const double m = origin.reaction.mass;
  // Isobars fill the sphere almost to its surface, so the pions' grids reach closer to the limits.
  const bool is_pion = m > 0 && m < mass::charged_kaon;
  Grid& grid = plan.grid;
  if (regime == Regime::near_threshold) {
    constexpr double half_width = 7;
    constexpr double prompt_middle = -4;
    const double middle = m > 0 ? std::log2(m) + 1 : prompt_middle;
    // The spectrum of a decay line is a box, whose edges sharpen towards the threshold.
    const double sharpening = chart.shares ? 0.5 : 0;
    grid.energies = between({middle - half_width, sharpening}, {middle + half_width, -sharpening});
    plan.cells = chart.shares ? std::array<size_t, 2>{cells_per_octave(grid, 2.5), 70}
                              : std::array<size_t, 2>{cells_per_octave(grid, 6), 50};
  } else if (is_heavy(origin)) {
    shape_nucleon_grid(plan, origin, regime);
  } else if (regime == Regime::scaling) {
    shape_scaling_grid(plan, origin);
  } else if (regime <= Regime::mixed) {
    grid.energies = between({.at = -13}, {.at = 8, .slope = 1});
    plan.cells = {cells_per_octave(grid, 7), 100};
    if (regime != Regime::alone && has_sharp_line(origin))
      plan.cells = {44, regime == Regime::sharp ? 800U : 580U};
  } else if (!chart.shares) {
    constexpr double octaves_under_mass = 3.5;
    grid.energies =
        between({.at = std::log2(m) - octaves_under_mass}, {.at = is_pion ? 13.0 : 7.0, .slope = 1});
    plan.cells = {cells_per_octave(grid, 6), 60};
  } else {
    const double octaves_under_limit = is_pion ? 9 : 6;
    const double least_product = chart.shares->low * square(m);
    const double start = lower_end(least_product) - octaves_under_limit;
    grid.energies = between({.at = start, .slope = -1}, {.at = is_pion ? 11.0 : 8.0, .slope = 1});
    grid.protons.bend = wide_bend;
    plan.cells = {56, 140};
  }
}

/// The momenta are in GeV; see CentreChart.
struct Scales {
  double crowding;
  double soft_p;
  double least_pT;
  double top_pT;
};

// x is log2 of p*^2 over the soft momentum's square, until the limit comes near.
void shape_grid(PartPlan<3>& plan, CentreChart& chart, const Origin& origin, Regime regime) {
  using Cells = std::array<size_t, 3>;
  Grid& grid = plan.grid;
  const auto use = [&](const Scales& scales, const End& end) {
    constexpr double isotropic_p = 0.15;  // GeV
    constexpr double margin = 1e-4;       // keeps rounding inside the grid
    chart.crowding = scales.crowding;
    chart.per_soft_p2 = 1 / square(scales.soft_p);
    chart.offset_p2 = square(isotropic_p);
    chart.per_top_pT2 = 1 / square(scales.top_pT);
    chart.least_pT2 = square(scales.least_pT);
    grid.energies = between({}, end);
    grid.angles = {std::log2(chart.least_pT2) - margin,
                   std::log2(1 + square(scales.top_pT / scales.least_pT)) + 2 * margin};
  };
  constexpr double first_thresholds_end = 1.3;  // GeV; above the first ones lies the Delta
  const bool is_prompt = origin.reaction.mass == 0;
  const bool is_primary = !chart.shares || is_prompt;
  if (regime == Regime::near_threshold) {
    const size_t proton_cells =
        cells_per_octave(grid, origin.reaction.threshold() < first_thresholds_end ? 2.5 : 1);
    if (is_primary) {
      use({.crowding = 60, .soft_p = 1, .least_pT = 0.05, .top_pT = 3}, {.at = 14});
      plan.cells = {proton_cells, 30, 10};
    } else {
      use({.crowding = 1000, .soft_p = 1, .least_pT = 0.03, .top_pT = 3}, {.at = 17, .slope = -0.5});
      plan.cells = {proton_cells, 60, 6};
    }
  } else if (regime == Regime::alone) {
    use({.crowding = 3e4, .soft_p = 1, .least_pT = 0.02, .top_pT = 4}, {.at = 22});
    plan.cells = {cells_per_octave(grid, 4), 60, 8};
  } else if (regime <= Regime::mixed) {
    // Without a soft momentum, an edge at a fixed share of the limit stays in one place on the grid.
    use({.crowding = 1.5e5, .soft_p = 1, .least_pT = 0.012, .top_pT = 4},
        {.at = regime == Regime::sharp ? 20.0 : 23.0});
    plan.cells = {18, 72, 9};
    if (has_sharp_line(origin)) plan.cells = regime == Regime::sharp ? Cells{44, 600, 8} : Cells{36, 400, 11};
    if (regime == Regime::mixed && starts_as_line(origin)) grid.protons.bend = 0.25;
  } else {
    // Where the protons are slow, no pT is large.
    struct Choice {
      double top_pT;
      Cells primary, daughter;
    };
    const size_t slow_cells = cells_per_octave(grid, 3);
    Choice choice{300, {28, 68, 40}, {16, 80, 32}};
    if (regime == Regime::middle) choice = {40, {20, 42, 25}, {11, 66, 25}};
    if (regime == Regime::low) choice = {4, {slow_cells, 30, 12}, {slow_cells, 50, 16}};
    if (is_heavy(origin)) {
      const bool is_leading = origin.reaction.is_leading();
      use({.crowding = 30, .soft_p = 0.15, .least_pT = 0.1, .top_pT = choice.top_pT},
          {is_leading ? 18.0 : 10.0, regime == Regime::low ? 0.5 : 1});
      if (regime == Regime::scaling) choice.primary = is_leading ? Cells{36, 130, 40} : Cells{36, 80, 36};
      if (regime == Regime::middle && is_leading) choice.primary = {38, 80, 38};
      if (regime == Regime::low && !is_leading) choice = {40, {75, 36, 20}};
    } else if (is_primary) {
      use({.crowding = 30, .soft_p = is_prompt ? 0.06 : 0.12, .least_pT = 0.06, .top_pT = choice.top_pT},
          regime == Regime::low ? End{16, 0.87} : End{is_prompt ? 14.0 : 12.0, 1});
    } else {
      use({.crowding = 1, .soft_p = 7e-4, .least_pT = 5e-4, .top_pT = choice.top_pT},
          {.at = 26.5, .slope = 1});
    }
    plan.cells = is_primary ? choice.primary : choice.daughter;
  }
}

struct Stretch {
  Regime regime;
  double from;
};

/// In descending order.
std::vector<Stretch> stretches_of(const Origin& origin, size_t dimensions) {
  const bool is_share = origin.shares && !origin.second_threshold;
  const double join = origin.reaction.threshold() * (1 + near_threshold_width);
  std::vector<Stretch> stretches;
  if (dimensions == 3 || is_heavy(origin)) {
    stretches = {{Regime::scaling, scaling_distributions},
                 {Regime::middle, is_heavy(origin) ? end_of_low_part(origin) : rough_end}};
  } else if (!is_share) {
    stretches = {{Regime::scaling, is_all_photons(origin) ? scaling_photons : scaling_spectra}};
  }
  if (!origin.second_threshold) {
    stretches.push_back({dimensions == 3 || is_heavy(origin) ? Regime::low : Regime::middle, join});
  } else if (starts_as_line(origin)) {
    stretches.insert(stretches.end(), {{Regime::mixed, std::max(sharp_end, *origin.second_threshold)},
                                       {Regime::sharp, *origin.second_threshold},
                                       {Regime::alone, join}});
  } else {
    stretches.push_back({Regime::mixed, join});
  }
  stretches.push_back({Regime::near_threshold, axis_above_threshold(origin.reaction, {0, join}).range.low});
  return stretches;
}

}  // namespace

ProtonAxis axis_above_threshold(const Reaction& reaction, const Range& range) {
  const double threshold = reaction.threshold();
  if (range.low > 2 * threshold) return {range};
  // Closer to the threshold a reaction is too rare to matter, and its products are too sharp to tabulate.
  const bool single_pion = reaction.mass + reaction.recoil < 2 * mass::proton + 1.5 * mass::charged_pion;
  return {{threshold * (single_pion ? 1.0001 : 1.005), range.high}, threshold};
}

template <size_t Dimensions>
PartPlans<Dimensions> centre_grids(const Origin& origin, const Range& range, const Tolerance& tolerance) {
  PartPlans<Dimensions> plans;
  double to = range.high;
  for (auto [regime, from] : stretches_of(origin, Dimensions)) {
    // No part is a sliver: its neighbour takes that.
    constexpr double least_ratio = 1.05;
    if (from * least_ratio > to) continue;
    if (regime >= Regime::middle ? range.low * least_ratio > from
                                 : range.low > from && regime != Regime::near_threshold)
      from = std::min(range.low, to / least_ratio);
    PartPlan<Dimensions> plan{.grid = {{{from, to}, origin.reaction.threshold()}}, .tolerance = tolerance};
    if (regime == Regime::near_threshold || (Dimensions == 3 && regime <= Regime::low && to <= rough_end))
      plan.tolerance = {rough_accuracy, tolerance.floor * rough_accuracy / tolerance.relative};
    const bool mixes_parents = origin.second_threshold && regime >= Regime::sharp;
    CentreChart chart{origin.reaction, mixes_parents ? Range{0, 1} : origin.shares};
    shape_grid(plan, chart, origin, regime);
    plan.chart = chart;
    // A line's shell is hollow, which only the exact chart follows.
    if (regime == Regime::scaling && (!chart.shares || chart.shares == Range{0, 1}))
      plan.chart = ScalingChart::of(chart, plan.grid.protons.range);
    plans.push_back(plan);
    if (from <= range.low) break;
    to = from;
  }
  return plans;
}

PartPlans<3> coarser_in_tails(PartPlans<3> plans) {
  constexpr double looseness = 5;
  constexpr double bulk_accuracy = 5e-3;
  constexpr size_t small_part = 50000;  // cells
  for (auto& [chart, grid, cells, tolerance, bulk_tolerance] : plans) {
    if (grid.protons.origin == 0) continue;
    const bool is_rough = grid.protons.range.high <= rough_end;
    bulk_tolerance = is_rough ? rough_accuracy : bulk_accuracy;
    // A rough part is small unless it has a sharp line, and its integrals need all of its cells.
    if (is_rough && cells[0] * cells[1] * cells[2] < small_part) continue;
    tolerance = {looseness * tolerance.relative, looseness * tolerance.floor};
    for (size_t& count : cells) count = cells_for(count, looseness);
  }
  return plans;
}

template PartPlans<2> centre_grids(const Origin&, const Range&, const Tolerance&);
template PartPlans<3> centre_grids(const Origin&, const Range&, const Tolerance&);

}  // namespace ppyield
