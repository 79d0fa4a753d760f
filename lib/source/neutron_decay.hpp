// n -> p e- anti-nu_e, for a spectrum of neutrons or of antineutrons.
#pragma once

#include "lib/base/spans.hpp"

namespace ppyield {

/// `neutrons` is given like a population. Throws for a bad one, and for a particle that the decay does not
/// make.
void neutron_decay(int pdg, In En, In neutrons, In E, Out rate);

}  // namespace ppyield
