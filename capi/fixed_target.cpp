// A target at rest. When all is well, the one-point lookups reach their kernel directly, or else their sum of
// tables. They leave everything else to the checked route, which is kept out of line.
#include "capi/call.hpp"
#include "lib/model/proton_checks.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

bool is_plain_point(const auto* sum, double Ep, double E, const double* result) {
  return sum != nullptr && result != nullptr && sum->range().contains(Ep) && is_under(E, Ep);
}

[[gnu::noinline]] int checked_spectrum(const ppy_model* model, int pdg, double Ep, double E, double* dN_dE) {
  return scalar_call({model, "ppy_photon_spectrum"}, {"dN_dE", dN_dE},
                     [&](const Model& m) { return spectrum(m, pdg, Ep, E); });
}

[[gnu::noinline]] int checked_distribution(const ppy_model* model, int pdg, double Ep, double E, double y,
                                           double* d2N_dEdy) {
  return scalar_call({model}, {"d2N_dEdy", d2N_dEdy},
                     [&](const Model& m) { return distribution(m, pdg, Ep, E, y); });
}

[[gnu::noinline]] int summed_spectrum(const ppy_model* model, int pdg, double Ep, double E, double* dN_dE) {
  const Spectrum* sum = model != nullptr ? model->ready_spectrum_sum(pdg) : nullptr;
  if (!is_plain_point(sum, Ep, E, dN_dE)) [[unlikely]]
    return checked_spectrum(model, pdg, Ep, E, dN_dE);
  *dN_dE = (*sum)(Ep, E);
  return PPY_OK;
}

[[gnu::noinline]] int summed_distribution(const ppy_model* model, int pdg, double Ep, double E, double y,
                                          double* d2N_dEdy) {
  const Distribution* sum = model != nullptr ? model->ready_distribution_sum(pdg) : nullptr;
  if (!is_plain_point(sum, Ep, E, d2N_dEdy) || !is_finite(y)) [[unlikely]]
    return checked_distribution(model, pdg, Ep, E, y, d2N_dEdy);
  *d2N_dEdy = (*sum)(Ep, E, y);
  return PPY_OK;
}

[[gnu::noinline]] int checked_cross_section(const ppy_model* model, double Ep, double* sigma) {
  return scalar_call({model, "ppy_photon_cross_section"}, {"sigma", sigma},
                     [&](const Model& m) { return curve_value(m, {section::cross_section}, Ep); });
}

[[gnu::noinline]] int checked_moment(const ppy_model* model, int pdg, double Ep, Moment Moments::* moment,
                                     const char* name, double* value) {
  return scalar_call({model}, {name, value}, [&](const Model& m) {
    const Moments& moments = m.moments(pdg);
    return (moments.*moment)(checked_proton_energy(m, Ep));
  });
}

[[gnu::always_inline]] inline int moment_call(const ppy_model* model, int pdg, double Ep,
                                              Moment Moments::* moment, const char* name, double* value) {
  const Moments* moments = model != nullptr ? model->ready_moments(pdg) : nullptr;
  if (moments == nullptr || value == nullptr || !model->info().range.contains(Ep)) [[unlikely]]
    return checked_moment(model, pdg, Ep, moment, name, value);
  *value = (moments->*moment)(Ep);
  return PPY_OK;
}

}  // namespace

int ppy_cross_section(const ppy_model* model, double Ep, double* sigma) {
  const Curve* curve = model != nullptr ? model->ready_cross_section() : nullptr;
  if (curve == nullptr || sigma == nullptr || !accepted_range(*curve).contains(Ep)) [[unlikely]]
    return checked_cross_section(model, Ep, sigma);
  *sigma = (*curve)(Ep);
  return PPY_OK;
}

int ppy_cross_section_array(const ppy_model* model, int64_t n, const double* Ep, double* sigma) {
  const Count count{"n", n};
  return array_call({model, "ppy_photon_cross_section"}, {"sigma", sigma, count},
                    [&](const Model& m, Out out) { cross_section_array(m, input("Ep", Ep, count), out); });
}

int ppy_multiplicity(const ppy_model* model, int pdg, double Ep, double* n) {
  return moment_call(model, pdg, Ep, &Moments::multiplicity, "n", n);
}

int ppy_energy_fraction(const ppy_model* model, int pdg, double Ep, double* f) {
  return moment_call(model, pdg, Ep, &Moments::energy_fraction, "f", f);
}

int ppy_spectrum(const ppy_model* model, int pdg, double Ep, double E, double* dN_dE) {
  const SpectrumTable* table = model != nullptr ? model->ready_spectrum(pdg) : nullptr;
  if (table == nullptr || dN_dE == nullptr || !table->range.contains(Ep) || !is_under(E, Ep)) [[unlikely]] {
    return summed_spectrum(model, pdg, Ep, E, dN_dE);
  }
  return model->kernels().of(*table).spectrum(*table, Ep, E, dN_dE);
}

int ppy_distribution(const ppy_model* model, int pdg, double Ep, double E, double y, double* d2N_dEdy) {
  const DistributionTable* table = model != nullptr ? model->ready_distribution(pdg) : nullptr;
  if (table == nullptr || d2N_dEdy == nullptr || !table->range.contains(Ep) || !is_under(E, Ep) ||
      !is_finite(y)) [[unlikely]] {
    return summed_distribution(model, pdg, Ep, E, y, d2N_dEdy);
  }
  return model->kernels().of(*table).distribution(*table, Ep, E, y, d2N_dEdy);
}

int ppy_spectrum_array(const ppy_model* model, int pdg, int64_t n, const double* Ep, const double* E,
                       double* values) {
  const Count count{"n", n};
  return array_call({model, "ppy_photon_spectrum_array"}, {"values", values, count},
                    [&](const Model& m, Out out) {
                      spectrum_array(m, pdg, input("Ep", Ep, count), input("E", E, count), out);
                    });
}

int ppy_distribution_array(const ppy_model* model, int pdg, int64_t n, const double* Ep, const double* E,
                           const double* y, double* values) {
  const Count count{"n", n};
  return array_call({model}, {"values", values, count}, [&](const Model& m, Out out) {
    distribution_array(m, pdg, input("Ep", Ep, count), input("E", E, count), input("y", y, count), out);
  });
}

int ppy_spectrum_grid(const ppy_model* model, int pdg, int64_t nEp, const double* Ep, int64_t nE,
                      const double* E, double* values) {
  const Count rows{"nEp", nEp};
  const Count columns{"nE", nE};
  return array_call({model, "ppy_photon_spectrum_array"}, {"values", values, rows, columns},
                    [&](const Model& m, Out out) {
                      spectrum_grid(m, pdg, input("Ep", Ep, rows), input("E", E, columns), out);
                    });
}

int ppy_decay_spectrum(const ppy_model* model, int pdg, int parent, double Ep, double E, double* dN_dE) {
  return scalar_call({model}, {"dN_dE", dN_dE},
                     [&](const Model& m) { return decay_spectrum(m, pdg, parent, Ep, E); });
}
