// The integral over Ep of beta c sigma dN/dE times a density, for many E at once and without allocation.
// Most nodes serve every E. Where the spectrum at some E sets in, that E gets nodes of its own from there on.
#pragma once

#include "lib/base/checks.hpp"
#include "lib/base/expect.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/physics/scales.hpp"
#include "lib/source/rates.hpp"

namespace ppyield {
// Tuned against tests/capi/emissivity_test.cpp, with ./run tune.

class Folding {
 public:
  static constexpr size_t capacity = 256;

  /// For at most `capacity` energies. Those that are not valid get no terms.
  Folding(const Model& model, const Spectrum& spectrum, In E);

  /// Takes cells in ascending order. `visit(Ep, weight, first, spectra)` gets dN/dE for the energies
  /// `index(first)`, `index(first + 1)`, ..., and the weight includes all but the density.
  /// `slope` is the density's, in logarithms.
  template <class Visit>
  void add_cell(const Range& span, double slope, const Visit& visit) {
    PPYIELD_EXPECT(span.low <= span.high && span.high >= reached_.Ep);
    const double origin = spectrum_.threshold();
    const Range inside{std::max(span.low, spectrum_.first_yield()),
                       std::min(span.high, spectrum_.range().high)};
    if (inside.low >= inside.high) return;
    // Panels are uniform in ln(Ep - threshold).
    const double extent = std::log((inside.high - origin) / (inside.low - origin));
    const double widths = extent / (inside.low < resonance_region_end ? resonance_panel : plain_panel) +
                          std::min(most_e_folds, std::abs(slope) * std::log(inside.high / inside.low));
    const int panels = 1 + static_cast<int>(widths);
    const double growth = std::exp(extent / panels);
    double from = inside.low;
    for (int panel = 1; panel <= panels; ++panel) {
      const double to =
          panel < panels ? std::min(inside.high, origin + (from - origin) * growth) : inside.high;
      add_panel({from, to}, widths < narrow_panel, visit);
      from = to;
    }
  }

  /// Of the valid energies.
  [[nodiscard]] size_t size() const { return size_; }
  /// The place among the caller's energies of the nth lowest.
  [[nodiscard]] size_t index(size_t n) const { return order_[n]; }

 private:
  /// The widths of a panel in ln(Ep - threshold). The density adds a panel for each factor e by which it
  /// changes.
  static constexpr double resonance_panel = 0.15;
  static constexpr double plain_panel = 0.35;
  static constexpr double most_e_folds = 60;
  /// A cell under this share of a panel takes two nodes instead of three.
  static constexpr double narrow_panel = 0.5;
  /// The nodes of an energy whose spectrum has just set in: above this share of the greatest energy.
  static constexpr unsigned edge_nodes = 5;
  static constexpr double new_share = 0.7;
  /// The width of their panels across a peak, in the logarithm of the distance from the onset.
  static constexpr double peak_panel = 1.5;

  template <class Visit>
  void add_panel(const Range& panel, bool narrow, const Visit& visit) {
    if (panel.low != reached_.Ep) {
      // After a gap, the energies whose spectra set in just below it count as new.
      reached_ = {panel.low, spectrum_.limits(panel.low).high};
      settled_ = count_below(new_share * reached_.E);
    }
    const Top end{panel.high, spectrum_.limits(panel.high).high};
    const auto common = [&](double Ep, double width) {
      visit(Ep, width * collision_rate(cross_section_, Ep), 0, row(Ep));
    };
    if (settled_ > 0 && narrow) for_each_gauss_node<2>(panel.low, panel.high, 1, common);
    if (settled_ > 0 && !narrow) for_each_gauss_node<3>(panel.low, panel.high, 1, common);

    for (size_t n = settled_; n < size_ && sorted_[n] < end.E; ++n) {
      const double share = sorted_[n] > reached_.E ? (sorted_[n] - reached_.E) / (end.E - reached_.E) : 0;
      for_each_onset_node({std::lerp(panel.low, panel.high, share), panel.high}, sorted_[n],
                          [&](double Ep, double width) {
                            const double value = spectrum_(Ep, sorted_[n]);
                            if (value > 0)
                              visit(Ep, width * collision_rate(cross_section_, Ep), n, In(&value, 1));
                          });
    }
    settled_ = count_below(is_peaked_ ? new_share * end.E : reached_.E);
    reached_ = end;
  }

  /// For protons at which the spectrum at E has just set in.
  void for_each_onset_node(const Range& protons, double E, const auto& visit) const {
    if (!is_peaked_) return for_each_gauss_node<edge_nodes>(protons.low, protons.high, 1, visit);
    const double scale = std::max(0.0, reached_.E - E) + peak_width * E;
    const double e_folds = std::log1p((protons.high - protons.low) / scale);
    for_each_node_between<edge_nodes>({protons.low, scale}, {protons.high, protons.high},
                                      1 + static_cast<int>(e_folds / peak_panel), visit);
  }

  [[nodiscard]] size_t count_below(double E) const {
    return static_cast<size_t>(std::ranges::lower_bound(In(sorted_).first(size_), E) - In(sorted_).begin());
  }
  /// dN/dE at the settled energies.
  In row(double Ep);

  /// The greatest E at some Ep.
  struct Top {
    double Ep = 0;
    double E = 0;
  };

  const Spectrum& spectrum_;
  const Curve& cross_section_;
  bool is_peaked_ = spectrum_.is_peaked();
  std::array<uint16_t, capacity> order_{};
  std::array<double, capacity> sorted_{};
  std::array<double, capacity> spectra_{};
  size_t size_ = 0;
  size_t settled_ = 0;  ///< how many energies have had a whole panel since their spectrum set in
  Top reached_;
};

}  // namespace ppyield
