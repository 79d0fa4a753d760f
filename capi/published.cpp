// The summary results of a model's paper.
#include "capi/call.hpp"
#include "common/particles.hpp"
#include "lib/model/proton_checks.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

int curve_call(const ppy_model* model, std::string_view name, double Ep, const Output& output) {
  return scalar_call({model}, output, [&](const Model& m) { return curve_value(m, {name}, Ep); });
}

}  // namespace

int ppy_total_cross_section(const ppy_model* model, double Ep, double* sigma) {
  return curve_call(model, section::total_cross_section, Ep, {"sigma", sigma});
}

int ppy_multiplicity_fit(const ppy_model* model, int pdg, double Ep, double* n) {
  return scalar_call({model}, {"n", n}, [&](const Model& m) {
    m.check_particle(pdg);
    return curve_value(m, {section::multiplicity_fit, pdg}, checked_proton_energy(m, Ep));
  });
}

int ppy_published_energy_fraction(const ppy_model* model, int pdg, double* f) {
  return scalar_call({model}, {"f", f}, [&](const Model& m) {
    if (pdg != code::photon) m.check_particle(pdg);
    return m.file().get<double>({section::published_fraction, pdg});
  });
}

int ppy_published_nucleon_fractions(const ppy_model* model, double* primary, double* secondary) {
  return guarded({{"primary", primary}, {"secondary", secondary}}, [&] {
    *primary = OnGas{model}.checked().file().get<double>({section::primary_nucleon_fraction});
    *secondary = OnGas{model}.checked().file().get<double>({section::secondary_nucleon_fraction});
  });
}

int ppy_charged_multiplicity_fit(const ppy_model* model, double Ep, double* n) {
  return curve_call(model, section::charged_fit, Ep, {"n", n});
}

int ppy_charged_multiplicity_from_pions(const ppy_model* model, double Ep, double* n) {
  return curve_call(model, section::charged_from_pions, Ep, {"n", n});
}

int ppy_charged_multiplicity_minimum(const ppy_model* model, double Ep, double* n) {
  return curve_call(model, section::charged_minimum, Ep, {"n", n});
}

int ppy_charged_multiplicity_maximum(const ppy_model* model, double Ep, double* n) {
  return curve_call(model, section::charged_maximum, Ep, {"n", n});
}
