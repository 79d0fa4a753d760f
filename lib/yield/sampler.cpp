#include "lib/yield/sampler.hpp"

#include "lib/base/expect.hpp"
#include "lib/yield/by_parts.hpp"

namespace ppyield {
namespace {

/// Two more uniforms, from the bits of a sample's own three. Each round is the mixing step of SplitMix64.
std::array<double, 2> hashed_uniforms(const Draws& draws, size_t index) {
  uint64_t bits = 0;
  for (const Column& uniforms : draws.numbers) {
    bits += std::bit_cast<uint64_t>(uniforms[index]) + 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    bits ^= bits >> 31U;
  }
  return {static_cast<double>(bits >> 32U) * 0x1p-32, static_cast<double>(bits & 0xFFFFFFFFU) * 0x1p-32};
}

/// What is decided for a sample before it is drawn.
struct Choice {
  double forward, backward;  ///< its term's Weight
  double uniform;            ///< for its reflection
};

/// The sample's pz, or that of its mirror image in the centre-of-mass frame.
double perhaps_reflected(const Choice& choice, double Ep, double mT_squared, double pz) {
  if (choice.forward == choice.backward) return pz;
  const Weight weight{choice.forward, choice.backward};
  const double larger = std::sqrt(mT_squared + square(pz)) + std::abs(pz);
  const double plus = pz > 0 ? larger : mT_squared / larger;
  const double minus = pz > 0 ? mT_squared / larger : larger;
  const double boost = centre_boost(Ep);
  const bool stays = choice.uniform * weight.mean() < weight.at(forward_share(boost, plus, minus));
  return stays ? pz : (boost * minus - plus / boost) / 2;
}

}  // namespace

PerTerm<double> Sampler::numbers(double Ep, const Weights& weights) const {
  PerTerm<double> of_terms{};
  for (size_t t = 0; t < quantiles_.terms().size(); ++t) {
    if (weights[t].mean() > 0 && Ep >= quantiles_.terms()[t].table->protons.range.low)
      of_terms[t] = weights[t].mean() * multiplicities_.terms()[t].table->moment(Ep);
  }
  return of_terms;
}

bool Sampler::has_weighted_term(double Ep) const {
  return std::ranges::max(numbers(Ep, quantiles_.weights(Ep))) > 0;
}

void Sampler::draw(const Quantiles& table, size_t n, Draws& draws) const {
  kernels_->pad(n, draws.Ep, draws.numbers[0], draws.numbers[1], draws.numbers[2]);
  kernels_->draw(table, n, draws);
}

void Sampler::operator()(size_t n, Draws& draws) const {
  PPYIELD_EXPECT(n <= block_size &&
                 std::ranges::all_of(In(draws.Ep).first(n), [&](double Ep) { return can_draw(Ep); }));
  if (const Quantiles* table = quantiles_.plain()) {
    draw(*table, n, draws);
    return;
  }
  static_assert(most_terms == 2, "one comparison chooses the term");
  PerTerm<Draws> of_term;
  PerTerm<Places> places;
  std::array<Choice, block_size> choices;
  Weights weights;
  PerTerm<double> expected{};
  for (size_t i = 0; i < n; ++i) {
    if (i == 0 || draws.Ep[i] != draws.Ep[i - 1]) {
      weights = quantiles_.weights(draws.Ep[i]);
      expected = numbers(draws.Ep[i], weights);
    }
    const auto [for_term, for_reflection] = hashed_uniforms(draws, i);
    const auto t = static_cast<size_t>(for_term * (expected[0] + expected[1]) < expected[1]);
    choices[i] = {weights[t].forward, weights[t].backward, for_reflection};
    of_term[t].Ep[places[t].size] = draws.Ep[i];
    for (size_t axis = 0; axis < 3; ++axis) of_term[t].numbers[axis][places[t].size] = draws.numbers[axis][i];
    places[t].add_if(true, i);
  }
  for (size_t t = 0; t < most_terms; ++t) {
    const Term<Quantiles>& term = quantiles_.terms()[t];
    draw(*term.table, places[t].size, of_term[t]);
    const auto& [px, py, pz] = of_term[t].numbers;
    const double per_scale = 1 / term.scale;
    for (size_t j = 0; const size_t i : places[t].all()) {
      const double mT_squared = square(px[j]) + square(py[j]) + square(term.table->mass);
      draws.numbers[0][i] = per_scale * px[j];
      draws.numbers[1][i] = per_scale * py[j];
      draws.numbers[2][i] = per_scale * perhaps_reflected(choices[i], draws.Ep[i], mT_squared, pz[j]);
      ++j;
    }
  }
}

}  // namespace ppyield
