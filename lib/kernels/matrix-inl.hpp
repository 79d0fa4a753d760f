// The product of a vector and a matrix.
#if defined(PPYIELD_KERNELS_MATRIX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_MATRIX_INL
#undef PPYIELD_KERNELS_MATRIX_INL
#else
#define PPYIELD_KERNELS_MATRIX_INL
#endif

#include "lib/numerics/vectors-inl.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

/// Four vectors of columns at a time. The last ones overlap those before them instead of leaving a remainder.
template <class D>
HWY_INLINE void MixColumns(D d, size_t rows, size_t columns, size_t stride, const double* matrix,
                           const double* weights, double* sums) {
  const size_t width = hn::Lanes(d);
  for (size_t first = 0; first < columns; first += 4 * width) {
    const auto start = [&](size_t vector) { return std::min(first + vector * width, columns - width); };
    const std::array<size_t, 4> at{start(0), start(1), start(2), start(3)};
    auto a = hn::Zero(d), b = a, c = a, e = a;
    for (size_t i = 0; i < rows; ++i) {
      const auto weight = hn::Set(d, weights[i]);
      const double* row = matrix + i * stride;
      a = hn::MulAdd(weight, hn::LoadU(d, row + at[0]), a);
      b = hn::MulAdd(weight, hn::LoadU(d, row + at[1]), b);
      c = hn::MulAdd(weight, hn::LoadU(d, row + at[2]), c);
      e = hn::MulAdd(weight, hn::LoadU(d, row + at[3]), e);
    }
    hn::StoreU(a, d, sums + at[0]);
    hn::StoreU(b, d, sums + at[1]);
    hn::StoreU(c, d, sums + at[2]);
    hn::StoreU(e, d, sums + at[3]);
  }
}

inline void MixMatrixRows(size_t rows, size_t columns, size_t stride, const double* matrix,
                          const double* weights, double* sums) {
  if (columns >= half) {
    MixColumns(WideDoubles(), rows, columns, stride, matrix, weights, sums);
  } else {
    MixColumns(hn::CappedTag<double, 1>(), rows, columns, stride, matrix, weights, sums);
  }
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
