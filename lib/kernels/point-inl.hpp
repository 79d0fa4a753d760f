// Lookups of one point. The chart works in double precision, and the grid in fixed point. A point beyond the
// grid's edges takes the plain lookup.
#if defined(PPYIELD_KERNELS_POINT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_POINT_INL
#undef PPYIELD_KERNELS_POINT_INL
#else
#define PPYIELD_KERNELS_POINT_INL
#endif

#include <numbers>

#include "lib/chart/layout.hpp"
#include "lib/kernels/kernels.hpp"
#include "lib/kernels/limits.hpp"
#include "lib/kernels/point_spline-inl.hpp"
#include "lib/table/tables.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// How a lookup ends.
HWY_INLINE int Give(double result, double* value) {
  *value = result;
  return 0;
}

/// Gives the value at this place, or leaves it to `beyond()` if that is not on the grid.
template <class Chart, size_t Dimensions, class Beyond>
HWY_INLINE int Stored(const Part<Dimensions>& part, const Energies<double>& energies,
                      const Place<double>& place, double factor, double* value, const Beyond& beyond) {
  if (!place.inside) return Give(0, value);
  const FixedGrid& grid = part.fixed_grid;
  const int64_t L = fixed::log2(energies.proton);
  // Such a spectrum keeps the divider busy, so a second logarithm is cheaper than a division.
  const int64_t x = std::is_same_v<Chart, CentreChart> && Dimensions == 2
                        ? fixed::log2(place.ratio.numerator) - fixed::log2(place.ratio.denominator)
                        : fixed::log2(place.ratio.value());
  const FixedGrid::Position at = std::is_same_v<Chart, CentreChart>
                                     ? grid.bent(L, x)
                                     : grid.piecewise<Chart::is_straight(Dimensions)>(L, x);
  if (HWY_UNLIKELY(CellOf(at.energy) >= part.storage.cells[1])) return beyond();
  if constexpr (Dimensions == 2) {
    return Give(fixed::power_of_two(ValueAt(part.storage, part.float_grid, at)) * (place.factor * factor),
                value);
  } else {
    const int64_t angle = grid.angle(fixed::log2(place.R.value()));
    if (HWY_UNLIKELY(CellOf(angle) >= part.storage.cells[2])) return beyond();
    return Give(fixed::power_of_two(ValueAt(part, at, angle)) * (place.factor * factor), value);
  }
}

/// Only a CentreChart serves lower parts.
template <class Chart, size_t Dimensions>
HWY_INLINE const Part<Dimensions>* PartAt(const PartedTable<Dimensions>& table, double Ep) {
  return std::is_same_v<Chart, CentreChart> ? table.part_at(Ep) : &table.top;
}

template <class Chart>
HWY_INLINE bool IsBelowChart(const Layout& top, double Ep) {
  return std::is_same_v<Chart, ScalingChart> && HWY_UNLIKELY(Ep < top.grid.protons.range.low);
}

template <class Chart>
HWY_INLINE const Chart& ChartOf(const Layout& part) {
  if (!std::holds_alternative<Chart>(part.chart)) __builtin_unreachable();
  return *std::get_if<Chart>(&part.chart);
}

template <class Chart>
HWY_NOINLINE HWY_FLATTEN int Spectrum(const SpectrumTable& table, double Ep, double E, double* value) {
  if (IsBelowChart<Chart>(table.top, Ep)) return Spectrum<CentreChart>(table, Ep, E, value);
  const Part<2>* part = PartAt<Chart>(table, Ep);
  if (HWY_UNLIKELY(part == nullptr)) return Give(0, value);
  const auto& chart = ChartOf<Chart>(*part);
  const Energies<double> energies = EnergiesOf(chart, Ep, E);
  if (!Allows(chart, energies)) return Give(0, value);
  return Stored<Chart>(*part, energies, PlaceSpectrum(chart, energies, true, NoMargin()), 1, value,
                       [&] { return plain_spectrum(table, Ep, E, value); });
}

template <class Chart>
HWY_NOINLINE HWY_FLATTEN int Distribution(const DistributionTable& table, double Ep, double E, double y,
                                          double* value) {
  if (IsBelowChart<Chart>(table.top, Ep)) return Distribution<CentreChart>(table, Ep, E, y, value);
  const Part<3>* part = PartAt<Chart>(table, Ep);
  if (HWY_UNLIKELY(part == nullptr)) return Give(0, value);
  const auto& chart = ChartOf<Chart>(*part);
  const auto plain = [&] { return plain_distribution(table, Ep, E, y, value); };
  const RapidityMargins& margins = part->margins;
  const Energies<double> energies = EnergiesOf(chart, Ep, E);
  if (!Allows(chart, energies)) return Give(0, value);
  if (HWY_UNLIKELY(!fast_rapidities.contains(std::abs(y)))) return plain();
  if (std::is_same_v<Chart, CentreChart> && HWY_UNLIKELY(!margins.suit_kernels)) return plain();
  const double r = fixed::exp2(static_cast<int64_t>(y * (-2 * std::numbers::log2e * fixed::one)));
  const double forward = 2 / (1 + r);   // (E + pz) / E
  const double backward = r * forward;  // (E - pz) / E
  const double sech_squared = forward * backward;
  const double mT_squared = E * E * sech_squared;
  const double minus = E * backward;
  if (HWY_UNLIKELY(mT_squared < margins.least_mT_squared || minus > margins.greatest_minus)) {
    constexpr double across = 1 + 2 * RapidityMargins::width;
    return across * mT_squared < margins.least_mT_squared || minus > across * margins.greatest_minus
               ? Give(0, value)
               : plain();
  }
  const ByRapidity<double> direction{r, forward, chart.minus_limit - minus};
  return Stored<Chart>(*part, energies,
                       PlaceDistribution(chart, energies, true, direction, distribution_margin), sech_squared,
                       value, plain);
}

// Each chart gets a function of its own, so that none pays for the registers of another.
template <class Chart>
HWY_NOINLINE HWY_FLATTEN int OnShellIn(const DistributionTable& table, const Part<3>& part,
                                       const Chart& chart, double Ep, double E, double minus, double* value) {
  const Energies<double> energies = EnergiesOf(chart, Ep, E);
  if (!Allows(chart, energies) || minus >= chart.minus_limit) return Give(0, value);
  const ByLightCone<double> direction{std::max(0.0, 2 * E - minus), minus, chart.minus_limit - minus};
  return Stored<Chart>(part, energies, PlaceDistribution(chart, energies, true, direction, NoMargin()), 1,
                       value, [&] { return Give(table.on_shell(Ep, E, minus), value); });
}

inline double OneOnShell(const DistributionTable& table, double Ep, double E, double minus) {
  const Part<3>* part = table.part_at(Ep);
  if (part == nullptr || E >= Ep) return 0;
  double value = 0;
  WithChart(part->chart,
            [&](const auto& chart) HWY_ATTR { return OnShellIn(table, *part, chart, Ep, E, minus, &value); });
  return value;
}

template <class... Charts>
constexpr std::array<Kernels::OfChart, sizeof...(Charts)> OfEachChart(
    std::type_identity<std::variant<Charts...>> /*list*/) {
  return {{{Spectrum<Charts>, Distribution<Charts>}...}};
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
