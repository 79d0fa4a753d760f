// Lookups of many points.
#if defined(PPYIELD_KERNELS_ARRAYS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_ARRAYS_INL
#undef PPYIELD_KERNELS_ARRAYS_INL
#else
#define PPYIELD_KERNELS_ARRAYS_INL
#endif

#include "lib/kernels/batch-inl.hpp"
#include "lib/kernels/point-inl.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

inline size_t Spectra(const SpectrumTable& table, size_t n, const double* Ep, const double* E,
                      double* values) {
  const Part<2>& part = PartOfFirst(table, *Ep);
  return WithChart(part.chart, [&]<class Chart>(const Chart& chart) HWY_ATTR {
    const auto lower = IfLower(
        part, Ep, [&](size_t i) HWY_ATTR { return E[i] < Ep[i] ? Spectrum<Chart>(table, Ep[i], E[i]) : 0; });
    const Entrance entrance(table, part, chart);
    const auto place = [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair protons = LoadPair(Ep + i);
      const DoublePair secondaries = LoadPair(E + i);
      return !AnyNegative(entrance.Refuses(protons, secondaries)) &&
             entrance.PlaceEnergies(protons, secondaries, points);
    };
    return LookUp<2>(part.float_grid, part.storage.coefficients.data(), n, values, lower, place);
  });
}

/// Sums over the proton axis once, which leaves a spline in energy alone.
inline size_t SpectrumRow(const SpectrumTable& table, double Ep, size_t n, const double* E, double* values) {
  const Part<2>* part = table.part_at(Ep);
  if (part == nullptr) return 0;
  const FloatGrid& grid = part->float_grid;
  const Floats L = Log2(Splat<Floats>(Ep - part->grid.protons.origin));
  Weights w;
  const auto cell = static_cast<size_t>(hn::GetLane(Locate<0>(grid, Bent(grid, L), L, w)));
  const size_t length = grid.strides[0];
  const float* rows = &part->storage.coefficients[cell * length];
  std::array<float, greatest_cells + 3> collapsed;
  const auto collapse = [&](auto d, size_t j) HWY_ATTR {
    auto sum = hn::Zero(d);
    for (size_t row = 0; row < 4; ++row) {
      sum = hn::MulAdd(hn::Set(d, w.of[row][0]), hn::LoadU(d, rows + row * length + j), sum);
    }
    hn::StoreU(sum, d, &collapsed[j]);
  };
  size_t j = 0;
  for (; j + lanes <= length; j += lanes) collapse(Wide(), j);
  for (; j < length; j += 4) collapse(Four(), std::min(j, length - 4));

  const DoublePair protons = Everywhere(Ep);
  const auto none_lower = [](size_t /*index*/) { return std::optional<double>(); };
  return WithChart(part->chart, [&](const auto& chart) HWY_ATTR {
    const Entrance entrance(table, *part, chart);
    const auto place = [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair secondaries = LoadPair(E + i);
      points.L = L;
      return !AnyNegative(Outside(secondaries, fast_energies)) &&
             entrance.PlaceEnergies(protons, secondaries, points);
    };
    return LookUp<1>(grid, collapsed.data(), n, values, none_lower, place);
  });
}

inline size_t Distributions(const DistributionTable& table, size_t n, const double* Ep, const double* E,
                            const double* y, double* values) {
  const Part<3>& of_first = PartOfFirst(table, *Ep);
  const Part<3>& part = of_first.margins.suit_kernels ? of_first : table.top;
  if (!part.margins.suit_kernels) return 0;
  constexpr size_t read_ahead = 128;  // the processor's own prefetching loses track between batches
  return WithChart(part.chart, [&]<class Chart>(const Chart& chart) HWY_ATTR {
    const auto lower = IfLower(part, Ep, [&](size_t i) HWY_ATTR {
      return E[i] < Ep[i] ? Distribution<Chart>(table, Ep[i], E[i], y[i]) : 0;
    });
    const Entrance entrance(table, part, chart);
    const auto place = [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair protons = LoadPair(Ep + i);
      const DoublePair secondaries = LoadPair(E + i);
      const DoublePair rapidities = LoadPair(y + i);
      for (const double* stream : {Ep, E, y}) __builtin_prefetch(stream + std::min(i + read_ahead, n - 1));
      const Bits too_far = Outside({hn::Abs(rapidities.low), hn::Abs(rapidities.high)}, fast_rapidities);
      if (AnyNegative(hn::Or(entrance.Refuses(protons, secondaries), too_far))) return false;
      points.r = Exp2(Narrow(rapidities) * (-2 * std::numbers::log2e));
      return entrance.Begin(protons, secondaries, points);
    };
    const Constant mass_squared = square(table.mass);
    const Constant doubtful_pT_squared = RapidityMargins::width * mass_squared;
    const Constant doubtful_room = RapidityMargins::width * chart.minus_limit;
    const auto direct = [&](Points& points) HWY_ATTR {
      const Floats energy = points.energies.E;
      const Floats forward = 2.0 / (1.0 + points.r);  // (E + pz) / E
      const Floats backward = points.r * forward;     // (E - pz) / E
      const Floats sech_squared = forward * backward;
      const Floats pT_squared = energy * energy * sech_squared - mass_squared;
      const Floats room = entrance.chart.minus_limit - energy * backward;
      if (!hn::AllFalse(Wide(),
                        hn::Or(hn::Abs(pT_squared) < doubtful_pT_squared, hn::Abs(room) < doubtful_room)))
        return false;
      const auto allowed = hn::AndNot(hn::Min(pT_squared, room) < 0.0, points.Allowed());
      const ByRapidity<Floats> direction{points.r, forward, room};
      points.Put(PlaceDistribution(entrance.chart, points.energies, allowed, direction, distribution_margin),
                 sech_squared);
      return true;
    };
    return LookUp<3>(part.float_grid, part.storage.coefficients.data(), n, values, lower, place, direct);
  });
}

inline size_t OnShells(const DistributionTable& table, size_t n, const double* Ep, const double* E,
                       const double* minus, double* values) {
  const Part<3>& part = PartOfFirst(table, *Ep);
  const auto lower =
      IfLower(part, Ep, [&](size_t i) HWY_ATTR { return OneOnShell(table, Ep[i], E[i], minus[i]); });
  return WithChart(part.chart, [&](const auto& chart) HWY_ATTR {
    const Entrance entrance(table, part, chart);
    const auto place = [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair protons = LoadPair(Ep + i);
      const DoublePair secondaries = LoadPair(E + i);
      return !AnyNegative(entrance.Refuses(protons, secondaries)) &&
             entrance.PlaceOnShell(protons, secondaries, LoadPair(minus + i), points);
    };
    return LookUp<3>(part.float_grid, part.storage.coefficients.data(), n, values, lower, place);
  });
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
