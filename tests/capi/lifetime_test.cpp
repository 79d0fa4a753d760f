// A host that calls the static library from its own static constructor and destructor, which run before and
// after the library's. This also runs under AddressSanitizer, which sees any use of freed memory.
#include <array>
#include <cstdio>
#include <cstdlib>

#include "ppyield.h"

namespace {

using Results = std::array<double, 6>;

[[noreturn]] void fail(const char* when) {
  static_cast<void>(std::fprintf(stderr, "failed %s: %s\n", when, ppy_last_error()));
  std::_Exit(1);
}

/// Everything that has tables or constants beyond a model's own, from a model that is found by its name.
Results results(const char* when) noexcept {
  ppy_model* protons = nullptr;
  ppy_model* model = nullptr;
  if (ppy_open("extended", &protons) != PPY_OK || ppy_mixture(protons, "p", "He4", &model) != PPY_OK)
    fail(when);
  const std::array Ep{20.0, 21.0};
  const std::array density{1.0, 0.9};
  const double E = 2;
  Results out{};
  const std::array statuses{
      ppy_emissivity_cooled(protons, PPY_NU_MU, 1e9, 1, 2, Ep.data(), density.data(), 1, &E, out.data()),
      ppy_jet_emissivity(protons, PPY_PI_PLUS, 0.1, 0.1, 2, Ep.data(), density.data(), 1, &E, &out[1]),
      ppy_plasma_emissivity(protons, PPY_PI_PLUS, 2, Ep.data(), density.data(), 2, Ep.data(), density.data(),
                            1, &E, &out[2]),
      ppy_spectrum(protons, PPY_PI_PLUS, Ep[0], E, &out[3]),
      ppy_cross_section(model, Ep[0], &out[4]),
      ppy_isotropic_spectrum(model, PPY_PI_PLUS, Ep[0], Ep[1], 1, &E, &out[5])};
  for (size_t i = 0; i < out.size(); ++i) {
    if (statuses.at(i) != PPY_OK || !(out.at(i) > 0)) fail(when);
  }
  ppy_close(model);
  ppy_close(protons);
  return out;
}

struct Host {
  Results before_main = results("before main");

  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host() {
    if (results("after main") != before_main) fail("to repeat its results after main");
  }
};
const Host host;

}  // namespace

int main() { return results("in main") == host.before_main ? 0 : 1; }
