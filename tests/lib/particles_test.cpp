// The table of particles. A file may hold any of them.
#include "tablegen/workshop.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

constexpr Range protons{1e3, 2e3};

/// Any smooth function will do. It tells the two codes apart.
double toy(int pdg, const Point& p) { return (pdg > 0 ? 1 : 0.1) * std::pow(1 - p.E / p.Ep, 3) / p.E; }

/// With neutrons and antineutrons, whose codes share their lowest seven bits.
std::string file_with_neutrons() {
  Workshop workshop({.range = protons});
  ModelInfo info{"toy", "", protons, protons};
  const TargetChart chart{.mass = mass::neutron, .soft_low = 1, .least_R = 1e-8};
  const Grid grid{{protons}, {.start = 0, .span = 8}, {-3, 13}};
  for (const int pdg : {2112, -2112}) {
    info.particles.push_back({pdg, pdg > 0 ? "n" : "n_bar", mass::neutron});
    const Originals originals{[pdg](const Point& p) { return toy(pdg, p); }};
    workshop.add({section::spectrum, pdg},
                 Plan<SpectrumTable>{originals, {{chart, grid, {8, 40}, promise::spectrum}}});
    workshop.add({section::distribution, pdg},
                 Plan<DistributionTable>{originals, {{chart, grid, {8, 40, 4}, promise::spectrum}}});
    workshop.add_moments(of_protons, pdg);
  }
  workshop.add({section::info}, info);
  return workshop.pack();
}

}  // namespace

TEST_CASE("every row conserves charge and baryon number in its decays, and has a mirror image") {
  for (const Particle& row : particle_table) {
    INFO(row.name);
    CHECK(std::ranges::count(particle_table, row.pdg, &Particle::pdg) == 1);
    CHECK(particle(row.mirror).mirror == row.pdg);
    CHECK(particle(row.mirror).baryon_number == row.baryon_number);
    CHECK(particle(antiparticle_of(row.pdg)).charge == -row.charge);
    CHECK(particle(antiparticle_of(row.pdg)).baryon_number == -row.baryon_number);
    CHECK(is_product(row.pdg) == (std::ranges::count(decay_products, row.pdg, &Particle::pdg) == 1));
    double percent = 0;
    for (const Channel& channel : row.channels) {
      int charge = 0;
      int baryons = 0;
      for (const int pdg : std::span(channel.daughters).first(channel.size())) {
        charge += particle(pdg).charge;
        baryons += particle(pdg).baryon_number;
      }
      CHECK(charge == particle(std::abs(row.pdg)).charge);
      CHECK(baryons == particle(std::abs(row.pdg)).baryon_number);
      percent += channel.percent;
    }
    CHECK(percent == near(row.decays() ? 100 : 0, 4e-3));  // the rest are rare channels
  }
  CHECK(particle(2212).mirror == 2112);
  CHECK(reaction_of(-2212).threshold() == near(7 * mass::proton, 1e-12));
}

TEST_CASE("a particle needs only its tables, on any chart") {
  const std::string bytes = file_with_neutrons();
  ppy_model* model = nullptr;
  REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
  const OnModel on_model(model);
  for (const int pdg : {2112, -2112}) {
    const double expected = toy(pdg, {1500, 30});
    CHECK(value_of(ppy_spectrum, pdg, 1500.0, 30.0) == near(expected, 1e-3));
    CHECK(value_of(ppy_distribution, pdg, 1500.0, 30.0, 3.0) == near(expected / square(std::cosh(3)), 1e-3));
    CHECK(value_of(ppy_spectrum, pdg, 1500.0, 0.9) == 0);  // under its mass
    CHECK(value_of(ppy_energy_fraction, pdg, 1500.0) == near(pdg > 0 ? 0.25 : 0.025, 5e-3));

    const std::vector<double> Ep(40, 1500);
    std::vector<double> values(Ep.size(), 30);
    const std::vector<double> E = values;
    CHECK(ppy_spectrum_array(model, pdg, std::ssize(Ep), Ep.data(), E.data(), values.data()) == PPY_OK);
    CHECK(values.front() == near(expected, 1e-3));
  }
  double value = 0;
  check_failure(ppy_spectrum(model, 211, 1500, 30, &value), PPY_ERROR_PARTICLE,
                "toy has 2112 (n), -2112 (n_bar)");
  ppy_close(model);
}
