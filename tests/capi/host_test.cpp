// What host programs do: they round their numbers, fork, and keep their heap.
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <thread>

#include "tests/support/sources.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// Everything that takes a proton's energy, for a target at rest with this energy.
Numbers results_at(double Ep, double target, double angle) {
  const ppy_model* model = current_model();
  const Numbers protons(40, Ep);
  const Numbers E(40, 0.5);
  Numbers all{value_of(ppy_cross_section, Ep),
              value_of(ppy_multiplicity, 22, Ep),
              value_of(ppy_energy_fraction, 22, Ep),
              value_of(ppy_energy_loss_rate, Ep),
              value_of(ppy_spectrum, 22, Ep, 0.5),
              value_of(ppy_decay_spectrum, 22, 111, Ep, 0.5),
              value_of(ppy_distribution, 22, Ep, 0.5, 1.0),
              value_of(ppy_isotropic_cross_section, Ep, target)};
  Numbers out(40);
  const auto keep = [&](int status) {
    REQUIRE_MESSAGE(status == PPY_OK, std::string(ppy_last_error()));
    all.insert(all.end(), out.begin(), out.end());
  };
  keep(ppy_cross_section_array(model, 40, protons.data(), out.data()));
  keep(ppy_spectrum_array(model, 22, 40, protons.data(), E.data(), out.data()));
  keep(ppy_distribution_array(model, 22, 40, protons.data(), E.data(), E.data(), out.data()));
  keep(ppy_spectrum_grid(model, 22, 1, &Ep, 40, E.data(), out.data()));
  keep(ppy_binned_yield(model, 22, 1, &Ep, 1, Numbers{0.1, 1}.data(), out.data()));
  keep(ppy_collision_spectrum(model, 22, Ep, target, angle, 1, E.data(), out.data()));
  keep(ppy_isotropic_spectrum(model, 22, Ep, target, 1, E.data(), out.data()));
  if (Ep > 2) keep(ppy_sample(model, 22, Ep, 1, E.data(), out.data()));
  const Numbers grid{std::min(Ep, 1e4), std::max(Ep, 1e4)};
  keep(ppy_emissivity(model, 22, 2, grid.data(), E.data(), 1, E.data(), out.data()));
  keep(ppy_emissivity_matrix(model, 22, 2, 2, grid.data(), 1, E.data(), out.data()));
  return all;
}

void check_same(const Numbers& rounded, const Numbers& exact, double tolerance) {
  for (size_t i = 0; i < exact.size(); ++i) CHECK(rounded.at(i) == near(exact[i], tolerance));
}

long page_faults() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt;
}

}  // namespace

TEST_CASE("a limit that is missed by rounding alone counts as the limit") {
  check_same(results_at(std::nextafter(1e3F, 0.0F), 0.938272, 3.141593), results_at(1e3, mass::proton, pi),
             1e-4);
  const OnExtended on_extended;
  for (const double top : {1.0000000000000015e11, double{std::nextafter(1e11F, 1e12F)}})
    check_same(results_at(top, 0.938, std::numbers::pi_v<float>), results_at(1e11, mass::proton, pi), 1e-4);
  // The first node of a grid stays where it is, and so shifts the power law to the second by 3e-4.
  for (const double at_rest : {0.938272, 0.93827, 0.938})
    check_same(results_at(at_rest, at_rest, 0), results_at(mass::proton, mass::proton, 0), 1e-3);

  double value = 0;
  check_failure(ppy_cross_section(extended(), 0.9379, &value), PPY_ERROR_RANGE, "below");
  check_failure(ppy_isotropic_cross_section(extended(), 10, 0.9379, &value), PPY_ERROR_RANGE, "below");
  check_failure(ppy_cross_section(extended(), 1.00001e11, &value), PPY_ERROR_RANGE, "above");
}

TEST_CASE("a child that is forked while another thread inflates tables can use the model") {
  constexpr unsigned patience = 30;  // s
  for (int round = 0; round < 5; ++round) {
    ppy_model* model = nullptr;
    REQUIRE(ppy_open("koers2006", &model) == PPY_OK);
    const auto work = [&] {
      const Numbers Ep{1e3, 1e4};
      double rate = 0;
      const int status = ppy_emissivity_cooled(model, 14, 1, 1, 2, Ep.data(), Ep.data(), 1, Ep.data(), &rate);
      return status == PPY_OK && ppy_preload(model) == PPY_OK && rate > 0;
    };
    std::atomic<bool> started = false;
    std::jthread inflating([&] {
      started = true;
      work();
    });
    while (!started) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::milliseconds(1 + 8 * round));
    const pid_t child = fork();
    if (child == 0) {
      alarm(patience);
      _exit(work() ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    CHECK(status == 0);
    inflating.join();
    ppy_close(model);
  }
}

TEST_CASE("preloading leaves the host's pre-faulted heap in place") {
  constexpr size_t heap = size_t{256} << 20;
  REQUIRE(mallopt(M_MMAP_MAX, 0) == 1);
  REQUIRE(mallopt(M_TRIM_THRESHOLD, -1) == 1);
  const auto faults_of_touching = [](size_t bytes) {
    const long before = page_faults();
    const std::vector<char> touched(bytes, 1);
    return page_faults() - before;
  };
  const long at_first = faults_of_touching(heap);
  ppy_model* model = nullptr;
  REQUIRE(ppy_open("koers2006", &model) == PPY_OK);
  REQUIRE(ppy_preload(model) == PPY_OK);
  CHECK(faults_of_touching(heap / 2) < at_first / 20);
  ppy_close(model);
}
