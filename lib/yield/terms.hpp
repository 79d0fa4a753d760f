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

/// Weights along Ep.
class WeightCurve {
 public:
  /// `weights_at(Ep)` must be defined a little beyond the axis.
  WeightCurve(const ProtonAxis& protons, const auto& weights_at)
      : origin_(protons.origin),
        least_Ep_(protons.range.low),
        cubics_({least_Ep_ - origin_, protons.range.high - origin_}, [&](double excess) {
          const auto [own, other] = weights_at(origin_ + excess);
          return Row{static_cast<float>(own.forward), static_cast<float>(own.backward),
                     static_cast<float>(other.forward), static_cast<float>(other.backward)};
        }) {}

  /// For an Ep up to the top of the axis.
  [[nodiscard]] Weights operator()(double Ep) const {
    const Row cubic = cubics_(std::max(Ep, least_Ep_) - origin_);
    const Row w = cubic > 0 ? cubic : Row{};  // it may dip under 0
    return {{{w[0], w[1]}, {w[2], w[3]}}};
  }

 private:
  /// Forward and backward for each term, in one register.
  using Row [[gnu::vector_size(2 * most_terms * sizeof(float))]] = float;

  double origin_;
  double least_Ep_;
  OctaveCubics<Row, 16> cubics_;  ///< so many, for the kink at each threshold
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
    for (size_t t = 1; t < most_terms; ++t) {
      if (t >= count_) all[0] += std::exchange(all[t], {});
    }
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
