// Photons, electrons and neutrinos, against Monte Carlo references, conservation laws and the paper's
// integral.
#include "tablegen/models/koers2006/formulas.hpp"
#include "tests/support/integrals.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// The relative difference beyond the stated error of the reference.
double excess(double value, double expected, const Row& row) {
  return std::abs(value / expected - 1) - row.at("relative_error");
}

/// The integral over rapidity of the distribution times pT^power.
double massless_over_rapidity(int pdg, double Ep, double E, int power) {
  return midpoint_sum(-8, std::log(1 + 1e5 * E) + 6, 500, [&](double y) {
    return std::pow(E / std::cosh(y), power) * value_of(ppy_distribution, pdg, Ep, E, y);
  });
}

/// The sum of (E / Ep)^1.7, which sets the emissivity of protons of index 2.7.
constexpr double z_power = 1.7;
double z_factor(double Ep, const auto& spectrum) {
  return log_sum(1e-6 * Ep, Ep, 1000, [&](double E) { return std::pow(E / Ep, z_power) * spectrum(E); });
}

}  // namespace

TEST_CASE("each parent's share matches the reference") {
  double worst = 0;
  for (const Row& row : reference("koers_decay_spectrum.csv")) {
    const double count = log_sum(row.at("E_low"), row.at("E_high"), 200, [&](double E) {
      return value_of(ppy_decay_spectrum, code_of(row), code_of(row, "parent"), row.at("Ep"), E);
    });
    INFO(row.at("parent"), " to ", row.at("pdg"), " at ", row.at("E_low"));
    CHECK(excess(count, row.at("count"), row) < 0.0045);
    worst = worse(worst, excess(count, row.at("count"), row));
  }
  MESSAGE("worst ", worst);
}

TEST_CASE("counts and mean pT of the distributions match the reference") {
  std::array<double, 2> worst{};
  for (const Row& row : reference("koers_decay_distribution.csv")) {
    const auto moment = [&](int power) {
      return log_sum(row.at("E_low"), row.at("E_high"), 40,
                     [&](double E) { return massless_over_rapidity(code_of(row), row.at("Ep"), E, power); });
    };
    const double count = moment(0);
    worst[0] = worse(worst[0], excess(count, row.at("count"), row));
    worst[1] = worse(worst[1], excess(moment(1) / count, row.at("mean_pT"), row));
  }
  MESSAGE("worst count ", worst[0], ", mean pT ", worst[1]);
  CHECK(worst[0] < 0.0045);
  CHECK(worst[1] < 0.0045);
}

TEST_CASE("the products carry the mesons' energy, and number what the chains dictate") {
  // Counted from the branching ratios: pi0 and pi- per K+, and pi0, pi+ and direct leptons of one charge per
  // K0.
  const double k_pi0 = (20.67 + 5.07 + 3.352 + 2 * 1.760) / 99.995;
  const double k_wrong_sign = 5.583 / 99.995;
  const double k0_pi0 = 30.69 / 99.89 + (3 * 19.52 + 12.54) / 99.65 / 2;
  const double k0_pions = 69.20 / 99.89 / 2 + (40.55 / 2 + 27.04 / 2 + 12.54) / 99.65 / 2;
  const double k0_electrons = 40.55 / 99.65 / 4;
  const double k0_muons = 27.04 / 99.65 / 4;
  Random random;
  double worst = 0;
  for (int i = 0; i < 60; ++i) {
    const double Ep = random.proton_energy();
    const auto n = [&](int pdg) { return value_of(ppy_multiplicity, pdg, Ep); };
    const auto compare = [&](double value, double expected) {
      worst = worse(worst, std::abs(value / expected - 1));
    };
    const auto energy = [&](const auto& family) {
      double sum = 0;
      for (const Particle& member : family) sum += value_of(ppy_energy_fraction, member.pdg, Ep);
      return sum;
    };
    compare(energy(decay_products), energy(mesons));
    const double neutral = n(311) + n(-311);
    const double charged = n(321) + n(-321);
    compare(n(22), 2 * (n(111) + k_pi0 * charged + k0_pi0 * neutral));
    for (const int sign : {1, -1}) {
      const double positrons = n(sign * 211) + n(sign * 321) + k_wrong_sign * charged +
                               (k0_pions + k0_electrons + k0_muons) * neutral;
      compare(n(-sign * 11), positrons);
      compare(n(sign * 12), positrons);
      compare(n(sign * 14), n(211) + n(-211) + (1 + 2 * k_wrong_sign - 5.07 / 99.995) * charged +
                                2 * (k0_pions + k0_muons) * neutral);
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 1.5e-4);
}

TEST_CASE("pi0 photons follow the paper's integral, and are symmetric about half the pi0 mass") {
  const koers2006::Meson pion(111);
  const double m = mass::neutral_pion;
  Random random;
  std::array<double, 2> worst{};
  for (int i = 0; i < 300; ++i) {
    const double Ep = random.proton_energy();
    const double E = random.log_uniform(m / 2, 0.8 * Ep);
    const double integral = 2 * midpoint_sum(std::log(2 * E / m), std::acosh(Ep / m), 2000, [&](double eta) {
                              return pion.spectrum(Ep, m * std::cosh(eta));
                            });
    const double value = value_of(ppy_decay_spectrum, 22, 111, Ep, E);
    worst[0] = worse(worst[0], std::abs(value / integral - 1));
    worst[1] =
        worse(worst[1], std::abs(value_of(ppy_decay_spectrum, 22, 111, Ep, m * m / (4 * E)) / value - 1));
  }
  MESSAGE("against the integral ", worst[0], ", asymmetry ", worst[1]);
  CHECK(worst[0] < 5e-3);
  CHECK(worst[1] < 2e-3);
}

TEST_CASE("spectra fall to 0 at low energy, and end where the kinematics say") {
  for (const Particle& product : decay_products) {
    double above = value_of(ppy_spectrum, product.pdg, 1e4, 1e-3);
    for (const double E : {1e-5, 1e-7, 1e-10, 1e-15, 1e-300, 0.0}) {
      const double value = value_of(ppy_spectrum, product.pdg, 1e4, E);
      CHECK(value <= 0.1 * above);
      above = value;
    }
    CHECK(value_of(ppy_spectrum, product.pdg, 1e4, 1e4) == 0);
  }
  const double least = mass::neutral_pion * mass::neutral_pion / 4e4;
  CHECK(value_of(ppy_decay_spectrum, 22, 111, 1e4, 0.999 * least) == 0);
  CHECK(value_of(ppy_decay_spectrum, 22, 111, 1e4, 1.01 * least) > 0);
  CHECK(value_of(ppy_decay_spectrum, 14, 211, 1e4, 4260.0) > 0);
  CHECK(value_of(ppy_decay_spectrum, 14, 211, 1e4, 4275.0) == 0);
}

TEST_CASE("parents that make no such product, and codes that are no product") {
  for (const auto& [pdg, parent] : {std::pair{14, 111}, {22, 211}, {11, 211}, {-12, 211}, {22, 22}}) {
    CHECK(value_of(ppy_decay_spectrum, pdg, parent, 1e4, 10.0) == 0);
  }
  double value = 0;
  check_failure(ppy_decay_spectrum(koers(), 14, 111, 10, 1, &value), PPY_ERROR_RANGE, "below");
  check_failure(ppy_decay_spectrum(koers(), 211, 321, 1e4, 1, &value), PPY_ERROR_PARTICLE, "is a hadron");
  for (const int parent : {13, 14, 0}) {
    check_failure(ppy_decay_spectrum(koers(), 14, parent, 1e4, 1, &value), PPY_ERROR_PARTICLE,
                  "unknown parent");
  }
  check_failure(ppy_spectrum(koers(), -16, 1e4, 1, &value), PPY_ERROR_PARTICLE, "before oscillation");
}

TEST_CASE("against PYTHIA's own decays") {
  // The table of docs/decays.md, and the bounds that it states.
  std::map<int, std::array<double, 4>> ranges;
  for (const Row& row : reference("pythia_decayed_spectra.csv")) {
    if (row.at("E_low") < 1 || row.at("E_high") > 1001) continue;
    const auto in_bin = [&](const auto& function) {
      return log_sum(row.at("E_low"), row.at("E_high"), 10, function);
    };
    const int pdg = code_of(row);
    const double count =
        in_bin([&](double E) { return value_of(ppy_spectrum, pdg, 1e4, E); }) / row.at("count");
    const double pT = in_bin([&](double E) { return massless_over_rapidity(pdg, 1e4, E, 1); }) /
                      in_bin([&](double E) { return massless_over_rapidity(pdg, 1e4, E, 0); }) /
                      row.at("mean_pT");
    auto& range = ranges.try_emplace(pdg, std::array{count, count, pT, pT}).first->second;
    range = {std::min(range[0], count), std::max(range[1], count), std::min(range[2], pT),
             std::max(range[3], pT)};
  }
  for (const Row& row : reference("pythia_decayed_moments.csv")) {
    const double number = value_of(ppy_multiplicity, code_of(row), row.at("Ep")) / row.at("multiplicity");
    const double energy =
        value_of(ppy_energy_fraction, code_of(row), row.at("Ep")) / row.at("energy_fraction");
    const auto& range = ranges.at(code_of(row));
    MESSAGE(row.at("pdg"), ": number ", number, ", energy ", energy, ", spectrum ", range[0], " to ",
            range[1], ", mean pT ", range[2], " to ", range[3]);
    CHECK(std::ranges::all_of(std::array{number, energy, range[0], range[1], range[2], range[3]},
                              [](double ratio) { return ratio > snapshot(0.88) && ratio < snapshot(1.14); }));
  }
}

// SIBYLL takes every muon as fully polarised along its flight, which moves energy between its leptons. So
// only their numbers and their total energy can be compared.
TEST_CASE_FIXTURE(OnSibyll, "against SIBYLL's own decays") {
  std::array<double, 2> leptons{};  // the energy fractions of ppyield and of SIBYLL
  for (const Row& row : reference("sibyll_decayed_moments.csv")) {
    const int pdg = code_of(row);
    const double Ep = row.at("Ep");
    const double energy = value_of(ppy_energy_fraction, pdg, Ep);
    CHECK(value_of(ppy_multiplicity, pdg, Ep) == near(row.at("multiplicity"), 0.005));
    if (pdg == PPY_GAMMA) {
      CHECK(energy == near(row.at("energy_fraction"), 0.01));
      CHECK(z_factor(Ep, [&](double E) { return value_of(ppy_spectrum, pdg, Ep, E); }) ==
            near(row.at("z_1.7"), 0.03));
    } else {
      leptons = {leptons[0] + energy, leptons[1] + row.at("energy_fraction")};
    }
  }
  CHECK(leptons[0] == near(leptons[1], 0.01));
}

TEST_CASE_FIXTURE(OnEachFit, "a fast pion's leptons carry what the textbook's polarised muon gives them") {
  // A muon takes the share u of a fast pion's energy, evenly from r to 1. A lepton takes y of the muon's, as
  // g0(y) + P g1(y). The helicity P of a mu- runs from -1 to 1 with u.
  const double r = square(mass::muon / mass::charged_pion);
  const auto through_muon = [&](bool is_electron_neutrino) {
    return midpoint_sum(r, 1, 200, [&](double u) {
      const double P = (1 + r - 2 * r / u) / (1 - r);
      return midpoint_sum(0, 1, 200, [&](double y) {
        const double density =
            is_electron_neutrino
                ? 2 - 6 * y * y + 4 * y * y * y + P * (-2 + 12 * y - 18 * y * y + 8 * y * y * y)
                : 5.0 / 3 - 3 * y * y + 4 * y * y * y / 3 + P * (1.0 / 3 - 3 * y * y + 8 * y * y * y / 3);
        return std::pow(u * y, z_power) * density / (1 - r);
      });
    });
  };
  const double direct = std::pow(1 - r, z_power) / (1 + z_power);
  double worst = 0;
  for (const double Ep : {1e4, 1e8}) {
    for (const int sign : {1, -1}) {
      const double pions = z_factor(Ep, [&](double E) { return value_of(ppy_spectrum, sign * 211, Ep, E); });
      for (const auto& [pdg, share] : {std::pair{14, direct},
                                       {-14, through_muon(false)},
                                       {-11, through_muon(false)},
                                       {12, through_muon(true)}}) {
        const int product = sign * pdg;
        const double leptons =
            z_factor(Ep, [&](double E) { return value_of(ppy_decay_spectrum, product, sign * 211, Ep, E); });
        worst = worse(worst, std::abs(leptons / (share * pions) - 1));
      }
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 2e-3);  // an unpolarised muon would miss by 7 to 16%
}
