// Bad arguments.
#include <thread>

#include "tests/support/support.hpp"

using namespace support;

TEST_CASE("a bad scalar argument gives a status, a message and NaN") {
  const auto refused = [](int pdg, double Ep, double E, int status, const char* words) {
    double spectrum = 0;
    double distribution = 0;
    check_failure(ppy_spectrum(koers(), pdg, Ep, E, &spectrum), status, words);
    check_failure(ppy_distribution(koers(), pdg, Ep, E, 1, &distribution), status, words);
    CHECK(std::isnan(spectrum));
    CHECK(std::isnan(distribution));
  };
  refused(211, 500, 1, PPY_ERROR_RANGE, "proton energy 500 GeV is below koers2006's range, 1e3 to 1e11 GeV");
  refused(211, 1.00001e11, 1, PPY_ERROR_RANGE, "above");
  refused(211, 0.5, 1, PPY_ERROR_RANGE, "total, not kinetic");
  refused(211, support::nan, 1, PPY_ERROR_ARGUMENT, "proton energy is NaN");
  refused(211, -1e4, 1, PPY_ERROR_ARGUMENT, "-1e4 GeV is negative");
  refused(211, 1e4, infinity, PPY_ERROR_ARGUMENT, "secondary energy is infinite");
  refused(211, 1e4, -2.5, PPY_ERROR_ARGUMENT, "-2.5 GeV is negative");
  for (const int pdg : {3122, 0, -111, 211 + 64, std::numeric_limits<int>::min()}) {
    refused(pdg, 1e4, 1, PPY_ERROR_PARTICLE, "211 (pi+), -211 (pi-)");
  }

  double value = 0;
  check_failure(ppy_distribution(koers(), 211, 1e4, 1, support::nan, &value), PPY_ERROR_ARGUMENT,
                "rapidity is NaN");
  check_failure(ppy_cross_section(koers(), 0.9, &value), PPY_ERROR_RANGE, "total, not kinetic");
  check_failure(ppy_multiplicity(koers(), 211, 10, &value), PPY_ERROR_RANGE, "below");
  check_failure(ppy_energy_fraction(koers(), 13, 1e4, &value), PPY_ERROR_PARTICLE, "13");
  check_failure(ppy_charged_multiplicity_minimum(koers(), 1e3, &value), PPY_ERROR_RANGE, "5e3 to 1e11");
}

TEST_CASE("null pointers and bad counts") {
  const std::array<double, 2> energies{1e4, 1e5};
  std::array<double, 2> values{};
  const double* in = energies.data();
  double* out = values.data();
  check_failure(ppy_spectrum(nullptr, 211, 1e4, 1, out), PPY_ERROR_ARGUMENT, "model is a null pointer");
  check_failure(ppy_spectrum(koers(), 211, 1e4, 1, nullptr), PPY_ERROR_ARGUMENT, "dN_dE is a null pointer");
  check_failure(ppy_spectrum_array(koers(), 211, 2, in, nullptr, out), PPY_ERROR_ARGUMENT,
                "E is a null pointer");
  CHECK(std::isnan(values[1]));
  check_failure(ppy_spectrum_array(koers(), 211, -2, in, in, out), PPY_ERROR_ARGUMENT, "n is negative: -2");
  check_failure(ppy_spectrum_grid(koers(), 211, -1, in, -1, in, out), PPY_ERROR_ARGUMENT, "nEp is negative");
  check_failure(ppy_spectrum_grid(koers(), 211, 1LL << 40, in, 1LL << 40, in, out), PPY_ERROR_ARGUMENT,
                "more than");
  values[0] = 0;
  check_failure(ppy_energy_range(koers(), out, nullptr), PPY_ERROR_ARGUMENT, "Ep_max");
  CHECK(std::isnan(values[0]));
  check_failure(ppy_preload(nullptr), PPY_ERROR_ARGUMENT, "null");
  check_failure(ppy_open("koers2006", nullptr), PPY_ERROR_ARGUMENT, "model is a null pointer");
  CHECK(ppy_spectrum_array(koers(), 211, 0, nullptr, nullptr, nullptr) == PPY_OK);
  ppy_close(nullptr);
}

TEST_CASE("a bad element spoils only itself, wherever it stands") {
  constexpr int n = 150;
  const double spectrum = value_of(ppy_spectrum, 211, 1e5, 10.0);
  const double distribution = value_of(ppy_distribution, 211, 1e5, 10.0, 4.0);
  for (int bad = 0; bad < n; ++bad) {
    std::vector<double> Ep(n, 1e5);
    std::vector<double> E(n, 10);
    std::vector<double> y(n, 4);
    (bad % 2 == 0 ? Ep : E)[bad] = support::nan;
    const std::string index = "index " + std::to_string(bad) + " ";
    std::vector<double> spectra(n);
    check_failure(ppy_spectrum_array(koers(), 211, n, Ep.data(), E.data(), spectra.data()),
                  PPY_ERROR_ARGUMENT, index);
    check_failure(ppy_distribution_array(koers(), 211, n, Ep.data(), E.data(), y.data(), y.data()),
                  PPY_ERROR_ARGUMENT, index);
    for (int i = 0; i < n; ++i) {
      CHECK((i == bad ? std::isnan(spectra[i]) : spectra[i] == near(spectrum, 1e-4)));
      CHECK((i == bad ? std::isnan(y[i]) : y[i] == near(distribution, 1e-4)));
    }
  }
}

TEST_CASE("in a grid a bad proton spoils its row, and a bad secondary its column") {
  const std::array<double, 3> Ep{1e4, 10, 1e5};
  std::vector<double> E(20, 7);
  E[11] = -1;
  std::vector<double> values(60);
  check_failure(ppy_spectrum_grid(koers(), 111, 3, Ep.data(), 20, E.data(), values.data()),
                PPY_ERROR_ARGUMENT, "index 11 of E");
  for (size_t i = 0; i < values.size(); ++i) {
    const bool bad = i / 20 == 1 || i % 20 == 11;
    CHECK((bad ? std::isnan(values[i])
               : values[i] == near(value_of(ppy_spectrum, 111, Ep[i / 20], 7.0), 1e-4)));
  }
}

TEST_CASE("an error stays with its thread") {
  double value = 0;
  ppy_spectrum(koers(), 211, 500, 1, &value);
  std::string before;
  std::thread([&] {
    before = ppy_last_error();
    ppy_spectrum(koers(), 7, 1e4, 1, &value);
  }).join();
  CHECK(before.empty());
  CHECK(std::string(ppy_last_error()).find("500 GeV") != std::string::npos);
}
