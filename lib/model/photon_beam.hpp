// The nucleons or nuclei that meet a photon target, and the curves that are theirs.
#pragma once

#include "lib/model/table_file.hpp"

namespace ppyield {

struct PhotonBeam {
  Nucleus first;  ///< of a mixture
  int nucleon;    ///< the code of the beam whose sections serve
  double weight;  ///< multiplies their cross section
  // Of one such nucleon, in mb.
  const PhotonCurve* cross_section;
  const PhotonCurve* isotropic_cross_section;
  const PhotonCurve* isotropic_loss;

  /// Throws unless the file's model takes this beam and this target.
  static PhotonBeam of(const TableFile& file, const Composition& beam, const Composition& target);

  [[nodiscard]] double mass() const { return particle(nucleon).mass; }
};

}  // namespace ppyield
