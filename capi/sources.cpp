// Populations of protons, bins and samples.
#include "capi/call.hpp"
#include "lib/direction/jet.hpp"
#include "lib/direction/plasma.hpp"
#include "lib/sample/samples.hpp"
#include "lib/source/binned.hpp"
#include "lib/source/emissivity.hpp"
#include "lib/source/neutron_decay.hpp"
#include "lib/source/rates.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

Population population(const Model& model, int64_t nEp, const double* Ep, const double* density) {
  return {model, input("Ep", Ep, {"nEp", nEp}), input("density", density, {"nEp", nEp})};
}

}  // namespace

int ppy_binned_yield(const ppy_model* model, int pdg, int64_t nEp, const double* Ep, int64_t nBins,
                     const double* edges, double* counts) {
  const Count rows{"nEp", nEp};
  return array_call({model}, {"counts", counts, rows, {"nBins", nBins}}, [&](const Model& m, Out out) {
    // With no protons, `counts` is empty whatever nBins is, so that may still be too large to add 1 to.
    const Count edge_count{"nBins", std::min(nBins, Output::greatest_size) + 1};
    binned_yield(m, pdg, input("Ep", Ep, rows), input("edges", edges, edge_count), out);
  });
}

int ppy_emissivity(const ppy_model* model, int pdg, int64_t nEp, const double* Ep, const double* density,
                   int64_t nE, const double* E, double* rate) {
  const Count count{"nE", nE};
  return array_call({model, "ppy_photon_emissivity"}, {"rate", rate, count}, [&](const Model& m, Out out) {
    emissivity(m, pdg, population(m, nEp, Ep, density), input("E", E, count), out);
  });
}

int ppy_emissivity_cooled(const ppy_model* model, int pdg, double B_gauss, double t_adiabatic_s, int64_t nEp,
                          const double* Ep, const double* density, int64_t nE, const double* E,
                          double* rate) {
  const Count count{"nE", nE};
  return array_call({model, "ppy_photon_emissivity_cooled"}, {"rate", rate, count},
                    [&](const Model& m, Out out) {
                      cooled_emissivity(m, pdg, B_gauss, t_adiabatic_s, population(m, nEp, Ep, density),
                                        input("E", E, count), out);
                    });
}

int ppy_jet_emissivity(const ppy_model* model, int pdg, double half_angle, double theta, int64_t nEp,
                       const double* Ep, const double* density, int64_t nE, const double* E, double* rate) {
  const Count count{"nE", nE};
  return array_call({model}, {"rate", rate, count}, [&](const Model& m, Out out) {
    jet_emissivity(m, pdg, half_angle, theta, population(m, nEp, Ep, density), input("E", E, count), out);
  });
}

int ppy_plasma_emissivity(const ppy_model* model, int pdg, int64_t nE1, const double* E1,
                          const double* density1, int64_t nE2, const double* E2, const double* density2,
                          int64_t nE, const double* E, double* rate) {
  const Count count{"nE", nE};
  return array_call({model}, {"rate", rate, count}, [&](const Model& m, Out out) {
    const Population first("E1", input("E1", E1, {"nE1", nE1}), "density1",
                           input("density1", density1, {"nE1", nE1}));
    const Population second("E2", input("E2", E2, {"nE2", nE2}), "density2",
                            input("density2", density2, {"nE2", nE2}));
    plasma_emissivity(m, pdg, first, second, input("E", E, count), out);
  });
}

int ppy_emissivity_matrix(const ppy_model* model, int pdg, double spectral_index, int64_t nEp,
                          const double* Ep, int64_t nE, const double* E, double* matrix) {
  const Count rows{"nEp", nEp};
  const Count columns{"nE", nE};
  return array_call({model, "ppy_photon_emissivity_matrix"}, {"matrix", matrix, rows, columns},
                    [&](const Model& m, Out out) {
                      emissivity_matrix(m, pdg, spectral_index, input("Ep", Ep, rows), input("E", E, columns),
                                        out);
                    });
}

int ppy_emissivity_step(const ppy_model* model, int64_t nEp, int64_t nE, const double* matrix,
                        const double* density, double* rate) {
  const Count rows{"nEp", nEp};
  const Count columns{"nE", nE};
  return array_call(OnAnyTarget{model}, {"rate", rate, columns}, [&](const Model& m, Out out) {
    emissivity_step(m, input("matrix", matrix, rows, columns), input("density", density, rows), out);
  });
}

int ppy_energy_loss_rate(const ppy_model* model, double Ep, double* loss) {
  return scalar_call({model, "ppy_photon_rates"}, {"loss", loss},
                     [&](const Model& m) { return energy_loss_rate(m, Ep); });
}

int ppy_neutron_decay(const ppy_model* model, int pdg, int64_t nEn, const double* En, const double* neutrons,
                      int64_t nE, const double* E, double* products) {
  const Count nodes{"nEn", nEn};
  const Count count{"nE", nE};
  return array_call(OnAnyTarget{model}, {"products", products, count}, [&](const Model& /*any*/, Out out) {
    neutron_decay(pdg, input("En", En, nodes), input("neutrons", neutrons, nodes), input("E", E, count), out);
  });
}

int ppy_sample(const ppy_model* model, int pdg, double Ep, int64_t n, const double* uniforms,
               double* momenta) {
  const Count count{"n", n};
  return array_call({model}, {"momenta", momenta, count, three}, [&](const Model& m, Out out) {
    sample(m, pdg, Ep, input("uniforms", uniforms, count, three), out);
  });
}

int ppy_sample_array(const ppy_model* model, int pdg, int64_t n, const double* Ep, const double* uniforms,
                     double* momenta) {
  const Count count{"n", n};
  return array_call({model}, {"momenta", momenta, count, three}, [&](const Model& m, Out out) {
    sample_array(m, pdg, input("Ep", Ep, count), input("uniforms", uniforms, count, three), out);
  });
}

int ppy_collision_sample(const ppy_model* model, int pdg, const double* p1, const double* p2, int64_t n,
                         const double* uniforms, double* momenta) {
  const Count count{"n", n};
  return array_call({model}, {"momenta", momenta, count, three}, [&](const Model& m, Out out) {
    collision_sample(m, pdg, input("p1", p1, three), input("p2", p2, three),
                     input("uniforms", uniforms, count, three), out);
  });
}
