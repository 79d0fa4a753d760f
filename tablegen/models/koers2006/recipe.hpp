// The paper's formulas as they were published.
#pragma once

#include "tablegen/recipe.hpp"

namespace ppyield {

ModelRecipe koers2006_recipe();

}  // namespace ppyield
