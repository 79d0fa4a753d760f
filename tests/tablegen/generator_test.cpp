// Splines, refinement, determinism and atomic writing.
#include <fstream>

#include "common/atomic_file.hpp"
#include "lib/format/read_file.hpp"
#include "tablegen/generate.hpp"
#include "tablegen/grids/boost_spline.hpp"
#include "tablegen/grids/tabulate.hpp"
#include "tablegen/models/koers2006/recipe.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

Settings narrow(unsigned threads) { return {.range = {2e3, 4e3}, .accuracy = 5e-2, .threads = threads}; }

const std::string& narrow_file() {
  static const std::string bytes = generate(koers2006_recipe(), narrow(1));
  return bytes;
}

}  // namespace

TEST_CASE("a spline reproduces a cubic in each variable, and continues along its tangent") {
  const auto cubic = [](double x, double y) { return (1 + x - 2 * x * x * x) * (2 - y * y + y * y * y); };
  std::vector<double> values;
  for (int i = 0; i <= 5; ++i) {
    for (int j = 0; j <= 7; ++j) values.push_back(cubic(i / 5.0, j / 7.0));
  }
  const Spline<2> spline = interpolate<2>({5, 7}, values);
  Random random;
  for (int i = 0; i < 200; ++i) {
    const GridPoint<2> at{random.uniform(), random.uniform()};
    CHECK(std::abs(spline(at) - cubic(at[0], at[1])) < 1e-6);
  }
  CHECK(spline({0, 3}) == near(cubic(0, 1) + 2 * 1, 1e-5));
  CHECK(spline({-2, 0}) == near(cubic(0, 0) - 2 * 2, 1e-5));
}

TEST_CASE("a grid is refined until it keeps its promise, and a function that none can follow is refused") {
  const PartPlan<1> coarse{.grid = {{{1e3, 1e6}}}, .cells = {4}, .tolerance = {1e-4, 0}};
  const auto wavy = [](const Point& p) { return 2 + std::sin(2 * std::log(p.Ep)); };
  const Curve curve = tabulate({wavy}, coarse, Workers(2), "wave");
  double worst = 0;
  for (int i = 0; i <= 10000; ++i) {
    const double Ep = std::pow(10, 3 + 3e-4 * i);
    worst = worse(worst, std::abs(curve(Ep) / wavy({Ep}) - 1));
  }
  CHECK(worst < 1e-4);
  CHECK(curve.accuracy.measured == near(worst, 0.1));

  const auto step = [](const Point& p) { return p.Ep < 3e4 ? 1.0 : 2.0; };
  CHECK_THROWS_WITH(tabulate({step}, coarse, Workers(2), "step"),
                    doctest::Contains("the step misses its accuracy"));
}

TEST_CASE("options set the range and the accuracy, and the bytes do not depend on the threads") {
  const std::string& bytes = narrow_file();
  CHECK((generate(koers2006_recipe(), narrow(3)) == bytes));

  ppy_model* model = nullptr;
  REQUIRE(ppy_open_memory(bytes.data(), std::ssize(bytes), &model) == PPY_OK);
  double value = 0;
  CHECK(ppy_spectrum(model, 321, 3e3, 10, &value) == PPY_OK);
  CHECK(value == near(value_of(ppy_spectrum, 321, 3e3, 10.0), 3e-2));
  check_failure(ppy_spectrum(model, 321, 5e3, 10, &value), PPY_ERROR_RANGE, "2e3 to 4e3 GeV");
  check_failure(ppy_charged_multiplicity_minimum(model, 3e3, &value), PPY_ERROR_UNAVAILABLE, "minimum");
  ppy_close(model);
}

TEST_CASE("a file is stale once its original, its inputs or its accuracy have changed") {
  const Settings settings = narrow(2);
  const ModelRecipe recipe = koers2006_recipe();
  const std::string& bytes = narrow_file();
  check_current(recipe, settings, bytes);

  const auto stale_after = [&](const auto& change, const char* words) {
    ModelRecipe changed = recipe;
    changed.add_tables = [&](Workshop& workshop) {
      recipe.add_tables(workshop);
      change(workshop);
    };
    CHECK_THROWS_WITH(check_current(changed, settings, bytes), doctest::Contains(words));
  };
  stale_after(
      [](Workshop& w) { w.add_curve({section::cross_section}, {w.range()}, [](double) { return 30.0; }); },
      "'cross section' misses its original");
  stale_after([](Workshop& w) { w.add({section::primary_nucleon_fraction}, 0.1); }, "differs");
  stale_after([](Workshop& w) { w.add({"a new number"}, 0.1); }, "other sections");
  // The products no longer follow from these pions.
  stale_after(
      [](Workshop& w) {
        w.add({section::distribution, 211}, w.get<DistributionTable>({section::distribution, -211}));
      },
      "'distribution' of particle");

  ModelRecipe other_input = recipe;
  other_input.inputs.push_back({"counts.csv", 1});
  CHECK_THROWS_WITH(check_current(other_input, settings, bytes), doctest::Contains("'info' differs"));
  CHECK_THROWS_WITH(check_current(recipe, {.range = settings.range}, bytes),
                    doctest::Contains("another accuracy"));
  CHECK_THROWS_WITH(check_current(recipe, {.range = {2e3, 5e3}}, bytes), doctest::Contains("another range"));
}

TEST_CASE("bad settings are refused") {
  const auto refused = [](Range range, double accuracy, const char* words) {
    CHECK_THROWS_WITH(generate(koers2006_recipe(), {.range = range, .accuracy = accuracy}),
                      doctest::Contains(words));
  };
  refused({10, 1e6}, 1e-3, "10 GeV is outside koers2006's range");
  refused({1e3, support::nan}, 1e-3, "nan GeV is outside");
  refused({1e6, 1e4}, 1e-3, "at least 1.1 times");
  refused({1e3, 1e6}, 1e-9, "accuracy 1e-9");
}

TEST_CASE("a file is replaced whole, and a failure leaves nothing behind") {
  ScratchFolder folder;
  const std::string path = folder.write("a.ppy", "old");
  std::ifstream reader(path);
  write_atomically(path, koers_bytes());
  std::string seen;
  reader >> seen;
  CHECK(seen == "old");
  CHECK((read_table_file(path) == koers_bytes()));

  check_writable(path);
  CHECK_THROWS_WITH(check_writable(folder.path() / "missing/a.ppy"), doctest::Contains("No such file"));
  CHECK_THROWS_WITH(write_atomically(folder.path(), "new"), doctest::Contains("not a regular file"));
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}
