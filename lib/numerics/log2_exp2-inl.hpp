// Single-precision log2 and exp2 for arguments known to be in range. Highway's own Log and Exp handle every
// input to 1 ulp, and take about twice the instructions.
#if defined(PPYIELD_NUMERICS_LOG2_EXP2_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_NUMERICS_LOG2_EXP2_INL
#undef PPYIELD_NUMERICS_LOG2_EXP2_INL
#else
#define PPYIELD_NUMERICS_LOG2_EXP2_INL
#endif

#include "lib/numerics/spline.hpp"
#include "lib/numerics/vectors-inl.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// For positive normal x; a minimax polynomial in the mantissa, within 3e-6.
template <class V>
HWY_INLINE V Log2(V x) {
  const hn::DFromV<V> d;
  const hn::RebindToSigned<decltype(d)> di;
  const auto bits = hn::BitCast(di, x);
  const auto exponent = hn::ShiftRight<23>(bits - hn::Set(di, std::bit_cast<int32_t>(0.70710678F)));
  const V z = hn::BitCast(d, bits - hn::ShiftLeft<23>(exponent)) - Splat<V>(1);
  const V z2 = z * z;
  const V low = hn::MulAdd(z, Splat<V>(1.44271348), hn::ConvertTo(d, exponent));
  const V middle = hn::MulAdd(z, Splat<V>(0.479348008), Splat<V>(-0.721131857));
  const V high =
      hn::MulAdd(z2, Splat<V>(-0.206591843), hn::MulAdd(z, Splat<V>(0.322154916), Splat<V>(-0.367489988)));
  return hn::MulAdd(z2 * z2, high, hn::MulAdd(z2, middle, low));
}

/// For x from -126 to 126; a minimax polynomial in the fraction, within 3e-6.
template <class V>
HWY_INLINE V Exp2(V x) {
  const hn::DFromV<V> d;
  const hn::RebindToSigned<decltype(d)> di;
  const V whole = hn::Round(x);
  const V z = x - whole;
  const V z2 = z * z;
  // Adding 2^23 leaves a whole number in the low bits, exactly, in any rounding mode.
  const V scale = hn::BitCast(d, hn::ShiftLeft<23>(hn::BitCast(di, whole + Splat<V>(0x1p23 + 127))));
  const V high =
      hn::MulAdd(z2, Splat<V>(0.00957010195), hn::MulAdd(z, Splat<V>(0.0559178616), Splat<V>(0.240247448)));
  return scale * hn::MulAdd(z2, high, hn::MulAdd(z, Splat<V>(0.693121815), Splat<V>(0.999999261)));
}

/// Exp2 of a spline's value, which may be anything finite.
template <class V>
HWY_INLINE V PowerOfTwo(V x) {
  const V least = Splat<V>(least_exponent);
  return hn::IfThenZeroElse(x < least, Exp2(hn::Min(hn::Max(x, least), Splat<V>(greatest_exponent))));
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
