// Whole decay chains. A meson has no spin, so each product has one isotropic spectrum in its rest frame.
#pragma once

#include "lib/physics/decay_channels.hpp"

namespace ppyield {

/// In ascending order of energy, a continuum as lines 0.1% apart. Empty if the chain has no such product.
Lines rest_frame_spectrum(int parent, int product);

/// Fewer lines with the same integral over smooth functions: a two-point Gauss rule for each of a series of
/// panels in ln E. From the top down the panels grow from `finest`, with the distance times `growth`.
struct Panels {
  double finest;
  double growth;
  double widest;  ///< doubled for each factor 20 below the top, where few particles lie
};
Lines condense(const Lines& spectrum, const Panels& panels);

}  // namespace ppyield
