#include "lib/source/binned.hpp"

#include "lib/checks.hpp"
#include "lib/source/protons.hpp"
#include "lib/spectrum_sum.hpp"
#include "lib/sweep.hpp"

namespace ppyield {

void binned_yield(const Model& model, int pdg, In Ep, In edges, Out counts) {
  const SpectrumTable& table = model.spectrum(pdg);
  check_ascending("edges", edges);
  const size_t bins = edges.size() - 1;
  SpectrumSum sum(table, model.kernels());
  ElementFailures failures;
  for (size_t i = 0; i < Ep.size(); ++i) {
    const Out row = counts.subspan(i * bins, bins);
    if (!is_proton_energy(model, Ep[i])) {
      std::ranges::fill(row, failures.add(i, [&] { checked_proton_energy(model, Ep[i]); }, "Ep"));
      continue;
    }
    const double proton = checked_proton_energy(model, Ep[i]);
    const Range limits = table.limits(proton);
    const double width = limits.high - limits.low;
    for (size_t j = 0; j < bins; ++j) {
      Sweep sweep(std::max(edges[j], limits.low), std::min(edges[j + 1], limits.high), width);
      sweep.add_feature(limits.low, 1e-4 * std::min(1.0, width));
      sweep.add_feature(limits.high, 1e-3 * width);
      sweep.for_each_node(proton < 10 ? 0.3 : 1,
                          [&](double E, double weight) { sum.add(proton, E, weight); });
      row[j] = sum.take();
    }
  }
  failures.throw_if_any();
}

}  // namespace ppyield
