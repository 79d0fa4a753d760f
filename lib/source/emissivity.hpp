// What a population of protons makes per volume, time and energy, among one target proton per cm^3.
#pragma once

#include "lib/cooling/production.hpp"
#include "lib/source/population.hpp"

namespace ppyield {

/// The mesons that a population makes on gas. Both must outlive it.
class GasProduction final : public Production {
 public:
  GasProduction(const Model& model, const Population& protons);

  [[nodiscard]] double greatest_energy(int meson) const override;
  void add_rates(int pdg, In E, Out rate) const override;
  void add_rough_rates(int meson, In E, Out rate) const override;

 private:
  const Model& model_;
  const Population& protons_;
  Population::Nodes few_nodes_;
  Population rough_protons_;
};

/// Throws unless the model has this particle, and cooling knows it.
void check_cools(const Model& model, int pdg);

void emissivity(const Model& model, int pdg, const Population& protons, In E, Out rate);
void cooled_emissivity(const Model& model, int pdg, double B_gauss, double t_adiabatic_s,
                       const Population& protons, In E, Out rate);

/// Throws unless a matrix can have this spectral index and these nodes.
void check_matrix_grid(const Model& model, double index, In Ep);
/// Sets a matrix's columns at bad energies to NaN, and then throws if there were any.
void reject_bad_columns(In E, Out matrix);

/// matrix[i * E.size() + j] is the rate at E[j] per density at Ep[i], where the density times Ep^index is
/// linear in ln Ep between the nodes.
void emissivity_matrix(const Model& model, int pdg, double index, In Ep, In E, Out matrix);
void emissivity_step(const Model& model, In matrix, In density, Out rate);

}  // namespace ppyield
