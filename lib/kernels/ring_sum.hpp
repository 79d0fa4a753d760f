// Weighted sums of a distribution's stored value, cosh^2(y) d2N/dEdy, over many points, on the vector path
// and without allocation. Every integral over directions comes down to one.
#pragma once

#include <array>

#include "lib/kernels/kernels.hpp"

namespace ppyield {

/// Secondaries of one energy in the target's frame, on a circle of directions along which
/// E - pz = least_minus + reach sin^2(phi / 2).
struct Ring {
  double E;
  double least_minus;
  double reach;
};

/// A range of tan(phi / 2), from phi = 0 to pi at most.
struct Arc {
  double from = 0;
  double to = 1e30;  ///< phi = pi; sums with it stay finite in every rounding mode
};

class RingSum {
 public:
  RingSum(const DistributionTable& table, const Kernels& kernels) : table_(table), kernels_(kernels) {}

  /// The proton is in the table's range, and the secondary on its mass shell.
  void add(double Ep, double E, double minus, double weight) {
    if (size_ == capacity) flush();
    Ep_[size_] = Ep;
    E_[size_] = E;
    minus_[size_] = minus;
    weights_[size_++] = weight;
  }

  /// Adds `weight` times the integral over phi along the arc, by `panels` rules of 15 points.
  void add_ring(const Reach& limits, const Ring& ring, double weight, const Arc& arc = {}, int panels = 1);

  /// Returns the sum, and starts a new one.
  double take();

 private:
  static constexpr size_t capacity = 256;
  void flush();

  const DistributionTable& table_;
  const Kernels& kernels_;
  std::array<double, capacity> Ep_;
  std::array<double, capacity> E_;
  std::array<double, capacity> minus_;
  std::array<double, capacity> weights_;
  size_t size_ = 0;
  double total_ = 0;
};

}  // namespace ppyield
