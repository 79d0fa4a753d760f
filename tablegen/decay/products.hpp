// Folds any model's mesons with their decay chains.
#pragma once

#include "tablegen/workshop.hpp"

namespace ppyield {

/// Adds each product's spectrum, each parent's share of it, and its distribution. Spectra come from the
/// mesons' spectra in the workshop, and distributions from their distributions.
void add_decay_products(Workshop& workshop);

}  // namespace ppyield
