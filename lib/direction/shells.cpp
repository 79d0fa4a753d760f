#include "lib/direction/shells.hpp"

#include "lib/base/expect.hpp"
#include "lib/numerics/matched_rule.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/physics/scales.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

/// Panels are made of slices, which are at most this wide, and over which the density changes by at most this
/// many factors e, unless a cell has more of them than a double can tell apart.
constexpr double slice_width = 0.02;
constexpr double slice_e_folds = 0.3;
constexpr double most_e_folds = 100;
/// A narrower panel is not cut for the growth of its number.
constexpr double least_width = 0.004;
/// Nor is one above which lies less than this share of the sum of E^2 over the protons. Of slow protons, only
/// a far tail may pass a threshold.
constexpr double negligible_fast_share = 1e-18;
constexpr double negligible_slow_share = 1e-36;

struct SliceNode {
  double E;
  double position;  ///< ln(E - origin)
  double number;
};
constexpr unsigned slice_points = 2;

struct Slices {
  std::vector<SliceNode> points;  ///< from the top down
  Range energies;                 ///< that they fill
};

Slices sliced(const Population& protons, const Range& energies, double origin) {
  std::vector<SliceNode> points;
  PPYIELD_EXPECT(energies.low > origin);
  Range filled{energies.low, energies.low};
  const In nodes = protons.nodes();
  const auto top = static_cast<size_t>(std::ranges::lower_bound(nodes, energies.high) - nodes.begin());
  for (size_t end = std::min(top, nodes.size() - 1); end > 0 && nodes[end] > energies.low; --end) {
    const Population::Cell cell = protons.cell(end - 1);
    const double low = std::max(cell.span.low, energies.low);
    const double high = std::min(cell.span.high, energies.high);
    if (cell.is_empty() || low >= high) continue;
    filled = {low, std::max(high, filled.high)};
    const double extent = std::log((high - origin) / (low - origin));
    const double e_folds = std::min(most_e_folds, std::abs(cell.slope) * std::log(high / low));
    const int slices = 1 + static_cast<int>(extent / slice_width + e_folds / slice_e_folds);
    double to = high;
    for (int left = slices - 1; left >= 0; --left) {
      const double from = low + (low - origin) * std::expm1(extent * left / slices);
      for_each_gauss_node<slice_points>(from, to, 1, [&](double E, double width) {
        points.push_back(
            {std::clamp(E, low, high), std::log(E - origin), std::abs(width) * (cell(E) / protons.scale())});
      });
      to = from;
    }
  }
  return {std::move(points), filled};
}

void add_panel(std::span<const SliceNode> points, double origin, Shells& shells) {
  constexpr double narrowest_pair = 1e-5;
  for_each_matched_node(
      points, &SliceNode::position, &SliceNode::number, narrowest_pair, [&](double position, double number) {
        // Rounding could leave the points' span.
        const auto [lowest, highest] = std::ranges::minmax(points, {}, &SliceNode::E);
        shells.push_back({std::clamp(origin + std::exp(position), lowest.E, highest.E), number});
      });
}

}  // namespace

Panel panel_of(const Population& protons, const Range& energies, double origin) {
  const Slices slices = sliced(protons, energies, origin);
  Panel panel{slices.energies, {}};
  add_panel(slices.points, origin, panel.shells);
  return panel;
}

Shells shells_of(const Population& protons, const Range& energies, const ShellSpacing& spacing) {
  Shells shells;
  const std::vector<SliceNode> points = sliced(protons, energies, spacing.origin).points;
  double all_squares = 0;
  for (const SliceNode& point : points) all_squares += point.number * square(point.E);

  double above = 0;  // the number before the present panel
  double number = 0;
  double squares = 0;
  bool was_left_uncut = false;
  for (size_t first = 0, end = 0; end < points.size();) {
    for (const SliceNode& point : std::span(points).subspan(end, slice_points)) {
      number += point.number;
      squares += point.number * square(point.E);
    }
    end += slice_points;
    // The width if the next slice joined, which may lie beyond a gap.
    const double width = end < points.size() ? points[first].position - points[end].position : HUGE_VAL;
    const bool is_slow = points[end - 1].E < resonance_region_end;
    const double widest = is_slow ? spacing.slow_width : spacing.fast_width;
    const bool has_grown = number > spacing.growth * above && width > least_width;
    const bool is_negligible =
        squares <= (is_slow ? negligible_slow_share : negligible_fast_share) * all_squares;
    was_left_uncut |= has_grown && is_negligible;
    if (width > widest || (has_grown && !is_negligible)) {
      const size_t before = shells.size();
      add_panel(std::span(points).subspan(first, end - first), spacing.origin, shells);
      for (EnergyShell& shell : std::span(shells).subspan(before)) shell.is_coarse = was_left_uncut;
      was_left_uncut = false;
      first = end;
      above = number;
    }
  }
  return shells;
}

}  // namespace ppyield
