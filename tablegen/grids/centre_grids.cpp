// The numbers here were found by trial, as those with which `tabulate` ends on the smallest tables. They cost
// only time and size if they are off, since it refines the cells and fails rather than miss the tolerance.
// Each grid's extent ends where the yield has become a power law or has fallen under the tolerance's floor.
#include "tablegen/grids/centre_grids.hpp"

namespace ppyield {
namespace {

/// Within this fraction of the threshold, tables promise `near_threshold_accuracy`.
constexpr double near_threshold_width = 0.1;
constexpr double near_threshold_accuracy = 1e-2;

/// GeV. Below this a sum over parents has edges inside its grid, where one parent's share ends.
constexpr double mixed_edges_end = 6;

/// Cells are ten times finer at the resonances, around 1.5 GeV, than at 1e11 GeV.
constexpr double top_bend = 1.0 / 18;

/// A sum over parents has a `mixed` part, and if its first parent makes a line, one for that `alone`, whose
/// edges are then the grid's.
enum class Role { near_threshold, alone, mixed, top };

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

// x is log2 of the distance of E + p from its lower limit, until the upper limit comes near at about L + 1.
void shape_grid(PartPlan<2>& plan, CentreChart& chart, const Origin& origin, Role role) {
  const double m = origin.reaction.mass;
  // Isobars fill the sphere almost to its surface, so the pions' grids reach closer to the limits.
  const bool is_pion = m > 0 && m < mass::charged_kaon;
  Grid& grid = plan.grid;
  if (role == Role::near_threshold) {
    constexpr double half_width = 7;
    constexpr double prompt_middle = -4;
    const double middle = m > 0 ? std::log2(m) + 1 : prompt_middle;
    // The spectrum of a decay line is a box, whose edges sharpen towards the threshold.
    const double sharpening = chart.shares ? 0.5 : 0;
    grid.energies = between({middle - half_width, sharpening}, {middle + half_width, -sharpening});
    plan.cells = chart.shares ? std::array<size_t, 2>{cells_per_octave(grid, 6), 300}
                              : std::array<size_t, 2>{cells_per_octave(grid, 12), 100};
  } else if (role != Role::top) {
    grid.energies = between({.at = -13}, {.at = 8, .slope = 1});
    plan.cells = {cells_per_octave(grid, 24), 400};
  } else if (!chart.shares) {
    constexpr double octaves_under_mass = 3.5;
    grid.energies =
        between({.at = std::log2(m) - octaves_under_mass}, {.at = is_pion ? 13.0 : 7.0, .slope = 1});
    plan.cells = {112, is_pion ? 260U : 120U};
  } else {
    const double octaves_under_limit = is_pion ? 9 : 6;
    const double least_product = chart.shares->low * square(m);
    const double start = lower_end(least_product) - octaves_under_limit;
    grid.energies = between({.at = start, .slope = -1}, {.at = is_pion ? 11.0 : 8.0, .slope = 1});
    plan.cells = {origin.second_threshold ? 70U : 116U, 280};
    // A kaon's share of a product is smoother than a pion's, and than a line.
    if (m > mass::charged_pion && chart.shares->low < chart.shares->high) plan.cells = {70, 200};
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
void shape_grid(PartPlan<3>& plan, CentreChart& chart, const Origin& origin, Role role) {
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
  if (role == Role::near_threshold) {
    const size_t proton_cells =
        cells_per_octave(grid, origin.reaction.threshold() < first_thresholds_end ? 4 : 2.5);
    if (is_primary) {
      use({.crowding = 60, .soft_p = 1, .least_pT = 0.05, .top_pT = 3}, {.at = 14});
      plan.cells = {proton_cells, 60, 18};
    } else {
      use({.crowding = 1000, .soft_p = 1, .least_pT = 0.03, .top_pT = 3}, {.at = 17, .slope = -0.5});
      plan.cells = {proton_cells, 130, 10};
    }
  } else if (role == Role::alone) {
    use({.crowding = 3e4, .soft_p = 1, .least_pT = 0.02, .top_pT = 4}, {.at = 22});
    plan.cells = {cells_per_octave(grid, 9), 130, 16};
  } else if (role == Role::mixed) {
    // Without a soft momentum, an edge at a fixed share of the limit stays in one place on the grid.
    use({.crowding = 1.5e5, .soft_p = 1, .least_pT = 0.012, .top_pT = 4}, {.at = 23});
    plan.cells = {36, 120, 16};
    if (starts_as_line(origin)) {
      // The lower the part starts, the sharper the end of the first parent's line.
      constexpr double sharp_end = 2;  // GeV
      grid.protons.bend = 0.25;
      plan.cells = grid.protons.range.low < sharp_end ? std::array<size_t, 3>{66, 720, 13}
                                                      : std::array<size_t, 3>{36, 180, 16};
    }
  } else if (is_primary) {
    use({.crowding = 30, .soft_p = is_prompt ? 0.06 : 0.12, .least_pT = 0.06, .top_pT = 300},
        {.at = is_prompt ? 18.0 : 16.0, .slope = 0.87});
    plan.cells = origin.reaction.mass > mass::charged_pion ? std::array<size_t, 3>{66, 64, 38}
                                                           : std::array<size_t, 3>{84, 74, 44};
  } else {
    use({.crowding = 1, .soft_p = 7e-4, .least_pT = 5e-4, .top_pT = 300}, {.at = 26.5, .slope = 1});
    plan.cells = {origin.second_threshold ? 40U : 50U, 120, 54};
    if (!origin.second_threshold && origin.reaction.threshold() < first_thresholds_end) plan.cells[0] = 62;
  }
}

struct Stretch {
  Role role;
  double from;
};

/// In descending order.
std::vector<Stretch> stretches_of(const Origin& origin) {
  const double join = origin.reaction.threshold() * (1 + near_threshold_width);
  const Stretch lowest{Role::near_threshold, axis_above_threshold(origin.reaction, {0, join}).range.low};
  if (!origin.second_threshold) return {{Role::top, join}, lowest};
  if (!starts_as_line(origin)) return {{Role::top, mixed_edges_end}, {Role::mixed, join}, lowest};
  return {{Role::top, mixed_edges_end}, {Role::mixed, *origin.second_threshold}, {Role::alone, join}, lowest};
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
  for (const auto [role, from] : stretches_of(origin)) {
    const bool top = role == Role::top;
    PartPlan<Dimensions> plan{.tolerance = tolerance};
    plan.grid.protons = {
        {top ? std::max(from, range.low) : from, to}, origin.reaction.threshold(), top ? top_bend : 0};
    if (role == Role::near_threshold)
      plan.tolerance = {near_threshold_accuracy,
                        tolerance.floor * near_threshold_accuracy / tolerance.relative};
    const bool mixes_parents = origin.second_threshold && role >= Role::mixed;
    CentreChart chart{origin.reaction, mixes_parents ? Range{0, 1} : origin.shares};
    shape_grid(plan, chart, origin, role);
    plan.chart = chart;
    plans.push_back(plan);
    if (top && range.low >= from) break;
    to = from;
  }
  return plans;
}

template PartPlans<2> centre_grids(const Origin&, const Range&, const Tolerance&);
template PartPlans<3> centre_grids(const Origin&, const Range&, const Tolerance&);

}  // namespace ppyield
