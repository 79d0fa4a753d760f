// Rest-frame spectra against counting, energy conservation and textbook figures.
#include "tablegen/decay/rest_frame.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

double energy_moment(const Lines& lines, double power) {
  double sum = 0;
  for (const Line& line : lines) sum += line.weight * std::pow(line.energy, power);
  return sum;
}

}  // namespace

TEST_CASE("a pi+ shares its energy as a polarised muon dictates") {
  // The muon has the energy (1 + r) / 2 and the momentum (1 - r) / 2 of the pion's mass, with r = (m_mu /
  // m_pi)^2.
  const double momentum = (1 - std::pow(mass::muon / mass::charged_pion, 2)) / 2;
  const double michel = 0.35 * (1 - momentum) - 0.05 * momentum;
  const std::map<int, double> shares{
      {14, momentum}, {-14, michel}, {-11, michel}, {12, 0.3 * (1 - momentum) + 0.1 * momentum}};
  CHECK(michel == near(0.2646, 2e-4));
  for (const auto& [pdg, share] : shares) {
    CHECK(energy_moment(rest_frame_spectrum(211, pdg), 0) == near(1, 1e-9));
    CHECK(energy_moment(rest_frame_spectrum(211, pdg), 1) == near(share * mass::charged_pion, 1e-5));
    CHECK(energy_moment(rest_frame_spectrum(-211, -pdg), 2) ==
          near(energy_moment(rest_frame_spectrum(211, pdg), 2), 1e-12));
  }
  for (const int pdg : {22, 11, -12}) CHECK(rest_frame_spectrum(211, pdg).empty());
}

TEST_CASE("every chain conserves energy, charge and both lepton numbers") {
  for (const Particle& meson : mesons) {
    std::map<int, double> number;
    double energy = 0;
    for (const Particle& product : decay_products) {
      const Lines& lines = rest_frame_spectrum(meson.pdg, product.pdg);
      number[product.pdg] = energy_moment(lines, 0);
      energy += energy_moment(lines, 1);
    }
    INFO(meson.name);
    const int charge =
        std::abs(meson.pdg) == 211 || std::abs(meson.pdg) == 321 ? meson.pdg / std::abs(meson.pdg) : 0;
    CHECK(energy == near(meson.mass, 1e-5));
    CHECK(std::abs(number[-11] - number[11] - charge) < 1e-8);
    CHECK(std::abs(number[11] + number[12] - number[-11] - number[-12]) < 1e-8);
    CHECK(std::abs(number[14] - number[-14]) < 1e-8);
  }
}

TEST_CASE("a condensed spectrum keeps its integrals") {
  for (const int pdg : {22, 14, 12}) {
    const Lines& lines = rest_frame_spectrum(321, pdg);
    const Lines rule = condense(lines, {2e-2, 0.7, 0.25});
    CHECK(rule.size() < 60);
    for (const double power : {0.0, 1.0, 3.0})
      CHECK(energy_moment(rule, power) == near(energy_moment(lines, power), 1e-10));
    for (const double power : {-1.0, 1.7, 6.0})
      CHECK(energy_moment(rule, power) == near(energy_moment(lines, power), 2e-4));
  }
}
