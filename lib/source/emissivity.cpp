#include "lib/source/emissivity.hpp"

#include "lib/cooling/cooling.hpp"
#include "lib/source/folding.hpp"

namespace ppyield {
namespace {

/// Calls `body(folding, first)` for each run of energies that a Folding can hold.
template <class Body>
void for_each_run(const Model& model, const Spectrum& spectrum, In E, const Body& body) {
  for (size_t first = 0; first < E.size(); first += Folding::capacity) {
    Folding folding(model, spectrum, E.subspan(first, std::min(Folding::capacity, E.size() - first)));
    body(folding, first);
  }
}

/// Adds to `rate` what this spectrum gives, at the valid energies.
void add_emissivity(const Model& model, const Spectrum& spectrum, const Population& protons, In E, Out rate) {
  for_each_run(model, spectrum, E, [&](Folding& folding, size_t first) {
    std::array<double, Folding::capacity> sorted_rates{};
    for (size_t i = 0; i + 1 < protons.nodes().size(); ++i) {
      const Population::Cell cell = protons.cell(i);
      if (cell.is_empty()) continue;
      folding.add_cell(cell.span, cell.slope, [&](double Ep, double weight, size_t n, In spectra) {
        weight *= cell(Ep);
        for (const double value : spectra) sorted_rates[n++] += weight * value;
      });
    }
    for (size_t n = 0; n < folding.size(); ++n) rate[first + folding.index(n)] += sorted_rates[n];
  });
}

}  // namespace

GasProduction::GasProduction(const Model& model, const Population& protons)
    : model_(model),
      protons_(protons),
      few_nodes_(protons.thinned(rough_tolerance)),
      rough_protons_(model, few_nodes_.Ep, few_nodes_.density) {}

double GasProduction::greatest_energy(int meson) const {
  if (!model_.has(meson)) return 0;
  const Spectrum& spectrum = model_.spectrum(meson);
  return protons_.top() > spectrum.first_yield() ? spectrum.limits(protons_.top()).high : 0;
}

void GasProduction::add_rates(int pdg, In E, Out rate) const {
  add_emissivity(model_, model_.spectrum(pdg), protons_, E, rate);
}

void GasProduction::add_rough_rates(int meson, In E, Out rate) const {
  add_emissivity(model_, model_.spectrum(meson), rough_protons_, E, rate);
}

void emissivity(const Model& model, int pdg, const Population& protons, In E, Out rate) {
  const Spectrum& spectrum = model.spectrum(pdg);
  std::ranges::fill(rate, 0);
  add_emissivity(model, spectrum, protons, E, rate);
  reject_bad_energies(E, rate);
}

void check_cools(const Model& model, int pdg) {
  const Species& species = model.species(pdg);
  if (!is_tabulated(pdg))
    throw Error(Fault::unavailable, "cooling follows pions, kaons and what they decay to, but not ",
                species.name);
}

void cooled_emissivity(const Model& model, int pdg, double B_gauss, double t_adiabatic_s,
                       const Population& protons, In E, Out rate) {
  check_cools(model, pdg);
  cooled_emissivity(GasProduction(model, protons), pdg, checked_losses(B_gauss, t_adiabatic_s), E, rate);
}

void check_matrix_grid(const Model& model, double index, In Ep) {
  constexpr double greatest_index = 10;
  check_finite("spectral_index", index);
  if (std::abs(index) > with_slack(greatest_index))
    throw Error(Fault::argument, "spectral_index ", index, " is outside ", -greatest_index, " to ",
                greatest_index);
  check_proton_grid(Ep);
  // A later step may put protons on any node.
  for (const size_t i : {size_t{0}, Ep.size() - 1}) check_node(model, Ep, i, "");
}

void reject_bad_columns(In E, Out matrix) {
  for (size_t k = E.size(); k < matrix.size(); ++k) {
    if (!is_energy(E[k % E.size()])) matrix[k] = not_a_number;
  }
  reject_bad_energies(E, matrix);
}

void emissivity_matrix(const Model& model, int pdg, double index, In Ep, In E, Out matrix) {
  const Spectrum& spectrum = model.spectrum(pdg);
  check_matrix_grid(model, index, Ep);
  std::ranges::fill(matrix, 0);
  for_each_run(model, spectrum, E, [&](Folding& folding, size_t first) {
    for (size_t i = 0; i + 1 < Ep.size(); ++i) {
      const double length = std::log1p((Ep[i + 1] - Ep[i]) / Ep[i]);
      double* below = &matrix[i * E.size() + first];
      double* above = below + E.size();
      folding.add_cell({Ep[i], Ep[i + 1]}, -index, [&](double energy, double weight, size_t n, In spectra) {
        const double t = std::clamp(std::log1p((energy - Ep[i]) / Ep[i]) / length, 0.0, 1.0);
        const double of_below = weight * (1 - t) * std::exp(-index * t * length);
        const double of_above = weight * t * std::exp(index * (1 - t) * length);
        for (const double value : spectra) {
          below[folding.index(n)] += of_below * value;
          above[folding.index(n++)] += of_above * value;
        }
      });
    }
  });
  reject_bad_columns(E, matrix);
}

void emissivity_step(const Model& model, In matrix, In density, Out rate) {
  check_densities(density);
  model.kernels().mix_rows(density.size(), rate.size(), rate.size(), matrix.data(), density.data(),
                           rate.data());
  if (!std::ranges::all_of(rate, is_energy))
    throw Error(
        Fault::argument,
        "the matrix gives a negative, infinite or NaN rate; pass it as ppy_emissivity_matrix made it");
}

}  // namespace ppyield
