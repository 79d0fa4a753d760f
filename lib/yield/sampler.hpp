// Momenta in the target's frame, each from its own Ep and three uniforms.
//
// Nuclei need no tables of their own. A sample is drawn from the table of pp or of nn, in proportion to their
// weighted multiplicities. If its hemisphere has less than the mean weight, it may then be reflected into the
// other. A hash of its uniforms decides both.
#pragma once

#include "lib/yield/terms.hpp"

namespace ppyield {

class Sampler {
 public:
  Sampler(const Terms<Quantiles>& quantiles, const Terms<Curve>& multiplicities, const Kernels& kernels)
      : kernels_(&kernels), quantiles_(quantiles), multiplicities_(multiplicities) {
    for (const Term<Quantiles>& term : quantiles.terms())
      all_begin_ = std::max(all_begin_, term.table->protons.range.low);
  }

  /// For an Ep in the model's range: whether the particle is made at all.
  [[nodiscard]] bool can_draw(double Ep) const { return Ep >= all_begin_ || has_weighted_term(Ep); }

  /// Replaces the first n triples of uniforms, which have been checked, by momenta.
  void operator()(size_t n, Draws& draws) const;

 private:
  [[nodiscard]] PerTerm<double> numbers(double Ep, const Weights& weights) const;
  [[nodiscard]] bool has_weighted_term(double Ep) const;
  void draw(const Quantiles& table, size_t n, Draws& draws) const;

  const Kernels* kernels_;
  Terms<Quantiles> quantiles_;
  Terms<Curve> multiplicities_;
  double all_begin_ = 0;  ///< from this Ep on, every term makes the particle
};

}  // namespace ppyield
