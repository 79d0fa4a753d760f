// The models against their event generators' spectra in the target's frame. PYTHIA's come from the events
// that `extended` was fitted to, and SIBYLL's from other events at other energies. The snapshots are the
// figures of docs/models.md, plus half of their last digit.
#include "tests/support/nucleons.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// In SIBYLL's tables 311 means both neutral kaons.
bool is_both_kaons(int pdg) { return pdg == 311 && current_model() != extended(); }

/// In the generators' tables 22 means the prompt photons.
double primary_spectrum(int pdg, double Ep, double E) {
  if (is_both_kaons(pdg)) return value_of(ppy_spectrum, pdg, Ep, E) + value_of(ppy_spectrum, -pdg, Ep, E);
  return pdg == 22 ? value_of(ppy_decay_spectrum, 22, 22, Ep, E) : value_of(ppy_spectrum, pdg, Ep, E);
}

double moment(int pdg, double Ep, double power) {
  const double m = particle(pdg).mass;
  return log_sum(1e-5, Ep, 1500,
                 [&](double T) { return std::pow((m + T) / Ep, power) * primary_spectrum(pdg, Ep, m + T); });
}

/// The integral over rapidity of the distribution times pT^power.
double over_rapidity(int pdg, double Ep, double E, int power) {
  const double m = particle(pdg).mass;
  if (E <= m) return 0;
  const double top = std::acosh(E / m);
  return midpoint_sum(std::max(-top, top - 9), top, 90, [&](double y) {
    return std::pow(square(E / std::cosh(y)) - m * m, power / 2.0) *
           (value_of(ppy_distribution, pdg, Ep, E, y) +
            (is_both_kaons(pdg) ? value_of(ppy_distribution, -pdg, Ep, E, y) : 0));
  });
}

bool is_pion(int pdg) { return pdg == 111 || std::abs(pdg) == 211; }

/// The integral of `yield(pdg, Ep, E)` over a row's bin of energy.
double over_bin(const Row& row, int steps, const auto& yield) {
  const int pdg = code_of(row);
  return log_sum(std::max(row.at("E_low"), particle(pdg).mass), row.at("E_high"), steps,
                 [&](double E) { return yield(pdg, row.at("Ep"), E); });
}

double count_in(const Row& row) { return over_bin(row, 60, primary_spectrum); }

double mean_pT_in(const Row& row) {
  const auto sum = [&](int power) {
    return over_bin(row, 10, [&](int pdg, double Ep, double E) { return over_rapidity(pdg, Ep, E, power); });
  };
  return sum(1) / sum(0);
}

}  // namespace

TEST_CASE_FIXTURE(OnExtended, "multiplicities, energy fractions and z_1.7 match PYTHIA's") {
  std::array<double, 3> worst{};
  for (const Row& row : reference("pythia_moments.csv")) {
    const double Ep = row.at("Ep");
    if (Ep < 1e3) continue;
    const int pdg = code_of(row);
    const std::array ratios{
        (pdg == 22 ? moment(pdg, Ep, 0) : value_of(ppy_multiplicity, pdg, Ep)) / row.at("multiplicity"),
        (pdg == 22 ? moment(pdg, Ep, 1) : value_of(ppy_energy_fraction, pdg, Ep)) / row.at("energy_fraction"),
        moment(pdg, Ep, 1.7) / row.at("z_1.7")};
    for (size_t i = 0; i < 3; ++i) worst[i] = worse(worst[i], std::abs(ratios[i] - 1));
  }
  MESSAGE("worst multiplicity ", worst[0], ", energy fraction ", worst[1], ", z_1.7 ", worst[2]);
  CHECK(worst[0] < snapshot(0.0035));
  CHECK(worst[1] < snapshot(0.0125));
  CHECK(worst[2] < snapshot(0.0315));
}

TEST_CASE_FIXTURE(OnExtended, "spectra and mean pT match PYTHIA's") {
  const std::vector<Row> rows = reference("pythia_spectra.csv");
  std::map<std::pair<double, int>, double> peaks;
  for (const Row& row : rows) {
    double& peak = peaks[{row.at("Ep"), code_of(row)}];
    peak = std::max(peak, row.at("count"));
  }
  std::array<double, 3> worst{};
  for (const Row& row : rows) {
    const double Ep = row.at("Ep");
    const int pdg = code_of(row);
    if (Ep < 1e3 || row.at("E_high") > 0.6 * Ep || row.at("count") < 0.03 * peaks[{Ep, pdg}]) continue;
    const auto excess = [&](double ratio) { return std::abs(ratio - 1) - row.at("relative_error"); };
    double& of_kind = worst[is_pion(pdg) ? 0 : 1];
    of_kind = worse(of_kind, excess(count_in(row) / row.at("count")));
    if (pdg == 22) continue;
    // With its long tail, pT scatters by up to twice its mean, and so has twice the error of a count.
    worst[2] = worse(worst[2], excess(mean_pT_in(row) / row.at("mean_pT")) - row.at("relative_error"));
  }
  MESSAGE("worst pion bin ", worst[0], ", other bin ", worst[1], ", mean pT ", worst[2]);
  CHECK(worst[0] < snapshot(0.0105));
  CHECK(worst[1] < snapshot(0.0505));
  CHECK(worst[2] < snapshot(0.0435));
}

TEST_CASE_FIXTURE(OnSibyll, "between the fitted energies, totals, spectra and mean pT match SIBYLL's") {
  std::map<std::pair<double, int>, std::vector<Row>> spectra;
  for (const Row& row : reference("sibyll_spectra.csv")) spectra[{row.at("Ep"), code_of(row)}].push_back(row);
  std::map<std::string, double> worst;
  for (const auto& [key, rows] : spectra) {
    const double Ep = key.first;
    const int pdg = key.second;
    const auto note = [&](const std::string& what, double ratio, double error = 0) {
      worst[what] = worse(worst[what], std::abs(ratio - 1) - error);
    };
    for (const auto& [column, power] : {std::pair{"count", 0.0}, {"energy_fraction", 1.0}, {"z_1.7", 1.7}}) {
      double sum = 0;
      for (const Row& row : rows) sum += row.at(column);
      note(column, moment(pdg, Ep, power) / sum);
    }
    const double peak =
        std::ranges::max(rows, {}, [](const Row& row) { return row.at("count"); }).at("count");
    for (const Row& row : rows) {
      if (row.at("E_high") > 0.6 * Ep || row.at("E_low") == 0 || row.at("count") < 0.03 * peak) continue;
      note(is_pion(pdg) ? "pion bin" : "other bin", count_in(row) / row.at("count"),
           row.at("relative_error"));
      if (pdg != 22)
        note("mean pT", mean_pT_in(row) / row.at("mean_pT"), row.at("pT_error") / row.at("mean_pT"));
    }
  }
  const std::map<std::string, double> bounds{
      {"count", snapshot(0.0105)},    {"energy_fraction", snapshot(0.0095)}, {"z_1.7", snapshot(0.0115)},
      {"pion bin", snapshot(0.0255)}, {"other bin", snapshot(0.0715)},       {"mean pT", snapshot(0.0225)}};
  for (const auto& [what, bound] : bounds) {
    MESSAGE("worst ", what, " ", worst.at(what));
    CHECK(worst.at(what) < bound);
  }
}

TEST_CASE("a neutron's yields match those of SIBYLL's own neutrons") {
  const OnNuclei pair("n", "p");
  std::map<std::string, double> worst;
  for (const Row& row : reference("sibyll_neutron_beam.csv")) {
    const int pdg = code_of(row);
    if (is_nucleon(pdg) && pdg < 0) continue;  // they follow the data, not SIBYLL
    std::string kind = pdg == 321 ? "K+" : "others";
    if (is_pion(pdg) || is_nucleon(pdg)) kind = is_pion(pdg) ? "pions" : "nucleons";
    for (const auto& [column, power] : {std::pair{"count", 0.0}, {"energy_fraction", 1.0}, {"z_1.7", 1.7}}) {
      const double Ep = row.at("Ep");
      const double sum = is_nucleon(pdg) ? spectrum_moment(pdg, Ep, power) : moment(pdg, Ep, power);
      worst[kind] = worse(worst[kind], std::abs(sum / row.at(column) - 1));
    }
  }
  for (const auto& [kind, bound] :
       {std::pair{"pions", 0.095}, {"nucleons", 0.145}, {"K+", 0.335}, {"others", 0.125}}) {
    MESSAGE("worst of the ", std::string(kind), " ", worst.at(kind));
    CHECK(worst.at(kind) < snapshot(bound));
  }
  const OnNuclei neutrons("n", "n");
  for (const double Ep : {1e3, 1e6}) {
    MESSAGE("K- over K+ ", moment(-321, Ep, 1.7) / moment(321, Ep, 1.7));
    CHECK(moment(-321, Ep, 1.7) / moment(321, Ep, 1.7) < 0.8);
  }
}
