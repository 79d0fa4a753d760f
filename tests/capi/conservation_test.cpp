// The models that reach the threshold against conservation laws, symmetry and kinematics.
#include <cfenv>

#include "tests/support/collisions.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// The masses of the lightest recoils.
std::map<int, double> recoils() {
  return {{111, 1.876544},  {211, 1.877837}, {-211, 2.016114}, {321, 2.053955},
          {-321, 2.370221}, {311, 2.127642}, {-311, 2.371514}, {22, 1.876544},
          {-11, 1.877837},  {14, 1.877837},  {-12, 2.016114}};
}

double threshold(int pdg) {
  const double parent = pdg == 22 ? mass::neutral_pion : mass::charged_pion;
  const double made = particle(pdg).mass > 0 ? particle(pdg).mass : parent;
  return square(recoils().at(pdg) + made) / (2 * m_p) - m_p;
}

/// Half of them within a few GeV of the particle's threshold.
double random_Ep(Random& random, int pdg) {
  return threshold(pdg) + random.log_uniform(0.02, random.uniform() < 0.5 ? 5 : 0.99e11);
}

double peak_of_spectrum(int pdg, double Ep) {
  double peak = 0;
  for (double T = 1e-3; T < Ep; T *= 1.1) {
    const double E = particle(pdg).mass + T;
    peak = std::max(peak, E * value_of(ppy_spectrum, pdg, Ep, E));
  }
  return peak;
}

}  // namespace

TEST_CASE_FIXTURE(OnEachFit, "below a threshold the yield is 0, and below the proton's mass an error") {
  for (const auto& entry : recoils()) {
    const int pdg = entry.first;
    INFO(pdg);
    for (const double Ep : {m_p, 1.0, threshold(pdg) * 0.99999}) {
      CHECK(value_of(ppy_multiplicity, pdg, Ep) == 0);
      CHECK(value_of(ppy_energy_fraction, pdg, Ep) == 0);
      for (const double E : {0.05, 0.15, 0.6}) {
        CHECK(value_of(ppy_spectrum, pdg, Ep, E) == 0);
        CHECK(value_of(ppy_distribution, pdg, Ep, E, 0.3) == 0);
      }
    }
    CHECK(value_of(ppy_multiplicity, pdg, threshold(pdg) * 1.01) > 0);
  }
  double value = 0;
  check_failure(ppy_spectrum(current_model(), 22, 0.5, 0.1, &value), PPY_ERROR_RANGE, "total, not kinetic");
  check_failure(ppy_spectrum(koers(), 22, 500, 0.1, &value), PPY_ERROR_RANGE, "'sibyll' reaches down");
}

TEST_CASE_FIXTURE(OnEachFit, "protons too slow to make anything give 0 and raise no exception") {
  std::feclearexcept(FE_ALL_EXCEPT);
  for (const auto& [E1, E2] : {std::pair{m_p, m_p}, {1.0, m_p}, {0.95, 0.95}}) {
    CHECK(value_at(ppy_isotropic_spectrum, 0.07, 22, E1, E2) == 0);
    CHECK(value_at(ppy_isotropic_distribution, 0.3, 22, E1, E2, 0.07) == 0);
    CHECK(value_at(ppy_collision_spectrum, 0.07, 22, E1, E2, 2.0) == 0);
  }
  const Vector fast = momentum(1e4, m_p, 0.3);
  CHECK(density(22, fast, fast, {0, 0, 1}) == 0);
  CHECK(density(211, {}, {}, {}) == 0);
  CHECK(value_at(ppy_collision_spectrum, 10.0, 22, 1e4, 1e4, 0.0) == 0);
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
}

TEST_CASE_FIXTURE(OnEachFit,
                  "far along the axis a product's distribution is nearly 0, and raises no exception") {
  Random random;
  std::feclearexcept(FE_ALL_EXCEPT);
  double greatest = 0;
  for (int i = 0; i < 20000; ++i) {
    const double Ep = random.log_uniform(1.3, 1e11);
    const double E = random.log_uniform(1e-4, i % 4 < 2 ? 1 : Ep);
    const double y = random.uniform(45, 400) * (i % 2 == 0 ? -1 : 1);
    greatest =
        worse(greatest, value_of(ppy_distribution, decay_products[i % decay_products.size()].pdg, Ep, E, y));
  }
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  CHECK(greatest < 1e-20);
}

TEST_CASE_FIXTURE(OnEachFit, "nothing is made beyond the kinematic limit") {
  Random random;
  int made = 0;
  for (const auto& [pdg, recoil] : recoils()) {
    const double m = particle(pdg).mass;
    for (int i = 0; i < 4000; ++i) {
      const double Ep = std::min(random_Ep(random, pdg), 1e5);
      const double s = 2 * m_p * (Ep + m_p);
      const double P = std::sqrt(Ep * Ep - m_p * m_p);
      const double E = random.log_uniform(m + 1e-3, Ep);
      const double p = std::sqrt(E * E - m * m);
      const double y = (m > 0 ? std::acosh(E / m) : std::log(1 + 20 * E)) * random.uniform(-0.3, 1);
      const auto allowed = [&, least = square(recoil)](double pz) {
        return s + m * m - 2 * ((Ep + m_p) * E - P * pz) >= least;
      };
      const double value = value_of(ppy_distribution, pdg, Ep, E, y);
      made += static_cast<int>(value > 0);
      if (value > 0 && !allowed(E * std::tanh(y))) FAIL_CHECK(pdg, " at ", Ep, ", ", E, ", ", y);
      if (value_of(ppy_spectrum, pdg, Ep, E) > 0 && !allowed(p)) FAIL_CHECK(pdg, " at ", Ep, ", ", E);
    }
  }
  CHECK(made > 10000);
}

TEST_CASE_FIXTURE(OnEachFit, "energy is conserved") {
  Range share{1, 0};
  double worst = 0;
  for (double excess = 2e-4; excess < 0.99e11; excess *= 1.3) {
    const double Ep = threshold(111) + excess;
    const auto energy = [&](const auto& family) {
      double sum = 0;
      for (const Particle& member : family) sum += value_of(ppy_energy_fraction, member.pdg, Ep);
      return sum;
    };
    const double prompt = log_sum(
        1e-4, Ep, 600, [&](double E) { return E / Ep * value_of(ppy_decay_spectrum, 22, 22, Ep, E); });
    CHECK(energy(decay_products) * Ep < Ep - m_p);
    worst = worse(worst, std::abs(energy(decay_products) / (energy(mesons) + prompt) - 1));
    if (Ep >= 1e3) share = {std::min(share.low, energy(mesons)), std::max(share.high, energy(mesons))};
  }
  MESSAGE("mesons' share ", share.low, " to ", share.high, "; products against parents ", worst);
  CHECK(share.low > 0.42);
  CHECK(share.high < snapshot(0.58));
  CHECK(worst < 2e-3);
}

TEST_CASE_FIXTURE(OnEachFit, "the distribution integrates to the spectrum") {
  Random random;
  double worst = 0;
  for (const auto& entry : recoils()) {
    const int pdg = entry.first;
    const double m = particle(pdg).mass;
    for (int i = 0; i < 300; ++i) {
      const double Ep = random_Ep(random, pdg);
      const double E = m + random.log_uniform(1e-3, Ep);
      const double spectrum = value_of(ppy_spectrum, pdg, Ep, E);
      if (E * spectrum <= 0.01 * peak_of_spectrum(pdg, Ep)) continue;
      const double top = m > 0 ? std::acosh(E / m) : std::log(1 + 1e4 * E) + 2;
      const double sum = midpoint_sum(std::max(m > 0 ? -top : -7, top - 18), top, 1200,
                                      [&](double y) { return value_of(ppy_distribution, pdg, Ep, E, y); });
      worst = worse(worst, std::abs(sum / spectrum - 1));
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 5e-3);
}

TEST_CASE_FIXTURE(OnEachFit, "swapping the protons changes nothing") {
  Random random;
  double worst = 0;
  for (const int pdg : {211, -321, 22, 14}) {
    const double m = particle(pdg).mass;
    for (int i = 0; i < 100; ++i) {
      const double E1 = random.log_uniform(2, i % 2 == 0 ? 10 : 1e6);
      const double E2 = m_p + random.log_uniform(1e-2, i % 2 == 0 ? 1 : 1e3);
      const double angle = random.uniform(0.5, pi);
      std::vector<std::array<double, 2>> pairs;
      double peak = 0;
      for (double T = 0.01; T < E1 + E2; T *= 2.5) {
        pairs.push_back({(m + T) * value_at(ppy_collision_spectrum, m + T, pdg, E1, E2, angle),
                         (m + T) * value_at(ppy_collision_spectrum, m + T, pdg, E2, E1, angle)});
        peak = std::max(peak, pairs.back()[0]);
      }
      for (const auto& [one, other] : pairs) {
        if (one > 0.01 * peak) worst = worse(worst, std::abs(other / one - 1));
      }
      const Vector p1 = momentum(E1, m_p, 0);
      const Vector p2 = momentum(E2, m_p, angle);
      const Vector k = momentum(m + 0.3, m, random.uniform(0, 1), 1);
      CHECK(std::abs(density(pdg, p1, p2, k) - density(pdg, p2, p1, k)) <= 1e-4 * density(pdg, p1, p2, k));
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 5e-3);
}

TEST_CASE_FIXTURE(OnEachFit, "moving protons make as many particles as a fixed target") {
  for (const int pdg : {111, 22, 14}) {
    const double m = particle(pdg).mass;
    for (const auto& [E1, E2] : {std::pair{1.03, 1.03}, {1.5, 1.1}, {30.0, 30.0}}) {
      const double p1p2 = std::sqrt((E1 * E1 - m_p * m_p) * (E2 * E2 - m_p * m_p));
      const auto Ep_at = [&, product = E1 * E2](double cosine) {
        return std::max(m_p, (product - p1p2 * cosine) / m_p);
      };
      const auto number = [&, top = E1 + E2](const auto& spectrum) {
        return log_sum(1e-5, top, 300, [&](double T) { return spectrum(m + T); });
      };
      INFO(pdg, " at ", Ep_at(-1));
      CHECK(number([&, a = E1, b = E2](double E) {
              return value_at(ppy_collision_spectrum, E, pdg, a, b, 2.8);
            }) == near(value_of(ppy_multiplicity, pdg, Ep_at(std::cos(2.8))), 2e-3));
      const auto rate = [&](bool weighted) {
        return midpoint_sum(-1, 1, 4000, [&](double cosine) {
          const double Ep = Ep_at(cosine);
          return std::sqrt(Ep * Ep - m_p * m_p) * value_of(ppy_cross_section, Ep) *
                 (weighted ? value_of(ppy_multiplicity, pdg, Ep) : 1);
        });
      };
      CHECK(number([&, a = E1, b = E2](double E) {
              return value_at(ppy_isotropic_spectrum, E, pdg, a, b);
            }) == near(rate(true) / rate(false), 2e-3));
    }
  }
}

TEST_CASE_FIXTURE(OnEachFit, "there is no seam in Ep") {
  // A step would stand out in the second differences of a scan in steps of 0.2%.
  double worst = 0;
  for (const int pdg : {211, 111, -211, 22, -11, 14}) {
    for (double excess = 0.05; excess < 1e4; excess *= 1.002) {
      const auto second_difference = [&](const auto& yield) {
        const auto at = [&](double factor) { return yield(threshold(pdg) + excess * factor); };
        return std::abs(at(1.002) + at(1 / 1.002) - 2 * at(1)) / at(1);
      };
      const double E = pdg == 14 || pdg == -11 ? 0.035 : particle(pdg).mass + 0.05;
      worst = worse(worst, second_difference([&](double Ep) { return value_of(ppy_multiplicity, pdg, Ep); }));
      worst = worse(worst, second_difference([&](double Ep) { return value_of(ppy_spectrum, pdg, Ep, E); }));
    }
  }
  MESSAGE("worst step ", worst);
  CHECK(worst < 1e-3);
}
