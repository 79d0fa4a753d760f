// Cross sections and moments, whose quick copies and vector kernel stand in for the files' splines.
#include "tests/support/collisions.hpp"

using namespace ppyield;
using namespace support;

TEST_CASE("one cross section, an array of them and the file's spline agree") {
  Random random;
  for (const Model* runtime : {&koers_runtime(), &extended_runtime()}) {
    const OnModel model(runtime == &koers_runtime() ? koers() : extended());
    const Curve& curve = runtime->cross_section();
    std::vector<double> Ep{m_p, curve.protons.origin, curve.protons.range.high};
    for (int i = 0; i < 20000; ++i)
      Ep.push_back(i % 500 == 0 ? 1.1
                                : curve.protons.origin + random.log_uniform(1e-4, i % 2 == 0 ? 30 : 9e10));
    std::vector<double> sigma = Ep;
    REQUIRE(ppy_cross_section_array(current_model(), std::ssize(Ep), sigma.data(), sigma.data()) == PPY_OK);
    std::array<double, 2> worst{};
    for (size_t i = 0; i < Ep.size(); ++i) {
      const double exact = curve.exact(Ep[i]);
      worst[0] = worse(worst[0], std::abs(value_of(ppy_cross_section, Ep[i]) - exact) / (exact + 1e-300));
      worst[1] = worse(worst[1], std::abs(sigma[i] - exact) / (exact + 1e-300));
    }
    MESSAGE("worst: scalar ", worst[0], ", array ", worst[1]);
    CHECK(worst[0] < 1e-5);
    CHECK(worst[1] < 2e-5);
  }
}

TEST_CASE("an array of cross sections names its first bad energy, and computes the others") {
  const Owned gas = mixture("cr", "ism");
  const OnModel model(gas.get());
  std::vector<double> Ep(40, 1e3);
  Ep[17] = 0.5;
  Ep[30] = support::nan;
  std::vector<double> sigma(Ep.size());
  check_failure(ppy_cross_section_array(gas.get(), 40, Ep.data(), sigma.data()), PPY_ERROR_RANGE, "index 17");
  for (size_t i = 0; i < Ep.size(); ++i)
    CHECK((Ep[i] == 1e3 ? sigma[i] == near(value_of(ppy_cross_section, 1e3), 1e-5) : std::isnan(sigma[i])));
}

TEST_CASE("a mixture's moments are the mean of its pairs', weighted by their cross sections") {
  const Owned both = mixture("He4", "p=1, O16=0.3");
  const std::array pairs{std::pair{1.0, mixture("He4", "p")}, std::pair{0.3, mixture("He4", "O16")}};
  Random random;
  double worst = 0;
  for (int i = 0; i < 3000; ++i) {
    const int pdg = std::array{211, -211, 111, 321, -311, 22, 11, 14}.at(i % 8);
    const double Ep = i < 8 ? 1e11 : 1.25 + random.log_uniform(1e-2, i % 3 == 0 ? 9e10 : 100);
    for (const auto moment : {ppy_multiplicity, ppy_energy_fraction}) {
      const auto inclusive = [&](const Owned& nuclei) {
        const OnModel model(nuclei.get());
        return value_of(ppy_cross_section, Ep) * value_of(moment, pdg, Ep);
      };
      double sum = 0;
      for (const auto& [abundance, pair] : pairs) sum += abundance * inclusive(pair);
      worst = worse(worst, std::abs(inclusive(both) - sum) / (sum + 1e-300));
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 1e-4);
}
