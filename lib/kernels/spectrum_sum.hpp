// Weighted sums of a spectrum over many points, on the vector path and without allocation.
#pragma once

#include <array>
#include <numeric>
#include <utility>

#include "lib/kernels/kernels.hpp"

namespace ppyield {

class SpectrumSum {
 public:
  SpectrumSum(const SpectrumTable& table, const Kernels& kernels) : table_(table), kernels_(kernels) {}

  /// The proton is in the table's range, and E is finite and not negative.
  void add(double Ep, double E, double weight) {
    if (size_ == capacity) flush();
    Ep_[size_] = Ep;
    E_[size_] = E;
    weights_[size_++] = weight;
  }

  /// Returns the sum, and starts a new one.
  double take() {
    flush();
    return std::exchange(total_, 0);
  }

 private:
  static constexpr size_t capacity = 256;

  void flush() {
    while (!kernels_.fills_vectors(size_)) add(Ep_[size_ - 1], E_[size_ - 1], 0);
    kernels_.spectra_of_checked(table_, size_, Ep_.data(), E_.data(), E_.data());
    total_ += std::transform_reduce(E_.data(), E_.data() + std::exchange(size_, 0), weights_.begin(), 0.0);
  }

  const SpectrumTable& table_;
  const Kernels& kernels_;
  std::array<double, capacity> Ep_;
  std::array<double, capacity> E_;
  std::array<double, capacity> weights_;
  size_t size_ = 0;
  double total_ = 0;
};

}  // namespace ppyield
