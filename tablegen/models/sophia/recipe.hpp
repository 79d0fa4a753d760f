// A fit to SOPHIA 2.0. `./run histograms Sophia20 sophia.csv --events 4e5` made the histograms.
#pragma once

#include "tablegen/recipe.hpp"

namespace ppyield {

ModelRecipe sophia_recipe();

}  // namespace ppyield
