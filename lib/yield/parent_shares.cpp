#include "lib/yield/parent_shares.hpp"

#include "lib/numerics/quadrature.hpp"

namespace ppyield {
// Tuned against tests/capi/nuclei_test.cpp, with ./run tune.
namespace {

/// A share as the logarithm of its odds, and how many particles have it.
struct Odds {
  double log_odds;
  double number;
};

constexpr double least_divisor = 1e-100;

double share_of(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

/// What to add to all these logarithms so that their shares have this mean. Newton's method starts at
/// `guess`.
double common_shift(std::span<const Odds> odds, double mean, double guess) {
  constexpr int steps = 3;
  for (int step = 0; step < steps; ++step) {
    double lack = 0;
    double slope = least_divisor;
    for (const auto& [log_odds, number] : odds) {
      const double share = share_of(log_odds + guess);
      lack += number * (mean - share);
      slope += number * share * (1 - share);
    }
    guess += std::clamp(lack, -slope, slope) / slope;
  }
  return guess;
}

/// ln a and c.
struct Bias {
  double shift = 0;
  double tilt = 0;

  [[nodiscard]] double at(double whole_share) const { return shift + tilt * (whole_share - 0.5); }
};

/// The product at one Ep and E.
struct EnergyNode {
  double E;
  double whole_share;
  std::vector<double> numbers;  ///< by parent
  double log_b = 0;

  void balance(std::span<const Bias> biases) {
    constexpr double least_share = 1e-6;
    const double mean = std::clamp(whole_share, least_share, 1 - least_share);
    std::vector<Odds> odds;
    odds.reserve(biases.size());
    for (size_t parent = 0; parent < biases.size(); ++parent)
      odds.push_back({biases[parent].at(whole_share), numbers[parent]});
    log_b = common_shift(odds, mean, std::log(mean / (1 - mean)));
  }
};

/// One step of Newton's method for the tilt, along which the shift keeps the number's share.
void fit_bias(std::span<const EnergyNode> nodes, size_t parent, double of_number, double of_energy,
              Bias& bias) {
  std::vector<Odds> odds;
  const auto fit_shift = [&] {
    odds.clear();
    for (const EnergyNode& node : nodes)
      odds.push_back({node.log_b + Bias{0, bias.tilt}.at(node.whole_share), node.numbers[parent]});
    bias.shift = common_shift(odds, of_number, bias.shift);
  };
  fit_shift();
  // The sums of the share's slope, times 1 and times s, for the number and for the energy.
  std::array<std::array<double, 2>, 2> slopes{{{least_divisor, 0}, {0, 0}}};
  double lack = 0;
  double energy = least_divisor;
  for (const EnergyNode& node : nodes) {
    const double share = share_of(node.log_b + bias.at(node.whole_share));
    const std::array weights{node.numbers[parent], node.numbers[parent] * node.E};
    for (size_t kind = 0; kind < 2; ++kind) {
      slopes[kind][0] += weights[kind] * share * (1 - share);
      slopes[kind][1] += weights[kind] * share * (1 - share) * node.whole_share;
    }
    lack += weights[1] * (of_energy - share);
    energy += weights[1];
  }
  const double slope = (slopes[1][1] - slopes[1][0] * slopes[0][1] / slopes[0][0]) / energy;
  // Fast protons send nearly all the energy forward, whatever the tilt. It then stays small.
  constexpr double least_slope = 3e-3;
  bias.tilt += std::clamp(lack / energy * slope / (square(slope) + square(least_slope)), -1.0, 1.0);
  fit_shift();
}

class Balance {
 public:
  Balance(const SpectrumTable& whole, const ForwardShares& of_whole, std::span<const Parentage> parents,
          const Kernels& kernels)
      : whole_(whole), of_whole_(of_whole), parents_(parents), kernels_(kernels) {}

  /// By parent.
  const std::vector<double>& shares(double Ep, double E) {
    std::vector<double>& found = shares_[{Ep, E}];
    if (!found.empty()) return found;
    std::vector<Bias>& biases = biases_[Ep];
    if (biases.empty()) biases = fitted_biases(Ep);
    EnergyNode node = node_at(Ep, E, 1);
    node.balance(biases);
    for (const Bias& bias : biases) found.push_back(share_of(node.log_b + bias.at(node.whole_share)));
    return found;
  }

 private:
  [[nodiscard]] EnergyNode node_at(double Ep, double E, double width) const {
    EnergyNode node{E, of_whole_.at(kernels_, Ep, E), {}};
    for (const Parentage& parent : parents_)
      node.numbers.push_back(width * kernels_.spectrum(*parent.part, Ep, E));
    return node;
  }

  [[nodiscard]] std::vector<Bias> fitted_biases(double Ep) const {
    constexpr int panels = 8;
    constexpr int rounds = 3;
    constexpr double finest_energy = 0.01;  // GeV
    std::vector<Bias> biases(parents_.size());
    const auto [low, high] = whole_.limits(Ep);
    if (high <= low) return biases;
    std::vector<EnergyNode> nodes;
    for_each_node_between<7>({low, finest_energy}, {high, high}, panels,
                             [&](double E, double width) { nodes.push_back(node_at(Ep, E, width)); });

    // The product's own shares differ a little from 1/2 and from its parents'. All parents bear that alike.
    double number = least_divisor;
    double forward_number = 0;
    double energy = least_divisor;
    double excess_energy = 0;
    for (size_t parent = 0; parent < parents_.size(); ++parent) {
      const double of_parent = parents_[parent].of_parent->of_energy(Ep);
      for (const auto& [E, share, numbers, log_b] : nodes) {
        number += numbers[parent];
        forward_number += numbers[parent] * share;
        energy += numbers[parent] * E;
        excess_energy += numbers[parent] * E * (share - of_parent);
      }
    }
    for (int round = 0; round < rounds; ++round) {
      for (EnergyNode& node : nodes) node.balance(biases);
      for (size_t parent = 0; parent < parents_.size(); ++parent) {
        fit_bias(nodes, parent, forward_number / number,
                 parents_[parent].of_parent->of_energy(Ep) + excess_energy / energy, biases[parent]);
      }
    }
    return biases;
  }

  const SpectrumTable& whole_;
  const ForwardShares& of_whole_;
  std::span<const Parentage> parents_;
  const Kernels& kernels_;
  std::map<double, std::vector<Bias>> biases_;                       ///< by Ep
  std::map<std::pair<double, double>, std::vector<double>> shares_;  ///< by Ep and E
};

}  // namespace

std::map<int, ForwardShares> shares_by_parent(const SpectrumTable& whole, const ForwardShares& of_whole,
                                              std::span<const Parentage> parents, const Kernels& kernels) {
  Balance balance(whole, of_whole, parents, kernels);
  std::map<int, ForwardShares> shares;
  for (size_t parent = 0; parent < parents.size(); ++parent)
    shares.try_emplace(parents[parent].pdg, whole,
                       [&](double Ep, double E) { return balance.shares(Ep, E)[parent]; });
  return shares;
}

}  // namespace ppyield
