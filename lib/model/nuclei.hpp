// From a beam and a target to the weights of the tables of pp and nn. docs/nuclei.md explains the physics.
#pragma once

#include "lib/model/table_file.hpp"
#include "lib/physics/nucleus.hpp"
#include "lib/yield/terms.hpp"

namespace ppyield {

struct Nuclei {
  /// Of secondaries: pi0 and photons; all others but these; and protons and neutrons.
  enum Kind : size_t { neutral, charged, nucleon };
  static constexpr size_t kinds = 3;

  Composition beam;
  Composition target;
  Curve cross_section;  ///< summed over the ingredients, with their abundances
  std::array<WeightCurve, kinds> by_kind;

  static Nuclei of(const TableFile& file, Composition beam, Composition target);

  [[nodiscard]] const WeightCurve& weights(int pdg) const {
    if (particle(pdg).baryon_number > 0) return by_kind[nucleon];
    return by_kind[particle(pdg).mirror == pdg ? neutral : charged];
  }
};

}  // namespace ppyield
