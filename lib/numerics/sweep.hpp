// A quadrature rule for an integrand whose needles, kinks and edges are known in advance.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "lib/base/expect.hpp"
#include "lib/numerics/quadrature.hpp"

namespace ppyield {

/// The interval is split at each feature, and the nodes crowd logarithmically towards it, down to its scale.
class Sweep {
 public:
  /// `scale` is that of the integrand away from every feature.
  Sweep(double from, double to, double scale) : from_(from), to_(to), scale_(scale) {}

  /// A feature outside the interval still refines the end that is near it.
  void add_feature(double at, double scale) { features_.at(count_++) = {at, scale}; }

  /// Makes features of the present ends, whose scale is this share of the interval.
  void crowd_ends(double share) {
    for (const double end : {from_, to_}) add_feature(end, share * std::abs(to_ - from_));
  }

  void narrow_to(double from, double to) {
    from_ = std::max(from_, from);
    to_ = std::min(to_, to);
  }

  /// Calls `visit(x, weight)`, with 7 nodes for each `panel_width` of the logarithmic variable.
  template <class Visit>
  void for_each_node(double panel_width, const Visit& visit) const {
    PPYIELD_EXPECT(panel_width > 0);
    for (double left = from_; left < to_;) {
      double right = to_;
      for (const Edge& feature : features()) {
        if (feature.at > left) right = std::min(right, feature.at);
      }
      const Edge a = edge_at(left);
      const Edge b = edge_at(right);
      const double extent = std::log1p((right - left) / a.scale) + std::log1p((right - left) / b.scale);
      for_each_node_between<7>(a, b, 1 + static_cast<int>(extent / panel_width), visit);
      left = right;
    }
  }

 private:
  [[nodiscard]] std::span<const Edge> features() const { return {features_.data(), count_}; }

  [[nodiscard]] Edge edge_at(double x) const {
    double scale = scale_;
    for (const Edge& feature : features()) scale = std::min(scale, feature.scale + std::abs(x - feature.at));
    // Far wider than the interval, a scale would only cost digits.
    return {x, std::clamp(scale, 1e-30, 10 * (to_ - from_) + 1e-30)};
  }

  double from_;
  double to_;
  double scale_;
  std::array<Edge, 10> features_{};
  size_t count_ = 0;
};

}  // namespace ppyield
