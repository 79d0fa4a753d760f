#include "lib/yield/spectrum.hpp"

namespace ppyield {

Shares Spectrum::shares_at(double Ep, double E) const {
  Shares shares{};
  for (size_t t = 0; const auto& term : terms()) {
    PPYIELD_EXPECT(term.shares != nullptr);
    shares[t++] = term.shares->at(kernels(), Ep, term.scale * E);
  }
  return shares;
}

[[gnu::flatten]] double Spectrum::sum_of_terms(double Ep, double E) const {
  return add_up(
      Ep, E, [&](const auto& term) { return kernels().spectrum(*term.table, Ep, term.scale * E); },
      [&] { return shares_at(Ep, E); });
}

void Spectrum::remainder(size_t n, const Arguments<2>& in, double* values) const {
  // Without whole vectors of them, or with some that the merged table must answer, one by one is best.
  if (n < kernels().lanes || std::any_of(in[0], in[0] + n, [&](double Ep) { return is_whole_at(Ep); })) {
    one_by_one([&](double Ep, double E) { return (*this)(Ep, E); })(n, in, values);
    return;
  }
  add_up(
      n, in, values, 1,
      [&](const SpectrumTable& table, auto... rest) { Spectrum(table, kernels()).block(rest...); },
      [&](size_t i) { return shares_at(in[0][i], in[1][i]); });
}

void Spectrum::row_of_terms(double Ep, In E, Out values) const {
  Column protons;
  std::fill_n(protons.begin(), std::min(block_size, E.size()), Ep);
  for (size_t first = 0; first < E.size(); first += block_size) {
    add_up(
        std::min(block_size, E.size() - first), {protons.data(), &E[first]}, &values[first], 1,
        [&](const SpectrumTable& table, size_t n, const Arguments<2>& scaled, double* yields) {
          Spectrum(table, kernels()).row(Ep, {scaled[1], n}, {yields, n});
        },
        [&](size_t i) { return shares_at(Ep, E[first + i]); });
  }
}

SpectrumTable Spectrum::merged() const {
  // The grid is that of the term that reaches furthest, if that has the particle's mass, and of two such the
  // finer. A kaon's other term is cut off where its own ends, at 1e-4 of the peak.
  const SpectrumTable& base = *std::ranges::min(terms(), {}, [](const Term<SpectrumTable>& term) {
                                 return std::tuple(term.scale != 1, term.table->first_yield(),
                                                   -static_cast<int>(term.table->top.storage.cells[1]));
                               }).table;
  // Where the base has no weight, the other term ends inside the grid. A trace of the base keeps the
  // logarithm smooth there.
  constexpr double trace = 1e-6;
  const auto sum = [&](double Ep, double E) {
    return sum_of_terms(Ep, E) + trace * kernels().spectrum(base, Ep, E);
  };
  // For slower protons one term ends where the other is still high. A decay smooths that edge.
  constexpr double least_Ep_for_products = 2;  // GeV
  const double least_Ep = std::max(
      base.first_yield(), std::min(base.top.range().low, mass() == 0 ? least_Ep_for_products : HUGE_VAL));
  std::vector<Part<2>> parts;
  for (size_t index = 0; index < base.part_count() && base.part(index).range().high > least_Ep; ++index)
    parts.push_back(tabulated_part(base.part(index), base.part(index).storage.cells, sum));
  return {{least_Ep, base.top.range().high}, std::move(parts)};
}

}  // namespace ppyield
