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

void emissivity(const Model& model, int pdg, const Population& protons, In E, Out rate);
void cooled_emissivity(const Model& model, int pdg, double B_gauss, double t_adiabatic_s,
                       const Population& protons, In E, Out rate);

/// matrix[i * E.size() + j] is the rate at E[j] per density at Ep[i], where the density times Ep^index is
/// linear in ln Ep between the nodes.
void emissivity_matrix(const Model& model, int pdg, double index, In Ep, In E, Out matrix);
void emissivity_step(const Model& model, In matrix, In density, Out rate);

}  // namespace ppyield
