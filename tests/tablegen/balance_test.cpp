// The tables of `sibyll` against its fits, and the balance that fixes the nucleons.
#include "lib/format/read_file.hpp"
#include "lib/model/locate.hpp"
#include "tablegen/fit/nucleon_yields.hpp"
#include "tablegen/generate.hpp"
#include "tablegen/grids/centre_grids.hpp"
#include "tablegen/models/registry.hpp"
#include "tests/support/draws.hpp"
#include "tests/support/nucleons.hpp"

using namespace ppyield;
using namespace support;

TEST_CASE_FIXTURE(OnSibyll, "the tables are current, and the nucleons keep their promise against the model") {
  const Workers workers(2);
  const Fits fits = fit_all(registered_model("sibyll").histograms(), workers);
  const ModelRecipe recipe = registered_model("sibyll").recipe(fits);
  CHECK_NOTHROW(check_current(recipe, {.range = recipe.range, .threads = 2},
                              read_table_file(locate_table_file("sibyll"))));

  std::map<int, BlendedYield> others;
  for (const auto& [pdg, fit] : fits.of) {
    if (particle(pdg).baryon_number <= 0)
      others.try_emplace(pdg, pdg, fit, blend_below(pdg, fits.energies.low));
  }
  const NucleonYields yields(fits, others, axis_above_threshold(reaction_of(2212), recipe.range), workers);
  // There SIBYLL's own nucleons nearly conserve energy.
  for (const double Ep : log_grid(150, 1e11, 10)) CHECK(std::abs(yields.tilt(Ep)) < 0.1);

  sweep(40, [&](Random& random, int i) {
    const int pdg = i % 3 == 0 ? 2112 : 2212;
    const double Ep = any_Ep_for(random, pdg);
    const NucleonKind kind{pdg, reaction_of(pdg)};
    const double scale = yields.scale(kind, Ep);
    const InvariantYield shape = yields.at(kind, Ep);
    INFO(pdg, " at ", Ep);
    constexpr size_t count = 500;
    size_t beyond = 0;
    double worst = 0;
    for (const auto& [E, y] : drawn_particles(random, pdg, Ep, count)) {
      const double mT = E / std::cosh(y);
      const double exact =
          2 * pi * mT * mT / E * scale * shape.in_target_frame(mT * std::exp(y), mT * std::exp(-y));
      beyond += static_cast<size_t>(std::abs(value_of(ppy_distribution, pdg, Ep, E, y) - exact) >
                                    bulk_tolerance(Ep) * exact);
      const double spectrum = scale * shape.spectrum(E);
      worst = worse(worst, std::abs(value_of(ppy_spectrum, pdg, Ep, E) - spectrum) / (spectrum + 0.01 / E));
    }
    CHECK(beyond <= count / 100);
    CHECK(worst < 1e-3);
    return worst;
  });
}
