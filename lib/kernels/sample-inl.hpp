// Momenta from uniforms, a vector at a time.
#if defined(PPYIELD_KERNELS_SAMPLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_SAMPLE_INL
#undef PPYIELD_KERNELS_SAMPLE_INL
#else
#define PPYIELD_KERNELS_SAMPLE_INL
#endif

#include "lib/kernels/kernels.hpp"
#include "lib/kernels/spline-inl.hpp"
#include "lib/table/quantiles.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

template <size_t Dimensions>
HWY_INLINE Floats ValueOf(const auto& storage, const std::array<Floats, 3>& coordinates) {
  constexpr float just_inside = 1 - 0x1p-23F;
  Footprint<Dimensions> footprint;
  Strides strides{};
  Floats offset = hn::Zero(Wide());
  size_t stride = 1;
  for (size_t axis = Dimensions; axis-- > 0; stride *= storage.cells[axis] + 3) {
    const auto cells = static_cast<float>(storage.cells[axis]);
    strides[axis] = stride;
    offset =
        offset + static_cast<double>(stride) *
                     Weigh<false>(coordinates[axis] * cells, just_inside * cells, footprint.weights[axis]);
  }
  footprint.SetOffsets(offset);
  return Interpolate(storage, strides, footprint);
}

// As in LookUp, each step runs over a batch of vectors.
HWY_FLATTEN inline void Draw(const Quantiles& quantiles, size_t n, Draws& draws) {
  constexpr size_t batch = 8;
  struct Pending {
    Floats excess;
    std::array<Floats, 3> coordinates;
    Floats of_energy, of_angle;
  };
  std::array<Pending, batch> pending;
  for (size_t first = 0; first < n; first += batch * lanes) {
    const auto for_each = [&](const auto& body) HWY_ATTR {
      for (size_t v = 0; v < batch && first + v * lanes < n; ++v) body(first + v * lanes, pending[v]);
    };
    for_each([&](size_t i, Pending& vector) HWY_ATTR {
      vector.excess = Narrow(LoadPair(&draws.Ep[i]) - quantiles.protons.origin);
      vector.coordinates[0] = CoordinateOn(quantiles.proton_axis, Log2(vector.excess));
      vector.coordinates[1] = CoordinateOfUniform(quantiles, LoadPair(&draws.numbers[0][i]));
      vector.coordinates[2] = CoordinateOfUniform(quantiles, LoadPair(&draws.numbers[1][i]));
    });
    for_each([&](size_t /*index*/, Pending& vector) HWY_ATTR {
      vector.of_energy = ValueOf<2>(quantiles.energy, vector.coordinates);
      vector.of_angle = ValueOf<3>(quantiles.angle, vector.coordinates);
    });
    for_each([&](size_t i, const Pending& vector) HWY_ATTR {
      const Bounds<Floats> bounds = WithChart(
          quantiles.chart, [&](const auto& chart) HWY_ATTR { return BoundsOf(chart, vector.excess); });
      const std::array<Floats, 3> k = MomentumOf(bounds, quantiles.mass, vector.of_energy, vector.of_angle,
                                                 Narrow(LoadPair(&draws.numbers[2][i])));
      for (size_t axis = 0; axis < 3; ++axis) StoreWidened(k[axis], &draws.numbers[axis][i]);
    });
  }
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
