// What a fast nucleon makes among isotropic photons of one energy eps. It meets them with every eps_r up to
// the head-on one, e = 2 gamma eps, so the mean of sigma dN/dx with the flux factor is
//   (2 / e^2) times the integral of eps_r sigma dN/dx from the threshold to e.
#pragma once

#include <span>
#include <vector>

#include "lib/kernels/kernels.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.

/// That mean in mb, in rows of e and columns of x.
class PhotonAverage {
 public:
  /// In ln e, from the start of the table.
  static constexpr double row_step = 0.025;
  /// In ln x, at most.
  static constexpr double column_step = 0.07;

  PhotonAverage(const PhotonTable& table, const PhotonCurve& cross_section, const Kernels& kernels);

  /// -ln x of any column. The first lies next to x = 1, and the steps grow from there.
  static double depth(size_t column);

  /// Beyond the last column a product's dN/dx no longer changes, and any other is 0.
  [[nodiscard]] std::span<const float> column(size_t index) const {
    return std::span(values_).subspan(std::min(index, columns() - 1) * rows_, rows_);
  }
  [[nodiscard]] size_t rows() const { return rows_; }
  [[nodiscard]] size_t columns() const { return values_.size() / rows_; }

 private:
  size_t rows_;
  std::vector<float> values_;
};

}  // namespace ppyield
