// Electron pairs from a photon in the field of a nucleus.
#pragma once

#include "tablegen/recipe.hpp"

namespace ppyield {

ModelRecipe bethe_heitler_recipe();

}  // namespace ppyield
