// Protons that fill a cone.
#include <numeric>

#include "lib/physics/reaction.hpp"
#include "tests/support/sweeps.hpp"

using namespace support;

namespace {

constexpr double jet_tolerance = 0.005;

Numbers jet_energies(int pdg, double top) {
  return log_grid(std::max(0.003, 1.05 * ppyield::particle(pdg).mass), top, 2);
}

/// The plain sum over a power law's protons, all along +z.
Numbers direct_pencil(int pdg, double theta, const Protons& protons, double index, const Numbers& E) {
  Numbers rate;
  for (const double energy : E) {
    const Vector k = momentum(energy, ppyield::particle(pdg).mass, theta);
    rate.push_back(log_sum(protons.Ep.front() - m_p, protons.Ep.back() - m_p, 1500, [&](double kinetic) {
      const double Ep = m_p + kinetic;
      const Vector p = momentum(Ep, m_p, 0);
      return std::pow(Ep, -index) * c_times_mb * p[2] / Ep * value_of(ppy_cross_section, Ep) *
             density(pdg, p, {}, k);
    }));
  }
  return rate;
}

void check_whole_sky(int pdg, double half_angle) {
  const Protons protons(log_grid(1.3, 1e4, 5), 2.2, 3e3);
  const Numbers E = jet_energies(pdg, 3e3);
  Numbers sum(E.size());
  // The rate changes fastest at the cone's rim.
  for (const double end : {0.0, pi}) {
    const double span = std::abs(end - half_angle);
    constexpr double nearest = 1e-7;
    constexpr int steps = 200;
    for (int i = 0; i < steps && span > 0; ++i) {
      const double step = std::log(span / nearest) / steps;
      const double distance = nearest * std::exp((i + 0.5) * step);
      const double theta = half_angle + std::copysign(distance, end - half_angle);
      const Numbers rate = jet(pdg, half_angle, theta, protons, E);
      for (size_t j = 0; j < E.size(); ++j) sum[j] += 2 * pi * std::sin(theta) * distance * step * rate[j];
    }
  }
  const double worst = miss(E, sum, protons.emissivity(pdg, E), 0);
  MESSAGE(pdg << " at a half angle of " << half_angle << ": " << worst);
  CHECK(worst < jet_tolerance);
}

/// The angles between the protons and the line of sight, each with its share of the protons.
std::vector<std::array<double, 2>> circles(double half_angle, double theta) {
  if (half_angle == 0) return {{theta, 1}};
  const auto haversine = [](double angle) { return std::pow(std::sin(angle / 2), 2); };
  const double last = std::min(pi, theta + half_angle);
  Numbers kinks{std::max(0.0, theta - half_angle), std::abs(theta - half_angle),
                std::min(last, 2 * pi - theta - half_angle), last};
  std::ranges::sort(kinks);
  std::vector<std::array<double, 2>> found;
  for (size_t i = 1; i < kinks.size(); ++i) {
    const double span = kinks[i] - kinks[i - 1];
    if (span == 0) continue;
    // In the logit, so that the nodes crowd towards both ends.
    for_each_test_node(kinks[i - 1] == 0 ? -28 : -14, 9, 0.4, [&](double t, double weight) {
      const double share = 1 / (1 + std::exp(-t));
      const double angle = kinks[i - 1] + span * share;
      const double inside =
          (haversine(half_angle) - haversine(angle - theta)) / (std::sin(angle) * std::sin(theta) + 1e-300);
      const double azimuths = 4 * std::asin(std::sqrt(std::clamp(inside, 0.0, 1.0)));
      found.push_back({angle, weight * span * share * (1 - share) * std::sin(angle) * azimuths /
                                  (4 * pi * haversine(half_angle))});
    });
  }
  return found;
}

/// The plain sum over the protons' energies and directions.
Numbers direct_jet(int pdg, double half_angle, double theta, const Protons& protons, const Numbers& E) {
  const double mass = ppyield::particle(pdg).mass;
  const int charged_parent = pdg == 11 || pdg == -12 ? -211 : 211;
  const int first_parent = pdg == 22 ? 111 : charged_parent;
  const double threshold = ppyield::reaction_of(mass > 0 ? pdg : first_parent).threshold();
  Numbers beams;
  Numbers collisions;
  for (const auto& [Ep, number] : nodes_in_cells(protons, threshold, half_angle > 0 ? 0.05 : 0.005)) {
    const Vector p = momentum(Ep, m_p, 0);
    beams.insert(beams.end(), p.begin(), p.end());
    collisions.push_back(number * c_times_mb * p[2] / Ep * value_of(ppy_cross_section, Ep));
  }
  const Numbers at_rest(beams.size());
  Numbers secondaries(beams.size());
  Numbers densities(collisions.size());
  Numbers rate(E.size());
  for (const auto& [angle, share] : circles(half_angle, theta)) {
    for (size_t j = 0; j < E.size(); ++j) {
      const Vector k = momentum(E[j], mass, angle);
      for (size_t i = 0; i < secondaries.size(); ++i) secondaries[i] = k[i % 3];
      if (ppy_collision_density_array(current_model(), pdg, std::ssize(densities), beams.data(),
                                      at_rest.data(), secondaries.data(), densities.data()) != PPY_OK)
        FAIL(std::string(ppy_last_error()));
      rate[j] += share * std::inner_product(densities.begin(), densities.end(), collisions.begin(), 0.0);
    }
  }
  return rate;
}

}  // namespace

TEST_CASE_FIXTURE(OnEachFit, "a sweep over populations, cones and lines of sight") {
  sweep(150, [](Random& random, int i) {
    const int pdg = any_particle(random);
    const double top = any_kinetic_energy(random, 0.35, 1e10);
    const Protons protons = any_population(random, top);
    const double half_angle = i % 3 == 0 ? 0 : random.log_uniform(1e-5, pi);
    const double theta = std::array{0.0, std::min(pi, half_angle * random.uniform(0, 2)),
                                    random.log_uniform(1e-6, pi), random.uniform(0, pi)}
                             .at(i % 4);
    const auto rates = [&](const Numbers& E) { return jet(pdg, half_angle, theta, protons, E); };
    const Numbers E = telling_energies(random, pdg, top, 2, rates);
    if (E.empty()) return 0.0;
    const double found = miss(E, rates(E), direct_jet(pdg, half_angle, theta, protons, E), promised_share);
    CHECK_MESSAGE(found < jet_tolerance, "case ", i, ": ", pdg, " from up to ", top, " GeV, ", half_angle,
                  ", ", theta);
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "over the whole sky a jet gives the plain emissivity") {
  for (const double half_angle : {0.0, 1e-3, 0.2, 2.5}) check_whole_sky(PPY_NU_MU, half_angle);
  check_whole_sky(PPY_PI_MINUS, 0.05);
  const OnNuclei nuclei("He4", "ism");
  check_whole_sky(PPY_GAMMA, 0.05);
}

TEST_CASE_FIXTURE(OnEachFit, "with a half angle of pi it is isotropic") {
  Random random;
  for (const int pdg : {PPY_GAMMA, PPY_POSITRON, PPY_PI_PLUS, PPY_K_MINUS}) {
    const double top = random.log_uniform(1e2, 1e11);
    const Protons protons(log_grid(m_p, top, random.uniform(0.3, 10)), random.uniform(1, 3), top / 10);
    const Numbers E = jet_energies(pdg, top / 3);
    for (const double theta : {0.0, random.uniform(0, pi), pi})
      CHECK(miss(E, times(4 * pi, jet(pdg, pi, theta, protons, E)), protons.emissivity(pdg, E), 0) <
            jet_tolerance);
  }
}

TEST_CASE_FIXTURE(
    OnSibyll, "a pencil is a direct sum of collision densities, from the axis to the backward direction") {
  double worst = 0;
  for (const Protons& protons : {Protons({1.25, 1e4}, 2), Protons({1e8, 1e11}, 2)}) {
    for (const int pdg : {PPY_GAMMA, PPY_NU_MU, PPY_PI_PLUS}) {
      for (const double theta : {0.0, 1e-10, 1e-6, 1e-2, 1.0, pi}) {
        const Numbers E = jet_energies(pdg, 0.7 * protons.Ep.back());
        const Numbers pencil = jet(pdg, 0, theta, protons, E);
        worst = worse(worst, miss(E, pencil, direct_pencil(pdg, theta, protons, 2, E), 1e-8));
        if (theta > 0) CHECK(miss(E, jet(pdg, theta / 300, theta, protons, E), pencil, 1e-4) < jet_tolerance);
      }
    }
  }
  MESSAGE("worst " << worst);
  CHECK(worst < jet_tolerance);
}

TEST_CASE_FIXTURE(OnSibyll, "a jet matches a simulation of single collisions") {
  const Protons protons({2, 200}, 1);  // uniform in ln Ep
  constexpr double half_angle = 0.2;
  constexpr double inner = 0.15;  // the observers fill a ring across the rim
  constexpr double outer = 0.3;
  constexpr int collisions = 600'000;
  Random random;
  Tally tally({0.03, 0.3, 1, 3, 10});
  for (int i = 0; i < collisions; ++i) {
    const double Ep = random.log_uniform(2, 200);
    const Vector p = momentum(Ep, m_p, std::acos(random.uniform(std::cos(half_angle), 1)));
    const Vector k = draw(PPY_GAMMA, p, {}, random);
    const double theta = std::acos(k[2] / length(k));
    if (theta < inner || theta > outer) continue;
    tally.add(length(k), std::log(100) / collisions * c_times_mb * length(p) / Ep *
                             value_of(ppy_cross_section, Ep) * value_of(ppy_multiplicity, PPY_GAMMA, Ep));
  }
  tally.check_against([&](const Numbers& E) {
    constexpr int steps = 30;
    Numbers sum(E.size());
    for (int i = 0; i < steps; ++i) {
      const double theta = std::lerp(inner, outer, (i + 0.5) / steps);
      const Numbers rate = jet(PPY_GAMMA, half_angle, theta, protons, E);
      for (size_t j = 0; j < E.size(); ++j)
        sum[j] += 2 * pi * std::sin(theta) * (outer - inner) / steps * rate[j];
    }
    return sum;
  });
}

TEST_CASE("a jet's bad grids and angles get the usual messages") {
  Numbers rate(2);
  const auto status = [&](double half_angle, double theta, const Numbers& Ep, const Numbers& n,
                          const Numbers& E = {1, 2}) {
    return ppy_jet_emissivity(current_model(), 22, half_angle, theta, std::ssize(Ep), Ep.data(), n.data(), 2,
                              E.data(), rate.data());
  };
  check_failure(status(10, 0, {1e3, 1e4}, {1, 1}), PPY_ERROR_ARGUMENT, "half_angle");
  check_failure(status(0, 90, {1e3, 1e4}, {1, 1}), PPY_ERROR_ARGUMENT, "radians");
  check_failure(status(0, 0, {1e4, 1e3}, {1, 1}), PPY_ERROR_ARGUMENT, "the grid must ascend");
  check_failure(status(0, 0, {1e3}, {1}), PPY_ERROR_ARGUMENT, "2 or more nodes");
  check_failure(status(0, 0, {1e2, 1e4}, {1, 1}), PPY_ERROR_RANGE, "the density must be 0");
  check_failure(status(0, 0, {1e3, 1e4}, {1, 1}, {1, -1}), PPY_ERROR_ARGUMENT, "index 1 of E");
  CHECK(rate[0] > 0);
  CHECK(std::isnan(rate[1]));
  CHECK(status(0, 0, {1e3, 1e4}, {0, 0}) == PPY_OK);
  CHECK(rate == Numbers{0, 0});
}
