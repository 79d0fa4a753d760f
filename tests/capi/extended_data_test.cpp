// The model `extended` against PYTHIA's spectra in the target's frame, which come from the events that it was
// fitted to, against Dermer's cross sections, and against other parameterisations. The bounds are the figures
// of docs/models.md, plus half of their last digit.
#include "tablegen/low_energy/fits_to_data.hpp"
#include "tests/support/integrals.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

constexpr double m_p = mass::proton;

/// In PYTHIA's tables 22 means the prompt photons.
double primary_spectrum(int pdg, double Ep, double E) {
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
           value_of(ppy_distribution, pdg, Ep, E, y);
  });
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
  CHECK(worst[0] < 0.0035);
  CHECK(worst[1] < 0.0125);
  CHECK(worst[2] < 0.0315);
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
    const double low = std::max(row.at("E_low"), particle(pdg).mass);
    const auto in_bin = [&](int steps, const auto& yield) {
      return log_sum(low, row.at("E_high"), steps, yield);
    };
    const auto excess = [&](double ratio) { return std::abs(ratio - 1) - row.at("relative_error"); };
    const double count = in_bin(60, [&](double E) { return primary_spectrum(pdg, Ep, E); });
    double& of_kind = worst[std::abs(pdg) % 100 == 11 && std::abs(pdg) < 300 ? 0 : 1];
    of_kind = worse(of_kind, excess(count / row.at("count")));
    if (pdg == 22) continue;
    const double mean_pT = in_bin(10, [&](double E) { return over_rapidity(pdg, Ep, E, 1); }) /
                           in_bin(10, [&](double E) { return over_rapidity(pdg, Ep, E, 0); });
    // With its long tail, pT scatters by up to twice its mean, and so has twice the error of a count.
    worst[2] = worse(worst[2], excess(mean_pT / row.at("mean_pT")) - row.at("relative_error"));
  }
  MESSAGE("worst pion bin ", worst[0], ", other bin ", worst[1], ", mean pT ", worst[2]);
  CHECK(worst[0] < 0.0105);
  CHECK(worst[1] < 0.0505);
  CHECK(worst[2] < 0.0425);
}

TEST_CASE_FIXTURE(OnExtended, "the low-energy pions and the cross section follow the published fits") {
  double worst = 0;
  for (double T = 0.281; T < 20; T *= 1.01) {
    const double Ep = m_p + T;
    const double sigma = value_of(ppy_cross_section, Ep);
    double pions = 0;
    for (const int pdg : {111, 211, -211}) {
      const double inclusive = sigma * value_of(ppy_multiplicity, pdg, Ep);
      pions += inclusive;
      const double published = low_energy::dermer(pdg, Ep);
      if (published > (pdg < 0 ? 0.5 : 1e-2)) worst = worse(worst, std::abs(inclusive / published - 1));
    }
    INFO(T);
    if (T < 0.6) CHECK(pions <= sigma);
    if (T > 1.2) CHECK(sigma == near(low_energy::kafexhiu(Ep), 1e-4));
  }
  MESSAGE("smoothing moves an inclusive cross section by up to ", worst);
  CHECK(worst < 0.105);
  // Evaluated by hand from the published formulas.
  CHECK(value_of(ppy_cross_section, 1e4) == near(40.42, 1e-3));
  CHECK(low_energy::dermer(111, std::hypot(10, m_p)) == near(29.52, 1e-3));
  CHECK(low_energy::dermer(-211, std::hypot(4, m_p)) == near(5.881, 1e-3));
}

TEST_CASE_FIXTURE(OnExtended, "folded with power laws, the products are near the peers'") {
  std::map<std::array<double, 3>, Range> spans;
  for (const Row& row : reference("peer_emissivity.csv")) {
    const double rate = row.at("rate");
    Range& span =
        spans.try_emplace({row.at("index"), row.at("pdg"), row.at("E")}, Range{rate, rate}).first->second;
    span = {std::min(span.low, rate), std::max(span.high, rate)};
  }
  std::array<Range, 2> extremes{{{1, 1}, {1, 1}}};
  for (const auto& [key, span] : spans) {
    const double index = key[0];
    const auto pdg = static_cast<int>(key[1]);
    const double E = key[2];
    if (E < (pdg == 22 ? 0.1 : 0.3)) continue;
    const double rate = 2.99792458e-17 * log_sum(0.285, 5e5, 4000, [&](double T) {
                          const double Ep = T + m_p;
                          return std::pow(T * (Ep + m_p), -index / 2) * std::exp(-Ep / 1e5) *
                                 value_of(ppy_cross_section, Ep) * value_of(ppy_spectrum, pdg, Ep, E);
                        });
    const double ratio = rate / std::clamp(rate, span.low, span.high);
    Range& extreme = extremes[pdg == 22 ? 0 : 1];
    extreme = {std::min(extreme.low, ratio), worse(extreme.high, ratio)};
  }
  MESSAGE("photons ", extremes[0].low, " to ", extremes[0].high, ", leptons ", extremes[1].low, " to ",
          extremes[1].high);
  CHECK(extremes[0].low > 0.945);
  CHECK(extremes[0].high < 1.115);
  CHECK(extremes[1].low > 0.945);
  CHECK(extremes[1].high < 1.435);
}
