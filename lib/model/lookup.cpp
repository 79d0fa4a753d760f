#include "lib/model/lookup.hpp"

#include "common/particles.hpp"
#include "lib/model/proton_checks.hpp"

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

/// An `accept` for ArrayLookup. `y` is empty for a spectrum.
auto checking(const Model& model, In Ep, In E, In y, ElementFailures& failures) {
  return [=, &model, &failures](size_t i) -> std::optional<double> {
    const double rapidity = y.empty() ? 0 : y[i];
    if (accepts(model, Ep[i], E[i], rapidity)) return checked_proton_energy(model, Ep[i]);
    failures.add(i, [&] { checked(model, Ep[i], E[i], rapidity); });
    return std::nullopt;
  };
}

}  // namespace

double spectrum(const Model& model, int pdg, double Ep, double E) {
  const Spectrum& yield = model.spectrum(pdg);
  return yield(checked(model, Ep, E), E);
}

double distribution(const Model& model, int pdg, double Ep, double E, double y) {
  const Distribution& yield = model.distribution(pdg);
  return yield(checked(model, Ep, E, y), E, y);
}

double decay_spectrum(const Model& model, int pdg, int parent, double Ep, double E) {
  const Spectrum* share = model.decay_spectrum(pdg, parent);
  const double proton = checked(model, Ep, E);
  return share != nullptr ? (*share)(proton, E) : 0;
}

void spectrum_array(const Model& model, int pdg, In Ep, In E, Out values) {
  ElementFailures failures;
  model.spectrum(pdg)(values.size(), {Ep.data(), E.data()}, values.data(),
                      checking(model, Ep, E, {}, failures));
  failures.throw_if_any();
}

void distribution_array(const Model& model, int pdg, In Ep, In E, In y, Out values) {
  ElementFailures failures;
  model.distribution(pdg)(values.size(), {Ep.data(), E.data(), y.data()}, values.data(),
                          checking(model, Ep, E, y, failures));
  failures.throw_if_any();
}

void spectrum_grid(const Model& model, int pdg, In Ep, In E, Out values) {
  const Spectrum& yield = model.spectrum(pdg);
  ElementFailures failures;
  for (size_t i = 0; i < Ep.size(); ++i) {
    const Out row = values.subspan(i * E.size(), E.size());
    if (!is_proton_energy(model, Ep[i])) {
      std::ranges::fill(row, failures.add(i, [&] { checked_proton_energy(model, Ep[i]); }, "Ep"));
      continue;
    }
    const double proton = checked_proton_energy(model, Ep[i]);
    yield.row(proton, E, row,
              [&](size_t j) { return failures.add(j, [&] { checked(model, proton, E[j]); }, "E"); });
  }
  failures.throw_if_any();
}

double curve_value(const Model& model, const SectionKey& key, double Ep) {
  const Curve& curve =
      key.name == section::cross_section ? model.cross_section() : model.file().get<Curve>(key);
  const Range range = accepted_range(curve);
  if (with_slack(range).contains(Ep)) return curve(std::clamp(Ep, range.low, range.high));
  return curve(checked_proton_energy(Ep, range, text("the range of ", model.info().name, "'s ", key.name)));
}

void cross_section_array(const Model& model, In Ep, Out values) {
  const Curve& curve = model.cross_section();
  const Range range = accepted_range(curve);
  ElementFailures failures;
  model.kernels().alternate(
      values.size(),
      [&](size_t i, size_t n) { return model.kernels().curve_values(curve, n, &Ep[i], &values[i]); },
      [&](size_t i) {
        values[i] = with_slack(range).contains(Ep[i])
                        ? curve(std::clamp(Ep[i], range.low, range.high))
                        : failures.add(i, [&] { curve_value(model, {section::cross_section}, Ep[i]); });
      });
  failures.throw_if_any();
}

}  // namespace ppyield
