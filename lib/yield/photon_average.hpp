// What a fast nucleon makes among isotropic photons of one energy eps. It meets them with every eps_r up to
// the head-on one, e = 2 gamma eps, so the mean of sigma dN/dx with the flux factor is
//   (2 / e^2) times the integral of eps_r sigma dN/dx from the threshold to e.
#pragma once

#include <span>
#include <vector>

#include "lib/base/once.hpp"
#include "lib/kernels/kernels.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.

/// That mean in mb, in rows of e and columns of x. A column is worked out at its first use.
class PhotonAverage {
 public:
  /// In ln e, from the start of the table.
  static constexpr double row_step = 0.025;
  /// In ln x, at most.
  static constexpr double column_step = 0.015;

  /// It refers to all three.
  PhotonAverage(const PhotonTable& table, const PhotonCurve& cross_section, const Kernels& kernels);

  /// -ln x of any column. The first lies next to x = 1, and the steps grow from there.
  static double depth(size_t column);

  /// Beyond the last column a product's dN/dx no longer changes, and any other is 0.
  [[nodiscard]] std::span<const float> column(size_t index) const;
  [[nodiscard]] size_t rows() const { return edges_.size(); }

 private:
  /// Of a quadrature over eps_r. Two lie between a row and the one before it.
  struct Nodes {
    std::vector<double> eps_r, weights;
  };
  void place_nodes(size_t row, double from, Nodes& nodes) const;
  [[nodiscard]] std::vector<float> values_at(double x) const;

  const PhotonTable& table_;
  const PhotonCurve& cross_section_;
  const Kernels& kernels_;
  std::vector<double> edges_;  ///< e of the rows
  Nodes nodes_;
  mutable std::vector<Once<std::vector<float>>> columns_;
};

}  // namespace ppyield
