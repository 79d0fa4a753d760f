// Weighted sums of a yield over many points, on the vector path and without allocation.
#pragma once

#include <numeric>
#include <utility>

#include "lib/base/expect.hpp"
#include "lib/yield/distribution.hpp"
#include "lib/yield/spectrum.hpp"

namespace ppyield {

template <class Yield, size_t Dimensions>
class WeightedSum {
 public:
  explicit WeightedSum(const Yield& yield) : yield_(yield) {}

  /// The proton is in the yield's range, and the other arguments are finite and not negative.
  void add(const std::array<double, Dimensions>& arguments, double weight) {
    PPYIELD_EXPECT(yield_.range().contains(arguments[0]) && std::ranges::all_of(arguments, is_energy));
    if (size_ == block_size) flush();
    for (size_t axis = 0; axis < Dimensions; ++axis) points_.columns[axis][size_] = arguments[axis];
    weights_[size_++] = weight;
  }

  /// Returns the sum, and starts a new one.
  double take() {
    flush();
    return std::exchange(total_, 0);
  }

 private:
  void flush() {
    const size_t padded = std::apply(
        [&](auto&... columns) { return yield_.kernels().pad(size_, columns...); }, points_.columns);
    double* values = points_.values.data();
    yield_.block(padded, points_.arguments(), values);
    total_ += std::transform_reduce(values, values + std::exchange(size_, 0), weights_.begin(), 0.0);
  }

  Yield yield_;
  Gathered<Dimensions> points_;
  Column weights_;
  size_t size_ = 0;
  double total_ = 0;
};

/// Of dN/dE, by Ep and E.
using SpectrumSum = WeightedSum<Spectrum, 2>;
/// Of cosh^2(y) d2N/dEdy, by Ep, E and E - pz on the mass shell.
using OnShellSum = WeightedSum<Distribution, 3>;

}  // namespace ppyield
