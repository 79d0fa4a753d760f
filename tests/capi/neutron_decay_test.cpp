// The neutron's decay, against its known means and a simulation.
#include <cfenv>

#include "tests/support/nucleons.hpp"

using namespace ppyield;
using namespace support;

namespace {

constexpr double m_n = mass::neutron;
constexpr double m_e = 0.51099895e-3;

int decay_status(int pdg, const Numbers& En, const Numbers& neutrons, const Numbers& E, Numbers& rate) {
  rate.resize(E.size());
  return ppy_neutron_decay(koers(), pdg, std::ssize(En), En.data(), neutrons.data(), std::ssize(E), E.data(),
                           rate.data());
}

Numbers decayed(int pdg, const Protons& neutrons, const Numbers& E) {
  Numbers rate;
  REQUIRE(decay_status(pdg, neutrons.Ep, neutrons.density, E, rate) == PPY_OK);
  return rate;
}

/// The sum of E^power over a lepton's spectrum.
double lepton_moment(int pdg, const Protons& neutrons, double power) {
  const double m = std::abs(pdg) == 11 ? m_e : 0;
  return log_sum(1e-9, 3e-3 * neutrons.Ep.back(), 3000,
                 [&](double T) { return std::pow(m + T, power) * decayed(pdg, neutrons, {m + T})[0]; });
}

}  // namespace

TEST_CASE("each neutron leaves one of each lepton, with its known share of the energy") {
  sweep(8, [](Random& random, int i) {
    const double low = m_n + (i == 0 ? 0 : random.log_uniform(1e-4, 1e9));
    const Protons neutrons({low, low * (1 + random.log_uniform(1e-4, 30))}, random.uniform(-1, 4));
    const auto of_neutrons = [&](int power) {
      double sum = 0;
      for (const auto& [E, number] : nodes_in_cells(neutrons, 0, 0.1)) sum += number * std::pow(E, power);
      return sum;
    };
    double worst = 0;
    for (const auto& [pdg, mean_at_rest] : {std::pair{11, 0.8138e-3}, {-12, 0.4796e-3}}) {
      worst = worse(worst, std::abs(lepton_moment(pdg, neutrons, 0) / of_neutrons(0) - 1));
      worst =
          worse(worst, std::abs(lepton_moment(pdg, neutrons, 1) / of_neutrons(1) * m_n / mean_at_rest - 1));
    }
    CHECK(worst < 5e-4);
    return worst;
  });
}

TEST_CASE("a power law gives power laws, and the proton keeps the velocity") {
  const Protons neutrons({1, 1e15}, 2.7);
  for (const auto& [pdg, factor] :
       {std::pair{11, 7.15e-6}, {-12, 3.26e-6}, {2212, std::pow(m_p / m_n, 1.7)}}) {
    CHECK(decayed(pdg, neutrons, {1e3})[0] == near(factor * std::pow(1e3, -2.7), 2e-3));
    CHECK(decayed(-pdg, neutrons, {1e3}) == decayed(pdg, neutrons, {1e3}));
  }
  const Protons line({1e3, 1.0001e3}, 0);
  for (const auto& [pdg, greatest_x] : {std::pair{11, 2.64e-3}, {-12, 1.665e-3}}) {
    const Numbers ends = decayed(pdg, line, {0.99e3 * greatest_x, 1.01e3 * greatest_x});
    CHECK(ends[0] > 0);
    CHECK(ends[1] == 0);
  }
  CHECK(decayed(2212, line, {998.6, 998.7, 998.8}) == Numbers{0, m_n / m_p, 0});
}

TEST_CASE("slow neutrons' leptons match a simulation") {
  constexpr int decays = 400'000;
  constexpr double release = m_n - m_p;
  const Protons neutrons({m_n, 2}, 0);
  Random random;
  Tally electrons({m_e, 6e-4, 8e-4, 1.2e-3, 2e-3, 4e-3});
  Tally neutrinos({2e-5, 1e-4, 3e-4, 6e-4, 1e-3, 2.5e-3});
  for (int done = 0; done < decays;) {
    const double e = random.uniform(m_e, release);
    const double q = std::sqrt(e * e - m_e * m_e);
    if (random.uniform(0, 1.2e-13) > e * q * square(release - e)) continue;
    const double gamma = random.uniform(m_n, 2) / m_n;
    const double boost = std::sqrt(gamma * gamma - 1) * random.uniform(-1, 1);
    electrons.add(gamma * e + boost * q, (2 - m_n) / decays);
    neutrinos.add((gamma + boost) * (release - e), (2 - m_n) / decays);
    ++done;
  }
  electrons.check_against([&](const Numbers& E) { return decayed(11, neutrons, E); });
  neutrinos.check_against([&](const Numbers& E) { return decayed(-12, neutrons, E); });
}

TEST_CASE("bad neutrons get a message, and extreme energies raise no exception") {
  Numbers rate;
  check_failure(decay_status(22, {1, 2}, {1, 1}, {1}, rate), PPY_ERROR_PARTICLE, "2212, 11 and -12");
  check_failure(decay_status(11, {m_p, 2}, {1, 1}, {1}, rate), PPY_ERROR_RANGE, "index 0 of En");
  check_failure(decay_status(11, {2, 1}, {1, 1}, {1}, rate), PPY_ERROR_ARGUMENT, "must ascend");
  check_failure(decay_status(11, {1, 2}, {1, -1}, {1}, rate), PPY_ERROR_ARGUMENT, "index 1 of neutrons");
  check_failure(decay_status(11, {1, 2}, {1, 1}, {1e-3, -1}, rate), PPY_ERROR_ARGUMENT, "index 1 of E");
  CHECK(rate[0] > 0);
  std::feclearexcept(FE_ALL_EXCEPT);
  for (const int pdg : {2212, 11, -12}) {
    CHECK(decay_status(pdg, {0, m_n, 1, 1e15, 1e308}, {0, 1e250, 1e-300, 1e250, 0},
                       {0, 5e-324, 1e-300, m_e, 1e-3, m_p, 1e12, 1e15, 1e308}, rate) == PPY_OK);
    CHECK(std::ranges::all_of(rate, [](double value) { return value >= 0 && std::isfinite(value); }));
  }
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
}
