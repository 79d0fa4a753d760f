#include "lib/model/lookup.hpp"

#include "lib/model/proton_checks.hpp"
#include "lib/physics/particles.hpp"

namespace ppyield {
namespace {

bool accepts(const Model& model, double Ep, double E, double y = 0) {
  return is_proton_energy(model, Ep) && is_energy(E) && is_finite(y);
}

/// Throws for a bad point, and returns its Ep within the model's range.
double checked(const Model& model, double Ep, double E, double y = 0) {
  const double inside = checked_proton_energy(model, Ep);
  check_energy("secondary energy", E);
  check_finite("rapidity", y);
  return inside;
}

}  // namespace

double spectrum(const Model& model, int pdg, double Ep, double E) {
  const SpectrumTable& table = model.spectrum(pdg);
  return model.kernels().spectrum(table, checked(model, Ep, E), E);
}

double distribution(const Model& model, int pdg, double Ep, double E, double y) {
  const DistributionTable& table = model.distribution(pdg);
  return model.kernels().distribution(table, checked(model, Ep, E, y), E, y);
}

double decay_spectrum(const Model& model, int pdg, int parent, double Ep, double E) {
  const SpectrumTable* table = model.decay_spectrum(pdg, parent);
  const double proton = checked(model, Ep, E);
  return table != nullptr ? model.kernels().spectrum(*table, proton, E) : 0;
}

void spectrum_array(const Model& model, int pdg, In Ep, In E, Out values) {
  const SpectrumTable& table = model.spectrum(pdg);
  const Kernels& kernels = model.kernels();
  ElementFailures failures;
  kernels.alternate(
      values.size(), [&](size_t i, size_t n) { return kernels.spectra(table, n, &Ep[i], &E[i], &values[i]); },
      [&](size_t i) {
        values[i] = accepts(model, Ep[i], E[i])
                        ? kernels.spectrum(table, checked_proton_energy(model, Ep[i]), E[i])
                        : failures.add(i, [&] { checked(model, Ep[i], E[i]); });
      });
  failures.throw_if_any();
}

void distribution_array(const Model& model, int pdg, In Ep, In E, In y, Out values) {
  const DistributionTable& table = model.distribution(pdg);
  const Kernels& kernels = model.kernels();
  ElementFailures failures;
  kernels.alternate(
      values.size(),
      [&](size_t i, size_t n) { return kernels.distributions(table, n, &Ep[i], &E[i], &y[i], &values[i]); },
      [&](size_t i) {
        values[i] = accepts(model, Ep[i], E[i], y[i])
                        ? kernels.distribution(table, checked_proton_energy(model, Ep[i]), E[i], y[i])
                        : failures.add(i, [&] { checked(model, Ep[i], E[i], y[i]); });
      });
  failures.throw_if_any();
}

void spectrum_grid(const Model& model, int pdg, In Ep, In E, Out values) {
  const SpectrumTable& table = model.spectrum(pdg);
  const Kernels& kernels = model.kernels();
  ElementFailures failures;
  for (size_t i = 0; i < Ep.size(); ++i) {
    const Out row = values.subspan(i * E.size(), E.size());
    if (!is_proton_energy(model, Ep[i])) {
      std::ranges::fill(row, failures.add(i, [&] { checked_proton_energy(model, Ep[i]); }, "Ep"));
      continue;
    }
    const double proton = checked_proton_energy(model, Ep[i]);
    kernels.spectrum_row_with(table, proton, row.size(), E.data(), row.data(), [&](size_t j) {
      return is_energy(E[j]) ? kernels.spectrum(table, proton, E[j])
                             : failures.add(j, [&] { checked(model, proton, E[j]); }, "E");
    });
  }
  failures.throw_if_any();
}

double curve_value(const Model& model, const SectionKey& key, double Ep) {
  const auto& curve = model.get<Curve>(key);
  const Range range{curve.protons.origin > 0 ? mass::proton : curve.protons.range.low,
                    curve.protons.range.high};
  if (with_slack(range).contains(Ep)) return curve(std::clamp(Ep, range.low, range.high));
  return curve(checked_proton_energy(Ep, range, text("the range of ", model.info().name, "'s ", key.name)));
}

double particle_curve_value(const Model& model, const SectionKey& key, double Ep) {
  model.check_particle(key.pdg);
  const double proton = checked_proton_energy(model, Ep);
  const auto& curve = model.get<Curve>(key);
  return curve.protons.origin > 0 && proton < curve.protons.range.low ? 0 : curve_value(model, key, proton);
}

}  // namespace ppyield
