// What the sums of spectra and of distributions share: their limits, and the adding up.
#pragma once

#include "lib/base/expect.hpp"
#include "lib/yield/by_parts.hpp"
#include "lib/yield/terms.hpp"

namespace ppyield {

/// How much of a secondary belongs to the forward hemisphere.
using Shares = PerTerm<double>;

template <class Table>
class TableSum : public Terms<Table> {
 public:
  using Terms<Table>::terms;
  using Terms<Table>::weights;

  TableSum(const Terms<Table>& list, const Kernels& kernels) : Terms<Table>(list), kernels_(&kernels) {
    this->join_equal_terms();
  }

  [[nodiscard]] const Kernels& kernels() const { return *kernels_; }
  [[nodiscard]] double mass() const { return own().mass; }
  [[nodiscard]] const Range& range() const { return own().range; }
  /// Below this Ep the yield is 0, or not defined.
  [[nodiscard]] double first_yield() const { return earliest().first_yield(); }
  /// From there on, within the range.
  [[nodiscard]] Range productive_range() const {
    return {std::max(first_yield(), range().low), range().high};
  }
  /// Of the reaction that makes the first yield, or 0.
  [[nodiscard]] double threshold() const { return earliest().top.grid.protons.origin; }
  /// E - pz stays under this.
  [[nodiscard]] double minus_limit() const { return own().top.minus_limit(); }

  /// See Reach::is_peaked.
  [[nodiscard]] bool is_peaked() const {
    const CentreChart* chart = own().top.centre();
    return chart != nullptr && chart->reaction.is_leading();
  }

  /// Outside this the yield is 0.
  [[nodiscard]] Reach reach(double Ep) const {
    PPYIELD_EXPECT(Ep <= range().high);
    Reach all = own().reach(Ep);
    for (const auto& [table, scale, unused] : terms().subspan(1)) {
      if (table->part_at(Ep) == nullptr) continue;
      const Reach next = table->reach(Ep);
      const double low = own().part_at(Ep) != nullptr ? all.energies.low : HUGE_VAL;
      all = {Ep,
             {std::min(low, next.energies.low / scale),
              std::max(all.energies.high, std::min(Ep, next.energies.high / scale))},
             std::max(all.minus, next.minus / scale),
             std::max(all.minus_start, next.minus_start / scale),
             next.minus_slope,
             next.is_peaked};
    }
    return all;
  }
  [[nodiscard]] Range limits(double Ep) const { return reach(Ep).energies; }

 protected:
  static constexpr size_t dimensions = Table::dimensions;

  /// The sum at up to a block of checked points. `look_up(table, n, arguments, values)` gives a table's
  /// values, after `scaled_columns` arguments from E on have been scaled. `shares(index)` gives how much
  /// of a point belongs to the forward hemisphere, in each term.
  [[gnu::flatten]] void add_up(size_t n, const Arguments<dimensions>& in, double* values,
                               size_t scaled_columns, const auto& look_up, const auto& shares) const {
    PPYIELD_EXPECT(n <= block_size && scaled_columns < dimensions);
    PerTerm<Column> yields;
    for (size_t t = 0; const Term<Table>& term : terms()) {
      std::array<Column, dimensions - 1> scaled;
      Arguments<dimensions> arguments = in;
      for (size_t axis = 1; axis <= scaled_columns && term.scale != 1; ++axis) {
        for (size_t i = 0; i < n; ++i) scaled[axis - 1][i] = term.scale * std::min(in[axis][i], 2 * in[0][i]);
        arguments[axis] = scaled[axis - 1].data();
      }
      look_up(*term.table, n, arguments, yields[t++].data());
    }
    Weights at_Ep;
    for (size_t i = 0; i < n; ++i) {
      if (i == 0 || in[0][i] != in[0][i - 1]) at_Ep = weights(in[0][i]);
      values[i] = in[1][i] < in[0][i]
                      ? weighted(
                            at_Ep, [&](size_t t) { return yields[t][i]; }, [&] { return shares(i); })
                      : 0;
    }
  }

  /// The same at one point. `value(term)` is its table's value at the scaled energies.
  [[nodiscard]] double add_up(double Ep, double E, const auto& value, const auto& shares) const {
    return E < Ep ? weighted(weights(Ep), [&](size_t t) { return value(terms()[t]); }, shares) : 0;
  }

 private:
  [[nodiscard]] double weighted(const Weights& at_Ep, const auto& value, const auto& shares) const {
    PerTerm<double> yields{};
    bool needs_shares = false;  // a point without a yield may have none
    for (size_t t = 0; t < most_terms && t < terms().size(); ++t) {
      yields[t] = terms()[t].scale * value(t);
      needs_shares |= yields[t] > 0 && !at_Ep[t].is_even();
    }
    const Shares forward = needs_shares ? shares() : Shares{};
    double sum = 0;
    for (size_t t = 0; t < most_terms; ++t) sum += at_Ep[t].at(forward[t]) * yields[t];
    return sum;
  }

  /// The first term is the particle's own.
  [[nodiscard]] const Table& own() const { return *terms().front().table; }
  [[nodiscard]] const Table& earliest() const {
    return *std::ranges::min(terms(), {}, [](const auto& term) { return term.table->first_yield(); }).table;
  }

  const Kernels* kernels_;
};

}  // namespace ppyield
