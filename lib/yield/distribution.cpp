#include "lib/yield/distribution.hpp"

#include "lib/base/expect.hpp"

namespace ppyield {
namespace {

/// From E + pz and E - pz, or any two numbers in their proportion. It is the same in every term.
Shares shares_of(double Ep, double plus, double minus) {
  Shares shares;
  shares.fill(forward_share(centre_boost(Ep), plus, minus));
  return shares;
}

/// exp(-2y), for a rapidity at which there is a yield.
double minus_over_plus(double y) {
  return fixed::exp2(static_cast<int64_t>(y * (-2 * std::numbers::log2e * fixed::one)));
}

}  // namespace

[[gnu::flatten]] double Distribution::operator()(double Ep, double E, double y) const {
  if (plain() != nullptr) return kernels().distribution(*plain(), Ep, E, y);
  return add_up(
      Ep, E, [&](const auto& term) { return kernels().distribution(*term.table, Ep, term.scale * E, y); },
      [&] { return shares_of(Ep, 1, minus_over_plus(y)); });
}

void Distribution::by_rapidity(size_t n, const Arguments<3>& in, double* values) const {
  if (plain() != nullptr) {
    one_by_one([&](double Ep, double E, double y) { return (*this)(Ep, E, y); })(n, in, values);
    return;
  }
  add_up(
      n, in, values, 1,
      [&](const DistributionTable& table, size_t count, const Arguments<3>& scaled, double* yields) {
        Distribution(table, kernels())(count, scaled, yields, all_of(scaled[0]));
      },
      [&](size_t i) { return shares_of(in[0][i], 1, minus_over_plus(in[2][i])); });
}

double Distribution::on_shell(double Ep, double E, double minus) const {
  PPYIELD_EXPECT(range().contains(Ep) && is_energy(E) && is_finite(minus));
  if (plain() != nullptr) return kernels().on_shell(*plain(), Ep, E, minus);
  return add_up(
      Ep, E,
      [&](const auto& term) {
        return kernels().on_shell(*term.table, Ep, term.scale * E, term.scale * minus);
      },
      [&] { return shares_of(Ep, 2 * E - minus, minus); });
}

void Distribution::block(size_t n, const Arguments<3>& Ep_E_and_minus, double* values) const {
  PPYIELD_EXPECT(n <= block_size);
  const double* Ep = Ep_E_and_minus[0];
  const double* E = Ep_E_and_minus[1];
  const double* minus = Ep_E_and_minus[2];
  if (plain() != nullptr) {
    ArrayLookup<3>{kernels(), kernels().on_shells, plain()}(
        n, Ep_E_and_minus, values, all_of(Ep), one_by_one([&](auto... point) { return on_shell(point...); }));
    return;
  }
  add_up(
      n, Ep_E_and_minus, values, 2,
      [&](const DistributionTable& table, auto... rest) { Distribution(table, kernels()).block(rest...); },
      [&](size_t i) { return shares_of(Ep[i], 2 * E[i] - minus[i], minus[i]); });
}

}  // namespace ppyield
