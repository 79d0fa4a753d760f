// The models that reach the threshold against a few measured figures, published fits and other
// parameterisations. The snapshots of the last are the figures of docs/models.md, plus half of their last
// digit.
#include "tablegen/low_energy/cross_sections.hpp"
#include "tablegen/low_energy/isobar.hpp"
#include "tests/support/collisions.hpp"
#include "tests/support/integrals.hpp"

using namespace ppyield;
using namespace support;

TEST_CASE_FIXTURE(OnEachFit, "at 730 MeV the pi+ have the measured mean kinetic energy") {
  constexpr double measured = 0.157;  // from the spectra of Cochran et al. (1972), Phys. Rev. D 6, 3085
  const double Ep = m_p + 0.73;
  const double mean =
      Ep * value_of(ppy_energy_fraction, 211, Ep) / value_of(ppy_multiplicity, 211, Ep) - mass::charged_pion;
  MESSAGE(mean);
  CHECK(mean == near(measured, snapshot(0.035)));
}

TEST_CASE_FIXTURE(OnEachFit, "an inelastic collision makes a pion, and only one until a second can be made") {
  double fewest = 1;
  for (double T = 0.3; T < 1e3; T *= 1.003) {
    double pions = 0;
    for (const int pdg : {111, 211, -211}) pions += value_of(ppy_multiplicity, pdg, m_p + T);
    fewest = std::min(fewest, pions);
    if (T < 0.58) CHECK(pions < 1.002);
  }
  MESSAGE(fewest);
  CHECK(fewest > 0.98);
}

TEST_CASE_FIXTURE(OnEachFit, "no join shows in the slope of a folded power law") {
  std::vector<double> Ep;
  std::vector<double> density;
  for (double energy = 1.2; energy < 1e10; energy *= 2) {
    Ep.push_back(energy);
    density.push_back(std::pow(energy, -2.4));
  }
  double steepening = 0;
  double hardening = 0;
  for (const int pdg : {22, -11, 11, 14}) {
    // A step of 1% in the emissivity would make the slope rise and fall by 0.04.
    std::vector<double> E;
    for (int step = 0; step <= 50; ++step) E.push_back(std::pow(10, step / 10.0));
    std::vector<double> rate(E.size());
    REQUIRE(ppy_emissivity(current_model(), pdg, std::ssize(Ep), Ep.data(), density.data(), std::ssize(E),
                           E.data(), rate.data()) == PPY_OK);
    for (size_t i = 2; i < E.size(); ++i) {
      const double change = 10 * std::log10(rate[i] * rate[i - 2] / square(rate[i - 1]));
      steepening = worse(steepening, -change);
      hardening = worse(hardening, change);
    }
  }
  MESSAGE("from one tenth of a decade to the next the slope falls by ", steepening, " or rises by ",
          hardening);
  CHECK(steepening < snapshot(0.08));  // the shoulder of the pion bump
  CHECK(hardening < (current_model() == sibyll() ? snapshot(0.025) : snapshot(0.04)));
}

TEST_CASE("the deuteron's share is that of Dermer's pieces") {
  // By hand, from 0.56 / T^3.9.
  const auto deuterons = [](double T) {
    return low_energy::deuteron_share(m_p + T) * low_energy::dermer(211, m_p + T);
  };
  CHECK(deuterons(0.73) == near(1.91, 0.05));
  CHECK(deuterons(1.0) == near(0.56, 0.05));
}

TEST_CASE_FIXTURE(OnEachFit, "the low-energy pions and the cross section follow the published fits") {
  double worst = 0;
  const double end = current_model() == sibyll() ? 10 : 20;  // GeV; there the model's fit begins to count
  for (double T = 0.281; T < end; T *= 1.01) {
    const double Ep = m_p + T;
    const double sigma = value_of(ppy_cross_section, Ep);
    double pions = 0;
    for (const int pdg : {111, 211, -211}) {
      const double inclusive = sigma * value_of(ppy_multiplicity, pdg, Ep);
      pions += inclusive;
      const double published =
          low_energy::dermer(pdg, Ep) * (pdg == 211 ? 1 - 0.1 * low_energy::isobar_weight(Ep) : 1);
      if (published > (pdg < 0 ? 0.5 : 1e-2)) worst = worse(worst, std::abs(inclusive / published - 1));
    }
    INFO(T);
    if (T < 0.3) CHECK(pions <= sigma);
    if (T > 2.5) CHECK(sigma == near(low_energy::kafexhiu(Ep), 1e-4));
  }
  MESSAGE("smoothing moves an inclusive cross section by up to ", worst);
  CHECK(worst < snapshot(0.105));
  // Evaluated by hand from the published formulas.
  CHECK(value_of(ppy_cross_section, 1e4) == near(40.42, 1e-3));
  CHECK(low_energy::dermer(111, std::hypot(10, m_p)) == near(29.52, 1e-3));
  CHECK(low_energy::dermer(-211, std::hypot(4, m_p)) == near(5.881, 1e-3));
}

TEST_CASE_FIXTURE(OnEachFit, "folded with power laws, the products are near the peers'") {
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
  const bool is_sibyll = current_model() == sibyll();
  CHECK(extremes[0].low > snapshot(0.845));
  CHECK(extremes[0].high < (is_sibyll ? snapshot(1.295) : snapshot(1.215)));
  CHECK(extremes[1].low > (is_sibyll ? snapshot(0.815) : snapshot(0.965)));
  CHECK(extremes[1].high < (is_sibyll ? snapshot(1.515) : snapshot(1.585)));
}

// mb/(GeV sr), from Allaby et al. (doi 10.17182/hepdata.1345), whose normalisation is good to 15%.
TEST_CASE_FIXTURE(
    OnEachFit, "at 19.2 GeV/c the fast mesons near the beam are within a factor 2.5 of the measured ones") {
  constexpr double Ep = 19.2229;
  constexpr double theta = 0.0125;
  struct Measured {
    int pdg;
    double p, value;
  };
  for (const auto& [pdg, p, value] : {Measured{-211, 8, 21.8},
                                      {-211, 12, 4.61},
                                      {211, 8, 57.3},
                                      {211, 12, 17.2},
                                      {-321, 8, 0.668},
                                      {-321, 12, 0.0626},
                                      {321, 8, 3.97},
                                      {321, 12, 1.89}}) {
    const double E = std::hypot(p, particle(pdg).mass);
    const double model = value_of(ppy_cross_section, Ep) * p / E *
                         density(pdg, momentum(Ep, m_p, 0), {}, momentum(E, particle(pdg).mass, theta));
    MESSAGE(pdg, " at ", p, ": ", model / value);
    CHECK(std::max(model / value, value / model) < snapshot(2.5));
  }
}
