// Checked lookups for a photon of the energy eps_r in the frame of a fast nucleon.
#pragma once

#include "lib/base/spans.hpp"
#include "lib/model/model.hpp"

namespace ppyield {

double photon_cross_section(const Model& model, double eps_r);
double photon_spectrum(const Model& model, int pdg, double eps_r, double x);
/// An array may be its own output.
void photon_spectrum_array(const Model& model, int pdg, In eps_r, In x, Out values);

}  // namespace ppyield
