// Emissivities, prepared matrices and binned yields.
#include <algorithm>
#include <cfenv>
#include <numeric>

#include "tests/support/sources.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// The definition, by midpoints in each of the caller's cells.
Numbers brute_force(const Protons& protons, int pdg, const Numbers& E) {
  Numbers rate(E.size());
  Numbers row(E.size());
  const int steps = 12000 / static_cast<int>(protons.Ep.size());
  for (size_t i = 0; i + 1 < protons.Ep.size(); ++i) {
    const double length = std::log(protons.Ep[i + 1] / protons.Ep[i]);
    for (int k = 0; k < steps; ++k) {
      const double t = (k + 0.5) / steps;
      const double Ep = protons.Ep[i] * std::exp(t * length);
      const double n0 = protons.density[i];
      const double n1 = protons.density[i + 1];
      const double density = n0 * n1 > 0 ? n0 * std::pow(n1 / n0, t)
                                         : n0 + (n1 - n0) * std::expm1(t * length) / std::expm1(length);
      const double weight = 2.99792458e-17 * std::sqrt(Ep * Ep - m_p * m_p) *
                            value_of(ppy_cross_section, Ep) * density * length / steps;
      ppy_spectrum_grid(current_model(), pdg, 1, &Ep, std::ssize(E), E.data(), row.data());
      for (size_t j = 0; j < E.size(); ++j) rate[j] += weight * row[j];
    }
  }
  return rate;
}

double worst_miss(const Numbers& values, const Numbers& expected) {
  double worst = 0;
  for (size_t j = 0; j < values.size(); ++j) {
    if (expected[j] > 0) worst = worse(worst, std::abs(values[j] / expected[j] - 1));
  }
  return worst;
}

double worst_against_brute_force(double lowest) {
  double worst = 0;
  const Numbers E = log_grid(0.02, 6e5, 3.1);
  for (const double per_decade : {1, 10, 200}) {
    for (const double index : {1.0, 2.3, 4.0}) {
      for (const double cutoff : {infinity, 3e4}) {
        const Protons protons(log_grid(lowest, 1e6, per_decade), index, cutoff);
        for (const int pdg : {22, 14, 211, -321})
          worst = worse(worst, worst_miss(protons.emissivity(pdg, E), brute_force(protons, pdg, E)));
      }
    }
  }
  return worst;
}

}  // namespace

TEST_CASE("an emissivity is the brute-force integral, however coarse the grid") {
  const double of_koers = worst_against_brute_force(1e3);
  const OnExtended model;
  const double of_extended = worst_against_brute_force(1);
  MESSAGE("worst ", of_koers, " and ", of_extended);
  CHECK(of_koers < 3e-3);
  CHECK(of_extended < 3e-3);
}

TEST_CASE_FIXTURE(OnExtended, "the density is linear next to an empty node, and energies come in any order") {
  Protons protons(log_grid(2, 2e3, 3), 2);
  protons.density[0] = protons.density[4] = protons.density[5] = protons.density.back() = 0;
  Numbers E = log_grid(0.01, 1e3, 70);
  std::shuffle(E.begin(), E.end(), std::mt19937(1));
  CHECK(worst_miss(protons.emissivity(22, E), brute_force(protons, 22, E)) < 3e-3);
}

TEST_CASE_FIXTURE(OnExtended, "the slope of a folded power law shows no step") {
  const Numbers E = log_grid(0.1, 1e6, 100);
  double worst = 0;
  for (const int pdg : {22, 14, -11}) {
    const Numbers rate = Protons(log_grid(1, 1e9, 10), 2.7).emissivity(pdg, E);
    const auto slope = [&](size_t j) { return std::log(rate[j + 1] / rate[j]) / std::log(E[j + 1] / E[j]); };
    for (size_t j = 1; j + 2 < E.size(); ++j)
      worst = worse(worst, std::abs(slope(j + 1) - 2 * slope(j) + slope(j - 1)));
  }
  MESSAGE("worst step in the slope ", worst);
  CHECK(worst < 0.01);
}

TEST_CASE_FIXTURE(OnExtended, "a prepared step is the emissivity, and the loss rate balances it") {
  const Numbers E = log_grid(1e-4, 1e5, 21);
  const auto step = [&](const Protons& protons, int pdg, double index, size_t count) {
    const auto nE = static_cast<int64_t>(count);
    Numbers matrix(protons.Ep.size() * count);
    Numbers rate(count);
    REQUIRE(ppy_emissivity_matrix(extended(), pdg, index, std::ssize(protons.Ep), protons.Ep.data(), nE,
                                  E.data(), matrix.data()) == PPY_OK);
    REQUIRE(ppy_emissivity_step(extended(), std::ssize(protons.Ep), nE, matrix.data(), protons.density.data(),
                                rate.data()) == PPY_OK);
    return rate;
  };
  const Protons coarse(log_grid(1, 1e5, 2), 2.5);
  for (const size_t count : {size_t{1}, size_t{7}, size_t{33}, E.size()})
    CHECK(worst_miss(step(coarse, 12, 2.5, count), coarse.emissivity(12, E)) < 1e-4);
  const Protons fine(log_grid(1, 1e5, 30), 3);
  CHECK(worst_miss(step(fine, 22, 2, E.size()), fine.emissivity(22, E)) < 1e-3);

  double power = 0;
  for (const Particle& product : decay_products)
    power += integral(E, step(coarse, product.pdg, 2.5, E.size()), 1);
  CHECK(power ==
        near(log_sum(1, 1e5, 3000,
                     [](double Ep) { return std::pow(Ep, -2.5) * value_of(ppy_energy_loss_rate, Ep); }),
             1e-3));
}

TEST_CASE("binned yields add up to the multiplicity") {
  Random random;
  double worst = 0;
  for (const ppy_model* model : {koers(), extended()}) {
    for (int i = 0; i < 400; ++i) {
      const int pdg = (i % 2 == 0 ? mesons : decay_products)[i % 7].pdg;
      const double Ep =
          model == koers() ? random.proton_energy() : 1.22 + random.log_uniform(0.01, i < 200 ? 10 : 9e10);
      Numbers edges = log_grid(1e-3, 2 * Ep, random.log_uniform(0.05, 20));
      edges[0] = 0;
      Numbers counts(edges.size() - 1);
      double multiplicity = 0;
      REQUIRE(ppy_binned_yield(model, pdg, 1, &Ep, std::ssize(counts), edges.data(), counts.data()) ==
              PPY_OK);
      REQUIRE(ppy_multiplicity(model, pdg, Ep, &multiplicity) == PPY_OK);
      worst = worse(worst, std::abs(std::reduce(counts.begin(), counts.end()) - multiplicity) /
                               (multiplicity + 1e-300));
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 1e-3);
  const std::array Ep{1e4, 1e6};
  const std::array edges{1.0, 10.0, 300.0};
  std::array<double, 4> counts{};
  REQUIRE(ppy_binned_yield(koers(), 211, 2, Ep.data(), 2, edges.data(), counts.data()) == PPY_OK);
  CHECK(counts[2] ==
        near(log_sum(1, 10, 500, [](double E) { return value_of(ppy_spectrum, 211, 1e6, E); }), 1e-4));
}

TEST_CASE("a bad grid or density is reported with its index") {
  const Numbers E{1, 10};
  Numbers rate(2);
  const auto call = [&](const Numbers& Ep, const Numbers& density) {
    return ppy_emissivity(koers(), 22, std::ssize(Ep), Ep.data(), density.data(), 2, E.data(), rate.data());
  };
  check_failure(call({1e3, 1e5, 1e4}, {1, 1, 1}), PPY_ERROR_ARGUMENT, "index 2 of Ep");
  CHECK(std::isnan(rate[0]));
  check_failure(call({1e3, 1e3, 1e4}, {1, 1, 1}), PPY_ERROR_ARGUMENT,
                "index 1 of Ep (counting from 0): 1e3 GeV repeats");
  check_failure(call({1e3, 1e4}, {1, -1}), PPY_ERROR_ARGUMENT, "index 1 of density");
  check_failure(call({1e3, 1e4}, {support::nan, 1}), PPY_ERROR_ARGUMENT, "index 0 of density");
  check_failure(call({1e2, 1e4}, {1, 1}), PPY_ERROR_RANGE, "index 0 of Ep");
  check_failure(call({1e3}, {1}), PPY_ERROR_ARGUMENT, "2 or more nodes");
  std::feclearexcept(FE_ALL_EXCEPT);
  CHECK(call({0, 1e2, 1e4, 1e300}, {0, 0, 1, 0}) == PPY_OK);
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  CHECK(rate[0] > 0);

  const Numbers Ep{1e3, 1e4};
  const Numbers partly_bad{-1, 10};
  check_failure(ppy_emissivity(koers(), 22, 2, Ep.data(), E.data(), 2, partly_bad.data(), rate.data()),
                PPY_ERROR_ARGUMENT, "index 0 of E");
  CHECK((std::isnan(rate[0]) && rate[1] > 0));
  const Numbers edges{5, 4};
  check_failure(ppy_binned_yield(koers(), 22, 2, Ep.data(), 1, edges.data(), rate.data()), PPY_ERROR_ARGUMENT,
                "index 1 of edges");
  check_failure(ppy_emissivity_cooled(koers(), 14, -1, 1, 2, Ep.data(), E.data(), 2, E.data(), rate.data()),
                PPY_ERROR_ARGUMENT, "B_gauss");
  check_failure(ppy_emissivity_cooled(koers(), 14, 1, 0, 2, Ep.data(), E.data(), 2, E.data(), rate.data()),
                PPY_ERROR_ARGUMENT, "pass infinity");
}
