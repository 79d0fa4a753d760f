#include "tablegen/decay/rest_frame.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "common/particles.hpp"

namespace ppyield {
namespace {

/// Counts in bins that are uniform in ln E, numbered from the top energy down.
class Continuum {
 public:
  explicit Continuum(double top) : top_(top), edges_(bins + 1), partial_(bins), steps_(bins) {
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

/// What a particle at rest makes of this product in the end. Only a muon's depends on the direction.
std::vector<Daughter> made_at_rest(int parent, int product) {
  if (!particle(parent).decays()) return {};
  if (std::abs(parent) != code::muon) return {{product, 0, rest_frame_spectrum(parent, product)}};
  std::vector<Daughter> made = daughters(parent);
  std::erase_if(made, [&](const Daughter& daughter) { return daughter.pdg != product; });
  return made;
}

Lines folded_chains(int parent, int product) {
  Lines lines;
  Continuum continuum(particle(parent).mass / 2);
  for (const Daughter& daughter : daughters(parent)) {
    if (daughter.pdg == product)
      lines.insert(lines.end(), daughter.energies.begin(), daughter.energies.end());
    for (const Daughter& made : made_at_rest(daughter.pdg, product)) {
      for (const auto& [energy, weight] : daughter.energies) {
        const double gamma = energy / particle(daughter.pdg).mass;
        const double beta_gamma = std::sqrt(gamma * gamma - 1);
        for (const Line& line : made.energies) {
          continuum.add_boosted({line.energy, line.weight * weight},
                                daughter.polarisation * made.polarisation, gamma, beta_gamma);
        }
      }
    }
  }
  continuum.append_to(lines);
  std::ranges::sort(lines, {}, [](const Line& line) { return std::pair(line.energy, line.weight); });
  return lines;
}

}  // namespace

// A kaon's takes a tenth of a second, and each model needs it several times.
const Lines& rest_frame_spectrum(int parent, int product) {
  static std::recursive_mutex mutex;
  static std::map<std::pair<int, int>, Lines> known;
  const std::scoped_lock lock(mutex);
  const auto found = known.find({parent, product});
  return found != known.end() ? found->second : known[{parent, product}] = folded_chains(parent, product);
}

}  // namespace ppyield
