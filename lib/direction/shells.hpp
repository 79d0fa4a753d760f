// A population as a few shells, each of one energy. The cost of what follows then does not depend on the
// caller's grid.
//
// The energies are cut into panels. Each gets the two shells of Gauss's rule for the density itself, which
// match its first four moments there. So the density may have any shape, and only what it multiplies must be
// smooth.
#pragma once

#include <vector>

#include "lib/source/population.hpp"

namespace ppyield {

struct EnergyShell {
  double E;
  double number;  ///< per cm^3, over the population's scale
  /// It stands for the far end of a steep tail, which matters only if nothing else passes a threshold.
  bool is_coarse = false;
};

/// From the top down.
using Shells = std::vector<EnergyShell>;

/// GeV. ln(E - this) is even in the kinetic energy up to 50 MeV, and then in its logarithm.
constexpr double plasma_origin = mass::proton - 0.05;

struct ShellSpacing {
  double origin;      ///< widths are in ln(E - origin)
  double slow_width;  ///< of a panel in the resonance region
  double fast_width;  ///< and above it
  /// The fastest secondaries come from the few protons above some energy. So across a panel the number of
  /// those grows by this factor at most.
  double growth;

  [[nodiscard]] ShellSpacing refined(double factor) const {
    return {origin, slow_width / factor, fast_width / factor, std::pow(growth, 1 / factor)};
  }
};

/// Of the protons within `energies`, which lie above the spacing's origin.
Shells shells_of(const Population& protons, const Range& energies, const ShellSpacing& spacing);

/// The same protons as one panel, however wide.
struct Panel {
  Range energies;  ///< without the ends at which there are no protons
  Shells shells;   ///< up to two
};
Panel panel_of(const Population& protons, const Range& energies, double origin);

}  // namespace ppyield
