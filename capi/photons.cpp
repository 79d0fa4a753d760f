// Photon targets. When all is well, the one-point lookups do without the checked route.
#include "capi/call.hpp"
#include "lib/cooling/cooling.hpp"
#include "lib/photon/emissivity.hpp"
#include "lib/photon/field.hpp"
#include "lib/photon/lookup.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

Population field(int64_t nEps, const double* eps, const double* photons) {
  return Population::of_photons(input("eps", eps, {"nEps", nEps}), input("photons", photons, {"nEps", nEps}));
}

[[gnu::noinline]] int checked_photon_cross_section(const ppy_model* model, double eps_r, double* sigma) {
  return scalar_call(OnPhotons{model, "ppy_cross_section"}, {"sigma", sigma},
                     [&](const Model& m) { return photon_cross_section(m, eps_r); });
}

[[gnu::noinline]] int checked_photon_spectrum(const ppy_model* model, int pdg, double eps_r, double x,
                                              double* dN_dx) {
  return scalar_call(OnPhotons{model, "ppy_spectrum"}, {"dN_dx", dN_dx},
                     [&](const Model& m) { return photon_spectrum(m, pdg, eps_r, x); });
}

int emissivity_call(const OnPhotons& model, int pdg, double B_gauss, double t_adiabatic_s, int64_t nEps,
                    const double* eps, const double* photons, int64_t nEp, const double* Ep,
                    const double* density, int64_t nE, const double* E, double* rate) {
  const Count nodes{"nEp", nEp};
  const Count count{"nE", nE};
  return array_call(model, {"rate", rate, count}, [&](const Model& m, Out out) {
    const Population target = field(nEps, eps, photons);
    const Population beam(m, input("Ep", Ep, nodes), input("density", density, nodes));
    photon_emissivity(m, pdg, checked_losses(B_gauss, t_adiabatic_s), target, beam, input("E", E, count),
                      out);
  });
}

}  // namespace

int ppy_photon_cross_section(const ppy_model* model, double eps_r, double* sigma) {
  const PhotonBeam* beam =
      model != nullptr && model->info().has_photon_target() ? &model->photon_beam() : nullptr;
  if (beam == nullptr || sigma == nullptr || !Range{0, beam->cross_section->top}.contains(eps_r)) [[unlikely]]
    return checked_photon_cross_section(model, eps_r, sigma);
  *sigma = beam->weight * (*beam->cross_section)(eps_r);
  return PPY_OK;
}

int ppy_photon_spectrum(const ppy_model* model, int pdg, double eps_r, double x, double* dN_dx) {
  const PhotonTable* table = model != nullptr ? model->ready_photon_table(pdg) : nullptr;
  if (table == nullptr || dN_dx == nullptr || !Range{0, table->range().high}.contains(eps_r) ||
      !is_under(x, 1)) [[unlikely]]
    return checked_photon_spectrum(model, pdg, eps_r, x, dN_dx);
  if (eps_r > table->range().low) return model->kernels().photon_spectrum(*table, eps_r, x, dN_dx);
  *dN_dx = 0;
  return PPY_OK;
}

int ppy_photon_spectrum_array(const ppy_model* model, int pdg, int64_t n, const double* eps_r,
                              const double* x, double* values) {
  const Count count{"n", n};
  return array_call(OnPhotons{model, "ppy_spectrum_array"}, {"values", values, count},
                    [&](const Model& m, Out out) {
                      photon_spectrum_array(m, pdg, input("eps_r", eps_r, count), input("x", x, count), out);
                    });
}

int ppy_photon_rates(const ppy_model* model, int64_t nEps, const double* eps, const double* photons,
                     int64_t nEp, const double* Ep, double* collisions, double* loss) {
  const Count count{"nEp", nEp};
  const Output first{"collisions", collisions, count};
  const Output second{"loss", loss, count};
  return guarded({first, second}, [&] {
    const Model& m = OnPhotons{model, "ppy_cross_section and ppy_energy_loss_rate"}.checked();
    photon_rates(m, field(nEps, eps, photons), input("Ep", Ep, count), first.checked(), second.checked());
  });
}

int ppy_photon_emissivity(const ppy_model* model, int pdg, int64_t nEps, const double* eps,
                          const double* photons, int64_t nEp, const double* Ep, const double* density,
                          int64_t nE, const double* E, double* rate) {
  return emissivity_call({model, "ppy_emissivity"}, pdg, 0, HUGE_VAL, nEps, eps, photons, nEp, Ep, density,
                         nE, E, rate);
}

int ppy_photon_emissivity_cooled(const ppy_model* model, int pdg, double B_gauss, double t_adiabatic_s,
                                 int64_t nEps, const double* eps, const double* photons, int64_t nEp,
                                 const double* Ep, const double* density, int64_t nE, const double* E,
                                 double* rate) {
  return emissivity_call({model, "ppy_emissivity_cooled"}, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons,
                         nEp, Ep, density, nE, E, rate);
}

int ppy_photon_emissivity_matrix(const ppy_model* model, int pdg, double spectral_index, int64_t nEps,
                                 const double* eps, const double* photons, int64_t nEp, const double* Ep,
                                 int64_t nE, const double* E, double* matrix) {
  const Count rows{"nEp", nEp};
  const Count columns{"nE", nE};
  return array_call(OnPhotons{model, "ppy_emissivity_matrix"}, {"matrix", matrix, rows, columns},
                    [&](const Model& m, Out out) {
                      photon_emissivity_matrix(m, pdg, spectral_index, field(nEps, eps, photons),
                                               input("Ep", Ep, rows), input("E", E, columns), out);
                    });
}
