// After ppy_preload no lookup allocates, and running out of memory is a status. This program replaces the
// global allocator, to count and to fail.
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <new>

#include "tests/support/support.hpp"

namespace {
std::atomic<long> allocations = 0;
std::atomic<long> first_refused = std::numeric_limits<long>::max();

/// Lets `call` run out of memory at its first allocation, then at a later one, and so on until it succeeds.
void starve(const std::function<int()>& call, int final_status = PPY_OK) {
  for (long granted = 0;; granted += 1 + granted / 100) {
    first_refused = allocations + granted;
    const int status = call();
    first_refused = std::numeric_limits<long>::max();
    if (status != PPY_ERROR_MEMORY) {
      CHECK(status == final_status);
      CHECK(granted > 0);
      return;
    }
    REQUIRE(std::string(ppy_last_error()) == "out of memory");
  }
}

}  // namespace

void* operator new(size_t size) {
  if (allocations++ >= first_refused) throw std::bad_alloc();
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, size_t /*size*/) noexcept { std::free(memory); }

TEST_CASE("a preloaded model never allocates") {
  const support::Owned gas = support::mixture("cr", "ism");
  const ppy_model* model = support::koers();
  SUBCASE("koers2006") {}
  SUBCASE("sibyll") { model = support::sibyll(); }
  SUBCASE("nuclei") { model = gas.get(); }
  const long at_open = allocations;
  REQUIRE(ppy_preload(model) == PPY_OK);
  const long preloaded = allocations;
  CHECK(preloaded > at_open);

  std::array<double, 20> Ep{};
  std::array<double, 20> E{};
  std::array<double, 400> out{};
  Ep.fill(1e5);
  E.fill(3);
  const long before = allocations;
  int failures = ppy_cross_section(model, 1e5, out.data());
  failures += ppy_cross_section_array(model, 20, Ep.data(), out.data());
  for (const int pdg : {211, -311, 22, 14}) {
    const std::array grid{1e4, 1e5, 1e6};
    failures += ppy_emissivity(model, pdg, 3, grid.data(), E.data(), 20, E.data(), out.data());
    failures += ppy_binned_yield(model, pdg, 20, Ep.data(), 2, grid.data(), out.data());
    failures += ppy_emissivity_step(model, 2, 10, Ep.data(), E.data(), out.data());
    const std::array uniforms{0.1, 0.2, 0.3};
    failures += ppy_sample(model, pdg, 1e5, 1, uniforms.data(), out.data());
    failures += ppy_sample_array(model, pdg, 1, Ep.data(), uniforms.data(), out.data());
    failures += ppy_collision_sample(model, pdg, Ep.data(), E.data(), 1, uniforms.data(), out.data());
    failures += ppy_energy_loss_rate(model, 1e5, out.data());
    failures += ppy_multiplicity(model, pdg, 1e5, out.data());
    failures += ppy_spectrum(model, pdg, 1e5, 3, out.data());
    failures += ppy_distribution(model, pdg, 1e5, 3, 2, out.data());
    failures += ppy_spectrum_array(model, pdg, 20, Ep.data(), E.data(), out.data());
    failures += ppy_distribution_array(model, pdg, 20, Ep.data(), E.data(), E.data(), out.data());
    failures += ppy_spectrum_grid(model, pdg, 20, Ep.data(), 20, E.data(), out.data());
    failures += ppy_decay_spectrum(model, 14, 321, 1e5, 3, out.data());
    failures += ppy_collision_density(model, pdg, Ep.data(), E.data(), E.data(), out.data());
    failures += ppy_collision_spectrum(model, pdg, 1e4, 1e2, 2, 2, E.data(), out.data());
    failures +=
        ppy_collision_cone_spectrum(model, pdg, Ep.data(), E.data(), E.data(), 0.1, 2, E.data(), out.data());
    failures += ppy_isotropic_spectrum(model, pdg, 1e4, 1e2, 2, E.data(), out.data());
    failures += ppy_isotropic_distribution(model, pdg, 1e4, 1e2, 1, 2, E.data(), out.data());
  }
  const long after = allocations;
  CHECK(failures == 0);
  CHECK(after == before);
}

TEST_CASE("wherever memory runs out the result is a status, and the model still works afterwards") {
  support::ScratchFolder folder;
  const std::string path = folder.write("small.ppy", support::small_table("koers2006"));
  ppy_model* model = nullptr;
  ppy_model* fed = nullptr;
  REQUIRE(ppy_open(path.c_str(), &fed) == PPY_OK);
  starve([&] { return ppy_open(path.c_str(), &model); });
  ppy_model* missing = nullptr;
  starve([&] { return ppy_open("a name that no model has", &missing); }, PPY_ERROR_NOT_FOUND);

  using Three = std::array<double, 3>;
  const Three Ep{1e3, 1.05e3, 1.1e3};
  const Three some{0.6, 0.7, 0.8};
  const auto same_when_starved = [&](auto function, auto... arguments) {
    Three expected{};
    Three out{};
    REQUIRE(function(fed, arguments..., expected.data()) == PPY_OK);
    starve([&] {
      const int status = function(model, arguments..., out.data());
      return status == PPY_OK || std::isnan(out[0]) ? status : -1;
    });
    CHECK(out == expected);
  };
  same_when_starved(ppy_spectrum, 211, 1e3, 3.0);
  same_when_starved(ppy_distribution_array, 14, 3, Ep.data(), some.data(), some.data());
  same_when_starved(ppy_sample, 14, 1e3, 1, some.data());
  same_when_starved(ppy_emissivity_cooled, 14, 1e9, 1.0, 3, Ep.data(), some.data(), 3, some.data());
  same_when_starved(ppy_jet_emissivity, 14, 0.1, 0.1, 3, Ep.data(), some.data(), 3, some.data());
  const std::array near_rest{0.93828, 0.93829};
  const std::array narrow{1.05e3, 1.051e3};
  same_when_starved(ppy_plasma_emissivity, 211, 2, narrow.data(), some.data(), 2, near_rest.data(),
                    some.data(), 3, some.data());
  starve([&] { return ppy_preload(model); });
  ppy_close(model);
  ppy_close(fed);
}

TEST_CASE("a limit on the process' memory is a status too") {
  ppy_model* model = nullptr;
  REQUIRE(ppy_open("extended", &model) == PPY_OK);
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit old{};
  REQUIRE(getrlimit(RLIMIT_AS, &old) == 0);
  const rlimit tight{pages * sysconf(_SC_PAGESIZE), old.rlim_max};
  REQUIRE(setrlimit(RLIMIT_AS, &tight) == 0);
  const int status = ppy_preload(model);
  REQUIRE(setrlimit(RLIMIT_AS, &old) == 0);
  CHECK(status == PPY_ERROR_MEMORY);
  CHECK(ppy_preload(model) == PPY_OK);
  ppy_close(model);
}
