// One proton in an isotropic gas.
#include "tests/support/sweeps.hpp"

using namespace support;

namespace {

double gas_spectrum(int pdg, double E1, double E2, double E) {
  return value_at(ppy_isotropic_spectrum, E, pdg, E1, E2);
}

/// The integral over theta of the distribution times cos^power(theta).
double over_theta(int pdg, double E1, double E2, double E, int power) {
  const auto weighted = [&](double theta) {
    return std::pow(std::cos(theta), power) * value_at(ppy_isotropic_distribution, theta, pdg, E1, E2, E);
  };
  return log_sum(1e-4 / (1 + E), 0.2, 60, weighted) + midpoint_sum(0.2, pi, 100, weighted);
}

}  // namespace

TEST_CASE("cross section, spectrum and mean direction match the reference") {
  std::array<double, 2> worst{};
  for (const Row& row : reference("koers_isotropic.csv")) {
    const double E1 = row.at("E1");
    const double E2 = row.at("E2");
    const auto in_bin = [&](int steps, const auto& function) {
      return log_sum(row.at("E_low"), row.at("E_high"), steps, function);
    };
    CHECK(value_of(ppy_isotropic_cross_section, E1, E2) == near(row.at("sigma"), 1e-4));
    const double count = in_bin(60, [&](double E) { return gas_spectrum(111, E1, E2, E); });
    const double cosine = in_bin(8, [&](double E) { return over_theta(111, E1, E2, E, 1); }) /
                          in_bin(8, [&](double E) { return over_theta(111, E1, E2, E, 0); });
    worst[0] = worse(worst[0], std::abs(count / row.at("count") - 1) - row.at("relative_error"));
    worst[1] = worse(worst[1], std::abs(cosine / row.at("mean_cos") - 1));
  }
  MESSAGE("worst count ", worst[0], ", mean cosine ", worst[1]);
  CHECK(worst[0] < 0.01);
  CHECK(worst[1] < 0.01);
}

TEST_CASE("three routes to the spectrum agree") {
  Random random;
  for (const auto& pair :
       {std::array{1e4, 1e2}, {1e2, 1e4}, {1e8, 1.0}, {1e5, m_p}, {m_p, 1e5}, {2e5, 2e5}, {2.0, 1e9}}) {
    const double E1 = pair[0];
    const double E2 = pair[1];
    for (const int pdg : {211, 311, 22}) {
      for (int i = 0; i < 3; ++i) {
        const double E = random.log_uniform(0.6, i == 0 ? 5 : 0.3 * std::max(E1, E2));
        INFO(pdg, " from ", E1, " in ", E2, ", E = ", E);
        const double value = gas_spectrum(pdg, E1, E2, E);
        const double rate = midpoint_sum(0, pi, 200, [&](double angle) {
          double sigma = 0;
          double flux = 0;
          double yield = 0;
          REQUIRE(ppy_collision_cross_section(koers(), E1, E2, angle, &sigma, &flux) == PPY_OK);
          const bool covered = ppy_collision_spectrum(koers(), pdg, E1, E2, angle, 1, &E, &yield) == PPY_OK;
          return covered ? std::sin(angle) / 2 * sigma * flux * yield : 0;
        });
        CHECK(value == near(rate / value_of(ppy_isotropic_cross_section, E1, E2), 1e-3));
        CHECK(value_at(ppy_isotropic_cone_spectrum, E, pdg, E1, E2, 0.0, pi) == near(value, 1e-3));
      }
    }
  }
}

TEST_CASE("a sweep of the fitted model's spectra against the sum over single collisions") {
  const Owned nuclei = mixture("p", "O16");
  sweep(60, [&](Random& random, int i) {
    const OnModel model(i % 4 == 0 ? nuclei.get() : sibyll());
    const int pdg = any_particle(random);
    const double E1 = m_p + random.log_uniform(i % 2 == 0 ? 1 : 1e-3, 1e7);
    const double E2 = m_p + random.log_uniform(i % 2 == 0 ? 1e-3 : 1, std::min(1e7, 2e10 / E1));
    const auto spectra = [&](const Numbers& E) {
      Numbers values(E.size());
      REQUIRE(ppy_isotropic_spectrum(current_model(), pdg, E1, E2, std::ssize(E), E.data(), values.data()) ==
              PPY_OK);
      return values;
    };
    const Numbers E = telling_energies(random, pdg, E1 + E2, 3, spectra);
    if (E.empty()) return 0.0;
    Numbers exact(E.size());
    const double mean_sigma = value_of(ppy_isotropic_cross_section, E1, E2);
    for_each_test_node(0, pi, 0.1, [&](double angle, double weight) {
      double sigma = 0;
      double flux = 0;
      Numbers yields(E.size());
      REQUIRE(ppy_collision_cross_section(current_model(), E1, E2, angle, &sigma, &flux) == PPY_OK);
      REQUIRE(ppy_collision_spectrum(current_model(), pdg, E1, E2, angle, std::ssize(E), E.data(),
                                     yields.data()) == PPY_OK);
      for (size_t j = 0; j < E.size(); ++j)
        exact[j] += weight * std::sin(angle) / 2 * sigma * flux / mean_sigma * yields[j];
    });
    const double found = miss(E, spectra(E), exact, promised_share);
    CHECK_MESSAGE(found < 1e-3, "case ", i, ": ", pdg, " from ", E1, " in ", E2);
    return found;
  });
}

TEST_CASE("a gas at rest is a fixed target, on and off the axis") {
  CHECK(value_of(ppy_isotropic_cross_section, 2.0, m_p) ==
        near(std::sqrt(4 - m_p * m_p) / 2 * value_of(ppy_cross_section, 2.0), 1e-9));
  for (const double theta : {0.0, 0.004, 0.01, 0.03}) {
    CHECK(value_at(ppy_isotropic_cone_spectrum, 50.0, 14, 1e3, m_p, theta, 0.01) ==
          near(cone(14, momentum(1e3, m_p, 0), {}, momentum(1, 0, theta), 0.01, 50), 1e-3));
  }
}

TEST_CASE("a cone and its complement make the sphere") {
  for (const auto& [theta, half_angle] : {std::pair{0.3, 0.1}, {0.05, 0.2}, {2.5, 1.5}}) {
    CHECK(value_at(ppy_isotropic_cone_spectrum, 3.0, 12, 1e4, 1e2, theta, half_angle) +
              value_at(ppy_isotropic_cone_spectrum, 3.0, 12, 1e4, 1e2, pi - theta, pi - half_angle) ==
          near(gas_spectrum(12, 1e4, 1e2, 3), 1e-3));
  }
}

TEST_CASE("the paper's statements on isotropic targets") {
  for (const double E : {0.2, 0.3, 0.5, 1.0, 3.0, 10.0, 1e2, 1e3, 8e3}) {
    const double ratio =
        gas_spectrum(111, 1e4, 1e2, E) / value_at(ppy_collision_spectrum, E, 111, 1e4, 1e2, 5 * pi / 8);
    MESSAGE(E, ": isotropic over 5 pi / 8 = ", ratio);
    CHECK(std::abs(ratio - 1) < snapshot(0.045));
  }
  for (const auto& meson : ppyield::mesons) {
    double slower = 0;
    for (const double E : {0.6, 1.0, 5.0, 300.0}) {
      const double share = value_at(ppy_isotropic_cone_spectrum, E, meson.pdg, 1e4, 1e2, 0.0, 0.1) /
                           gas_spectrum(meson.pdg, 1e4, 1e2, E);
      CHECK(share > slower);
      slower = share;
    }
  }
}

TEST_CASE("collisions outside the model's range") {
  const double E = 1;
  double value = 0;
  // The share of the rate below 1e3 GeV is about (1e3 m_p / 2 E1 E2)^2.
  CHECK(ppy_isotropic_spectrum(koers(), 111, 2e3, 10, 1, &E, &value) == PPY_OK);
  check_failure(ppy_isotropic_spectrum(koers(), 111, 1e3, 10, 1, &E, &value), PPY_ERROR_RANGE,
                "% of the collisions");
  check_failure(ppy_isotropic_spectrum(koers(), 111, 10, 10, 1, &E, &value), PPY_ERROR_RANGE, "below");
  check_failure(ppy_isotropic_cross_section(koers(), 1e10, 1e2, &value), PPY_ERROR_RANGE, "above");
  CHECK(value_of(ppy_isotropic_cross_section, 10.0, 10.0) > 25);
  CHECK(value_of(ppy_isotropic_cross_section, m_p, m_p) == 0);
  const double degrees = 45;
  check_failure(ppy_isotropic_distribution(koers(), 111, 1e4, 1e2, 1, 1, &degrees, &value),
                PPY_ERROR_ARGUMENT, "radians");
}
