// One pair of moving protons.
#include <cfenv>

#include "tests/support/collisions.hpp"

using namespace support;
using ppyield::particle;

namespace {

double spectrum(int pdg, double E1, double E2, double angle, double E) {
  return value_at(ppy_collision_spectrum, E, pdg, E1, E2, angle);
}

double target_frame_energy(double E1, double E2, double angle) {
  const double half_sine = std::sin(angle / 2);
  const double p1 = std::sqrt((E1 - m_p) * (E1 + m_p));
  const double p2 = std::sqrt((E2 - m_p) * (E2 + m_p));
  return m_p * std::cosh(std::asinh(p1 / m_p) - std::asinh(p2 / m_p)) +
         2 * p1 * p2 * half_sine * half_sine / m_p;
}

Vector rotated(const Vector& v, double a, double b) {
  const double x = v[0] * std::cos(a) - v[1] * std::sin(a);
  return {x * std::cos(b) + v[2] * std::sin(b), v[0] * std::sin(a) + v[1] * std::cos(a),
          v[2] * std::cos(b) - x * std::sin(b)};
}

}  // namespace

TEST_CASE("spectra and mean directions match the reference") {
  std::array<double, 2> worst{};
  for (const Row& row : reference("koers_collision.csv")) {
    const int pdg = code_of(row);
    const auto in_bin = [&](const auto& function) {
      return log_sum(row.at("E_low"), row.at("E_high"), 60, function);
    };
    const double count =
        in_bin([&](double E) { return spectrum(pdg, row.at("E1"), row.at("E2"), row.at("angle"), E); });
    worst[0] = worse(worst[0], std::abs(count / row.at("count") - 1) - row.at("relative_error"));

    // The mean cosine is the integral over cones around the first proton, by parts.
    const Vector p1 = momentum(row.at("E1"), m_p, 0);
    const Vector p2 = momentum(row.at("E2"), m_p, row.at("angle"));
    const double cosines = log_sum(row.at("E_low"), row.at("E_high"), 12, [&](double E) {
      return midpoint_sum(0, pi, 40, [&](double half_angle) {
        return std::sin(half_angle) * cone(pdg, p1, p2, p1, half_angle, E);
      });
    });
    const double same_nodes = log_sum(row.at("E_low"), row.at("E_high"), 12,
                                      [&](double E) { return cone(pdg, p1, p2, p1, pi, E); });
    worst[1] = worse(worst[1], std::abs(cosines / same_nodes - 1 - row.at("mean_cos")));
  }
  MESSAGE("worst count ", worst[0], ", mean cosine ", worst[1]);
  CHECK(worst[0] < 0.01);
  CHECK(worst[1] < 0.01);
}

TEST_CASE("the number of particles is the same in every frame, special cases included") {
  std::vector<std::array<double, 3>> pairs{
      {730, 730, pi}, {1e4, 1e2, 2},        {1e5, m_p, 1},      {m_p, 1e5, 1},      {1e9, 1e2, 0},
      {1e2, 1e9, 0},  {1e7, 1e11, 0},       {1e10, 1e10, 1e-6}, {m_p, 1e11, 0},     {2e5, 2e5, pi},
      {1e11, m_p, 0}, {1e4, m_p + 1e-9, 2}, {1e3, 1e8, 1e-3},   {2e5, 2e5, 3.14159}};
  Random random;
  while (pairs.size() < 24) {
    const std::array pair{random.log_uniform(1, 1e10), random.log_uniform(1, 1e10),
                          random.log_uniform(1e-5, pi)};
    if (koers_runtime().info().range.contains(target_frame_energy(pair[0], pair[1], pair[2])))
      pairs.push_back(pair);
  }
  double worst = 0;
  for (const auto& pair : pairs) {
    const double Ep = std::min(1e11, target_frame_energy(pair[0], pair[1], pair[2]));
    for (const int pdg : {111, 321, 22, 14}) {
      INFO(pdg, " from ", pair[0], " on ", pair[1], " at ", pair[2]);
      const double number = number_in(pdg, 3 * (pair[0] + pair[1]),
                                      [&](double E) { return spectrum(pdg, pair[0], pair[1], pair[2], E); });
      const double expected = fixed_target_number(pdg, Ep);
      CHECK(number == near(expected, 2e-3));
      worst = worse(worst, std::abs(number / expected - 1));
    }
  }
  MESSAGE("worst ", worst);
}

TEST_CASE("a target at rest gives back the fixed-target distribution") {
  Random random;
  for (int i = 0; i < 3000; ++i) {
    const int pdg = std::array{211, -321, 22, -12}[i % 4];
    const double mass = particle(pdg).mass;
    const double Ep = random.proton_energy();
    const double mT = std::hypot(mass, random.log_uniform(0.01, 2));
    const double y = random.uniform(0, std::log(Ep / mT));
    const double E = mT * std::cosh(y);
    const Vector k{std::sqrt(mT * mT - mass * mass), 0, mT * std::sinh(y)};
    const double expected = value_of(ppy_distribution, pdg, Ep, E, y);
    const double to_density = std::hypot(k[0], k[2]) * E / (2 * pi * mT * mT);
    CHECK(density(pdg, momentum(Ep, m_p, 0), {}, k) == near(expected * to_density, 3e-4));
    CHECK(value_at(ppy_head_on_distribution, y, pdg, Ep, m_p, E) == near(expected, 3e-4));
  }
}

TEST_CASE("a rotation changes nothing, and the array call agrees without floating-point exceptions") {
  Random random;
  for (const int pdg : {211, 311, 22, -14}) {
    const double mass = particle(pdg).mass;
    std::array<std::vector<double>, 3> arrays;
    std::vector<double> expected;
    std::feclearexcept(FE_ALL_EXCEPT);
    while (expected.size() < 1003) {
      const double E1 = random.log_uniform(1, 1e10);
      const double E2 = random.log_uniform(1, 1e10);
      const double angle = random.log_uniform(1e-6, pi);
      if (!koers_runtime().info().range.contains(target_frame_energy(E1, E2, angle))) continue;
      const double E = mass + random.log_uniform(1e-2, std::max(E1, E2));
      const double off_axis = expected.size() % 9 == 0 ? 0 : random.log_uniform(0.01, 1) / E;
      std::array vectors{momentum(E1, m_p, 0), momentum(E2, m_p, angle),
                         momentum(E, mass, (E1 > E2 ? 0 : angle) + off_axis)};
      expected.push_back(density(pdg, vectors[0], vectors[1], vectors[2]));
      const double a = random.uniform(0, 2 * pi);
      const double b = random.uniform(0, pi);
      for (size_t i = 0; i < 3; ++i) {
        vectors[i] = rotated(vectors[i], a, b);
        arrays[i].insert(arrays[i].end(), vectors[i].begin(), vectors[i].end());
      }
      CHECK(density(pdg, vectors[0], vectors[1], vectors[2]) == near(expected.back(), 1e-3));
    }
    std::vector<double> values(expected.size());
    REQUIRE(ppy_collision_density_array(koers(), pdg, std::ssize(values), arrays[0].data(), arrays[1].data(),
                                        arrays[2].data(), values.data()) == PPY_OK);
    CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
    for (size_t i = 0; i < values.size(); ++i) CHECK(values[i] == near(expected[i], 1e-3));
    CHECK(std::ranges::count(values, 0.0) < 500);

    arrays[2][3 * 70 + 1] = support::nan;
    check_failure(ppy_collision_density_array(koers(), pdg, 100, arrays[0].data(), arrays[1].data(),
                                              arrays[2].data(), values.data()),
                  PPY_ERROR_ARGUMENT, "index 70 (counting from 0): a component of k is NaN");
    CHECK((std::isnan(values[70]) && values[71] == near(expected[71], 1e-3)));
  }
}

TEST_CASE("a secondary along a beam has the yield of its close neighbours") {
  for (const int pdg : {211, 321, 22, 12}) {
    for (const double beam : {0.0, 2.0}) {
      const auto at = [&](double offset) {
        return density(pdg, momentum(1e8, m_p, 0), momentum(1e2, m_p, 2),
                       momentum(20, particle(pdg).mass, beam + offset));
      };
      CHECK(at(0) > 0);
      CHECK(at(0) == near(at(1e-7), 1e-3));
    }
    CHECK(density(pdg, momentum(1e4, m_p, 0), {}, {}) == 0);
  }
}

TEST_CASE("cones, azimuths and rapidities add up to the spectrum, and a small cone is the density") {
  Random random;
  for (int i = 0; i < 60; ++i) {
    const int pdg = std::array{111, -321, 14}[i % 3];
    const double angle = i % 5 == 0 ? pi : random.uniform(0.5, pi);
    const double E = random.log_uniform(0.6, 60);
    const Vector p1 = momentum(1e4, m_p, 0);
    const Vector p2 = momentum(1e2, m_p, angle);
    const double whole = spectrum(pdg, 1e4, 1e2, angle, E);
    INFO(pdg, " at ", angle, ", E = ", E);

    const double polar = (i % 2 == 0 ? 0 : angle) + random.log_uniform(0.05, 1) / E;
    const double azimuth = random.uniform(0, 2 * pi);
    const Vector axis = momentum(E, particle(pdg).mass, polar, azimuth);
    const double half_angle = random.log_uniform(1e-2, 3);
    CHECK(cone(pdg, p1, p2, axis, half_angle, E) +
              cone(pdg, p1, p2, {-axis[0], -axis[1], -axis[2]}, pi - half_angle, E) ==
          near(whole, 1e-3));
    CHECK(cone(pdg, p1, p2, axis, 1e-6, E) == near(pi * 1e-12 * density(pdg, p1, p2, axis), 1e-3));
    CHECK(cone(pdg, p1, p2, axis, 0, E) == 0);

    if (i >= 12) continue;
    CHECK(midpoint_sum(0, 2 * pi, 40000, [&](double phi) {
            return value_at(ppy_collision_azimuth_distribution, phi, pdg, 1e4, 1e2, angle, E);
          }) == near(whole, 2e-3));
    const double top = pdg == 14 ? 15 : std::acosh(E / particle(pdg).mass);
    CHECK(midpoint_sum(-top, top, 3000, [&](double y) {
            return value_at(ppy_head_on_distribution, y, pdg, 1e4, 1e2, E);
          }) == near(spectrum(pdg, 1e4, 1e2, pi, E), 1e-3));
  }
}

TEST_CASE("the paper's statements on one pair") {
  for (const double E : {1.0, 10.0, 100.0, 300.0}) {
    const Vector p1 = momentum(730, m_p, 0);
    const double forward =
        cone(111, p1, momentum(730, m_p, pi), p1, pi / 2, E) / spectrum(111, 730, 730, pi, E);
    double pointwise = 0;
    for (const double mT : {0.15, 0.2, 0.3, 0.5, 0.8}) {
      const double y = std::acosh(E / mT);
      pointwise = worse(pointwise, std::abs(value_at(ppy_head_on_distribution, y, 111, 730.0, 730.0, E) /
                                                value_at(ppy_head_on_distribution, -y, 111, 730.0, 730.0, E) -
                                            1));
    }
    MESSAGE("730 on 730 at ", E, ": forward share ", forward, ", pointwise ", pointwise);
    CHECK(std::abs(2 * forward - 1) < 0.05);
    CHECK(pointwise < (E < 20 ? 0.09 : 0.25));
  }
  for (const double E : {1e3, 3e3, 8e3}) {
    for (const double angle : {pi / 8, pi / 2}) {
      MESSAGE(E, " at ", angle,
              " over head-on: ", spectrum(111, 1e4, 1e2, angle, E) / spectrum(111, 1e4, 1e2, pi, E));
      CHECK(spectrum(111, 1e4, 1e2, angle, E) == near(spectrum(111, 1e4, 1e2, pi, E), 0.05));
    }
  }
  for (const auto& meson : ppyield::mesons) {
    const Vector p1 = momentum(1e4, m_p, 0);
    const Vector p2 = momentum(1e2, m_p, 0.75 * pi);
    double slower = 0;
    for (const double E : {0.6, 1.0, 5.0, 30.0}) {
      const double share = (cone(meson.pdg, p1, p2, p1, 0.1, E) + cone(meson.pdg, p1, p2, p2, 0.1, E)) /
                           spectrum(meson.pdg, 1e4, 1e2, 0.75 * pi, E);
      CHECK(share > slower);
      slower = share;
    }
    CHECK(slower > 0.9);
  }
}

TEST_CASE("cross section and flux factor") {
  const auto of = [](double E1, double E2, double angle) {
    std::array<double, 2> result{};
    REQUIRE(ppy_collision_cross_section(koers(), E1, E2, angle, result.data(), &result[1]) == PPY_OK);
    return result;
  };
  CHECK(of(1e4, 1e2, 2)[0] == near(value_of(ppy_cross_section, target_frame_energy(1e4, 1e2, 2)), 1e-9));
  CHECK(of(1e4, 1e2, 2)[1] == near(1 - std::cos(2), 1e-4));
  CHECK(of(2, m_p, 1)[1] == near(std::sqrt(4 - m_p * m_p) / 2, 1e-12));
  CHECK(of(1e10, 1e10, 0) == std::array<double, 2>{});
}

TEST_CASE("bad geometry") {
  const double E = 5;
  double value = 0;
  const auto attempt = [&](double E1, double E2, double angle) {
    return ppy_collision_spectrum(koers(), 111, E1, E2, angle, 1, &E, &value);
  };
  for (const double angle : {-0.1, 3.1416, 90.0})
    check_failure(attempt(1e4, 1e2, angle), PPY_ERROR_ARGUMENT, "radians");
  CHECK(spectrum(111, 1e4, 1e2, std::numbers::pi_v<float>, E) == spectrum(111, 1e4, 1e2, pi, E));
  check_failure(attempt(1e4, 1e4, 0), PPY_ERROR_RANGE, "in the frame of the second proton");
  check_failure(attempt(1e8, 1e8, pi), PPY_ERROR_RANGE, "above koers2006's range");
  check_failure(attempt(1e4, 0, 1), PPY_ERROR_RANGE, "E2 = 0 GeV is below the proton's mass");
  check_failure(attempt(1e300, 1e300, 0), PPY_ERROR_RANGE, "limit");
  CHECK(std::isnan(value));

  const Vector fast{0, 0, 1e4};
  const Vector zero{};
  check_failure(ppy_collision_density(koers(), 111, fast.data(), fast.data(), fast.data(), &value),
                PPY_ERROR_RANGE, "below");
  check_failure(ppy_collision_density(koers(), 111, fast.data(), nullptr, fast.data(), &value),
                PPY_ERROR_ARGUMENT, "p2");
  check_failure(
      ppy_collision_cone_spectrum(koers(), 111, fast.data(), zero.data(), zero.data(), 1, 1, &E, &value),
      PPY_ERROR_ARGUMENT, "zero vector");
  check_failure(ppy_collision_azimuth_distribution(koers(), 111, 1e4, 1e2, 2, 1, 1, &fast[2], &value),
                PPY_ERROR_ARGUMENT, "radians");
}
