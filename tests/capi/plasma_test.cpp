// Two isotropic populations.
#include "lib/physics/reaction.hpp"
#include "tests/support/sweeps.hpp"

using namespace support;

namespace {

constexpr double plasma_tolerance = 0.01;

Numbers plasma_energies(int pdg, double top) {
  return log_grid(std::max(0.01, 1.1 * ppyield::particle(pdg).mass), top, 2.5);
}

/// One proton per cm^3, with kinetic energies up to this.
Protons cold(double kinetic) {
  Protons protons({m_p, m_p + kinetic}, 0);
  protons.density = {1 / kinetic, 1 / kinetic};
  return protons;
}

using Nodes = std::vector<std::array<double, 2>>;

/// Energies and their numbers of protons, on equal panels of ln(kinetic energy + 0.3 GeV).
Nodes nodes(const Protons& protons, int panels) {
  constexpr double origin = m_p - 0.3;
  const double start = std::log(protons.Ep.front() - origin);
  const double end = std::log(protons.Ep.back() - origin);
  Nodes found;
  for_each_test_node(start, end, (end - start) / (panels - 0.5), [&](double t, double weight) {
    const double E = origin + std::exp(t);
    const auto above = static_cast<size_t>(std::ranges::upper_bound(protons.Ep, E) - protons.Ep.begin());
    const double share =
        std::log(E / protons.Ep[above - 1]) / std::log(protons.Ep[above] / protons.Ep[above - 1]);
    const double density =
        protons.density[above - 1] * std::pow(protons.density[above] / protons.density[above - 1], share);
    found.push_back({E, weight * (E - origin) * density});
  });
  return found;
}

/// A population with itself needs only half of the pairs, and none whose rate is under 1e-9 of the greatest.
Numbers isotropic_sum(int pdg, const Nodes& firsts, const Nodes& seconds, const Numbers& E) {
  const double threshold = ppyield::reaction_of(ppyield::particle(pdg).mass > 0 ? pdg : 111).threshold();
  std::vector<std::array<double, 3>> pairs;
  double greatest = 0;
  for (const auto& [E1, n1] : firsts) {
    for (const auto& [E2, n2] : seconds) {
      const double head_on = (E1 * E2 + std::sqrt((E1 * E1 - m_p * m_p) * (E2 * E2 - m_p * m_p))) / m_p;
      if (head_on < threshold || (&firsts == &seconds && E2 > E1)) continue;
      const double copies = &firsts == &seconds && E2 < E1 ? 2 : 1;
      pairs.push_back(
          {E1, E2, copies * n1 * n2 * c_times_mb * value_of(ppy_isotropic_cross_section, E1, E2)});
      greatest = std::max(greatest, pairs.back()[2]);
    }
  }
  Numbers sum(E.size());
  Numbers spectrum(E.size());
  for (const auto& [E1, E2, rate] : pairs) {
    if (&firsts == &seconds && rate < 1e-9 * greatest) continue;
    if (ppy_isotropic_spectrum(current_model(), pdg, E1, E2, std::ssize(E), E.data(), spectrum.data()) !=
        PPY_OK)
      FAIL(std::string(ppy_last_error()));
    for (size_t j = 0; j < E.size(); ++j) sum[j] += rate * spectrum[j];
  }
  return sum;
}

void check_direct_sum(int pdg, const Protons& first, const Protons& second, int panels, double top) {
  const Numbers E = plasma_energies(pdg, top);
  const Numbers sum = isotropic_sum(pdg, nodes(first, panels), nodes(second, panels), E);
  const double worst = miss(E, plasma(pdg, first, second, E), sum, promised_share);
  MESSAGE(pdg << " up to " << top << " GeV: " << worst);
  CHECK(worst < plasma_tolerance);
}

Nodes node_of_line(const Protons& line) {
  return {{(line.Ep[0] + line.Ep[1]) / 2, line.density[0] * (line.Ep[1] - line.Ep[0])}};
}

/// A kinetic energy whose head-on collisions with this one are in the model's range.
double partner_of(Random& random, double kinetic) {
  return random.log_uniform(1e-4, std::min(3 * kinetic, 1e10 / kinetic));
}

}  // namespace

TEST_CASE_FIXTURE(OnSibyll, "a plasma is a direct sum of isotropic spectra") {
  check_direct_sum(PPY_GAMMA, thermal(0.05), thermal(0.05), 4, 0.6);
  check_direct_sum(PPY_PI_PLUS, thermal(0.3), thermal(0.1), 5, 1.5);
  check_direct_sum(PPY_NU_MU, Protons({1, 300}, 2), Protons({1, 100}, 2.5), 5, 30);
  check_direct_sum(PPY_POSITRON, Protons({1e7, 1.1e7}, 2), Protons({1e3, 1.1e3}, 2), 1, 3e6);
  const OnNuclei nuclei("He4", "O16");
  check_direct_sum(PPY_K_PLUS, Protons({30, 100}, 2), Protons({2, 5}, 2), 1, 30);
}

TEST_CASE_FIXTURE(OnEachFit, "a sweep over pairs of lines") {
  sweep(50, [](Random& random, int) {
    const int pdg = any_particle(random);
    const double T1 = any_kinetic_energy(random, 0.1, 1e8);
    const double T2 = partner_of(random, T1);
    const auto sum = [&](const Numbers& E) {
      return isotropic_sum(pdg, node_of_line(line_of(T1)), node_of_line(line_of(T2)), E);
    };
    const Numbers E = telling_energies(random, pdg, T1 + T2, 8, sum);
    if (E.empty()) return 0.0;
    const double found = miss(E, plasma(pdg, line_of(T1), line_of(T2), E), sum(E), promised_share);
    CHECK_MESSAGE(found < plasma_tolerance, pdg, " from ", T1, " and ", T2, " GeV");
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "lines near the end of their spectrum, and near the threshold") {
  for (const auto& [pdg, T1, T2, E] : {std::tuple{111, 4233.0, 325.0, 3382.0},
                                       {-11, 0.263, 0.0014, 0.03},
                                       {111, 6510.0, 219.0, 5930.0},
                                       {211, 1.03757, 0.441484, 1.3981},
                                       {211, 1.931, 0.7275, 2.1912}}) {
    const Numbers sum = isotropic_sum(pdg, node_of_line(line_of(T1)), node_of_line(line_of(T2)), {E});
    CHECK(plasma(pdg, line_of(T1), line_of(T2), {E})[0] == near(sum[0], plasma_tolerance));
  }
}

TEST_CASE_FIXTURE(OnSibyll, "a sweep over populations of every shape on a line, and on a narrow band") {
  sweep(24, [](Random& random, int i) {
    const int pdg = any_particle(random);
    const double T1 = any_kinetic_energy(random, 0.3, 1e7);
    const double T2 = partner_of(random, T1);
    const Protons first = any_population(random, T1);
    const bool is_line = i % 4 != 0;
    const Protons second = is_line ? line_of(T2) : over_kinetic({T2 / 1.3, T2}, 2);
    const auto rates = [&](const Numbers& E) { return plasma(pdg, first, second, E); };
    const Numbers E = telling_energies(random, pdg, T1 + T2, 2, rates);
    if (E.empty()) return 0.0;
    const Numbers sum = isotropic_sum(pdg, nodes_in_cells(first, m_p - 0.05, 0.06),
                                      is_line ? node_of_line(second) : nodes(second, 1), E);
    const double found = miss(E, rates(E), sum, promised_share);
    CHECK_MESSAGE(found < plasma_tolerance, "case ", i, ": ", pdg, " from up to ", T1, " and ", T2, " GeV");
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "a sweep over thermal plasmas, from kT = 3 MeV up") {
  sweep(4, [](Random& random, int i) {
    // The coolest make only the mesons with the lowest thresholds, and what those decay to.
    const int pdg = i < 4 ? std::array{111, -11, 22, 321}.at(i) : any_particle(random);
    const double kT = i < 4 ? std::array{0.003, 0.008, 0.02, 0.2}.at(i) : random.log_uniform(0.003, 1);
    const Protons protons = thermal(kT);
    const auto rates = [&](const Numbers& E) { return plasma(pdg, protons, protons, E); };
    const Numbers E = telling_energies(random, pdg, 2 * (protons.Ep.back() - m_p), 1, rates);
    if (E.empty()) return 0.0;
    const Nodes each = nodes(
        protons, std::max(6, static_cast<int>(std::log((protons.Ep.back() - m_p + 0.3) / 0.3) * 0.2 / kT)));
    const double found = miss(E, rates(E), isotropic_sum(pdg, each, each, E), promised_share);
    CHECK_MESSAGE(found < plasma_tolerance, pdg, " at kT = ", kT, " GeV");
    return found;
  });
}

TEST_CASE("a plasma is a direct sum in a model that is not symmetric") {
  check_direct_sum(PPY_PI_ZERO, Protons({1e4, 3e4}, 2), Protons({100, 300}, 2), 1, 3e3);
}

TEST_CASE_FIXTURE(OnEachFit, "the populations may be swapped, and their nuclei with them") {
  Random random;
  const Protons first(log_grid(1, random.log_uniform(10, 1e4), 3), random.uniform(1, 3));
  const Protons second = thermal(random.log_uniform(0.1, 10));
  const Numbers E = plasma_energies(PPY_NU_E, first.Ep.back());
  CHECK(miss(E, plasma(PPY_NU_E, first, second, E), plasma(PPY_NU_E, second, first, E), 1e-8) < 1e-6);
  const auto with = [&](const char* beam, const char* target, const Protons& a, const Protons& b) {
    const OnNuclei nuclei(beam, target);
    return plasma(PPY_NU_E, a, b, E);
  };
  CHECK(miss(E, with("He4", "p", first, second), with("p", "He4", second, first), 1e-4) < 2e-3);
}

TEST_CASE_FIXTURE(OnSibyll, "as one population comes to rest it tends to the plain emissivity") {
  for (const int pdg : {PPY_GAMMA, PPY_NU_MU_BAR, PPY_PI_PLUS}) {
    const Protons fast({m_p, pdg == PPY_GAMMA ? 1e10 : 1e4}, 2.4);
    const Numbers E = plasma_energies(pdg, fast.Ep.back() / 3);
    const Numbers plain = fast.emissivity(pdg, E);
    const double at_rest = miss(E, plasma(pdg, fast, cold(1e-8), E), plain, 0);
    MESSAGE(pdg << ": " << at_rest);
    CHECK(at_rest < plasma_tolerance);
    CHECK(miss(E, plasma(pdg, cold(1e-8), fast, E), plain, 0) < plasma_tolerance);
    CHECK(miss(E, plasma(pdg, fast, cold(0.1), E), plain, 0) > 3 * plasma_tolerance);
  }
}

TEST_CASE_FIXTURE(OnSibyll, "a plasma matches a simulation of single collisions") {
  constexpr int collisions = 400'000;
  Random random;
  Tally tally({0.01, 0.03, 0.1, 0.3, 1, 3, 10});
  for (int i = 0; i < collisions; ++i) {
    const double E1 = random.log_uniform(1, 100);
    const double E2 = random.log_uniform(1, 10);
    const double angle = std::acos(random.uniform(-1, 1));
    const Vector p1 = momentum(E1, m_p, angle);
    const Vector p2 = momentum(E2, m_p, 0);
    const double Ep = (E1 * E2 - p1[2] * p2[2]) / m_p;
    const double made = value_of(ppy_cross_section, Ep) * value_of(ppy_multiplicity, PPY_NU_MU, Ep);
    if (made == 0) continue;
    const double flux = m_p * std::sqrt(Ep * Ep - m_p * m_p) / (E1 * E2);
    tally.add(length(draw(PPY_NU_MU, p1, p2, random)),
              std::log(100) * std::log(10) / collisions * c_times_mb * flux * made);
  }
  tally.check_against(
      [](const Numbers& E) { return plasma(PPY_NU_MU, Protons({1, 100}, 1), Protons({1, 10}, 1), E); });
}

TEST_CASE_FIXTURE(
    OnSibyll,
    "a finer grid of the same protons changes nothing, and a line on top of them adds its own rate") {
  const Protons targets({1, 5}, 3);
  const Numbers E = plasma_energies(PPY_GAMMA, 100);
  const Numbers coarse = plasma(PPY_GAMMA, Protons({1, 1e3}, 2), targets, E);
  Protons fine(log_grid(1, 1e3, 3000), 2);
  CHECK(miss(E, plasma(PPY_GAMMA, fine, targets, E), coarse, promised_share) < 2e-3);
  Protons line({fine.Ep[4999], fine.Ep[5000], fine.Ep[5001], fine.Ep[5002]}, 0);
  line.density = {fine.density[4999], 10, 10, fine.density[5002]};
  fine.density[5000] = fine.density[5001] = 10;
  Numbers sum = plasma(PPY_GAMMA, line, targets, E);
  for (size_t j = 0; j < E.size(); ++j) sum[j] += coarse[j];
  CHECK(miss(E, plasma(PPY_GAMMA, fine, targets, E), sum, promised_share) < plasma_tolerance);
}

TEST_CASE("a plasma's bad grids get the usual messages") {
  const Protons good({1e4, 2e4}, 2);
  const auto with = [](const Numbers& E, const Numbers& density) {
    Protons protons(E, 0);
    protons.density = density;
    return protons;
  };
  Numbers rate;
  const auto refuses = [&](const Protons& first, const Protons& second, int status, const char* words) {
    check_failure(plasma_status(22, first, second, {1}, rate), status, words);
    CHECK(std::isnan(rate[0]));
  };
  refuses(with({2e4, 1e4}, {1, 1}), good, PPY_ERROR_ARGUMENT, "index 1 of E1");
  refuses(good, with({2}, {1}), PPY_ERROR_ARGUMENT, "E2 needs 2 or more nodes, and has 1");
  refuses(good, with({2, 3}, {1, -1}), PPY_ERROR_ARGUMENT, "index 1 of density2");
  refuses(good, with({0.1, 3}, {1, 1}), PPY_ERROR_RANGE, "total, not kinetic");
  refuses(good, with({1e7, 2e7}, {1, 1}), PPY_ERROR_RANGE, "above koers2006's range");
  refuses(with({10, 100}, {1, 1}), with({10, 100}, {1, 1}), PPY_ERROR_RANGE, "at most 0.1% may be left out");
  refuses(with({1e4, 2e4}, {1e250, 1e250}), with({1, 2}, {1e250, 1e250}), PPY_ERROR_ARGUMENT,
          "above the limit");
  check_failure(plasma_status(22, good, cold(0.1), {1, -1}, rate), PPY_ERROR_ARGUMENT, "index 1 of E");
  CHECK(rate[0] > 0);
  CHECK(plasma(22, good, with({1, 2}, {0, 0}), {1}) == Numbers{0});
  CHECK(plasma(22, good, cold(0.1), {0, 3e4, 1e300}) == Numbers{0, 0, 0});
}
