// From a beam and a target to the weights of the tables of pp and nn. docs/nuclei.md explains the physics.
#pragma once

#include "lib/model/table_file.hpp"
#include "lib/physics/nucleus.hpp"
#include "lib/yield/terms.hpp"

namespace ppyield {

struct Nuclei {
  Composition beam;
  Composition target;
  Curve cross_section;  ///< summed over the ingredients, with their abundances
  WeightCurve neutral;  ///< for pi0 and photons
  WeightCurve charged;  ///< for all else

  static Nuclei of(const TableFile& file, Composition beam, Composition target);

  [[nodiscard]] const WeightCurve& weights(int pdg) const {
    return particle(pdg).mirror == pdg ? neutral : charged;
  }
};

}  // namespace ppyield
