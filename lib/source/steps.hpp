// The single decay steps, in the compact form in which cooling follows them.
#pragma once

#include "lib/physics/decay_channels.hpp"

namespace ppyield {

/// A share of the daughters that have one energy in the parent's frame.
struct StepLine {
  double weight;
  double rapidity = 0;    ///< of a massive daughter
  double log_energy = 0;  ///< of a massless one
  double per_energy = 0;
};

/// One kind of daughter.
struct Step {
  int daughter;
  /// For a massive daughter, 1 if it is polarised. For a muon's, the asymmetry of each of these lines.
  double polarisation;
  std::vector<StepLine> lines;
};

struct Unstable {
  int pdg;
  double mass;
  double lifetime;  ///< s; 0 for one that has no time to cool
  bool charged;
  std::vector<Step> steps;
};

/// The mesons, with K_S and K_L in place of K0, and the muons. Each comes before its daughters.
const std::vector<Unstable>& unstable_particles();

bool leads_to(int parent, int product);

}  // namespace ppyield
