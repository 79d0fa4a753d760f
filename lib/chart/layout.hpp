// The list of charts. This is the one place in which lookups tell them apart.
#ifndef PPYIELD_CHART_LAYOUT_HPP
#define PPYIELD_CHART_LAYOUT_HPP

#include <variant>

#include "lib/chart/centre_chart.hpp"
#include "lib/chart/grid.hpp"
#include "lib/chart/scaling_chart.hpp"
#include "lib/chart/target_chart.hpp"

namespace ppyield {

/// Format 2 stores the index, so a new chart goes at the end.
using Chart = std::variant<TargetChart, CentreChart, ScalingChart>;

/// The whole map from a collision and a secondary to a point of a grid.
struct Layout {
  Chart chart;
  Grid grid;

  Layout(const Chart& unprepared, const Grid& axes) : chart(unprepared), grid(axes) {
    std::visit([](auto& held) { held.prepare(); }, chart);
    if (auto* scaling = std::get_if<ScalingChart>(&chart)) scaling->narrow_to(grid.protons.range.low);
  }

  [[nodiscard]] double mass() const {
    return std::visit([](const auto& held) -> double { return held.mass; }, chart);
  }
  /// E - pz stays under this at every Ep.
  [[nodiscard]] double minus_limit() const {
    return std::visit([](const auto& held) -> double { return held.minus_limit; }, chart);
  }
  [[nodiscard]] bool has_threshold() const {
    return std::visit([](const auto& held) { return held.has_threshold; }, chart);
  }
  /// The exact centre-of-mass chart, or null for a chart without a threshold.
  [[nodiscard]] const CentreChart* centre() const {
    const auto* scaling = std::get_if<ScalingChart>(&chart);
    return scaling != nullptr ? &scaling->centre : std::get_if<CentreChart>(&chart);
  }
  [[nodiscard]] Reach reach(double Ep) const {
    return std::visit([&](const auto& held) { return held.reach(Ep); }, chart);
  }
};

}  // namespace ppyield
#endif

#if defined(PPYIELD_CHART_LAYOUT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_CHART_LAYOUT_INL
#undef PPYIELD_CHART_LAYOUT_INL
#else
#define PPYIELD_CHART_LAYOUT_INL
#endif

// NOLINTBEGIN(readability-duplicate-include): for each instruction set
#include "lib/chart/centre_chart.hpp"
#include "lib/chart/scaling_chart.hpp"
#include "lib/chart/target_chart.hpp"
// NOLINTEND(readability-duplicate-include)

PPYIELD_BEFORE_LANES();
namespace ppyield::PPYIELD_LANES {

/// std::visit, but compiled for the instruction set, so that `body` is inlined.
template <size_t Index = 0, class Body>
PPYIELD_INLINE auto WithChart(const Chart& chart, const Body& body) {
  if constexpr (Index + 1 < std::variant_size_v<Chart>) {
    if (chart.index() != Index) return WithChart<Index + 1>(chart, body);
  }
  if (chart.index() != Index) __builtin_unreachable();
  return body(*std::get_if<Index>(&chart));
}

}  // namespace ppyield::PPYIELD_LANES
PPYIELD_AFTER_LANES();
#endif
