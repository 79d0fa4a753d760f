// The invariant yield of a meson, an antinucleon or the prompt photons, from the threshold up: the low-energy
// shapes, and then a fit to histograms.
#pragma once

#include <optional>

#include "tablegen/fit/invariant_yield.hpp"
#include "tablegen/fit/shape.hpp"
#include "tablegen/low_energy/isobar.hpp"

namespace ppyield {

/// The fit's weight is an error function of log10 Ep.
struct Blend {
  double centre;  ///< GeV, where it is half
  double width;   ///< decades
};

/// It is 1 without a blend.
double fit_weight(const std::optional<Blend>& blend, double Ep);

/// None if histograms that start at this Ep leave a gap to the low-energy data.
std::optional<Blend> blend_below(int pdg, double first_histogram);

class BlendedYield {
 public:
  /// Without a blend, the yield is the fit alone.
  BlendedYield(int pdg, FittedYield fit, std::optional<Blend> blend);

  [[nodiscard]] const Reaction& reaction() const { return fit_.axes.reaction(); }

  /// The yield at one Ep above the threshold, but for the factor `scale(Ep)`. This object must outlive it.
  [[nodiscard]] InvariantYield at(double Ep) const { return shape(Ep, fit_weight(blend_, Ep)); }
  // Each takes a few integrals, so tabulate it.
  [[nodiscard]] double scale(double Ep) const;
  [[nodiscard]] double multiplicity(double Ep) const;

 private:
  /// `weight` is the fit's, in a geometric mean with the low-energy shape.
  [[nodiscard]] InvariantYield shape(double Ep, double weight) const;
  [[nodiscard]] double low_energy_multiplicity(double Ep) const;

  int pdg_;
  FittedYield fit_;
  std::optional<Blend> blend_;
  std::optional<low_energy::Isobar> isobar_;  ///< of a pion
  double match_ = 1;                          ///< scales a particle without low-energy data to the fit
};

}  // namespace ppyield
