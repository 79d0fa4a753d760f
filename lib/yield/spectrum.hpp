// A particle's spectrum dN/dE in 1/GeV, for protons or for nuclei. Unless a function takes an `accept` (see
// ArrayLookup), its arguments have been checked.
#pragma once

#include "lib/yield/table_sum.hpp"

namespace ppyield {

class Spectrum : public TableSum<SpectrumTable> {
 public:
  using TableSum::TableSum;

  /// The sum of the terms as one table, for all but the slowest protons.
  [[nodiscard]] SpectrumTable merged() const;
  /// From now on such a table serves its range, as fast as for two protons.
  void use(const SpectrumTable& merged) { whole_ = &merged; }
  [[nodiscard]] const SpectrumTable* whole() const { return whole_; }

  [[nodiscard]] double operator()(double Ep, double E) const {
    return is_whole_at(Ep) ? kernels().spectrum(*whole_, Ep, E) : sum_of_terms(Ep, E);
  }
  template <class Accept>
  void operator()(size_t n, const Arguments<2>& Ep_and_E, double* values, const Accept& accept) const {
    ArrayLookup<2>{kernels(), kernels().spectra, whole_}(n, Ep_and_E, values, accept,
                                                         [&](auto... block) { remainder(block...); });
  }
  void block(size_t n, const Arguments<2>& Ep_and_E, double* values) const {
    (*this)(n, Ep_and_E, values, all_of(Ep_and_E[0]));
  }

  /// At one Ep, which is the fastest way. `refuse(index)` gives the value for what is no energy.
  template <class Refuse>
  void row(double Ep, In E, Out values, const Refuse& refuse) const {
    const Part<2>* part = is_whole_at(Ep) ? whole_->part_at(Ep) : nullptr;
    if (!is_whole_at(Ep) && std::ranges::all_of(E, is_energy)) {
      row_of_terms(Ep, E, values);
      return;
    }
    kernels().alternate(
        E.size(),
        [&](size_t i, size_t n) {
          return part != nullptr ? kernels().spectrum_row(*part, Ep, n, &E[i], &values[i]) : 0;
        },
        [&](size_t i) { values[i] = is_energy(E[i]) ? (*this)(Ep, E[i]) : refuse(i); });
  }
  void row(double Ep, In E, Out values) const {
    row(Ep, E, values, [](size_t /*index*/) { return not_a_number; });
  }

 private:
  [[nodiscard]] bool is_whole_at(double Ep) const { return whole_ != nullptr && Ep >= whole_->range.low; }
  [[nodiscard]] Shares shares_at(double Ep, double E) const;
  [[nodiscard]] double sum_of_terms(double Ep, double E) const;
  void remainder(size_t n, const Arguments<2>& in, double* values) const;
  void row_of_terms(double Ep, In E, Out values) const;

  const SpectrumTable* whole_ = plain();
};

}  // namespace ppyield
