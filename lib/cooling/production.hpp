// What cooling needs to know of whatever makes the mesons.
#pragma once

#include "lib/base/spans.hpp"

namespace ppyield {

/// Rates per volume, time and energy, without losses. They are added at the valid energies among E.
class Production {
 public:
  virtual ~Production() = default;

  /// GeV. 0 if none of this meson is made.
  [[nodiscard]] virtual double greatest_energy(int meson) const = 0;
  /// Of a meson, or of a product from all its parents.
  virtual void add_rates(int pdg, In E, Out rate) const = 0;
  /// The same within this share, which is enough to find what the losses change.
  static constexpr double rough_tolerance = 1e-3;
  virtual void add_rough_rates(int meson, In E, Out rate) const { add_rates(meson, E, rate); }
};

}  // namespace ppyield
