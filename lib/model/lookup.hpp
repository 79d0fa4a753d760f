// Checked lookups for a beam of energy Ep per nucleon on a target at rest. Arrays may be their own outputs.
#pragma once

#include "lib/base/spans.hpp"
#include "lib/model/model.hpp"

namespace ppyield {

double spectrum(const Model& model, int pdg, double Ep, double E);
double distribution(const Model& model, int pdg, double Ep, double E, double y);
double decay_spectrum(const Model& model, int pdg, int parent, double Ep, double E);

void spectrum_array(const Model& model, int pdg, In Ep, In E, Out values);
void distribution_array(const Model& model, int pdg, In Ep, In E, In y, Out values);
/// values[i * E.size() + j] belongs to Ep[i] and E[j].
void spectrum_grid(const Model& model, int pdg, In Ep, In E, Out values);

/// A curve that starts at a threshold is 0 from the proton's mass up to there.
inline Range accepted_range(const Curve& curve) {
  return {curve.protons.origin > 0 ? mass::proton : curve.protons.range.low, curve.protons.range.high};
}
double curve_value(const Model& model, const SectionKey& key, double Ep);
void cross_section_array(const Model& model, In Ep, Out values);

}  // namespace ppyield
