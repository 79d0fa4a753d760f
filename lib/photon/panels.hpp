// The integral over ln Ep of a FieldResponse times a density of nucleons, for one secondary's energy.
//
// A panel spans three of the response's columns. The response's logarithm is a parabola there, which is
// integrated exactly enough against each power law of the nucleons. A panel that bulges is halved.
#pragma once

#include "lib/photon/response.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.

/// A density of nucleons up to `end`, whose log2 is `offset + slope * ln Ep`.
struct PowerLaw {
  double end;  ///< ln Ep
  double offset;
  double slope;
};

class PhotonPanels {
 public:
  /// Of a panel with a 0 in it, and the greatest of any.
  static constexpr double bulge_at_zero = 3;

  struct Panel {
    size_t first, width;  ///< in columns
    std::array<FieldResponse::Node, 3> nodes;
    size_t law;                    ///< none before this one reaches into it
    double curvature = 0;          ///< half the second derivative of the parabola
    double bulge = bulge_at_zero;  ///< of the parabola over its chord, in log2
  };

  /// The laws adjoin, from the lowest nucleon on.
  PhotonPanels(FieldResponse& response, std::span<const PowerLaw> laws) : response_(response), laws_(laws) {}

  /// Turns to one of the response's energies, and gives the widest panels for it.
  const std::vector<Panel>& cover(double E) {
    log_E_ = FieldResponse::log_energy(E);
    panels_.clear();
    const Range span{std::max(response_.span().low, log_E_), response_.span().high};
    if (span.low >= span.high) return panels_;
    while (depths_.empty() || log_E_ + depths_.back() < span.high)
      depths_.push_back(PhotonAverage::depth(widest * depths_.size()));
    auto index = static_cast<size_t>(std::upper_bound(depths_.begin() + 1, depths_.end(), span.low - log_E_) -
                                     depths_.begin()) -
                 1;
    for (FieldResponse::Node low = response_.node(widest * index, log_E_); low.at < span.high; ++index) {
      const FieldResponse::Node high = response_.node(widest * (index + 1), log_E_);
      panels_.push_back(panel(widest * index, widest, low, high, panels_.empty() ? 0 : panels_.back().law));
      low = high;
    }
    return panels_;
  }

  /// Whether halving may change its integral by over `tolerance`, if that is about `integral` now.
  static bool is_rough(const Panel& panel, double integral, double tolerance) {
    return panel.width > 2 && panel.bulge * integral > tolerance;
  }
  std::array<Panel, 2> halves(const Panel& whole) {
    const auto& [low, middle, high] = whole.nodes;
    const size_t width = whole.width / 2;
    return {panel(whole.first, width, low, middle, whole.law),
            panel(whole.first + width, width, middle, high, whole.law)};
  }

  /// `visit(law's index, emissivity, centroid in ln Ep)` gets short pieces, over each of which a further
  /// factor of the density may be taken at the centroid.
  void integrate(const Panel& panel, const auto& visit) const {
    constexpr double greatest_bulge = 0.3;
    const auto& [low, middle, high] = panel.nodes;
    if (panel.bulge < greatest_bulge) return integrate(low, high, panel.curvature, panel.law, visit);
    integrate(low, middle, 0, panel.law, visit);
    integrate(middle, high, 0, panel.law, visit);
  }

 private:
  using Node = FieldResponse::Node;
  static constexpr size_t widest = FieldResponse::spare_columns;
  static constexpr double nothing = FieldResponse::nothing;

  Panel panel(size_t first, size_t width, const Node& low, const Node& high, size_t law) {
    const Node middle = response_.node(first + width / 2, log_E_);
    while (law < laws_.size() && laws_[law].end <= low.at) ++law;
    Panel made{first, width, {low, middle, high}, law};
    if (std::min({low.log_value, middle.log_value, high.log_value}) > nothing) {
      const double below = middle.at - low.at;
      const double above = high.at - middle.at;
      made.curvature =
          (below * (high.log_value - middle.log_value) + above * (low.log_value - middle.log_value)) /
          (below * above * (below + above));
      // At an inflection three columns show no bulge.
      constexpr double least_bulge = 0.02 / widest;  // for each column
      made.bulge = std::clamp(std::abs(made.curvature) * below * above,
                              least_bulge * static_cast<double>(width), bulge_at_zero);
    }
    return made;
  }

  /// Where one end is 0, the response is a straight line.
  void integrate(const Node& low, const Node& high, double curvature, size_t law, const auto& visit) const {
    const bool is_positive = std::min(low.log_value, high.log_value) > nothing;
    const double per_width = 1 / (high.at - low.at);
    const double slope = is_positive ? (high.log_value - low.log_value) * per_width : 0;
    const double first = is_positive ? low.log_value : std::max(low.log_value, high.log_value);
    if (first <= nothing) return;
    const double end = std::min(high.at, response_.span().high);
    for (double from = std::max(low.at, response_.span().low); from < end && law < laws_.size(); ++law) {
      const auto& [law_end, offset, law_slope] = laws_[law];
      if (law_end <= from) continue;
      const double width = std::min(end, law_end) - from;
      const double at = from + width / 2;
      const double mean =
          first + slope * (at - low.at) + curvature * ((at - low.at) * (at - high.at) + square(width) / 12);
      auto [integral, shift] = integrate_power(
          mean + offset + law_slope * at, slope + curvature * (2 * at - low.at - high.at) + law_slope, width);
      if (!is_positive)
        integral *= (low.log_value > nothing ? high.at - at - shift : at + shift - low.at) * per_width;
      if (integral > 0) visit(law, integral, at + shift);
      from = law_end;
    }
  }

  /// The integral of 2^(middle + slope t) over `width` around t = 0, and its centroid.
  static std::array<double, 2> integrate_power(double middle, double slope, double width) {
    const double z = std::numbers::ln2 * slope * width;
    if (std::abs(z) < 1)
      return {width * quick_exp2(middle) * (1 + z * z * (1.0 / 24 + z * z * (1.0 / 1920))),
              width * z * (1.0 / 12)};
    const double fall = quick_exp2(-std::abs(slope * width));
    const double shift = 0.5 - 1 / std::abs(z) + fall / (1 - fall);
    return {width * quick_exp2(middle + std::abs(slope * width) / 2) * (1 - fall) / std::abs(z),
            width * std::copysign(shift, z)};
  }

  FieldResponse& response_;
  std::span<const PowerLaw> laws_;
  double log_E_ = 0;
  std::vector<double> depths_;  ///< -ln x at the ends of the widest panels
  std::vector<Panel> panels_;
};

}  // namespace ppyield
