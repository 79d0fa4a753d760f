// A model from fits to an event generator.
#pragma once

#include "tablegen/fit/fits.hpp"
#include "tablegen/recipe.hpp"

namespace ppyield {

/// It reaches a decade above the histograms, and down to the threshold if they start at 300 GeV or under.
ModelRecipe fitted_recipe(const Fits& fits, const std::string& name, const std::string& citation);

}  // namespace ppyield
