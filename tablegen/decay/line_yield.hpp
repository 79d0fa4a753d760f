// The yield of one massless daughter with the energy m/2 in each meson's rest frame, like a photon of a pi0.
// A daughter with the rest-frame energy z m/2 has the same directions and z times the energies, so every
// decay product is a sum of scaled copies of this line's yield.
#pragma once

#include "lib/kernels/kernels.hpp"

namespace ppyield {

/// dN/dE, the integral of n(eps) / p over the mesons with eps > E + m^2 / 4E.
double line_spectrum(const SpectrumTable& meson, const Kernels& kernels, double Ep, double E);

/// cosh^2(y) d2N/dEdy at r = exp(-2y). `effort` multiplies the nodes along both axes of the integral.
double line_distribution(const DistributionTable& meson, const Kernels& kernels, double Ep, double E,
                         double r, int effort);

}  // namespace ppyield
