// A single decay, as the energies of its daughters in the parent's rest frame. The generator folds these into
// whole chains, and cooling follows them one by one.
#pragma once

#include <vector>

namespace ppyield {

/// A spectrum as a sum of lines. A continuous one is a quadrature rule for it.
struct Line {
  double energy;  ///< total, GeV
  double weight;  ///< particles per decay
};
/// In ascending order of energy, with positive weights.
using Lines = std::vector<Line>;

/// The one line of a two-body channel, or the continuum of all other channels.
struct Daughter {
  int pdg;
  /// A meson's daughter has 1 if it is a polarised muon, and else 0. A polarised muon's has
  /// dN/dcos(alpha) = weight (1 + polarisation cos(alpha)) / 2, where alpha is the angle to the muon's flight
  /// in the meson's frame.
  double polarisation;
  Lines energies;  ///< the weights include the branching ratio
};

/// Empty for a stable particle. A K0 has those of its two states.
std::vector<Daughter> daughters(int parent);

/// Whether the particle is this product, or some chain of decays leads there.
bool leads_to(int parent, int product);
/// Whether it lives long enough to lose energy, or one of its states does.
bool has_time_to_cool(int pdg);

/// Of a series of panels in ln E. From the top down they grow from `finest`, with the distance times
/// `growth`.
struct PanelWidths {
  double finest;
  double growth;
  double widest;  ///< doubled for each factor 20 below the top, where few particles lie
};
/// Fewer lines with the same integral over smooth functions: a two-point Gauss rule for each panel.
Lines condense(const Lines& spectrum, const PanelWidths& widths);

}  // namespace ppyield
