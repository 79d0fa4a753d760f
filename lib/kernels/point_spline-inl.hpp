// Cubic B-splines at one point, in fixed point. The lanes of a vector hold neighbouring coefficients.
#if defined(PPYIELD_KERNELS_POINT_SPLINE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_POINT_SPLINE_INL
#undef PPYIELD_KERNELS_POINT_SPLINE_INL
#else
#define PPYIELD_KERNELS_POINT_SPLINE_INL
#endif

#include "lib/numerics/vectors-inl.hpp"
#include "lib/table/part.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

using Quad = hn::Vec<Four>;

/// The coefficients of the four basis functions, for each power of a fraction in fixed point.
using Basis = std::array<std::array<float, 16>, 4>;

/// Lane i holds the basis function i / repeats % 4, times `scale`.
constexpr Basis MakeBasis(size_t repeats, float scale) {
  constexpr std::array<std::array<float, 4>, 4> times_six{
      {{1, 4, 1, 0}, {-3, 0, 3, 0}, {3, -6, 3, 0}, {-1, 3, -3, 1}}};
  Basis basis{};
  for (size_t power = 0; power < 4; ++power, scale /= fixed::one) {
    for (size_t i = 0; i < 16; ++i) basis[power][i] = times_six[power][i / repeats % 4] / 6 * scale;
  }
  return basis;
}

alignas(64) inline constexpr Basis plain_basis = MakeBasis(1, 1);
alignas(64) inline constexpr Basis scaled_basis = MakeBasis(1, fixed::one);
alignas(64) inline constexpr Basis spread_basis = MakeBasis(4, 1);

/// The fraction of a fixed-point position, in every lane.
template <class D>
HWY_INLINE hn::Vec<D> Fraction(D d, int64_t position) {
  return hn::ConvertTo(d,
                       hn::Set(hn::RebindToSigned<D>(), static_cast<int32_t>(position & (fixed::one - 1))));
}

template <class D>
HWY_INLINE hn::Vec<D> Cubic(D d, hn::Vec<D> t, const Basis& basis, size_t first_lane = 0) {
  const auto c = [&](size_t power) HWY_ATTR { return hn::Load(d, &basis[power][first_lane]); };
  return hn::MulAdd(hn::MulAdd(c(3), t, c(2)), t * t,
                    hn::MulAdd(c(1), t, c(0)));  // a shorter chain than Horner's
}

/// The weights of the four coefficients along one axis, in each 128-bit block.
template <class D>
HWY_INLINE hn::Vec<D> BasisAt(D d, int64_t position, const Basis& basis = plain_basis) {
  return Cubic(d, Fraction(d, position), basis);
}

template <class V, class Row>
HWY_INLINE V MixRows(V w, const Row& row) {
  return hn::MulAdd(hn::Broadcast<1>(w), row(1), hn::Broadcast<0>(w) * row(0)) +
         hn::MulAdd(hn::Broadcast<3>(w), row(3), hn::Broadcast<2>(w) * row(2));
}

template <class D>
HWY_INLINE hn::Vec<D> MixRows(D d, hn::Vec<D> w, const float* first, size_t step) {
  return MixRows(w, [&](size_t i) HWY_ATTR { return hn::LoadU(d, first + i * step); });
}

/// The sum of a vector's 128-bit blocks.
template <class D>
HWY_INLINE Quad Fold(D /*d*/, hn::Vec<D> v) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    return v;
  } else {
    return hn::LowerHalf(Four(), v) + hn::UpperHalf(Four(), v);
  }
}

HWY_INLINE int64_t SumOf(Quad terms) {
  return static_cast<int64_t>(hn::GetLane(hn::SumOfLanes(Four(), terms)));
}

HWY_INLINE size_t CellOf(int64_t position) { return static_cast<size_t>(position >> fixed::fraction_bits); }

/// The weights along the proton axis as two pairs of 16-bit integers, whose sum is exactly 1.
HWY_INLINE std::array<int32_t, 2> PairedBasisAt(int64_t position) {
  constexpr unsigned bits = fixed::fraction_bits;
  const int64_t t = position & (fixed::one - 1);
  const int64_t t2 = t * t >> bits;
  const int64_t t3 = t2 * t >> bits;
  const auto sixth = [](int64_t times_six) {
    constexpr unsigned shift = 2 * bits - Pairs::weight_bits;
    return static_cast<int32_t>((times_six * (fixed::one / 6) + (int64_t{1} << (shift - 1))) >> shift);
  };
  const int32_t w0 = sixth(fixed::one + 3 * (t2 - t) - t3 + 3);  // the 3 makes up for the rounding of t2
  const int32_t w1 = sixth(4 * fixed::one - 6 * t2 + 3 * t3);
  const int32_t w3 = sixth(t3);
  const int32_t w2 = (1 << Pairs::weight_bits) - w0 - w1 - w3;
  return {w0 + (w1 << 16), w2 + (w3 << 16)};
}

// The spline's value, in fixed point, at positions inside the grid.
HWY_INLINE int64_t ValueAt(const Pairs& pairs, const std::array<size_t, 3>& strides,
                           const FixedGrid::Position& at, int64_t angle) {
  const Four d;
  const hn::Full128<int32_t> di;
  const int16_t* low =
      &pairs.integers[2 * (CellOf(at.proton) * strides[0] + CellOf(at.energy) * strides[1] + CellOf(angle))];
  const int16_t* high = low + 4 * strides[0];
  const auto [of_low, of_high] = PairedBasisAt(at.proton);
  const auto row = [&, low_weights = hn::Set(di, of_low),
                    high_weights = hn::Set(di, of_high)](size_t i) HWY_ATTR {
    return hn::ConvertTo(d, MultiplyPairs(LoadFourPairs(low + 2 * i * strides[1]), low_weights) +
                                MultiplyPairs(LoadFourPairs(high + 2 * i * strides[1]), high_weights));
  };
  const int64_t sum = SumOf(MixRows(BasisAt(d, at.energy), row) * BasisAt(d, angle, scaled_basis));
  return static_cast<int64_t>(pairs.base * fixed::one) + (sum >> (Pairs::weight_bits - pairs.unit_exponent));
}

HWY_INLINE int64_t ValueAt(const Patches& patches, const std::array<size_t, 3>& strides,
                           const FixedGrid::Position& at, int64_t angle) {
  const float* first =
      &patches
           .coefficients[CellOf(at.proton) * 4 + CellOf(at.energy) * strides[1] + CellOf(angle) * strides[2]];
  const hn::CappedTag<float, 8> d;
  const auto along_energy = BasisAt(d, at.energy);
  const auto t = Fraction(d, at.proton);
  auto sum = MixRows(d, along_energy, first, strides[1]) * Cubic(d, t, spread_basis);
  for (size_t j = hn::MaxLanes(d); j < 16; j += hn::MaxLanes(d)) {
    sum = hn::MulAdd(MixRows(d, along_energy, first + j, strides[1]), Cubic(d, t, spread_basis, j), sum);
  }
  return SumOf(Fold(d, sum) * BasisAt(Four(), angle, scaled_basis));
}

HWY_INLINE int64_t ValueAt(const Part<3>& part, const FixedGrid::Position& at, int64_t angle) {
  const auto& strides = part.float_grid.strides;
  if (const auto* pairs = std::get_if<Pairs>(&part.storage.form)) return ValueAt(*pairs, strides, at, angle);
  return ValueAt(*std::get_if<Patches>(&part.storage.form), strides, at, angle);
}

HWY_INLINE int64_t ValueAt(const Spline<2>& spline, const FloatGrid& grid, const FixedGrid::Position& at) {
  const size_t step = grid.strides[0];
  const float* first = &spline.coefficients[CellOf(at.proton) * step + CellOf(at.energy)];
  const Four d;
  return SumOf(MixRows(d, BasisAt(d, at.proton), first, step) * BasisAt(d, at.energy, scaled_basis));
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
