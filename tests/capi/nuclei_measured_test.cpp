// Nuclei against an event generator and against measurements, of which these are a few figures.
#include "tests/support/sources.hpp"

using namespace ppyield;
using namespace support;

namespace {

double inclusive(int pdg, double Ep) {
  return value_of(ppy_cross_section, Ep) * value_of(ppy_multiplicity, pdg, Ep);
}

/// sigma times the mean sum of (E / Ep)^1.7.
double weighted_z(int pdg, double Ep) {
  return value_of(ppy_cross_section, Ep) * log_sum(0.13, Ep, 400, [&](double E) {
           return std::pow(E / Ep, 1.7) * value_of(ppy_spectrum, pdg, Ep, E);
         });
}

}  // namespace

TEST_CASE("cross sections and the pions' z-factors follow SIBYLL's") {
  const std::vector<Row> rows = reference("sibyll_nuclei.csv");
  std::array<double, 2> worst{};
  for (const Row& row : rows) {
    const double Ep = row.at("Ep");
    if (row.at("A") == 1) continue;
    const Row& of_protons = *std::ranges::find_if(
        rows, [&](const Row& other) { return other.at("Ep") == Ep && other.at("A") == 1; });
    const OnNuclei pair("p", row.at("A") == 4 ? "He4" : "O16");
    worst[0] = worse(worst[0], std::abs(value_of(ppy_cross_section, Ep) / row.at("sigma") - 1));
    for (const auto& [pdg, column] : {std::pair{211, "z_plus"}, {-211, "z_minus"}, {111, "z_zero"}}) {
      const double of_pair = weighted_z(pdg, Ep);
      const OnSibyll protons;
      const double expected =
          row.at("sigma") * row.at(column) / (of_protons.at("sigma") * of_protons.at(column));
      worst[1] = worse(worst[1], std::abs(of_pair / weighted_z(pdg, Ep) / expected - 1));
    }
  }
  MESSAGE("worst cross section ", worst[0], ", z-factor ", worst[1]);
  CHECK(worst[0] < 0.07);
  CHECK(worst[1] < 0.1);
}

// NA61/SHINE, Phys. Rev. D 100 (2019) 112001.
TEST_CASE("the production cross section of protons on carbon") {
  const OnNuclei pair("p", "C12");
  CHECK(value_of(ppy_cross_section, 60.0) == near(226.9, 0.03));
  CHECK(value_of(ppy_cross_section, 120.0) == near(227.1, 0.03));
}

// Landolt-Boernstein I/12. pn -> d pi0 is half of pp -> d pi+, which is taken from Dermer (1986).
TEST_CASE("pions from a proton on a neutron, around the Delta") {
  struct Measured {
    double Ep, pn_pi_zero, d_pi_plus, pp_pi_minus;
  };
  for (const auto& [beam, target] : {std::pair{"p", "n"}, {"n", "p"}}) {
    const OnNuclei pair(beam, target);
    for (const auto& [Ep, pn_pi_zero, d_pi_plus, pp_pi_minus] : {Measured{1.445, 2.02, 2.0, 0.39},
                                                                 {1.5, 3.41, 2.7, 0.86},
                                                                 {1.538, 4.9, 3.0, 1.05},
                                                                 {1.6, 6.3, 2.8, 1.32}}) {
      INFO(Ep);
      CHECK(std::abs(inclusive(111, Ep) / (pn_pi_zero + d_pi_plus / 2) - 1) < snapshot(0.25));
      CHECK(std::abs(inclusive(-211, Ep) / pp_pi_minus - 1) < snapshot(0.25));
      CHECK(inclusive(211, Ep) == near(inclusive(-211, Ep), 1e-6));
      CHECK(inclusive(111, Ep) + 2 * inclusive(211, Ep) == near(value_of(ppy_cross_section, Ep), 0.05));
    }
  }
}

TEST_CASE("emissivities over those of pp follow AAfrag's") {
  std::map<double, double> worst;  // by energy
  for (const Row& row : reference("aafrag_nuclei.csv")) {
    const Protons protons(log_grid(5, 1e8, 4), row.at("index"));
    const Numbers E{row.at("E")};
    ppy_model* pair = nullptr;
    const auto whole = [&](const char* column) { return static_cast<int>(row.at(column)); };
    REQUIRE(ppy_nuclei(sibyll(), whole("beam_A"), whole("beam_Z"), whole("target_A"), whole("target_Z"),
                       &pair) == PPY_OK);
    const Owned owned(pair, ppy_close);
    const auto rate = [&](const ppy_model* model) {
      const OnModel on(model);
      return protons.emissivity(code_of(row), E).front();
    };
    worst[E[0]] = worse(worst[E[0]], std::abs(rate(pair) / rate(sibyll()) / row.at("ratio") - 1));
  }
  for (const auto& [E, miss] : worst) {
    MESSAGE("worst at ", E, " GeV: ", miss);
    // The aim is 15% above 10 GeV. At 10 GeV itself the measurements on carbon count for more.
    CHECK(miss < (E > 10 ? 0.15 : snapshot(0.155)));
  }
}

TEST_CASE("above the resonances, the target's neutrons do not fill the beam's side") {
  for (const double Ep : {12.0, 31.0}) {
    const auto charge_ratio = [&] {
      return value_of(ppy_spectrum, -211, Ep, 0.5 * Ep) / value_of(ppy_spectrum, 211, Ep, 0.5 * Ep);
    };
    const OnSibyll protons;
    const double of_pp = charge_ratio();
    const OnNuclei pair("p", "C12");
    CHECK(charge_ratio() == near(of_pp, 0.2));
  }
}
