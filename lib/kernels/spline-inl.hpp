// Cubic B-splines over a vector of points. Each point's four neighbouring coefficients are one 128-bit load,
// which beats gathers; a transposition then brings the points back to their lanes.
#if defined(PPYIELD_KERNELS_SPLINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_SPLINE_INL
#undef PPYIELD_KERNELS_SPLINE_INL
#else
#define PPYIELD_KERNELS_SPLINE_INL
#endif

#include "lib/numerics/vectors-inl.hpp"
#include "lib/table/prepared_grid.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// The weights of the four coefficients along one axis, for each point.
struct alignas(sizeof(Floats)) Weights {
  std::array<std::array<float, lanes>, 4> of;

  HWY_INLINE Floats operator[](size_t i) const { return hn::Load(Wide(), of[i].data()); }
  HWY_INLINE void Set(size_t i, Floats weights) { hn::Store(weights, Wide(), of[i].data()); }
};

/// Returns the cell along one axis, from that axis' logarithm and the proton's, and sets the weights.
template <size_t Axis>
HWY_INLINE Floats Locate(const FloatGrid& axes, Floats logarithm, Floats L, Weights& weights) {
  const Wide d;
  Floats position = hn::MulAdd(logarithm, hn::Set(d, axes.scale[Axis]), hn::Set(d, axes.shift[Axis]));
  if constexpr (Axis == 1) {
    position = hn::MulAdd(L, hn::Set(d, axes.shift_slope), position) /
               hn::MulAdd(L, hn::Set(d, axes.span_slope), hn::Set(d, axes.span));
  }
  const Floats inside = hn::Min(hn::Max(position, hn::Zero(d)), hn::Set(d, axes.last[Axis]));
  const Floats cell = hn::Floor(inside);
  const Floats t = inside - cell;
  // The powers of t, continued along their tangents beyond the grid. No proton lies beyond it.
  Floats t1 = t;
  Floats t2 = t * t;
  Floats t3 = t2 * t;
  if constexpr (Axis != 0) {
    const Floats excess = position - inside;
    t1 = position - cell;
    t3 = t2 * hn::MulAdd(excess, Splat<Floats>(2), t1);
    t2 = t * (t1 + excess);
  }
  const Floats one_half = Splat<Floats>(0.5);
  const Floats sixth = Splat<Floats>(1.0 / 6);
  const Floats last = t3 * sixth;
  weights.Set(0, hn::MulAdd(t2 - t1, one_half, sixth - last));
  weights.Set(1, hn::MulAdd(t3, one_half, Splat<Floats>(2.0 / 3) - t2));
  weights.Set(2, hn::MulAdd(t1 + t2 - t3, one_half, sixth));
  weights.Set(3, last);
  return cell;
}

/// Where a vector of points lies on a grid.
template <size_t Dimensions>
struct Stencil {
  std::array<Weights, Dimensions> weights;
  alignas(sizeof(Floats)) std::array<uint32_t, lanes> offsets;  ///< of each point's first coefficient

  /// For whole numbers under 2^23.
  HWY_INLINE void SetOffsets(Floats offset) {
    const hn::RebindToUnsigned<Wide> du;
    const Floats shift = Splat<Floats>(0x1p23);
    hn::Store(hn::BitCast(du, offset + shift) - hn::BitCast(du, shift), du, offsets.data());
  }
};

/// Block b of the result is the row that `row(first + 4 b)` points to.
template <class D, class Row>
HWY_INLINE hn::Vec<D> LoadRows(D d, size_t first, const Row& row) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return hn::LoadU(d, row(first));
  } else {
    const hn::Half<D> dh;
    return hn::Combine(d, LoadRows(dh, first + hn::MaxLanes(dh), row), LoadRows(dh, first, row));
  }
}

/// The sum of four rows, `step` apart, for the point at position `Lane` of each 128-bit block.
template <int Lane, class Row>
HWY_INLINE Floats MixRows(const Weights& w, size_t step, const Row& row) {
  const auto rows = [&](size_t i) HWY_ATTR {
    return LoadRows(Wide(), Lane, [&](size_t point) HWY_ATTR { return row(point) + i * step; });
  };
  Floats sum = hn::Broadcast<Lane>(w[0]) * rows(0);
  sum = hn::MulAdd(hn::Broadcast<Lane>(w[1]), rows(1), sum);
  sum = hn::MulAdd(hn::Broadcast<Lane>(w[2]), rows(2), sum);
  return hn::MulAdd(hn::Broadcast<Lane>(w[3]), rows(3), sum);
}

/// Each point's row, weighted and summed, in that point's lane. `p0` holds the rows of the points at position
/// 0 of each block, and so on.
HWY_INLINE Floats SumRows(const Weights& w, Floats p0, Floats p1, Floats p2, Floats p3) {
  const Wide d;
  const WideDoubles dd;
  const Doubles low01 = hn::BitCast(dd, hn::InterleaveLower(d, p0, p1));
  const Doubles low23 = hn::BitCast(dd, hn::InterleaveLower(d, p2, p3));
  const Doubles high01 = hn::BitCast(dd, hn::InterleaveUpper(d, p0, p1));
  const Doubles high23 = hn::BitCast(dd, hn::InterleaveUpper(d, p2, p3));
  Floats sum = w[0] * hn::BitCast(d, hn::InterleaveLower(dd, low01, low23));
  sum = hn::MulAdd(w[1], hn::BitCast(d, hn::InterleaveUpper(dd, low01, low23)), sum);
  sum = hn::MulAdd(w[2], hn::BitCast(d, hn::InterleaveLower(dd, high01, high23)), sum);
  return hn::MulAdd(w[3], hn::BitCast(d, hn::InterleaveUpper(dd, high01, high23)), sum);
}

template <class Row>
HWY_INLINE Floats Bicubic(const Weights& across, const Weights& along, size_t step, const Row& row) {
  return SumRows(along, MixRows<0>(across, step, row), MixRows<1>(across, step, row),
                 MixRows<2>(across, step, row), MixRows<3>(across, step, row));
}

template <size_t Dimensions>
HWY_INLINE Floats Interpolate(const float* base, const FloatGrid& axes, const Stencil<Dimensions>& stencil) {
  const Wide d;
  const auto row = [&](size_t point) HWY_ATTR { return base + stencil.offsets[point]; };
  if constexpr (Dimensions == 1) {
    return SumRows(stencil.weights[0], LoadRows(d, 0, row), LoadRows(d, 1, row), LoadRows(d, 2, row),
                   LoadRows(d, 3, row));
  } else if constexpr (Dimensions == 2) {
    return Bicubic(stencil.weights[0], stencil.weights[1], axes.strides[0], row);
  } else {
    // Sum each point's four patches over the energy axis, which leaves a bicubic.
    const auto& weights = stencil.weights[1].of;
    alignas(64) std::array<std::array<float, 16>, lanes> patches;
    const size_t step = axes.strides[1];
    const hn::CappedTag<float, 8> dp;  // wider loads would nearly all straddle two cache lines
    for (size_t point = 0; point < lanes; ++point) {
      for (size_t j = 0; j < 16; j += hn::MaxLanes(dp)) {
        const float* first = row(point) + j;
        auto sum = hn::Set(dp, weights[0][point]) * hn::LoadU(dp, first);
        for (size_t i = 1; i < 4; ++i)
          sum = hn::MulAdd(hn::Set(dp, weights[i][point]), hn::LoadU(dp, first + i * step), sum);
        hn::Store(sum, dp, &patches[point][j]);
      }
    }
    return Bicubic(stencil.weights[0], stencil.weights[2], 4,
                   [&](size_t point) HWY_ATTR { return patches[point].data(); });
  }
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
