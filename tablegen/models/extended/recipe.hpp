// The paper's method, applied anew to PYTHIA 6. tests/reference/README.md says how the histograms were made.
#pragma once

#include "tablegen/fit/fitted_recipe.hpp"

namespace ppyield {

inline ModelRecipe extended_recipe(const Fits& fits) {
  return fitted_recipe(
      fits, "extended",
      method_applied_to("PYTHIA 6.416, T. Sjostrand, S. Mrenna and P. Skands (2006), JHEP 05, 026"));
}

}  // namespace ppyield
