#include "lib/physics/rest_frame.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "lib/physics/particles.hpp"

namespace ppyield {
namespace {

/// Counts in bins that are uniform in ln E, numbered from the top energy down.
class Histogram {
 public:
  explicit Histogram(double top) : top_(top), edges_(bins + 1), partial_(bins), steps_(bins) {
    for (size_t i = 0; i <= bins; ++i) edges_[i] = top * std::exp(-width * static_cast<double>(i));
  }

  /// A line of a decay in flight with rapidity eta fills E exp(-eta) to E exp(eta), linearly in cos(alpha).
  void add_boosted(const Line& line, double asymmetry, double gamma, double beta_gamma) {
    const double middle = line.energy * gamma;
    const double reach = line.energy * beta_gamma;
    const double slope = line.weight * asymmetry / (2 * reach * reach);
    const Density density{line.weight / (2 * reach) - slope * middle, slope};
    const double low = line.energy / (gamma + beta_gamma);
    const double high = std::min(middle + reach, top_);
    const size_t first = bin_of(high);
    const size_t last = bin_of(low);
    partial_[first] += density.between(first == last ? low : edges_[first + 1], high);
    if (first == last) return;
    partial_[last] += density.between(low, edges_[last]);
    steps_[first + 1].add(density, 1);
    steps_[last].add(density, -1);
    deepest_ = std::max(deepest_, last);
  }

  void append_to(Lines& lines) const {
    Density density;
    for (size_t i = 0; i <= deepest_; ++i) {
      density.add(steps_[i], 1);
      const double count = partial_[i] + density.between(edges_[i + 1], edges_[i]);
      if (count > 0) lines.push_back({(edges_[i] + edges_[i + 1]) / 2, count});
    }
  }

 private:
  static constexpr double width = 1e-3;
  static constexpr size_t bins = 13000;

  /// dN/dE = constant + slope E.
  struct Density {
    double constant = 0;
    double slope = 0;

    [[nodiscard]] double between(double low, double high) const {
      return (high - low) * (constant + slope * (high + low) / 2);
    }
    void add(const Density& other, double sign) {
      constant += sign * other.constant;
      slope += sign * other.slope;
    }
  };

  [[nodiscard]] size_t bin_of(double energy) const {
    return std::min(static_cast<size_t>(std::log(top_ / energy) / width), bins - 1);
  }

  double top_;
  std::vector<double> edges_;
  std::vector<double> partial_;  ///< counts of the boxes that end in a bin
  std::vector<Density> steps_;   ///< changes in the density of the boxes that cover it
  size_t deepest_ = 0;
};

/// What a daughter at rest makes.
std::vector<MuonLine> spectrum_at_rest(const Daughter& daughter, int product) {
  if (std::abs(daughter.pdg) == code::muon) return muon_decay(daughter.pdg, product);
  std::vector<MuonLine> isotropic;
  for (const Line& line : rest_frame_spectrum(daughter.pdg, product)) isotropic.push_back({line, 0});
  return isotropic;
}

/// The two lines that keep a panel's first four moments of energy, or one if it has no width.
void append_gauss_rule(std::span<const Line> panel, Lines& rule) {
  const auto moment = [&](double centre, int power) {
    double sum = 0;
    for (const Line& line : panel) sum += line.weight * std::pow(line.energy - centre, power);
    return sum;
  };
  const double total = moment(0, 0);
  const double mean = moment(0, 1) / total;
  const double variance = moment(mean, 2) / total;
  if (variance < 1e-14 * mean * mean) {
    rule.push_back({mean, total});
    return;
  }
  const double skew = moment(mean, 3) / total / (2 * variance);
  const double reach = std::sqrt(variance + skew * skew);
  rule.push_back({mean + skew + reach, total * (reach - skew) / (2 * reach)});
  rule.push_back({mean + skew - reach, total * (reach + skew) / (2 * reach)});
}

}  // namespace

Lines rest_frame_spectrum(int parent, int product) {
  Lines lines;
  Histogram continuum(mass_of(parent) / 2);
  for (const Daughter& daughter : daughters(parent)) {
    if (daughter.pdg == product)
      lines.insert(lines.end(), daughter.energies.begin(), daughter.energies.end());
    const double mass = mass_of(daughter.pdg);
    if (mass == 0) continue;
    const std::vector<MuonLine> at_rest = spectrum_at_rest(daughter, product);
    for (const auto& [energy, weight] : daughter.energies) {
      const double gamma = energy / mass;
      const double beta_gamma = std::sqrt(gamma * gamma - 1);
      for (const auto& [line, asymmetry] : at_rest) {
        continuum.add_boosted({line.energy, line.weight * weight}, daughter.polarised ? asymmetry : 0, gamma,
                              beta_gamma);
      }
    }
  }
  continuum.append_to(lines);
  std::erase_if(lines, [](const Line& line) { return line.weight <= 0; });
  std::ranges::sort(lines, {}, [](const Line& line) { return std::pair(line.energy, line.weight); });
  return lines;
}

Lines condense(const Lines& spectrum, const Panels& panels) {
  Lines rule;
  double depth = 0;
  for (auto end = spectrum.end(); end != spectrum.begin();) {
    depth += std::clamp(depth * panels.growth, panels.finest, panels.widest * std::exp2(depth / 3));
    const auto begin = std::ranges::lower_bound(spectrum.begin(), end,
                                                spectrum.back().energy * std::exp(-depth), {}, &Line::energy);
    if (begin != end) append_gauss_rule({begin, end}, rule);
    end = begin;
  }
  std::ranges::sort(rule, {}, &Line::energy);
  return rule;
}

}  // namespace ppyield
