// A particle's distribution in energy and direction, for protons or for nuclei. Unless a function takes an
// `accept` (see ArrayLookup), its arguments have been checked.
#pragma once

#include "lib/yield/table_sum.hpp"

namespace ppyield {

class Distribution : public TableSum<DistributionTable> {
 public:
  using TableSum::TableSum;

  /// d2N/dEdy in 1/GeV.
  [[nodiscard]] double operator()(double Ep, double E, double y) const;
  template <class Accept>
  void operator()(size_t n, const Arguments<3>& Ep_E_and_y, double* values, const Accept& accept) const {
    ArrayLookup<3>{kernels(), kernels().distributions, plain()}(
        n, Ep_E_and_y, values, accept, [&](auto... block) { by_rapidity(block...); });
  }

  /// cosh^2(y) d2N/dEdy of a secondary on its mass shell with minus = E - pz.
  [[nodiscard]] double on_shell(double Ep, double E, double minus) const;
  /// The same for up to a block of points.
  void block(size_t n, const Arguments<3>& Ep_E_and_minus, double* values) const;

 private:
  void by_rapidity(size_t n, const Arguments<3>& in, double* values) const;
};

}  // namespace ppyield
