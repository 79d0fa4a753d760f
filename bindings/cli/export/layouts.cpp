#include "bindings/cli/export/layouts.hpp"

#include <cmath>

#include "bindings/cli/grids.hpp"
#include "common/particles.hpp"

namespace ppyield::cli {
namespace {

/// 10^(first + i step) for each i under `count`.
Numbers powers_of_ten(double first, double step, int count) {
  Numbers values(static_cast<size_t>(count));
  for (int i = 0; double& value : values) value = std::pow(10, first + step * i++);
  return values;
}

void append_row(std::string& text, std::initializer_list<double> numbers) {
  constexpr int digits = 6;
  for (const double number : numbers) text.append(number_text(number, digits)).push_back(' ');
  text.back() = '\n';
}

std::string hermes_table(FourChannels& cross_sections, const std::vector<int>& particles) {
  constexpr int beams = 1024;
  constexpr int shares = 768;
  const Numbers x = powers_of_ten(-5, 5.0 / (shares - 1), shares);
  std::string text = "# T [GeV], x = E/T, and dsigma/dE [mb/GeV] of p-p, p-He, He-p and He-He, for " +
                     cross_sections.origin() + '\n';
  for (const double T : powers_of_ten(0, 8.0 / (beams - 1), beams)) {
    Numbers E = x;
    for (double& energy : E) energy *= T;
    const auto [pp, pHe, Hep, HeHe] = cross_sections(particles, T, E);
    for (size_t j = 0; j < x.size(); ++j) append_row(text, {T, x[j], pp[j], pHe[j], Hep[j], HeHe[j]});
  }
  return text;
}

std::string dragon2_leptons(FourChannels& cross_sections, int pdg) {
  constexpr int size = 160;
  constexpr double step = 1.0 / 16;
  constexpr double barn = 1e3;  // mb
  const Numbers E = powers_of_ten(-2 + step / 2, step, size);
  std::vector<FourChannels::Values> of_beams;
  for (const double T : powers_of_ten(-2, step, size)) of_beams.push_back(cross_sections({pdg}, T, E));
  std::string text;
  for (size_t i = 0; i < E.size(); ++i) {
    for (const auto& [pp, pHe, Hep, HeHe] : of_beams)
      append_row(text, {pp[i] / barn, pHe[i] / barn, Hep[i] / barn, HeHe[i] / barn});
  }
  return text;
}

/// DRAGON2 reads before its table at an energy that equals the first one, so neither grid starts at a round
/// number.
std::string dragon2_antiprotons(FourChannels& cross_sections, size_t channel, const std::string& collision) {
  constexpr int per_decade = 30;
  constexpr double step = 1.0 / per_decade;
  constexpr double heavier = mass::neutron / mass::proton;  // a decay keeps the velocity
  const Numbers kinetic = powers_of_ten(-2 - step / 3, step, 10 * per_decade);
  Numbers E = kinetic;
  for (double& energy : E) energy += mass::proton;
  Numbers parent_E = E;
  for (double& energy : parent_E) energy *= heavier;
  std::string text = "# Antiprotons from " + collision +
                     ", with those from the decays of antineutrons\n# For " + cross_sections.origin() +
                     "\n# Column 1: the beam's kinetic energy per nucleon [GeV]\n"
                     "# Column 2: the antiproton's kinetic energy T [GeV]\n"
                     "# Column 3: dsigma/dT [mb/GeV]\n#\n";
  for (const double T : powers_of_ten(step / 3, step, 8 * per_decade + 1)) {
    const Numbers direct = cross_sections({PPY_ANTIPROTON}, T, E)[channel];
    const Numbers parents = cross_sections({PPY_ANTINEUTRON}, T, parent_E)[channel];
    for (size_t j = 0; j < E.size(); ++j) append_row(text, {T, kinetic[j], direct[j] + heavier * parents[j]});
  }
  return text;
}

std::string csv_table(const Options& options) {
  constexpr double most_values = 1e7;
  const Model model = open(options);
  double lowest = 0;
  double highest = 0;
  check(ppy_energy_range(model.get(), &lowest, &highest));
  const Numbers beams = proton_grid(options, std::max(lowest, 1.0), highest);
  const Numbers E = fixed_grid(options, std::ranges::max(beams));
  if (static_cast<double>(beams.size() * E.size() * options.particles.size()) > most_values)
    throw std::invalid_argument(
        "the table would have more than 1e7 values; lower --proton-points or --points");
  Result result{"", {{"Ep", "GeV", {}}, {"E", "GeV", {}}}};
  for (const double Ep : beams) {
    result.columns[0].numbers.insert(result.columns[0].numbers.end(), E.size(), Ep);
    result.columns[1].numbers.insert(result.columns[1].numbers.end(), E.begin(), E.end());
  }
  Numbers row;
  for (const std::string& name : options.particles) {
    const int pdg = particle_code(name);
    if (std::ranges::count(result.columns, particle_name(pdg), &Column::name) > 0) continue;
    Numbers& values = result.columns.emplace_back(Column{particle_name(pdg), "mb/GeV", {}}).numbers;
    for (const double Ep : beams) {
      check(dsigma_dE(model.get(), pdg, Ep, E, row));
      values.insert(values.end(), row.begin(), row.end());
    }
  }
  return "# dsigma/dE on a target at rest. Ep is the beam's total energy per nucleon, and E is the "
         "particle's\n# model: " +
         model_text(model, ppy_model_name) + "\n# citation: " + model_text(model, ppy_model_citation) +
         "\n# provenance: " + model_text(model, ppy_model_provenance) + "\n# written by: ppyield " +
         ppy_version() + '\n' + as_csv(result);
}

}  // namespace

std::vector<ExportedFile> hermes_files(FourChannels& cross_sections) {
  return {{"Interactions/AAfrag2021Gamma.txt.gz", [&] { return hermes_table(cross_sections, {PPY_GAMMA}); }},
          {"Interactions/AAfrag2021Neutrino.txt.gz",
           [&] { return hermes_table(cross_sections, {PPY_NU_E, PPY_NU_E_BAR, PPY_NU_MU, PPY_NU_MU_BAR}); }}};
}

std::vector<ExportedFile> dragon2_files(FourChannels& cross_sections) {
  std::vector<ExportedFile> files{{"data/Fluka_Electron_production_new.dat",
                                   [&] { return dragon2_leptons(cross_sections, PPY_ELECTRON); }},
                                  {"data/Fluka_Positron_production_new.dat",
                                   [&] { return dragon2_leptons(cross_sections, PPY_POSITRON); }}};
  for (size_t channel = 0; const std::string collision : {"pp", "pHe", "Hep", "HeHe"}) {
    files.push_back({"data/Winkler-ap_" + collision + ".dat", [&cross_sections, channel, collision] {
                       return dragon2_antiprotons(cross_sections, channel, collision);
                     }});
    ++channel;
  }
  return files;
}

ExportedFile csv_file(const Options& options) {
  return {"cross_sections.csv", [&] { return csv_table(options); }};
}

}  // namespace ppyield::cli
