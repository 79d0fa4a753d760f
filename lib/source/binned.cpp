#include "lib/source/binned.hpp"

#include "lib/model/proton_checks.hpp"
#include "lib/numerics/sweep.hpp"
#include "lib/physics/scales.hpp"
#include "lib/source/population.hpp"
#include "lib/yield/weighted_sum.hpp"

namespace ppyield {
// Tuned against tests/capi/emissivity_test.cpp, with ./run tune.
namespace {

/// How closely the nodes resolve the ends of a spectrum, as shares of its width. At the lower end that is at
/// most 1 GeV.
constexpr double low_end_share = 1e-4;
constexpr double high_end_share = 1e-3;
/// The width of a Sweep's panels in the resonance region. Elsewhere it is 1.
constexpr double resonance_panel = 0.3;

}  // namespace

void binned_yield(const Model& model, int pdg, In Ep, In edges, Out counts) {
  const Spectrum& spectrum = model.spectrum(pdg);
  check_ascending("edges", edges);
  const size_t bins = edges.size() - 1;
  SpectrumSum sum(spectrum);
  ElementFailures failures;
  for (size_t i = 0; i < Ep.size(); ++i) {
    const Out row = counts.subspan(i * bins, bins);
    if (!is_proton_energy(model, Ep[i])) {
      std::ranges::fill(row, failures.add(i, [&] { checked_proton_energy(model, Ep[i]); }, "Ep"));
      continue;
    }
    const double proton = checked_proton_energy(model, Ep[i]);
    const Range limits = spectrum.limits(proton);
    const double width = limits.high - limits.low;
    for (size_t j = 0; j < bins; ++j) {
      Sweep sweep(std::max(edges[j], limits.low), std::min(edges[j + 1], limits.high), width);
      sweep.add_feature(limits.low, low_end_share * std::min(1.0, width));
      sweep.add_feature(limits.high, high_end_share * width);
      sweep.for_each_node(proton < resonance_region_end ? resonance_panel : 1,
                          [&](double E, double weight) { sum.add({proton, E}, weight); });
      row[j] = sum.take();
    }
  }
  failures.throw_if_any();
}

}  // namespace ppyield
