// A fit to SIBYLL 2.3e. `./run histograms Sibyll23e sibyll_cm.csv --events 1e6` made the histograms.
// The protons' rows are those of `--events 2e5`, which are the first of the same events.
#pragma once

#include "tablegen/fit/fitted_recipe.hpp"

namespace ppyield {

inline ModelRecipe sibyll_recipe(const Fits& fits) {
  return fitted_recipe(fits, "sibyll",
                       method_applied_to("SIBYLL 2.3e, F. Riehn, R. Engel, A. Fedynitch, T. K. Gaisser and "
                                         "T. Stanev (2020), Phys. Rev. D 102, 063002"));
}

}  // namespace ppyield
