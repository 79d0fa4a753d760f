// Cubic B-splines over a vector of points. Each point's four neighbouring coefficients are one 128-bit load,
// which beats gathers; a transposition then brings the points back to their lanes.
#if defined(PPYIELD_KERNELS_SPLINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_SPLINE_INL
#undef PPYIELD_KERNELS_SPLINE_INL
#else
#define PPYIELD_KERNELS_SPLINE_INL
#endif

#include "lib/numerics/vectors-inl.hpp"
#include "lib/table/part.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// The weights of the four coefficients along one axis, for each point.
struct alignas(sizeof(Floats)) Weights {
  std::array<std::array<float, lanes>, 4> of;

  HWY_INLINE Floats operator[](size_t i) const { return hn::Load(Wide(), of[i].data()); }
  HWY_INLINE void Set(size_t i, Floats weights) { hn::Store(weights, Wide(), of[i].data()); }
};

/// Returns the cell of a position along one axis, and sets the weights. `last_position` is just inside the
/// far edge.
template <bool Extrapolates>
HWY_INLINE Floats Weigh(Floats position, float last_position, Weights& weights) {
  const Wide d;
  const Floats inside = hn::Min(hn::Max(position, hn::Zero(d)), hn::Set(d, last_position));
  const Floats cell = hn::Floor(inside);
  const Floats t = inside - cell;
  // The powers of t, continued along their tangents beyond the grid.
  Floats t1 = t;
  Floats t2 = t * t;
  Floats t3 = t2 * t;
  if constexpr (Extrapolates) {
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

/// The same from that axis' logarithm and the proton's. No proton lies beyond the grid.
template <size_t Axis>
HWY_INLINE Floats Locate(const FloatGrid& axes, Floats logarithm, Floats L, Weights& weights) {
  const Wide d;
  Floats position = hn::MulAdd(logarithm, hn::Set(d, axes.scale[Axis]), hn::Set(d, axes.shift[Axis]));
  if constexpr (Axis == 1) {
    position = hn::MulAdd(L, hn::Set(d, axes.shift_slope), position) /
               hn::MulAdd(L, hn::Set(d, axes.span_slope), hn::Set(d, axes.span));
  }
  return Weigh<Axis != 0>(position, axes.last[Axis], weights);
}

/// Where a vector of points lies on a grid.
template <size_t Dimensions>
struct Footprint {
  std::array<Weights, Dimensions> weights;
  alignas(sizeof(Floats)) std::array<uint32_t, lanes> offsets;  ///< of each point's first coefficient

  /// For whole numbers under 2^23.
  HWY_INLINE void SetOffsets(Floats offset) {
    const hn::RebindToUnsigned<Wide> du;
    const Floats shift = Splat<Floats>(0x1p23);
    hn::Store(hn::BitCast(du, offset + shift) - hn::BitCast(du, shift), du, offsets.data());
  }
};

/// Block b of the result is `quad(first + 4 b)`.
template <class D, class Quad>
HWY_INLINE hn::Vec<D> JoinBlocks(D d, size_t first, const Quad& quad) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return quad(first);
  } else {
    const hn::Half<D> dh;
    return hn::Combine(d, JoinBlocks(dh, first + hn::MaxLanes(dh), quad), JoinBlocks(dh, first, quad));
  }
}

/// The floats that `row(point)` points to, for the point at position `first` of each 128-bit block.
template <class Row>
HWY_INLINE Floats LoadRows(size_t first, const Row& row) {
  return JoinBlocks(Wide(), first, [&](size_t point) PPYIELD_STEP { return hn::LoadU(Four(), row(point)); });
}

/// The weighted sum of `rows(0)` to `rows(3)`, for the point at position `Lane` of each 128-bit block.
template <int Lane, class Rows>
HWY_INLINE Floats MixRows(const Weights& w, const Rows& rows) {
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

/// `rows(lane, i)` gives row i for the point at that position of each block. `lane` is an integral_constant.
template <class Rows>
HWY_INLINE Floats Bicubic(const Weights& across, const Weights& along, const Rows& rows) {
  const auto mixed = [&]<int Lane>(std::integral_constant<int, Lane> lane) PPYIELD_STEP {
    return MixRows<Lane>(across, [&](size_t i) PPYIELD_STEP { return rows(lane, i); });
  };
  return SumRows(along, mixed(std::integral_constant<int, 0>()), mixed(std::integral_constant<int, 1>()),
                 mixed(std::integral_constant<int, 2>()), mixed(std::integral_constant<int, 3>()));
}

using Strides = std::array<size_t, 3>;

HWY_INLINE Floats Interpolate(const float* line, const Strides& /*strides*/, const Footprint<1>& footprint) {
  const auto row = [&](size_t point) PPYIELD_STEP { return line + footprint.offsets[point]; };
  return SumRows(footprint.weights[0], LoadRows(0, row), LoadRows(1, row), LoadRows(2, row),
                 LoadRows(3, row));
}

HWY_INLINE Floats Interpolate(const Spline<2>& spline, const Strides& strides,
                              const Footprint<2>& footprint) {
  const float* base = spline.coefficients.data();
  return Bicubic(footprint.weights[0], footprint.weights[1], [&](size_t lane, size_t i) PPYIELD_STEP {
    return LoadRows(
        lane, [&](size_t point) PPYIELD_STEP { return base + footprint.offsets[point] + i * strides[0]; });
  });
}

/// Sums each point's four patches over the energy axis, which leaves a bicubic.
HWY_INLINE Floats Interpolate(const Patches& storage, const Strides& strides, const Footprint<3>& footprint) {
  const auto& weights = footprint.weights[1].of;
  alignas(64) std::array<std::array<float, 16>, lanes> patches;
  const hn::CappedTag<float, 8> dp;  // wider loads would nearly all straddle two cache lines
  for (size_t point = 0; point < lanes; ++point) {
    for (size_t j = 0; j < 16; j += hn::MaxLanes(dp)) {
      const float* first = &storage.coefficients[footprint.offsets[point] + j];
      auto sum = hn::Set(dp, weights[0][point]) * hn::LoadU(dp, first);
      for (size_t i = 1; i < 4; ++i)
        sum = hn::MulAdd(hn::Set(dp, weights[i][point]), hn::LoadU(dp, first + i * strides[1]), sum);
      hn::Store(sum, dp, &patches[point][j]);
    }
  }
  return Bicubic(footprint.weights[0], footprint.weights[2], [&](size_t lane, size_t i) PPYIELD_STEP {
    return LoadRows(lane, [&](size_t point) PPYIELD_STEP { return &patches[point][4 * i]; });
  });
}

/// Sums over the proton axis in integers, which leaves a bicubic.
HWY_INLINE Floats Interpolate(const Pairs& pairs, const Strides& strides, const Footprint<3>& footprint) {
  const hn::RebindToSigned<Wide> di;
  constexpr int one = 1 << Pairs::weight_bits;
  const auto rounded = [&](size_t i) PPYIELD_STEP {
    return hn::ConvertTo(di, hn::MulAdd(footprint.weights[0][i], Splat<Floats>(one), Splat<Floats>(0.5)));
  };
  const auto w0 = rounded(0), w1 = rounded(1), w3 = rounded(3);
  const auto of_low = w0 + hn::ShiftLeft<16>(w1);
  const auto of_high = (hn::Set(di, one) - w0 - w1 - w3) + hn::ShiftLeft<16>(w3);

  const int16_t* base = pairs.integers.data();
  const Floats sum =
      Bicubic(footprint.weights[1], footprint.weights[2], [&](auto lane, size_t i) PPYIELD_STEP {
        const auto times = [&](auto weights, size_t shift) PPYIELD_STEP {
          const auto four = [&](size_t point) PPYIELD_STEP {
            return LoadFourPairs(base + 2 * (footprint.offsets[point] + shift + i * strides[1]));
          };
          return MultiplyPairs(JoinBlocks(di, lane, four), hn::Broadcast<decltype(lane)::value>(weights));
        };
        return hn::ConvertTo(Wide(), times(of_low, 0) + times(of_high, 2 * strides[0]));
      });
  return hn::MulAdd(sum, Splat<Floats>(pairs.unit() / one), Splat<Floats>(pairs.base));
}

HWY_INLINE Floats Interpolate(const Volume& volume, const Strides& strides, const Footprint<3>& footprint) {
  if (const auto* pairs = std::get_if<Pairs>(&volume.form)) return Interpolate(*pairs, strides, footprint);
  return Interpolate(*std::get_if<Patches>(&volume.form), strides, footprint);
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
