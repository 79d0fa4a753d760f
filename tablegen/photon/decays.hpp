// What the mesons of a photon target decay to. They are fast, so a daughter with the energy z m / 2 in the
// rest frame of a meson with the share x' is spread evenly from x = 0 to z x'.
#pragma once

#include <map>

#include "tablegen/photon/count_fit.hpp"

namespace ppyield {

/// The counts that a product would have at the energies of `prompt`, whose own counts are added to them.
CountFit decay_counts(int product, const std::map<int, const PhotonTable*>& tables,
                      const std::vector<ShareCounts>& prompt);

}  // namespace ppyield
