// The steps that every lookup of many points shares, one point to a lane.
#if defined(PPYIELD_KERNELS_BATCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_BATCH_INL
#undef PPYIELD_KERNELS_BATCH_INL
#else
#define PPYIELD_KERNELS_BATCH_INL
#endif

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

  HWY_INLINE Mask<Floats> Allowed() const { return factor > 0.0; }
  HWY_INLINE void Put(const Place<Floats>& place, Floats scale) {
    ratio = place.ratio;
    R = place.R;
    factor = hn::IfThenElseZero(place.inside, place.factor * scale);
  }
};

/// Negative in a lane whose arguments the vector path does not take.
HWY_INLINE Bits Refuses(const Range& protons, const DoublePair& Ep, const DoublePair& E) {
  return hn::Or(Outside(Ep, protons), Outside(E, fast_energies));
}

/// Sets the energies, and a factor of 1 or 0.
HWY_INLINE void Begin(const auto& chart, const DoublePair& Ep, const DoublePair& E, Points& points) {
  const Energies<Floats> energies = EnergiesOf(chart, Ep, E);
  points.energies.proton = energies.proton;
  points.energies.E = energies.E;
  points.energies.above = energies.above;
  points.energies.below = energies.below;
  points.factor = hn::IfThenElseZero(Allows(chart, energies), Splat<Floats>(1));
}

HWY_INLINE void PlaceEnergies(const auto& chart, const DoublePair& Ep, const DoublePair& E, Points& points) {
  Begin(chart, Ep, E, points);
  points.Put(PlaceSpectrum(chart, points.energies, points.Allowed(), spectrum_margin), Splat<Floats>(1));
}

HWY_INLINE Floats Bent(const FloatGrid& grid, Floats L) {
  return grid.bend > 0 ? L / hn::MulAdd(L, hn::Set(Wide(), grid.bend), Splat<Floats>(1)) : L;
}

// Two ways to place the protons on their axis. `Locate` returns the cell, and sets the weights.
struct EachProton {
  static HWY_INLINE Floats Logarithm(const Points& points) { return Log2(points.energies.proton); }
  static HWY_INLINE Floats Locate(const FloatGrid& grid, Floats L, Weights& weights) {
    return HWY_NAMESPACE::Locate<0>(grid, Bent(grid, L), L, weights);
  }
};

/// Every point has the same Ep, so this is done once.
struct OneProton {
  Floats L;
  Weights weights;
  Floats cell;

  HWY_INLINE OneProton(const FloatGrid& grid, double above_origin)
      : L(Log2(Splat<Floats>(above_origin))), weights(), cell(EachProton::Locate(grid, L, weights)) {}

  HWY_INLINE Floats Logarithm(const Points& /*points*/) const { return L; }
  HWY_INLINE Floats Locate(const FloatGrid& /*grid*/, Floats /*L*/, Weights& copy) const {
    for (size_t i = 0; i < 4; ++i) copy.Set(i, weights[i]);
    return cell;
  }
};

template <size_t Dimensions, class Protons>
HWY_INLINE void Find(const FloatGrid& grid, const Protons& protons, const Points& points,
                     Footprint<Dimensions>& footprint) {
  const Floats L = points.L;
  const auto stride = [&](size_t axis) HWY_ATTR { return hn::Set(Wide(), grid.float_strides[axis]); };
  Floats offset = Locate<1>(grid, points.x, L, footprint.weights[Dimensions > 1 ? 1 : 0]);
  if constexpr (Dimensions > 2) {
    offset =
        hn::MulAdd(Locate<2>(grid, points.log_R, L, footprint.weights[2]), stride(2), offset * stride(1));
  }
  if constexpr (Dimensions > 1)
    offset = hn::MulAdd(protons.Locate(grid, L, footprint.weights[0]), stride(0), offset);
  footprint.SetOffsets(offset);
}

/// Asks for the middle of each patch. Asking for both of its cache lines costs more than it saves.
HWY_INLINE void Prefetch(const Volume& volume, const FloatGrid& grid, const Footprint<3>& footprint) {
  constexpr size_t middle = 8;
  const float* coefficients = std::get_if<Patches>(&volume.form)->coefficients.data();
  for (const uint32_t offset : footprint.offsets) {
    for (size_t i = 0; i < 4; ++i) __builtin_prefetch(coefficients + offset + i * grid.strides[1] + middle);
  }
}

/// For LookUp: stores the results in the caller's array.
struct Into {
  double* values;
  HWY_INLINE void operator()(size_t first, Floats results) const { StoreWidened(results, values + first); }
};

struct NoDirection {
  HWY_INLINE bool operator()(Points& /*points*/) const { return true; }
};

/// Looks up whole vectors until `place(index, points)`, or after it `direct(points)`, declines one. A lookup
/// is one long chain of dependent steps, so each step runs over a batch of vectors, which the processor can
/// overlap. `take(index, results)` gets each vector.
template <size_t Dimensions, class Storage, class Protons, class Taker, class Placer,
          class Director = NoDirection>
HWY_INLINE size_t LookUp(const FloatGrid& shared_grid, const Storage& storage, const Protons& protons,
                         size_t n, const Taker& take, const Placer& place, const Director& direct = {}) {
  // Long batches give a prefetch time to arrive. Without one, short ones are faster.
  constexpr size_t greatest_batch = 8;
  constexpr size_t short_batch = std::min(greatest_batch, 64 / lanes);
  const FloatGrid grid = shared_grid;  // a copy, which the stores cannot alias
  const size_t batch = Dimensions < 3 || grid.outgrows_cache ? greatest_batch : short_batch;
  std::array<Points, greatest_batch> points;
  std::array<Footprint<Dimensions>, greatest_batch> footprints;
  for (size_t done = 0;;) {
    const size_t wanted = std::min(batch, (n - done) / lanes);
    size_t placed = 0;
    while (placed < wanted && place(done + placed * lanes, points[placed])) ++placed;
    size_t count = 0;
    while (count < placed && direct(points[count])) ++count;
    for (size_t v = 0; v < count; ++v) {
      points[v].L = protons.Logarithm(points[v]);
      points[v].x = Log2(points[v].ratio);
      if constexpr (Dimensions > 2) points[v].log_R = Log2(points[v].R);
    }
    for (size_t v = 0; v < count; ++v) {
      Find(grid, protons, points[v], footprints[v]);
      if constexpr (Dimensions == 3) {
        if (v > 0 && grid.outgrows_cache) Prefetch(storage, grid, footprints[v - 1]);
      }
    }
    for (size_t v = 0; v < count; ++v) points[v].exponent = Interpolate(storage, grid.strides, footprints[v]);
    for (size_t v = 0; v < count; ++v)
      take(done + v * lanes, PowerOfTwo(points[v].exponent) * points[v].factor);
    done += count * lanes;
    if (count < batch) return done;
  }
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
