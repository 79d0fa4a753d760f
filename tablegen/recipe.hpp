// What the generator needs to know of a model.
#pragma once

#include <functional>
#include <string>

#include "tablegen/workshop.hpp"

namespace ppyield {

/// GeV, of the beam. Its Lorentz factor must be large.
constexpr Range energies_among_photons{100, 1e15};

struct ModelRecipe {
  std::string name;
  std::string citation;
  Range range;
  Range fitted;
  std::vector<Input> inputs{};
  Nucleus target{};
  /// For a photon target, this adds all sections but the description.
  /// For gas it adds the cross section, and the spectrum and the distribution of each meson and of any other
  /// hadron. Prompt photons, if there are any, have 22 as both particle and parent. A model that adds the pn
  /// ratios takes nuclei.
  std::function<void(Workshop&)> add_tables;
};

}  // namespace ppyield
