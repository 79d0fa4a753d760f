// Threads and lifetimes. This also runs under ThreadSanitizer, and under AddressSanitizer, which finds leaks.
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <array>
#include <functional>
#include <future>
#include <latch>
#include <numeric>
#include <string>
#include <vector>

#include "ppyield.h"

namespace {

constexpr int threads = 8;

ppy_model* open_small(const std::string& name) {
  ppy_model* model = nullptr;
  REQUIRE(ppy_open((PPYIELD_TESTS_DIR "/compatibility/" + name + "-v1.ppy").c_str(), &model) == PPY_OK);
  return model;
}

/// The calls on the vector path, with enough points to fill vectors.
double sum_of_arrays(const ppy_model* model, double proton) {
  constexpr size_t n = 20;
  const std::vector<double> Ep(n, proton);
  const std::vector<double> some(3 * n, 0.6);
  const std::vector<double> at_rest(3 * n);
  const std::vector<double> along_diagonal(3 * n, proton / 1.8);
  std::vector<double> out(9 * n);
  ppy_spectrum_array(model, 211, n, Ep.data(), some.data(), out.data());
  ppy_distribution_array(model, 211, n, Ep.data(), some.data(), some.data(), &out[n]);
  ppy_spectrum_grid(model, 211, 1, Ep.data(), n, some.data(), &out[2 * n]);
  ppy_collision_density_array(model, 211, n, along_diagonal.data(), at_rest.data(), some.data(), &out[3 * n]);
  ppy_sample_array(model, 14, n, Ep.data(), some.data(), &out[4 * n]);
  const std::array nodes{proton, 1.01 * proton};
  ppy_binned_yield(model, 211, 1, Ep.data(), 1, std::array{0.5, 0.6}.data(), &out[7 * n]);
  ppy_emissivity_matrix(model, 211, 2, 2, nodes.data(), 1, some.data(), &out[7 * n + 1]);
  ppy_emissivity_step(model, 2, 1, &out[7 * n + 1], some.data(), &out[8 * n]);
  return std::accumulate(out.begin(), out.end(), 0.0);
}

/// A jet, a plasma and an isotropic gas.
double sum_of_directions(const ppy_model* model, double proton) {
  const std::array fast{proton, 1.00001 * proton};
  const std::array slow{0.93828, 0.938281};
  const std::array density{1e17, 1e17};
  const double E = 0.6;
  std::array<double, 3> out{};
  ppy_jet_emissivity(model, 211, 0.1, 0.1, 2, fast.data(), density.data(), 1, &E, out.data());
  ppy_plasma_emissivity(model, 211, 2, fast.data(), density.data(), 2, slow.data(), density.data(), 1, &E,
                        &out[1]);
  ppy_isotropic_spectrum(model, 211, proton, slow[0], 1, &E, &out[2]);
  return std::accumulate(out.begin(), out.end(), 0.0);
}

/// One call of each family. A failure makes the sum NaN.
double sum_of_calls(const ppy_model* model) {
  std::array<double, 2> Ep{};
  ppy_energy_range(model, Ep.data(), &Ep[1]);
  Ep[0] = std::midpoint(Ep[0], Ep[1]);
  const std::array<double, 3> some{0.6, 0.7, 0.8};
  double sum = sum_of_arrays(model, Ep[0]) + sum_of_directions(model, Ep[0]);
  for (const int pdg : {211, 14}) {
    std::array<double, 10> out{};
    ppy_multiplicity(model, pdg, Ep[1], out.data());
    ppy_spectrum(model, pdg, Ep[1], 0.6, &out[1]);
    ppy_distribution(model, pdg, Ep[1], 0.6, 1, &out[2]);
    ppy_decay_spectrum(model, 14, 211, Ep[1], 0.6, &out[3]);
    ppy_collision_spectrum(model, pdg, Ep[0], 0.94, 1, 1, some.data(), &out[4]);
    ppy_emissivity(model, pdg, 2, Ep.data(), some.data(), 1, some.data(), &out[5]);
    if (pdg == 14) {
      ppy_emissivity_cooled(model, pdg, 1e9, 1, 2, Ep.data(), some.data(), 1, some.data(), &out[6]);
      ppy_sample(model, pdg, Ep[1], 1, some.data(), &out[7]);
    }
    sum = std::accumulate(out.begin(), out.end(), sum);
  }
  return sum;
}

/// Starts `work(thread)` on all threads at the same moment, and waits for them.
void race(const std::function<void(int)>& work) {
  std::latch start(threads);
  std::vector<std::future<void>> running(threads);
  for (int thread = 0; auto& future : running) {
    future = std::async(std::launch::async, [&, number = thread++] {
      start.arrive_and_wait();
      work(number);
    });
  }
  for (auto& future : running) future.get();
}

}  // namespace

TEST_CASE("threads make their first calls at once, on a model from another thread, while one preloads it") {
  for (const char* name : {"koers2006", "extended"}) {
    // The racing model comes first, so that the library's lazy constants are raced for too.
    ppy_model* shared = std::async(std::launch::async, open_small, name).get();
    std::array<double, threads> sums{};
    race([&](int thread) {
      if (thread == threads - 1) CHECK(ppy_preload(shared) == PPY_OK);
      sums.at(thread) = sum_of_calls(shared);
    });
    ppy_close(shared);
    ppy_model* alone = open_small(name);
    const double expected = sum_of_calls(alone);
    ppy_close(alone);
    CHECK(expected > 0);
    for (const double sum : sums) CHECK(sum == expected);
  }
}

TEST_CASE("threads open models of their own, and an error stays with its thread") {
  std::latch failed(threads);
  const std::string own_message = ppy_last_error();
  race([&](int thread) {
    ppy_model* model = open_small("koers2006");
    double value = 0;
    CHECK(std::string(ppy_last_error()).empty());
    CHECK(ppy_spectrum(model, 7000 + thread, 1e3, 1, &value) == PPY_ERROR_PARTICLE);
    failed.arrive_and_wait();
    CHECK(std::string(ppy_last_error()).find("code 700" + std::to_string(thread)) != std::string::npos);
    ppy_close(model);
  });
  CHECK(ppy_last_error() == own_message);
}

TEST_CASE("a model is opened, used and closed 1000 times") {
  for (int round = 0; round < 1000; ++round) {
    ppy_model* model = open_small("koers2006");
    double value = 0;
    REQUIRE(ppy_spectrum(model, 211, 1e3, 3, &value) == PPY_OK);
    if (round % 250 == 0) REQUIRE(ppy_preload(model) == PPY_OK);
    ppy_close(model);
    REQUIRE(ppy_open("no/such.ppy", &model) == PPY_ERROR_NOT_FOUND);
  }
}

TEST_CASE("threads make pairs of one parent, and race for the tables that those share") {
  ppy_model* parent = nullptr;
  REQUIRE(ppy_open(PPYIELD_TESTS_DIR "/compatibility/nuclei-v2.ppy", &parent) == PPY_OK);
  std::array<ppy_model*, threads> pairs{};
  race([&](int thread) { CHECK(ppy_nuclei(parent, 1, 0, 2, 1, &pairs.at(thread)) == PPY_OK); });
  ppy_close(parent);
  std::array<double, threads> sums{};
  race([&](int thread) {
    sums.at(thread) = sum_of_calls(pairs.at(thread));
    ppy_close(pairs.at(thread));
  });
  CHECK(sums[0] > 0);
  for (const double sum : sums) CHECK(sum == sums[0]);
}

TEST_CASE("threads work out the same averages among photons at once") {
  ppy_model* shared = nullptr;
  REQUIRE(ppy_open(PPYIELD_TESTS_DIR "/compatibility/sophia-v3.ppy", &shared) == PPY_OK);
  const auto rate = [&] {
    const std::array eps{1e-6, 2e-6}, Ep{1e6, 2e6}, density{1.0, 1.0};
    const double E = 1e5;
    double value = 0;
    ppy_photon_emissivity(shared, 14, 2, eps.data(), density.data(), 2, Ep.data(), density.data(), 1, &E,
                          &value);
    return value;
  };
  std::array<double, threads> rates{};
  race([&](int thread) { rates.at(thread) = rate(); });
  for (const double each : rates) CHECK((each > 0 && each == rate()));
  ppy_close(shared);
}
