// The mesons' lookups against the formulas.
#include "tablegen/models/koers2006/formulas.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;
using koers2006::Meson;

namespace {

/// A scan gives a little less than the true peak, which only makes the test stricter.
std::array<double, 2> peaks(const Particle& meson, double Ep) {
  const Meson fit(meson.pdg);
  std::array<double, 2> peak{};
  for (int i = 1; i < 40; ++i) {
    const double E = meson.mass * std::pow(Ep / meson.mass, i / 40.0);
    peak[0] = std::max(peak[0], E * fit.spectrum(Ep, E));
    for (int j = 0; j < 10; ++j) {
      peak[1] = std::max(peak[1], E * fit.distribution(Ep, E, fit.rapidity_limits(E)[1] - 0.2 * j));
    }
  }
  return peak;
}

}  // namespace

TEST_CASE("every meson keeps the promised accuracy, at the kinematic limits too") {
  Random random;
  for (const Particle& meson : mesons) {
    const Meson fit(meson.pdg);
    double worst_spectrum = 0;
    double worst_distribution = 0;
    for (int round = 0; round < 300; ++round) {
      const double Ep = random.proton_energy();
      const auto peak = peaks(meson, Ep);
      for (int i = 0; i < 400; ++i) {
        const double E = meson.mass * std::pow(Ep / meson.mass, random.crowding_ends());
        const auto [lowest, highest] = fit.rapidity_limits(E);
        const double y = highest - (highest - lowest) * random.crowding_ends();
        const double spectrum = fit.spectrum(Ep, E);
        const double distribution = fit.distribution(Ep, E, y);
        worst_spectrum = worse(worst_spectrum, std::abs(value_of(ppy_spectrum, meson.pdg, Ep, E) - spectrum) /
                                                   (1e-3 * spectrum + 1e-5 * peak[0] / E));
        worst_distribution = worse(worst_distribution,
                                   std::abs(value_of(ppy_distribution, meson.pdg, Ep, E, y) - distribution) /
                                       (2e-3 * distribution + 1e-5 * peak[1] / E));
      }
    }
    MESSAGE(meson.name, ": worst share of the tolerance ", worst_spectrum, " and ", worst_distribution);
    CHECK(worst_spectrum < 1);
    CHECK(worst_distribution < 1);

    double stored_spectrum = 0;
    double stored_distribution = 0;
    REQUIRE(ppy_interpolation_error(koers(), meson.pdg, &stored_spectrum, &stored_distribution) == PPY_OK);
    CHECK(stored_spectrum == near(1e-3 * worst_spectrum, 0.4));
    CHECK(stored_distribution == near(2e-3 * worst_distribution, 0.4));
  }
}

TEST_CASE("the yield is 0 beyond the kinematic limits, and not on the limit pT = 0") {
  for (const Particle& meson : mesons) {
    for (const double E : {0.0, -0.0, 5e-324, 0.99 * meson.mass, meson.mass, 1e4, 1.0001e4, 1e300}) {
      CHECK(value_of(ppy_spectrum, meson.pdg, 1e4, E) == 0);
      CHECK(value_of(ppy_distribution, meson.pdg, 1e4, E, 1.0) == 0);
    }
    for (const double E : {0.6, 1.0, 30.0}) {
      const auto [lowest, highest] = Meson(meson.pdg).rapidity_limits(E);
      for (const double y : {lowest - 1e-9, highest + 1e-9, -1e300, 1e300}) {
        CHECK(value_of(ppy_distribution, meson.pdg, 1e4, E, y) == 0);
      }
      CHECK(value_of(ppy_distribution, meson.pdg, 1e4, E, highest) > 0);
      CHECK(value_of(ppy_distribution, meson.pdg, 1e4, E, lowest + 1e-9) > 0);
    }
  }
}

TEST_CASE("the logarithmic slope of a spectrum follows the formula's without steps") {
  const Meson fit(211);
  const auto slope = [](double E, const auto& spectrum) {
    return std::log(spectrum(1.01 * E) / spectrum(E / 1.01)) / 0.02;
  };
  for (int i = 0; i < 1400; ++i) {
    const double E = 0.2 * std::pow(1.01, i);
    CHECK(std::abs(slope(E, [](double e) { return value_of(ppy_spectrum, 211, 1e6, e); }) -
                   slope(E, [&](double e) { return fit.spectrum(1e6, e); })) < 6e-3);
  }
}

TEST_CASE("cross sections, multiplicities and energy fractions match the reference") {
  for (const Row& row : reference("koers_moments.csv")) {
    CHECK(value_of(ppy_cross_section, row.at("Ep")) == near(row.at("sigma_inel"), 1e-4));
    CHECK(value_of(ppy_multiplicity, code_of(row), row.at("Ep")) == near(row.at("multiplicity"), 1e-3));
    CHECK(value_of(ppy_energy_fraction, code_of(row), row.at("Ep")) == near(row.at("energy_fraction"), 1e-3));
  }
  Random random;
  for (int i = 0; i < 1000; ++i) {
    const double Ep = 1.22 + random.log_uniform(1e-10, 1e10);
    CHECK(value_of(ppy_cross_section, Ep) == near(koers2006::sigma_inelastic(Ep), 1e-4));
  }
  for (const double Ep : {mass::proton, 1.1, 1.22}) CHECK(value_of(ppy_cross_section, Ep) == 0);
}

TEST_CASE("the paper's summary results") {
  // At s = 1e6 GeV^2 the formulas can be worked by hand.
  const double Ep = 1e6 / (2 * mass::proton) - mass::proton;
  CHECK(value_of(ppy_multiplicity_fit, 211, Ep) == near(4.5 - 1.7 * 6 + 0.5 * 36, 1e-4));
  CHECK(value_of(ppy_multiplicity_fit, -311, Ep) == near(0.29 - 0.18 * 6 + 0.054 * 36, 1e-4));
  CHECK(value_of(ppy_charged_multiplicity_fit, Ep) == near(0.89 + 1.24 * 6 + 0.34 * 36 + 0.077 * 216, 1e-4));
  CHECK(value_of(ppy_charged_multiplicity_minimum, Ep) == near(37, 1e-4));
  CHECK(value_of(ppy_charged_multiplicity_maximum, Ep) == near(7 + 1.4 * 20.893, 1e-4));
  CHECK(value_of(ppy_total_cross_section, 1e6) == near(1.21 * 59.196, 1e-4));
  const double pions = value_of(ppy_multiplicity, 211, Ep) + value_of(ppy_multiplicity, -211, Ep);
  CHECK(value_of(ppy_charged_multiplicity_from_pions, Ep) == near(2 + 1.47 * pions, 0.02));

  for (const double high : {1e9, 1e10, 1e11}) {
    const double estimate = value_of(ppy_charged_multiplicity_from_pions, high);
    CHECK(estimate > value_of(ppy_charged_multiplicity_fit, high));
    CHECK(estimate > value_of(ppy_charged_multiplicity_minimum, high));
    CHECK(estimate < value_of(ppy_charged_multiplicity_maximum, high));
  }

  double primary = 0;
  double secondary = 0;
  REQUIRE(ppy_published_nucleon_fractions(koers(), &primary, &secondary) == PPY_OK);
  CHECK(primary == 0.56);
  double total = primary + secondary + value_of(ppy_published_energy_fraction, 22);
  for (const Particle& meson : mesons) {
    const double fraction = value_of(ppy_published_energy_fraction, meson.pdg);
    CHECK(1.21 * fraction == near(value_of(ppy_energy_fraction, meson.pdg, 1e5), 0.1));
    total += fraction;
  }
  CHECK(total == near(1.003, 1e-9));
}
