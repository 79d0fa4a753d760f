// The steps that every lookup of many points shares, one point to a lane.
#if defined(PPYIELD_KERNELS_BATCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_BATCH_INL
#undef PPYIELD_KERNELS_BATCH_INL
#else
#define PPYIELD_KERNELS_BATCH_INL
#endif

#include <optional>

#include "lib/chart/layout.hpp"
#include "lib/kernels/limits.hpp"
#include "lib/kernels/spline-inl.hpp"
#include "lib/numerics/log2_exp2-inl.hpp"
#include "lib/table/tables.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// A vector of points on its way through a lookup. The steps set its members one by one, since GCC copies a
/// whole struct of vectors through the integer registers.
struct Points {
  Energies<Floats> energies;
  Floats r;       ///< exp(-2y), if the direction is a rapidity
  Floats factor;  ///< multiplies the stored value; 0 outside the kinematic limits
  // The chart's place, its logarithms, and the spline's value there.
  Floats ratio, R;
  Floats L, x, log_R;
  Floats exponent;
  bool some_lower;  ///< some protons lie below the part, and need a lookup of their own

  HWY_INLINE Mask<Floats> Allowed() const { return factor > 0.0; }
  HWY_INLINE void Put(const Place<Floats>& place, Floats scale) {
    ratio = place.ratio;
    R = place.R;
    factor = hn::IfThenElseZero(place.inside, place.factor * scale);
  }
};

/// The part that serves a run of vectors: that of its first proton, which has not been checked.
template <size_t Dimensions>
HWY_INLINE const Part<Dimensions>& PartOfFirst(const PartedTable<Dimensions>& table, double Ep) {
  if (HWY_LIKELY(table.top.range().contains(Ep))) return table.top;
  for (const Part<Dimensions>& part : table.lower) {
    if (part.range().contains(Ep)) return part;
  }
  return table.top;
}

/// Takes vectors of protons and secondaries into one part of a table.
template <class Chart>
class Entrance {
 public:
  template <size_t Dimensions>
  HWY_INLINE Entrance(const PartedTable<Dimensions>& table, const Part<Dimensions>& part,
                      const Chart& of_part)
      : chart(of_part),
        protons{table.range.low, part.range().high},
        part_start_(part.range().low - part.grid.protons.origin),
        table_start_(under_rounding * (table.first_yield() - part.grid.protons.origin)) {}

  /// Negative in a lane whose arguments the vector path does not take.
  HWY_INLINE Bits Refuses(const DoublePair& Ep, const DoublePair& E) const {
    return hn::Or(Outside(Ep, protons), Outside(E, fast_energies));
  }

  /// Sets the energies, and a factor of 1 or 0. Declines a vector whose protons all lie below the part.
  HWY_INLINE bool Begin(const DoublePair& Ep, const DoublePair& E, Points& points) const {
    const Energies<Floats> energies = EnergiesOf(chart, Ep, E);
    auto allowed = Allows(chart, energies);
    points.energies.proton = energies.proton;
    points.some_lower = false;
    if constexpr (Chart::has_threshold) {
      const auto has_yield = energies.proton > table_start_;
      points.some_lower = !hn::AllFalse(Wide(), hn::AndNot(energies.proton > part_start_, has_yield));
      if (points.some_lower && hn::AllTrue(Wide(), energies.proton < part_start_)) return false;
      points.energies.proton = Max(energies.proton, part_start_);
      allowed = hn::And(allowed, has_yield);
    }
    points.energies.E = energies.E;
    points.energies.above = energies.above;
    points.energies.below = energies.below;
    points.factor = hn::IfThenElseZero(allowed, Splat<Floats>(1));
    return true;
  }

  HWY_INLINE bool PlaceEnergies(const DoublePair& Ep, const DoublePair& E, Points& points) const {
    if (!Begin(Ep, E, points)) return false;
    points.Put(PlaceSpectrum(chart, points.energies, points.Allowed(), spectrum_margin), Splat<Floats>(1));
    return true;
  }

  /// For secondaries on their mass shell, with minus = E - pz between 0 and 2E.
  HWY_INLINE bool PlaceOnShell(const DoublePair& Ep, const DoublePair& E, const DoublePair& minus,
                               Points& points) const {
    if (!Begin(Ep, E, points)) return false;
    const ByLightCone<Floats> direction{Max(Narrow(E + E - minus), 0.0), Narrow(minus),
                                        Narrow(chart.minus_limit - minus)};
    const auto allowed = hn::And(points.Allowed(), direction.room > 0.0);
    points.Put(PlaceDistribution(chart, points.energies, allowed, direction, distribution_margin),
               Splat<Floats>(1));
    return true;
  }

  const Chart chart;  ///< a copy, which the stores of results cannot alias
  const Range protons;

 private:
  static constexpr double under_rounding = 0.999;
  // Above the origin of the proton axis.
  Constant part_start_;
  Constant table_start_;
};

HWY_INLINE Floats Bent(const FloatGrid& grid, Floats L) {
  return grid.bend > 0 ? L / hn::MulAdd(L, hn::Set(Wide(), grid.bend), Splat<Floats>(1)) : L;
}

template <size_t Dimensions>
HWY_INLINE void Find(const FloatGrid& grid, const Points& points, Stencil<Dimensions>& stencil) {
  const Floats L = points.L;
  const auto stride = [&](size_t axis) HWY_ATTR { return hn::Set(Wide(), grid.float_strides[axis]); };
  Floats offset = Locate<1>(grid, points.x, L, stencil.weights[Dimensions > 1 ? 1 : 0]);
  if constexpr (Dimensions > 2) {
    offset = hn::MulAdd(Locate<2>(grid, points.log_R, L, stencil.weights[2]), stride(2), offset * stride(1));
  }
  if constexpr (Dimensions > 1)
    offset = hn::MulAdd(Locate<0>(grid, Bent(grid, L), L, stencil.weights[0]), stride(0), offset);
  stencil.SetOffsets(offset);
}

/// Asks for the middle of each patch. Asking for both of its cache lines costs more than it saves.
HWY_INLINE void Prefetch(const float* coefficients, const FloatGrid& grid, const Stencil<3>& stencil) {
  constexpr size_t middle = 8;
  for (const uint32_t offset : stencil.offsets) {
    for (size_t i = 0; i < 4; ++i) __builtin_prefetch(coefficients + offset + i * grid.strides[1] + middle);
  }
}

/// `lookup(index)` for the protons below the part, and nothing for others.
template <size_t Dimensions, class Lookup>
HWY_INLINE auto IfLower(const Part<Dimensions>& part, const double* Ep, Lookup lookup) {
  return [low = part.range().low, Ep, lookup](size_t i)
             HWY_ATTR { return Ep[i] < low ? std::optional(lookup(i)) : std::nullopt; };
}

struct NoDirection {
  HWY_INLINE bool operator()(Points& /*points*/) const { return true; }
};

/// Looks up whole vectors until `place(index, points)`, or after it `direct(points)`, declines one. A lookup
/// is one long chain of dependent steps, so each step runs over a batch of vectors, which the processor can
/// overlap. `lower` is made by IfLower. With one dimension, `place` must set L.
template <size_t Dimensions, class Lower, class Placer, class Director = NoDirection>
HWY_INLINE size_t LookUp(const FloatGrid& shared_grid, const float* coefficients, size_t n, double* values,
                         const Lower& lower, const Placer& place, const Director& direct = {}) {
  // Long batches give a prefetch time to arrive. Without one, short ones are faster.
  constexpr size_t greatest_batch = 8;
  constexpr size_t short_batch = std::min(greatest_batch, 64 / lanes);
  const FloatGrid grid = shared_grid;  // a copy, which the stores cannot alias
  const size_t batch = Dimensions < 3 || grid.outgrows_cache ? greatest_batch : short_batch;
  std::array<Points, greatest_batch> points;
  std::array<Stencil<Dimensions>, greatest_batch> stencils;
  for (size_t done = 0;;) {
    const size_t wanted = std::min(batch, (n - done) / lanes);
    size_t placed = 0;
    while (placed < wanted && place(done + placed * lanes, points[placed])) ++placed;
    size_t count = 0;
    while (count < placed && direct(points[count])) ++count;
    for (size_t v = 0; v < count; ++v) {
      if constexpr (Dimensions > 1) points[v].L = Log2(points[v].energies.proton);
      points[v].x = Log2(points[v].ratio);
      if constexpr (Dimensions > 2) points[v].log_R = Log2(points[v].R);
    }
    for (size_t v = 0; v < count; ++v) {
      Find(grid, points[v], stencils[v]);
      if constexpr (Dimensions == 3) {
        if (v > 0 && grid.outgrows_cache) Prefetch(coefficients, grid, stencils[v - 1]);
      }
    }
    for (size_t v = 0; v < count; ++v) points[v].exponent = Interpolate(coefficients, grid, stencils[v]);
    for (size_t v = 0; v < count; ++v) {
      const Floats result = PowerOfTwo(points[v].exponent) * points[v].factor;
      const size_t first = done + v * lanes;
      if (HWY_LIKELY(!points[v].some_lower)) {
        StoreWidened(result, values + first);
        continue;
      }
      // The values may overwrite the arguments, so each waits for its own lookup.
      std::array<double, lanes> widened;
      StoreWidened(result, widened.data());
      for (size_t i = 0; i < lanes; ++i) values[first + i] = lower(first + i).value_or(widened[i]);
    }
    done += count * lanes;
    if (count < batch) return done;
  }
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
