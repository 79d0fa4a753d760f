// Single decay steps: the channels of each meson, and the energies of their daughters in its rest frame.
#pragma once

#include <vector>

namespace ppyield {

/// A spectrum as a sum of lines. A continuous one is a quadrature rule for it.
struct Line {
  double energy;  ///< total, GeV
  double weight;  ///< particles per decay
};
using Lines = std::vector<Line>;

/// One kind of daughter of one channel.
struct Daughter {
  int pdg;
  bool polarised;  ///< a muon from a two-body decay
  Lines energies;  ///< the weights include the branching ratio
};

/// The mass of a particle in a decay chain, muons, K_S and K_L included.
double mass_of(int pdg);

/// Every daughter of a pion, a charged kaon, K_S, K_L, or a K0, which is half of each.
std::vector<Daughter> daughters(int parent);

/// A muon at rest makes dN/dcos(alpha) = weight (1 + asymmetry cos(alpha)) / 2 at each energy. For a
/// polarised muon alpha is the angle to its direction of flight in the meson's frame; otherwise the asymmetry
/// is void.
struct MuonLine {
  Line line;
  double asymmetry;
};

/// Empty unless this muon (13 or -13) makes this product.
std::vector<MuonLine> muon_decay(int muon, int product);

}  // namespace ppyield
