// The formulas against the reference tables, and against the checks that the paper reports.
#include "tablegen/models/koers2006/formulas.hpp"

#include "lib/numerics/quadrature.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;
using koers2006::Meson;

TEST_CASE("the formulas reproduce the reference spectra and distributions") {
  for (const Row& row : reference("koers_spectrum.csv")) {
    CHECK(Meson(code_of(row)).spectrum(row.at("Ep"), row.at("E")) == near(row.at("dN_dE"), 1e-8));
  }
  for (const Row& row : reference("koers_distribution.csv")) {
    CHECK(Meson(code_of(row)).distribution(row.at("Ep"), row.at("E"), row.at("y")) ==
          near(row.at("d2N_dEdy"), 1e-8));
  }
}

TEST_CASE("the formulas reproduce the reference moments") {
  for (const Row& row : reference("koers_moments.csv")) {
    const Meson meson(code_of(row));
    const double Ep = row.at("Ep");
    const auto moment = [&](double power) {
      return integrate_between<15>({particle(code_of(row)).mass, 1e-3}, {Ep, 1e-2 * Ep}, 40,
                                   [&](double E) { return std::pow(E / Ep, power) * meson.spectrum(Ep, E); });
    };
    CHECK(koers2006::sigma_inelastic(Ep) == near(row.at("sigma_inel"), 1e-8));
    CHECK(moment(0) == near(row.at("multiplicity"), 1e-6));
    CHECK(moment(1) == near(row.at("energy_fraction"), 1e-6));
  }
}

TEST_CASE("spectra and distributions integrate to the multiplicity fits") {
  // The paper: within a few per cent, but about 10% for the K0 spectrum at 1e3 GeV. The K+ is nearly as far
  // off.
  for (const Particle& meson : mesons) {
    for (const double Ep : {1e3, 1e4, 1e5, 1e6}) {
      INFO(meson.name, " at ", Ep);
      const std::map<int, double> looser{{code::k_zero, 0.12}, {code::k_plus, 0.09}};
      const double lowest_tolerance = looser.contains(meson.pdg) ? looser.at(meson.pdg) : 0.06;
      const double tolerance = Ep > 1e3 ? 0.045 : lowest_tolerance;
      const double fit = value_of(ppy_multiplicity_fit, meson.pdg, Ep);
      CHECK(value_of(ppy_multiplicity, meson.pdg, Ep) == near(fit, tolerance));
      CHECK(Meson(meson.pdg).distribution_multiplicity(Ep) == near(fit, tolerance));
    }
  }
}

TEST_CASE("distributions integrate to the spectra") {
  // The paper: each fit is within about 5% of PYTHIA at intermediate energies, and 30 to 50% off at the ends.
  for (const Particle& meson : mesons) {
    const Meson fit(meson.pdg);
    for (const double Ep : {1e3, 1e4, 1e5, 1e6}) {
      for (int i = 0; i <= 50; ++i) {
        const double E = 2 * meson.mass * std::pow(Ep / (4 * meson.mass), i / 50.0);
        INFO(meson.name, " at ", Ep, ", ", E);
        const bool intermediate = E > 6 * meson.mass && E < 0.1 * Ep;
        CHECK(fit.distribution_over_rapidity(Ep, E) == near(fit.spectrum(Ep, E), intermediate ? 0.1 : 0.3));
      }
    }
  }
}
