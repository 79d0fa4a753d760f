// From a model to the bytes of its table file.
#pragma once

#include <string>

#include "tablegen/recipe.hpp"

namespace ppyield {

/// Accuracies that can be asked for. Single precision sets the lower end.
constexpr Range accuracies{2e-4, 5e-2};

std::string generate(const ModelRecipe& recipe, const Settings& settings);

/// Throws unless the file is what `generate` would write, within its accuracy. That takes a small share of
/// the time.
void check_current(const ModelRecipe& recipe, const Settings& settings, std::string bytes);

}  // namespace ppyield
