// A particle's yield as a list of weighted terms. For nuclei they are the yields of two protons and of two
// neutrons, each with a Weight that depends on Ep. For two protons the list has one term, with the weight 1.
#pragma once

#include <utility>

#include "lib/yield/forward_shares.hpp"

namespace ppyield {

constexpr size_t most_terms = 2;
template <class Item>
using PerTerm = std::array<Item, most_terms>;

using Weights = PerTerm<Weight>;
constexpr Weights unit_weights{{{1, 1}}};

/// A spline of Weights along Ep.
class WeightCurve {
 public:
  /// From their values at the nodes.
  WeightCurve(const ProtonAxis& protons, std::span<const Weights> values);

  [[nodiscard]] Weights operator()(double Ep) const;

 private:
  ProtonAxis protons_;
  double start_;  ///< of the axis' logarithm
  double per_span_;
  std::vector<std::array<double, 2 * most_terms>> coefficients_;  ///< forward and backward, for each term
};

template <class Held>
struct Term {
  const Held* table = nullptr;
  /// A neutron's K+ is a proton's K0 with the same velocity. So the table's energies are this multiple of the
  /// particle's.
  double scale = 1;
  /// For a table without directions, whose hemispheres may have different weights.
  const ForwardShares* shares = nullptr;
};

template <class Held>
class Terms {
 public:
  Terms(const Held& table) : terms_{{{&table}}} {}
  Terms(const PerTerm<Term<Held>>& terms, const WeightCurve& weights)
      : terms_(terms), count_(most_terms), weights_(&weights) {}

  [[nodiscard]] std::span<const Term<Held>> terms() const { return {terms_.data(), count_}; }
  [[nodiscard]] Weights weights(double Ep) const {
    Weights all = weights_ != nullptr ? (*weights_)(Ep) : unit_weights;
    for (size_t joined = count_; joined < most_terms; ++joined) all[0] += std::exchange(all[joined], {});
    return all;
  }
  /// The table that is the whole sum, if there is one. A caller may then go straight to its kernel.
  [[nodiscard]] const Held* plain() const { return weights_ == nullptr ? terms_[0].table : nullptr; }

 protected:
  /// If all terms have one table, the first takes their weights.
  void join_equal_terms() {
    if (std::ranges::count(terms(), terms_[0].table, &Term<Held>::table) == std::ssize(terms())) count_ = 1;
  }

 private:
  PerTerm<Term<Held>> terms_;
  size_t count_ = 1;
  const WeightCurve* weights_ = nullptr;
};

}  // namespace ppyield
