// Nucleons against conservation laws, kinematics, the antiprotons' formula and SIBYLL.
#include "tests/support/nucleons.hpp"

#include <cfenv>

using namespace ppyield;
using namespace support;

namespace {

struct Totals {
  double energy = 0;  ///< GeV
  double baryons = 0;
  double charge = 0;
};

/// Of what remains when the mesons have decayed.
Totals totals_at(double Ep) {
  Totals totals;
  for (const Particle& row : particle_table) {
    if (!is_product(row.pdg) && !is_nucleon(row.pdg)) continue;
    const double number = value_of(ppy_multiplicity, row.pdg, Ep);
    totals.energy += Ep * value_of(ppy_energy_fraction, row.pdg, Ep);
    totals.baryons += row.baryon_number * number;
    totals.charge += row.charge * number;
  }
  return totals;
}

/// The integral over Ep of Ep^-2.7 dsigma/dT, for both antinucleons.
double folded_antinucleons(double T) {
  return log_sum(6.5, 1e9, 1500, [&](double Ep) {
    return std::pow(Ep, -2.7) * value_of(ppy_cross_section, Ep) *
           (value_of(ppy_spectrum, -2212, Ep, m_p + T) +
            value_of(ppy_spectrum, -2112, Ep, mass::neutron + T));
  });
}

}  // namespace

TEST_CASE_FIXTURE(OnSibyll, "the stable particles carry the collision's energy, baryon number and charge") {
  Totals worst;
  for (const double Ep : log_grid(1.5, 1e11, 60)) {
    const Totals totals = totals_at(Ep);
    worst = {worse(worst.energy, std::abs(totals.energy / (Ep + m_p) - 1)),
             worse(worst.baryons, std::abs(totals.baryons - 2)),
             worse(worst.charge, std::abs(totals.charge - 2))};
  }
  MESSAGE("worst energy ", worst.energy, ", baryon number ", worst.baryons, ", charge ", worst.charge);
  CHECK(worst.energy < 0.01);
  CHECK(worst.baryons < 0.03);
  CHECK(worst.charge < 0.03);
}

TEST_CASE("so do those of neutrons, and a nucleus leaves one nucleon for each that is wounded") {
  for (const auto& [beam, target, charge] : {std::tuple{"n", "n", 0}, {"p", "n", 1}, {"n", "p", 1}}) {
    const OnNuclei pair(beam, target);
    Totals worst;
    for (const double Ep : log_grid(1.5, 1e11, 10)) {
      const Totals totals = totals_at(Ep);
      worst = {worse(worst.energy, std::abs(totals.energy / (Ep + m_p) - 1)),
               worse(worst.baryons, std::abs(totals.baryons - 2)),
               worse(worst.charge, std::abs(totals.charge - charge))};
    }
    MESSAGE(std::string(beam), " on ", std::string(target), ": worst energy ", worst.energy,
            ", baryon number ", worst.baryons, ", charge ", worst.charge);
    CHECK(worst.energy < 0.01);
    CHECK(worst.baryons < 0.03);
    CHECK(worst.charge < snapshot(0.1275) * (2 - charge));  // hyperons do not decay to mirror images
  }
  // The proton is wounded, and of the helium's nucleons 4 sigma_pp / sigma_pHe.
  for (const double Ep : {20.0, 1e3, 1e5}) {
    const OnSibyll protons;
    const double sigma_pp = value_of(ppy_cross_section, Ep);
    const OnNuclei pair("p", "He4");
    CHECK(totals_at(Ep).baryons == near(1 + 4 * sigma_pp / value_of(ppy_cross_section, Ep), 0.03));
  }
}

TEST_CASE_FIXTURE(OnSibyll, "antinucleons follow the formula of Korsmeier, Donato and di Mauro") {
  std::array<double, 3> worst{};  // invariant, spectra of pp, and with helium
  for (const auto& [pdg, column] : {std::pair{-2212, "antiprotons"}, {-2112, "antineutrons"}}) {
    // The formula gives both the proton's mass. Just above the threshold that shows.
    const double least_Ep = pdg == -2212 ? 0 : 20;
    const double m = particle(pdg).mass;
    for (const Row& row : reference("antinucleon_invariant.csv")) {
      const double Ep = row.at("Ep");
      if (Ep < least_Ep) continue;
      const double beam = std::sqrt(m_p * (Ep + m_p) / 2);
      const double mT = std::hypot(m, row.at("pT"));
      const double y = std::asinh(row.at("xF") * beam / mT) + std::acosh(beam / m_p);
      const double invariant = value_of(ppy_cross_section, Ep) * std::cosh(y) / (2 * pi * mT) *
                               value_of(ppy_distribution, pdg, Ep, mT * std::cosh(y), y);
      worst[0] = worse(worst[0], std::abs(invariant / row.at(column) - 1));
    }
    for (const Row& row : reference("antinucleon_spectra.csv")) {
      const double Ep = row.at("Ep");
      if (Ep < least_Ep) continue;
      const auto name = [&](const char* side) { return row.at(side) == 1 ? "p" : "He4"; };
      const OnNuclei pair(name("beam_A"), name("target_A"));
      const double ratio =
          value_of(ppy_cross_section, Ep) * value_of(ppy_spectrum, pdg, Ep, m + row.at("T")) / row.at(column);
      double& of_kind = worst.at(row.at("beam_A") * row.at("target_A") == 1 ? 1 : 2);
      of_kind = worse(of_kind, std::abs(ratio - 1));
    }
  }
  MESSAGE("worst invariant ", worst[0], ", spectrum ", worst[1], ", with helium ", worst[2]);
  CHECK(worst[0] < 0.03);
  CHECK(worst[1] < 0.03);
  CHECK(worst[2] < 0.15);
}

TEST_CASE("and so does their sum over a power law") {
  struct Folded {
    double T, of_pp;
    std::array<double, 3> over_pp;
  };
  for (const auto& [T, of_pp, over_pp] : {Folded{1, 2.163e-4, {4.06, 3.16, 12.8}},
                                          {10, 7.759e-5, {3.40, 3.80, 12.8}},
                                          {100, 4.124e-7, {3.26, 3.91, 12.7}}}) {
    const OnSibyll protons;
    MESSAGE(T, " GeV: ", folded_antinucleons(T) / of_pp);
    CHECK(folded_antinucleons(T) == near(of_pp, 0.03));
    for (size_t i = 0; const auto& [beam, target] : {std::pair{"p", "He4"}, {"He4", "p"}, {"He4", "He4"}}) {
      const OnNuclei pair(beam, target);
      const double ratio = folded_antinucleons(T) / (of_pp * over_pp.at(i++));
      MESSAGE(std::string(beam), " on ", std::string(target), ": ", ratio);
      CHECK(std::abs(ratio - 1) < 0.15);
    }
  }
}

TEST_CASE_FIXTURE(OnSibyll, "above 1 TeV, between the fitted energies, the nucleons match SIBYLL's") {
  std::map<std::pair<double, int>, std::array<double, 3>> sums;
  double worst_bin = 0;
  for (const Row& row : reference("sibyll_nucleons.csv")) {
    const double Ep = row.at("Ep");
    const int pdg = code_of(row);
    for (size_t i = 0; const char* column : {"count", "energy_fraction", "z_1.7"})
      sums[{Ep, pdg}].at(i++) += row.at(column);
    if (pdg < 0 || row.at("E_high") > Ep) continue;
    const std::array edges{row.at("E_low"), row.at("E_high")};
    worst_bin = worse(
        worst_bin, std::abs(value_of(ppy_binned_yield, pdg, 1, &Ep, 1, edges.data()) / row.at("count") - 1) -
                       2 * row.at("relative_error"));
  }
  std::map<std::string, double> worst;
  for (const auto& [key, expected] : sums) {
    const auto [Ep, pdg] = key;
    // Antinucleons come from the formula up to about 1e5 GeV.
    std::string kind = Ep > 1e5 ? "antinucleons" : "formula";
    if (pdg > 0) kind = "nucleons";
    for (size_t i = 0; const double power : {0.0, 1.0, 1.7}) {
      double& of_kind = worst[power > 1 ? kind + ", z" : kind];
      of_kind = worse(of_kind, std::abs(spectrum_moment(pdg, Ep, power) / expected.at(i++) - 1));
    }
  }
  for (const auto& [kind, found] : worst) MESSAGE(kind, ": ", found);
  MESSAGE("worst bin ", worst_bin);
  CHECK(worst.at("nucleons") < 0.03);
  CHECK(worst.at("nucleons, z") < 0.03);
  CHECK(worst.at("antinucleons") < 0.03);
  CHECK(worst.at("formula") < snapshot(0.125));
  CHECK(worst_bin < snapshot(0.045));
}

TEST_CASE_FIXTURE(OnSibyll, "the protons have SIBYLL's peak, and its mirror image") {
  constexpr double Ep = 4e5;
  const auto between = [&](double low, double high) {
    const std::array edges{low, high};
    return value_of(ppy_binned_yield, 2212, 1, &Ep, 1, edges.data());
  };
  // dn/dx_F in separate events of SIBYLL 2.3e.
  for (const auto& [low, high, density] :
       {std::array{0.8, 0.9, 0.27}, {0.9, 0.95, 0.43}, {0.95, 0.99, 0.92}, {0.99, 1.0, 8.1}})
    CHECK(between(low * Ep, high * Ep) / (high - low) == near(density, 0.15));
  constexpr size_t count = 200'000;
  Random random;
  Numbers k(3 * count);
  for (double& uniform : k) uniform = random.uniform();
  REQUIRE(ppy_sample(sibyll(), 2212, Ep, count, k.data(), k.data()) == PPY_OK);
  std::array<double, 2> in_peak{};
  for (size_t i = 0; i < k.size(); i += 3) {
    const double E = std::hypot(std::hypot(k[i], k[i + 1], k[i + 2]), m_p);
    in_peak[0] += static_cast<double>(E > 0.99 * Ep);
    in_peak[1] += static_cast<double>(E - k[i + 2] > 0.99 * m_p);
  }
  for (const double drawn : in_peak)
    CHECK(drawn / count * value_of(ppy_multiplicity, 2212, Ep) == near(between(0.99 * Ep, Ep), 0.04));
}

TEST_CASE("no nucleon is made beyond the kinematic limits, and none raises an exception") {
  const Owned neutrons = mixture("n", "n");
  for (const ppy_model* model : {sibyll(), static_cast<const ppy_model*>(neutrons.get())}) {
    const OnModel on(model);
    Random random;
    int made = 0;
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const auto& [pdg, recoil] :
         {std::pair{2212, 1.0732}, {2112, 1.0778}, {-2212, 2.8148}, {-2112, 2.8161}}) {
      const double m = particle(pdg).mass;
      // A mirror image keeps the velocity, with the other mass.
      const double least_recoil = model == sibyll() ? recoil : 0;
      for (int i = 0; i < 20000; ++i) {
        const double Ep = random.log_uniform(1, 1e5);
        const double E = m + (1.001 * Ep - m) * random.crowding_ends();
        if (E <= m) continue;
        const double y = std::acosh(E / m) * (1 - 2 * random.crowding_ends());
        const auto is_allowed = [&](double pz) {
          const double left =
              2 * m_p * (Ep + m_p) + m * m - 2 * ((Ep + m_p) * E - std::sqrt(Ep * Ep - m_p * m_p) * pz);
          return E < Ep && (least_recoil == 0 || left >= square(least_recoil));
        };
        const double value = value_of(ppy_distribution, pdg, Ep, E, y);
        made += static_cast<int>(value > 0);
        const bool is_right = value == 0 || (value > 0 && is_allowed(E * std::tanh(y)));
        if (!is_right) FAIL_CHECK(pdg, " at ", Ep, ", ", E, ", ", y);
        if (value_of(ppy_spectrum, pdg, Ep, E) != 0 && !is_allowed(std::sqrt(E * E - m * m)))
          FAIL_CHECK(pdg, " at ", Ep, ", ", E);
      }
    }
    CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
    CHECK(made > 5000);
  }
}

TEST_CASE("a nucleon's mirror image is the other nucleon") {
  const Owned neutrons = mixture("n", "n");
  for (const Particle& nucleon : nucleons) {
    for (const double Ep : {10.0, 1e3, 1e9}) {
      const OnSibyll protons;
      const std::array expected{value_of(ppy_multiplicity, nucleon.mirror, Ep),
                                spectrum_moment(nucleon.mirror, Ep, 1.7)};
      const OnModel on(neutrons.get());
      INFO(nucleon.name, " at ", Ep);
      CHECK(value_of(ppy_multiplicity, nucleon.pdg, Ep) == near(expected[0], 1e-3));
      CHECK(spectrum_moment(nucleon.pdg, Ep, 1.7) == near(expected[1], 4e-3));
    }
  }
}

TEST_CASE("the other models name sibyll, and a list of 14 particles is what it was") {
  double value = 0;
  for (const Particle& nucleon : nucleons) {
    for (const ppy_model* model : {koers(), extended()})
      check_failure(ppy_spectrum(model, nucleon.pdg, 1e4, 10, &value), PPY_ERROR_PARTICLE, "'sibyll'");
    check_failure(ppy_decay_spectrum(sibyll(), 22, nucleon.pdg, 1e4, 10, &value), PPY_ERROR_PARTICLE,
                  "unknown parent");
  }
  const std::vector<int> all{211, -211, 111, 321, -321, 311,   -311, 22,    11, -11,
                             12,  -12,  14,  -14, 2212, -2212, 2112, -2112, 0};
  for (int room = 14; room <= 19; ++room) {
    std::vector<int> codes(static_cast<size_t>(room));
    REQUIRE(ppy_particles(sibyll(), room, codes.data()) == PPY_OK);
    std::vector<int> expected(all.begin(), all.begin() + (room < 18 ? 14 : room));
    expected.resize(codes.size());
    CHECK(codes == expected);
    check_failure(ppy_particles(sibyll(), 13, codes.data()), PPY_ERROR_ARGUMENT, "has 18 particles");
  }
}
