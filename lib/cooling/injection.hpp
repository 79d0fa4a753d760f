// The mesons as they are made, on a grid in rapidity.
#pragma once

#include <map>

#include "lib/cooling/production.hpp"
#include "lib/cooling/transport.hpp"

namespace ppyield {

/// By the particle's code.
using Streams = std::map<int, Stream>;

/// The meson `pdg` itself, or those that lead to the product `pdg` and have time to cool.
struct Injection {
  int pdg;
  RapidityGrid grid;  ///< it has room for the daughters too
  Streams streams;    ///< with K_S and K_L in place of K0

  Injection(const Production& production, int wanted);
};

/// If not, losses change nothing.
bool makes_mesons_that_cool(const Production& production);

}  // namespace ppyield
