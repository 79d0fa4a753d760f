// Two protons that both move.
#include "capi/call.hpp"
#include "lib/collision/density.hpp"
#include "lib/collision/isotropic.hpp"

using namespace ppyield;
using namespace ppyield::capi;

namespace {

Pair pair_of(const Model& model, double E1, double E2, double angle) {
  const Proton first = Proton::with_energy("E1", E1);
  const Proton second = Proton::with_energy("E2", E2);
  return Pair::checked(model, first, second, checked_angle("angle", angle));
}

IsotropicGas gas_of(const Model& model, int pdg, double E1, double E2) {
  const Proton first = Proton::with_energy("E1", E1);
  return {model, pdg, first, Proton::with_energy("E2", E2)};
}

/// values[i] = function(E[i]) for each valid energy.
template <class Function>
void map_energies(In E, Out values, const Function& function) {
  map_elements(
      E, values, is_energy, [](double energy) { check_energy("secondary energy", energy); }, function);
}

[[gnu::noinline]] int checked_density(const ppy_model* model, int pdg, const double* p1, const double* p2,
                                      const double* k, double* d3N_dEdOmega) {
  return scalar_call({model}, {"d3N_dEdOmega", d3N_dEdOmega}, [&](const Model& m) {
    return collision_density(m, pdg, input("p1", p1, three), input("p2", p2, three), input("k", k, three));
  });
}

}  // namespace

int ppy_collision_density(const ppy_model* model, int pdg, const double* p1, const double* p2,
                          const double* k, double* d3N_dEdOmega) {
  const DistributionTable* table = model != nullptr ? model->ready_distribution(pdg) : nullptr;
  if (table != nullptr && p1 != nullptr && p2 != nullptr && k != nullptr && d3N_dEdOmega != nullptr)
      [[likely]] {
    const double value = model->kernels().density(*table, p1, p2, k);
    if (value >= 0) [[likely]] {
      *d3N_dEdOmega = value;
      return PPY_OK;
    }
  }
  return checked_density(model, pdg, p1, p2, k, d3N_dEdOmega);
}

int ppy_collision_density_array(const ppy_model* model, int pdg, int64_t n, const double* p1,
                                const double* p2, const double* k, double* values) {
  const Count count{"n", n};
  return array_call({model}, {"values", values, count}, [&](const Model& m, Out out) {
    collision_density_array(m, pdg, input("p1", p1, count, three), input("p2", p2, count, three),
                            input("k", k, count, three), out);
  });
}

int ppy_collision_cross_section(const ppy_model* model, double E1, double E2, double angle, double* sigma,
                                double* flux) {
  return guarded({{"sigma", sigma}, {"flux", flux}}, [&] {
    const Proton first = Proton::with_energy("E1", E1);
    const Proton second = Proton::with_energy("E2", E2);
    const double kinetic = kinetic_energy_law(first, second).at(haversine(checked_angle("angle", angle)));
    *sigma = cross_section_at(OnGas{model}.checked(), mass::proton + kinetic);
    *flux = flux_factor(first, second, kinetic);
  });
}

int ppy_collision_spectrum(const ppy_model* model, int pdg, double E1, double E2, double angle, int64_t n,
                           const double* E, double* dN_dE) {
  return array_call({model}, {"dN_dE", dN_dE, {"n", n}}, [&](const Model& m, Out out) {
    const Distribution& yield = m.distribution(pdg);
    const Pair pair = pair_of(m, E1, E2, angle);
    map_energies(input("E", E, {"n", n}), out,
                 [&](double energy) { return pair_spectrum(yield, pair, energy); });
  });
}

int ppy_collision_cone_spectrum(const ppy_model* model, int pdg, const double* p1, const double* p2,
                                const double* axis, double half_angle, int64_t n, const double* E,
                                double* dN_dE) {
  return array_call({model}, {"dN_dE", dN_dE, {"n", n}}, [&](const Model& m, Out out) {
    const Distribution& yield = m.distribution(pdg);
    const auto view = pair_and_cone(m, input("p1", p1, three), input("p2", p2, three),
                                    input("axis", axis, three), half_angle);
    map_energies(input("E", E, {"n", n}), out,
                 [&](double energy) { return pair_spectrum(yield, view.first, energy, view.second); });
  });
}

int ppy_collision_azimuth_distribution(const ppy_model* model, int pdg, double E1, double E2, double angle,
                                       double E, int64_t n, const double* phi, double* d2N_dEdphi) {
  return array_call({model}, {"d2N_dEdphi", d2N_dEdphi, {"n", n}}, [&](const Model& m, Out out) {
    const Distribution& yield = m.distribution(pdg);
    const Pair pair = pair_of(m, E1, E2, angle);
    const double second = checked_angle("angle", angle);
    check_energy("secondary energy", E);
    map_elements(input("phi", phi, {"n", n}), out, is_azimuth, check_azimuth,
                 [&](double azimuth) { return pair_azimuth_distribution(yield, pair, E, second - azimuth); });
  });
}

int ppy_head_on_distribution(const ppy_model* model, int pdg, double E1, double E2, double E, int64_t n,
                             const double* y, double* d2N_dEdy) {
  return array_call({model}, {"d2N_dEdy", d2N_dEdy, {"n", n}}, [&](const Model& m, Out out) {
    const Distribution& yield = m.distribution(pdg);
    const Pair pair = pair_of(m, E1, E2, std::numbers::pi);
    check_energy("secondary energy", E);
    map_elements(
        input("y", y, {"n", n}), out, is_finite, [](double rapidity) { check_finite("rapidity", rapidity); },
        [&](double rapidity) { return head_on_distribution(yield, pair, E, rapidity); });
  });
}

int ppy_isotropic_cross_section(const ppy_model* model, double E1, double E2, double* sigma) {
  return scalar_call({model}, {"sigma", sigma}, [&](const Model& m) {
    const Proton first = Proton::with_energy("E1", E1);
    return isotropic_cross_section(m, first, Proton::with_energy("E2", E2));
  });
}

int ppy_isotropic_spectrum(const ppy_model* model, int pdg, double E1, double E2, int64_t n, const double* E,
                           double* dN_dE) {
  return array_call({model}, {"dN_dE", dN_dE, {"n", n}}, [&](const Model& m, Out out) {
    const IsotropicGas gas = gas_of(m, pdg, E1, E2);
    map_energies(input("E", E, {"n", n}), out, [&](double energy) { return gas.spectrum(energy); });
  });
}

int ppy_isotropic_distribution(const ppy_model* model, int pdg, double E1, double E2, double E, int64_t n,
                               const double* theta, double* d2N_dEdtheta) {
  return array_call({model}, {"d2N_dEdtheta", d2N_dEdtheta, {"n", n}}, [&](const Model& m, Out out) {
    const IsotropicGas gas = gas_of(m, pdg, E1, E2);
    check_energy("secondary energy", E);
    map_elements(
        input("theta", theta, {"n", n}), out, is_angle, [](double angle) { checked_angle("theta", angle); },
        [&](double angle) { return gas.distribution(E, checked_angle("theta", angle)); });
  });
}

int ppy_isotropic_cone_spectrum(const ppy_model* model, int pdg, double E1, double E2, double theta,
                                double half_angle, int64_t n, const double* E, double* dN_dE) {
  return array_call({model}, {"dN_dE", dN_dE, {"n", n}}, [&](const Model& m, Out out) {
    const IsotropicGas gas = gas_of(m, pdg, E1, E2);
    const Cone cone{checked_angle("theta", theta), 0, checked_angle("half_angle", half_angle)};
    map_energies(input("E", E, {"n", n}), out,
                 [&](double energy) { return gas.cone_spectrum(energy, cone); });
  });
}
