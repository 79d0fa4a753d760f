// One collision with a photon: against SOPHIA's events, the formulas for pairs, and conservation laws.
#include <fstream>
#include <sstream>

#include "tablegen/models/bethe-heitler/formulas.hpp"
#include "tablegen/models/sophia/events.hpp"
#include "tests/support/photons.hpp"
#include "tests/support/sweeps.hpp"

using namespace support;

namespace {

constexpr double per_delta = ppyield::mass::electron / m_p;  // x over the formulas' Delta

/// The relative miss that remains after three standard deviations.
double miss_beyond_noise(double value, double expected, double relative_error) {
  return std::max(0.0, std::abs(value / expected - 1) - 3 * relative_error);
}

/// Calls `visit(pdg, sample)` for each histogram of a meson or a nucleon, on the model of its beam.
void for_each_unfitted_histogram(const auto& visit) {
  std::ostringstream bytes;
  bytes << std::ifstream(reference_path("sophia_events.csv")).rdbuf();
  const auto beams = ppyield::parse_sophia_events(bytes.str(), "sophia_events.csv");
  REQUIRE(beams.size() == 2);
  for (const auto& [beam, events] : beams) {
    const OnSophiaBeam on_beam(beam);
    for (const auto& [key, sample] : events.histograms) {
      INFO("beam ", beam, ", particle ", key.first, ", eps_r = ", key.second);
      if (key.first != PPY_GAMMA) visit(key.first, sample);
    }
  }
}

}  // namespace

TEST_CASE("sophia has SOPHIA's cross section, numbers of particles and shares of the energy") {
  double worst = 0;
  for (const Row& row : reference("sophia_moments.csv")) {
    const OnSophiaBeam on_beam(code_of(row, "nucleon"));
    const double eps_r = row.at("eps_r");
    const double error = row.at("relative_error");
    INFO("beam ", row.at("nucleon"), ", particle ", row.at("pdg"), ", eps_r = ", eps_r);
    CHECK(value_of(ppy_photon_cross_section, eps_r) == near(row.at("sigma"), 1e-2));
    CHECK(miss_beyond_noise(share_moment(code_of(row), eps_r, 0), row.at("multiplicity"), error) < 0.02);
    const double miss =
        miss_beyond_noise(share_moment(code_of(row), eps_r, 1), row.at("energy_fraction"), error);
    CHECK(miss < 0.02);
    worst = worse(worst, miss);
  }
  MESSAGE("worst share ", worst);
}

TEST_CASE("sophia has the bins of SOPHIA's spectra") {
  double worst = 0;
  for (const Row& row : reference("sophia_spectra.csv")) {
    const OnSophiaBeam on_beam(code_of(row, "nucleon"));
    INFO("beam ", row.at("nucleon"), ", particle ", row.at("pdg"), ", eps_r = ", row.at("eps_r"), ", x from ",
         row.at("x_low"));
    const ppyield::Range shares{std::max(row.at("x_low"), 1e-9), std::min(row.at("x_high"), 1 - 1e-7)};
    const double count = share_moment(code_of(row), row.at("eps_r"), 0, shares, 1000);
    const double miss = miss_beyond_noise(count, row.at("count"), row.at("relative_error"));
    CHECK(miss < 0.08);
    worst = worse(worst, miss);
  }
  MESSAGE("worst bin ", worst);
}

TEST_CASE("so it has from the threshold to the top, for every meson and nucleon") {
  constexpr double least_width = 1.7;  // a ratio of x / (1 - x), as in the other table
  constexpr double least_count = 100;
  double worst_share = 0;
  int good_bins = 0;
  int bins_at_steps = 0;
  for_each_unfitted_histogram([&](int pdg, const ppyield::ShareCounts& sample) {
    double sum = 0;
    double sum_of_squares = 0;
    const auto odds = [&](size_t i) { return sample.edges[i] / (1 - sample.edges[i]); };
    const auto merged = static_cast<size_t>(std::ceil(std::log(least_width) / std::log(odds(1) / odds(0))));
    for (size_t first = 0; first < sample.counts.size(); first += merged) {
      const size_t end = std::min(first + merged, sample.counts.size());
      double count = 0;
      for (size_t i = first; i < end; ++i) {
        const double x = (sample.edges[i] + sample.edges[i + 1]) / 2;
        count += sample.counts[i];
        sum += sample.counts[i] * x;
        sum_of_squares += sample.counts[i] * x * x;
      }
      const ppyield::Range shares{sample.edges[first], sample.edges[end]};
      // The peak of a nucleon that only diffracts is spread over the last percent.
      if (count < least_count || shares.high > 0.99) continue;
      const double expected = sample.events * share_moment(pdg, sample.eps_r, 0, shares, 400);
      const double miss = miss_beyond_noise(expected, count, 1 / std::sqrt(count));
      INFO("x from ", shares.low, " to ", shares.high, ": ", expected, " against ", count);
      // Next to a step inside a spectrum, the fit moves up to 1% of the particles into the next bin.
      CHECK((miss < 0.08 || std::abs(expected - count) < 0.01 * sample.events));
      ++(miss < 0.08 ? good_bins : bins_at_steps);
    }
    const double miss = miss_beyond_noise(sample.events * share_moment(pdg, sample.eps_r, 1), sum,
                                          std::sqrt(sum_of_squares) / sum);
    CHECK(miss < 0.02);
    worst_share = worse(worst_share, miss);
  });
  MESSAGE("worst share ", worst_share, "; ", good_bins, " bins are within 8%, and ", bins_at_steps,
          " are not");
  CHECK(good_bins > 500);
  CHECK(bins_at_steps <= snapshot(4));
}

TEST_CASE("the stable products carry the nucleon's energy, charge and baryon number") {
  sweep(40, [](Random& random, int i) {
    const int beam = i % 2 == 0 ? PPY_PROTON : PPY_NEUTRON;
    const OnSophiaBeam on_beam(beam);
    const double eps_r = 0.152 + random.log_uniform(1e-4, random.uniform() < 0.6 ? 20 : 1e8);
    INFO("beam ", beam, ", eps_r = ", eps_r);
    const auto moment = [&](int pdg, int power) { return share_moment(pdg, eps_r, power); };
    double energy = 0;
    for (const int pdg : {22, 11, -11, 12, -12, 14, -14, 2212, -2212, 2112, -2112}) energy += moment(pdg, 1);
    CHECK(energy == near(1, 0.01));
    const double protons = moment(2212, 0) - moment(-2212, 0);
    CHECK(protons + moment(2112, 0) - moment(-2112, 0) == near(1, 0.02));
    const double positrons = moment(-11, 0);
    CHECK(std::abs(protons + positrons - moment(11, 0) - (beam == PPY_PROTON ? 1 : 0)) <
          0.02 * std::max(1.0, positrons));
    return std::abs(energy - 1);
  });
}

TEST_CASE_FIXTURE(OnBetheHeitler,
                  "pairs have the cross section and the inelasticity of an independent quadrature") {
  // The photon's energy over the electron's mass, sigma in mb, and the share of both leptons.
  const std::vector<std::array<double, 3>> known{
      {2.5, 0.010322, 1.0218e-3}, {5, 0.35658, 7.6816e-4},  {20, 2.1477, 3.5032e-4}, {100, 4.8930, 1.2372e-4},
      {1e3, 9.0247, 2.4126e-5},   {1e4, 13.175, 4.0856e-6}, {1e6, 21.477, 8.9208e-8}};
  for (const auto& [k, sigma, inelasticity] : known) {
    const double eps_r = k * ppyield::mass::electron;
    CAPTURE(k);
    CHECK(value_of(ppy_photon_cross_section, eps_r) == near(sigma, 2e-4));
    CHECK(2 * per_delta * ppyield::bethe_heitler::moment(k, 1) / sigma == near(inelasticity, 1e-3));
    // Above that the Born approximation, which has no recoil, puts some of the energy beyond x = 1.
    if (k <= 1e3) CHECK(2 * share_moment(11, eps_r, 1) == near(inelasticity, 1e-3));
  }
}

TEST_CASE_FIXTURE(OnBetheHeitler,
                  "every collision makes one lepton of each charge, with the spectrum of the formula") {
  sweep(60, [](Random& random, int /*i*/) {
    const double k = 2 + random.log_uniform(1e-3, random.uniform() < 0.5 ? 100 : 1.9e11);
    const double eps_r = k * ppyield::mass::electron;
    const double greatest_delta = k - 1 + std::sqrt(k * (k - 2));
    CAPTURE(k);
    const ppyield::Range shares{per_delta / greatest_delta, std::min(0.99, per_delta * greatest_delta)};
    const double tolerance = k < 2.1 ? 0.1 : 3e-3;  // there sigma is under 1e-4 mb
    CHECK(share_moment(11, eps_r, 0, shares, 2000) == near(1, tolerance));
    const double sigma = value_of(ppy_photon_cross_section, eps_r);
    double worst = 0;
    for (int point = 0; point < 10; ++point) {
      const double x = random.log_uniform(shares.low, shares.high);
      const double exact =
          ppyield::bethe_heitler::differential_cross_section(k, x / per_delta) / (per_delta * sigma);
      const double miss = std::abs(value_of(ppy_photon_spectrum, -11, eps_r, x) / exact - 1);
      CAPTURE(x);
      CHECK(miss < tolerance);
      worst = worse(worst, miss / tolerance);
    }
    return worst;
  });
}

TEST_CASE("a nucleus makes pairs as the square of its charge, and a neutron makes none") {
  const auto on = [](const char* beam, const auto function, auto... arguments) {
    const Owned model = mixture(beam, "photon", pair_model());
    const OnModel on_model(model.get());
    return value_of(function, arguments...);
  };
  const double proton = on("p", ppy_photon_cross_section, 0.01);
  CHECK(on("Fe", ppy_photon_cross_section, 0.01) == near(26 * 26 * proton, 1e-12));
  CHECK(on("p=1, He4=0.1", ppy_photon_cross_section, 0.01) == near(1.4 * proton, 1e-12));
  CHECK(on("Fe", ppy_photon_spectrum, 11, 0.01, 1e-4) == on("p", ppy_photon_spectrum, 11, 0.01, 1e-4));
  CHECK(on("n", ppy_photon_cross_section, 0.01) == 0);
  CHECK(on("n", ppy_photon_spectrum, 11, 0.01, 1e-4) == 0);
}

TEST_CASE_FIXTURE(OnSophia, "under the threshold and outside the kinematic limits there is nothing") {
  CHECK(value_of(ppy_photon_cross_section, 0.0) == 0);
  CHECK(value_of(ppy_photon_cross_section, 0.1519) == 0);
  CHECK(value_of(ppy_photon_spectrum, 111, 0.15, 0.12) == 0);
  // At the Delta, p + gamma -> p + pi0 has two bodies, so x = (E* +- p*) / sqrt(s).
  const double s = m_p * m_p + 2 * m_p * 0.3;
  const double mass = ppyield::mass::neutral_pion;
  const double energy = (s + mass * mass - m_p * m_p) / (2 * std::sqrt(s));
  for (const double side : {-1, 1}) {
    const double limit = (energy + side * std::sqrt(energy * energy - mass * mass)) / std::sqrt(s);
    CHECK(value_of(ppy_photon_spectrum, 111, 0.3, limit * (1 - side * 1e-4)) > 0.5);
    CHECK(value_of(ppy_photon_spectrum, 111, 0.3, limit * (1 + side * 1e-4)) == 0);
  }
  for (const double x : {0.0, 1.0, 7.0, 1e300}) CHECK(value_of(ppy_photon_spectrum, 2212, 1e8, x) == 0);
}
