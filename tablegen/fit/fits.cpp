#include "tablegen/fit/fits.hpp"

#include "tablegen/fit/fitter.hpp"

namespace ppyield {

Fits fit_all(const Histograms& histograms, const Workers& workers, double left_out) {
  std::vector<std::pair<int, std::vector<Histogram>>> series(histograms.of.begin(), histograms.of.end());
  for (auto& of_particle : series) {
    std::string energies;
    for (const Histogram& histogram : of_particle.second)
      energies += text(energies.empty() ? "" : ", ", histogram.Ep);
    const size_t dropped =
        std::erase_if(of_particle.second, [&](const Histogram& h) { return h.Ep == left_out; });
    if ((left_out != 0 && dropped == 0) || of_particle.second.size() < 2) {
      throw Error(Fault::argument, "cannot leave out ", left_out, " GeV: two energies must remain of ",
                  energies);
    }
  }
  const auto splines = workers.map(series.size(), [&](size_t i) {
    const FitAxes axes(reaction_of(series[i].first), histograms.energies());
    return fit_spline(axes, series[i].second, histograms.pT);
  });
  Fits fits{{}, histograms.energies(), histograms.input, left_out};
  for (size_t i = 0; i < series.size(); ++i) {
    const int pdg = series[i].first;
    fits.of.emplace(pdg, FittedYield{{reaction_of(pdg), fits.energies}, splines[i]});
  }
  return fits;
}

}  // namespace ppyield
