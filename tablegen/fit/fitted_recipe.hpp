// A model from fits to an event generator.
#pragma once

#include "tablegen/fit/fits.hpp"
#include "tablegen/recipe.hpp"

namespace ppyield {

/// It reaches a decade above the histograms, and down to the threshold if they start at 300 GeV or under.
ModelRecipe fitted_recipe(const Fits& fits, const std::string& name, const std::string& citation);

/// The citation of a model that ppyield ships, from that of its event generator.
inline std::string method_applied_to(std::string_view generator) {
  return text("The method of H. B. J. Koers, A. Pe'er and R. A. M. J. Wijers (2006), arXiv:hep-ph/0611219, ",
              "applied to ", generator);
}

}  // namespace ppyield
