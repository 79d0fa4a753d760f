// Nuclei, and mixtures of them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ppyield {

/// A colliding body, by its numbers of nucleons and of protons.
struct Nucleus {
  int32_t A = 1;
  int32_t Z = 1;
  bool operator==(const Nucleus&) const = default;
};

/// A photon, as a target.
constexpr Nucleus no_nucleons{0, 0};

/// In heavier targets, wounded nucleons would make more pions than a slow beam has the energy for.
constexpr int greatest_mass_number = 64;

struct Ingredient {
  Nucleus nucleus;
  double abundance = 1;  ///< by number
  bool operator==(const Ingredient&) const = default;
};

/// What a beam or a target is made of.
struct Composition {
  std::string name;
  std::vector<Ingredient> ingredients;

  /// Throws unless there is such a nucleus. `role` is "beam" or "target".
  static Composition of(std::string_view role, const Nucleus& nucleus);
  /// From a nucleus' name such as He4, a preset's, "photon" for a target, or a list such as "p=1, He4=0.1".
  static Composition parse(std::string_view role, std::string_view words);

  [[nodiscard]] bool is_one_proton() const { return ingredients == std::vector<Ingredient>(1); }
  [[nodiscard]] bool is_photon() const { return ingredients.front().nucleus == no_nucleons; }
};

}  // namespace ppyield
