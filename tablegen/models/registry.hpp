// The models that the generator knows. Each is a folder beside this file, and a line in registry.cpp.
#pragma once

#include <span>

#include "tablegen/fit/fits.hpp"
#include "tablegen/recipe.hpp"

namespace ppyield {

struct RegisteredModel {
  std::string_view name;
  std::string_view histogram_file;  ///< of two protons, in its folder; a model without one gets no fits
  ModelRecipe (*recipe)(const Fits&);

  [[nodiscard]] Histograms histograms() const;
};

std::span<const RegisteredModel> registered_models();
/// Throws if there is none of that name.
const RegisteredModel& registered_model(std::string_view name);

/// The text of a CSV file in a model's folder. The build compiles these in, so the generator needs no other
/// file.
std::string_view embedded_file(std::string_view name);

}  // namespace ppyield
