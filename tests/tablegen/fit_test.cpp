// Reading and fitting histograms, and the tables of `extended` against the fit.
#include "lib/format/read_file.hpp"
#include "lib/model/locate.hpp"
#include "tablegen/fit/blended_yield.hpp"
#include "tablegen/fit/fitted_recipe.hpp"
#include "tablegen/fit/report.hpp"
#include "tablegen/generate.hpp"
#include "tablegen/models/registry.hpp"
#include "tests/support/collisions.hpp"
#include "tests/support/draws.hpp"

using namespace ppyield;
using namespace support;

namespace {

const Histograms& pythia() {
  static const Histograms histograms = registered_model("extended").histograms();
  return histograms;
}

Histograms pion_and_kaon() {
  return {pythia().pT, {{211, pythia().of.at(211)}, {-321, pythia().of.at(-321)}}};
}

/// A yield that scales: dN/dxF dpT = 100 (1 - xF)^4 pT exp(-5 pT) for every meson, so 0.8 of each.
std::string toy_histograms() {
  std::string csv = "Ep,events,pdg,xF_low,xF_high";
  for (int j = 0; j < 12; ++j) csv += text(",pT_", j / 4.0, "_", (j + 1) / 4.0);
  const auto above = [](double pT) { return (1 + 5 * pT) * std::exp(-5 * pT); };
  for (const double Ep : {1e4, 1e5}) {
    for (const Particle& meson : mesons) {
      for (int i = 0; i < 20; ++i) {
        csv += text("\n", Ep, ",1e6,", meson.pdg, ",", i / 20.0, ",", (i + 1) / 20.0);
        const double share = 0.8 * (std::pow(1 - i / 20.0, 5) - std::pow(1 - (i + 1) / 20.0, 5));
        for (int j = 0; j < 12; ++j)
          csv += text(",", std::round(1e6 * share * (above(j / 4.0) - above((j + 1) / 4.0))));
      }
    }
  }
  return csv;
}

}  // namespace

TEST_CASE("a malformed file gets a message with its line") {
  const auto refused = [](const std::string& old_text, const std::string& new_text, const char* words) {
    std::string csv = toy_histograms();
    for (size_t at = 0; (at = csv.find(old_text, at)) != std::string::npos; at += new_text.size())
      csv.replace(at, old_text.size(), new_text);
    CHECK_THROWS_WITH(parse_histograms(csv, "toy.csv"), doctest::Contains(words));
  };
  refused("events", "evts", "toy.csv, line 1: column 2 is 'evts', but must be events");
  refused("pT_0.25_0.5", "pT_0.3_0.5", "line 1: column 7");
  refused("Ep,", "energy,", "line 2: the table needs a header");
  refused(",211,0.05,0.1,", ",211,0.04,0.1,", "line 3: its bin of x_F overlaps");
  refused(",211,0.05,0.1,", ",211,0.1,0.05,", "line 3: the bin of x_F");
  refused(",211,0.05,0.1,", ",3122,0.05,0.1,", "line 3: unknown particle code 3122");
  refused(",211,0.05,0.1,", ",211,0.05,0.1,7,", "line 3: it has 18 columns");
  refused(",211,0.05,0.1,", ",211,0.05,0.1,-", "line 3: the count -");
  refused("1e6,211,0.05,", "2e6,211,0.05,", "line 3: it has 2e6 events, but line 2");
  refused("1e5,1e6,321,", "1e5,1e6,22,", "no rows for particle 22 at Ep = 1e4");
  refused(",1e6,", ",1e4,", "at Ep = 1e4 the particles carry");
  refused("\n1e5,", "\n1.1e4,", "a factor 2 or more apart");
}

TEST_CASE("histograms of one's own become a model") {
  Histograms histograms = parse_histograms(toy_histograms(), "toy");
  // What the reader does for a further hadron of the table.
  for (const int pdg : {-2212, -2112}) histograms.of[pdg] = histograms.of.at(321);
  const Fits fits = fit_all(histograms, Workers(2));
  CHECK(fit_report(fits, histograms).find("\n211,1e4,fitted,") != std::string::npos);
  const ModelRecipe recipe = fitted_recipe(fits, "toy", "nobody");
  CHECK(recipe.range.low == 1e4);
  CHECK(recipe.range.high == 1e6);
  const std::string bytes = generate(recipe, {.range = {2e4, 4e4}, .accuracy = 2e-2, .threads = 2});
  ppy_model* model = nullptr;
  REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
  double value = 0;
  CHECK(ppy_multiplicity(model, 321, 3e4, &value) == PPY_OK);
  CHECK(value == near(0.8, 0.01));
  CHECK(ppy_multiplicity(model, -2212, 3e4, &value) == PPY_OK);
  CHECK(value == near(0.8, 0.01));
  // The forward half carries x_F Ep each, and the mean of x_F is 1/6.
  CHECK(ppy_energy_fraction(model, 211, 3e4, &value) == PPY_OK);
  CHECK(value == near(0.4 / 6, 0.03));
  // It takes nuclei. A deuteron on a proton wounds one nucleon of each, and at times the second.
  ppy_model* pair = nullptr;
  REQUIRE(ppy_nuclei(model, 2, 1, 1, 1, &pair) == PPY_OK);
  CHECK(ppy_multiplicity(pair, 321, 3e4, &value) == PPY_OK);
  CHECK(value == near(0.85, 0.03));
  CHECK(ppy_multiplicity(pair, -2212, 3e4, &value) == PPY_OK);
  CHECK(value == near(0.85, 0.03));
  CHECK(ppy_spectrum(pair, 14, 3e4, 10, &value) == PPY_OK);
  CHECK(value > 0);
  ppy_close(pair);
  ppy_close(model);
}

TEST_CASE("an energy that is left out is predicted") {
  const Fits fits = fit_all(pion_and_kaon(), Workers(2), 1e6);
  for (const auto& [pdg, fit] : fits.of) {
    const FitQuality quality = judge(fit, pythia().of.at(pdg).at(4), pythia().pT);
    CHECK(quality.number == near(1, 0.0085));
    CHECK(quality.xF_sum == near(1, 0.0125));
    CHECK(quality.mean_pT == near(1, 0.0025));
    CHECK(quality.worst_row < 0.05);
  }
  CHECK_THROWS_WITH(fit_all(pythia(), Workers(1), 5e5), doctest::Contains("cannot leave out 5e5"));
}

TEST_CASE_FIXTURE(OnExtended, "the tables are current, and keep their promise against the model") {
  const Fits fits = fit_all(pythia(), Workers(2));
  const ModelRecipe recipe = registered_model("extended").recipe(fits);
  CHECK_NOTHROW(check_current(recipe, {.range = recipe.range, .threads = 2},
                              read_table_file(locate_table_file("extended"))));
  Random random;
  std::array<double, 2> worst{};
  for (const Particle& meson : mesons) {
    const BlendedYield yield(meson.pdg, fits.of.at(meson.pdg), blend_below(meson.pdg, fits.energies.low));
    const double threshold = yield.reaction().threshold();
    std::array<double, 2> stated{};
    REQUIRE(ppy_interpolation_error(extended(), meson.pdg, stated.data(), &stated[1]) == PPY_OK);
    for (int i = 0; i < 30; ++i) {
      const double Ep = threshold + random.log_uniform(0.006 * threshold, i % 2 == 0 ? 10 : 0.99e11);
      INFO(meson.name, " from ", Ep, " GeV");
      const double scale = yield.scale(Ep);
      const auto shape = yield.at(Ep);
      const auto exact_and_stored = [&](double E, double y) {
        const double mT = E / std::cosh(y);
        return std::array{
            2 * pi * mT * mT * scale * shape.in_target_frame(mT * std::exp(y), mT * std::exp(-y)),
            E * value_of(ppy_distribution, meson.pdg, Ep, E, y)};
      };
      std::array<std::vector<std::array<double, 2>>, 2> pairs;
      for (int j = 0; j < 1500; ++j) {
        const double E =
            meson.mass * std::pow(Ep / meson.mass, j % 2 == 0 ? random.uniform() : random.crowding_ends());
        const double top = std::acosh(E / meson.mass);
        pairs[0].push_back({E * scale * shape.spectrum(E), E * value_of(ppy_spectrum, meson.pdg, Ep, E)});
        pairs[1].push_back(exact_and_stored(E, top - std::min(2 * top, 7.0) * random.uniform()));
      }
      for (size_t kind = 0; kind < 2; ++kind) {
        const double peak = std::ranges::max(pairs[kind])[0];
        const bool is_rough = Ep < (kind == 0 ? 1.1 * threshold : 6);
        const Tolerance usual = kind == 0 ? Tolerance{1e-3, 1e-5} : Tolerance{1e-2, 5e-5};
        const Tolerance rough = kind == 0 ? Tolerance{1e-2, 1e-4} : Tolerance{5e-2, 5e-4};
        const Tolerance tolerance = is_rough ? rough : usual;
        double share = 0;
        for (const auto& [exact, value] : pairs[kind]) {
          if (value == exact) continue;  // just above a threshold, every point may be 0
          share =
              worse(share, std::abs(value - exact) / (tolerance.relative * exact + tolerance.floor * peak));
        }
        worst[kind] = worse(worst[kind], share);
        CHECK(share < 1);
        // The generator's probes are as random as these.
        if (!is_rough) CHECK(share * tolerance.relative < 1.4 * stated[kind]);
      }
      constexpr size_t count = 2000;
      const auto beyond =
          std::ranges::count_if(drawn_particles(random, meson.pdg, Ep, count), [&](const Drawn& one) {
            const auto [exact, value] = exact_and_stored(one.E, one.y);
            return std::abs(value - exact) > bulk_tolerance(Ep) * exact;
          });
      CHECK(beyond <= count / 100);
    }
  }
  MESSAGE("worst share of the tolerance: spectra ", worst[0], ", distributions ", worst[1]);
}
