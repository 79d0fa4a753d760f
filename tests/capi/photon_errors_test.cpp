// Bad arguments for photon targets, and the wrong kind of model.
#include <cfenv>

#include "tests/support/photons.hpp"

using namespace support;

namespace {

/// The statuses of the four functions that take a field, each checked by `check`.
void for_each_field_call(const Photons& photons, const Protons& beam, const auto& check) {
  const double E = 1e4;
  const int64_t nEps = std::ssize(photons.eps);
  const double* eps = photons.eps.data();
  const double* n = photons.density.data();
  Numbers out(2);
  const auto checked = [&](int status) {
    check(status);
    CHECK(std::isnan(out[0]) == (status != PPY_OK));
    out[0] = 0;
  };
  const ppy_model* model = current_model();
  checked(ppy_photon_rates(model, nEps, eps, n, 1, &beam.Ep[1], out.data(), &out[1]));
  checked(ppy_photon_emissivity(model, -11, nEps, eps, n, 2, beam.Ep.data(), beam.density.data(), 1, &E,
                                out.data()));
  checked(ppy_photon_emissivity_cooled(model, -11, 1e4, 1, nEps, eps, n, 2, beam.Ep.data(),
                                       beam.density.data(), 1, &E, out.data()));
  checked(ppy_photon_emissivity_matrix(model, -11, 2, nEps, eps, n, 2, beam.Ep.data(), 1, &E, out.data()));
}

void refused_field(const Photons& photons, int expected, const char* words,
                   const Protons& beam = {{1e5, 1e7}, 2}) {
  for_each_field_call(photons, beam, [&](int status) { check_failure(status, expected, words); });
}

}  // namespace

TEST_CASE("a function for the other kind of target names the right one") {
  const std::array<double, 2> Ep{1e4, 1e5};
  const double* in = Ep.data();
  std::array<double, 8> values{};
  double* out = values.data();
  const auto names = [](int status, const char* words) {
    check_failure(status, PPY_ERROR_UNAVAILABLE, words);
  };
  for (const ppy_model* light : {sophia(), pair_model()}) {
    names(ppy_cross_section(light, 1e4, out), "use ppy_photon_cross_section");
    names(ppy_cross_section_array(light, 2, in, out), "use ppy_photon_cross_section");
    names(ppy_spectrum(light, 11, 1e4, 1, out), "use ppy_photon_spectrum");
    names(ppy_spectrum_array(light, 11, 2, in, in, out), "use ppy_photon_spectrum_array");
    names(ppy_emissivity(light, 11, 2, in, in, 2, in, out), "use ppy_photon_emissivity,");
    names(ppy_emissivity_cooled(light, 11, 1, 1, 2, in, in, 2, in, out), "use ppy_photon_emissivity_cooled");
    names(ppy_emissivity_matrix(light, 11, 2, 2, in, 2, in, out), "use ppy_photon_emissivity_matrix");
    names(ppy_distribution(light, 11, 1e4, 1, 1, out), "is a photon; use ppy_photon_");
    names(ppy_multiplicity(light, 11, 1e4, out), "is a photon; use ppy_photon_");
    names(ppy_collision_density(light, 11, out, out, out, &values[7]), "is a photon; use ppy_photon_");
    names(ppy_sample(light, 11, 1e4, 1, out, out), "is a photon; use ppy_photon_");
    names(ppy_jet_emissivity(light, 11, 0.1, 0.1, 2, in, in, 2, in, out), "is a photon; use ppy_photon_");
    CHECK(std::isnan(values[0]));
  }
  names(ppy_photon_cross_section(sibyll(), 1, out), "use ppy_cross_section");
  names(ppy_photon_spectrum(sibyll(), 211, 1, 0.1, out), "use ppy_spectrum,");
  names(ppy_photon_spectrum_array(sibyll(), 211, 2, in, in, out), "use ppy_spectrum_array");
  const OnSibyll on_gas;
  refused_field({{1e-6, 1e-5}, {1, 1}}, PPY_ERROR_UNAVAILABLE, "or the model 'sophia' or 'bethe-heitler'");
}

TEST_CASE("so does a beam or a target that a model does not take") {
  ppy_model* made = nullptr;
  check_failure(ppy_nuclei(sophia(), 4, 2, 0, 0, &made), PPY_ERROR_UNAVAILABLE,
                "nuclei make pairs in the model 'bethe-heitler'");
  check_failure(ppy_mixture(sophia(), "cr", "photon", &made), PPY_ERROR_UNAVAILABLE,
                "a proton or a neutron, not 'cr'");
  check_failure(ppy_nuclei(sophia(), 1, 1, 1, 1, &made), PPY_ERROR_UNAVAILABLE,
                "for gas use the model 'sibyll'");
  check_failure(ppy_nuclei(sibyll(), 1, 1, 0, 0, &made), PPY_ERROR_UNAVAILABLE, "use the model 'sophia'");
  check_failure(ppy_nuclei(sophia(), 0, 0, 0, 0, &made), PPY_ERROR_ARGUMENT, "beam");
  CHECK(made == nullptr);
}

TEST_CASE("a bad lookup for a photon spoils only itself") {
  constexpr int n = 40;
  const OnSophia on_sophia;
  const double good = value_of(ppy_photon_spectrum, 211, 2.0, 0.1);
  const auto refused = [&](double eps_r, double x, int status, const char* words) {
    double value = 0;
    check_failure(ppy_photon_spectrum(sophia(), 211, eps_r, x, &value), status, words);
    CHECK(std::isnan(value));
    for (int bad = 0; bad < n; bad += 13) {
      Numbers all_eps_r(n, 2.0), all_x(n, 0.1), values(n);
      all_eps_r[bad] = eps_r;
      all_x[bad] = x;
      check_failure(
          ppy_photon_spectrum_array(sophia(), 211, n, all_eps_r.data(), all_x.data(), values.data()), status,
          "index " + std::to_string(bad));
      for (int i = 0; i < n; ++i) CHECK((i == bad ? std::isnan(values[i]) : values[i] == near(good, 1e-4)));
    }
  };
  refused(1.01e8, 0.1, PPY_ERROR_RANGE, "is above sophia's range, which ends at 1e8 GeV");
  refused(support::nan, 0.1, PPY_ERROR_ARGUMENT, "eps_r is NaN");
  refused(-1, 0.1, PPY_ERROR_ARGUMENT, "negative");
  refused(2, -0.1, PPY_ERROR_ARGUMENT, "x = -0.1 is negative");
  refused(2, infinity, PPY_ERROR_ARGUMENT, "x is infinite");
  double value = 0;
  check_failure(ppy_photon_cross_section(sophia(), 2e8, &value), PPY_ERROR_RANGE, "ends at 1e8 GeV");
  check_failure(ppy_photon_cross_section(nullptr, 1, &value), PPY_ERROR_ARGUMENT, "model is a null pointer");
  check_failure(ppy_photon_spectrum(sophia(), 211, 1, 0.1, nullptr), PPY_ERROR_ARGUMENT,
                "dN_dx is a null pointer");
  check_failure(ppy_photon_spectrum(pair_model(), 22, 1, 0.1, &value), PPY_ERROR_PARTICLE, "11 (e-)");
}

TEST_CASE_FIXTURE(OnSophia, "a bad field is refused as a bad population is") {
  refused_field({{1e-6}, {1}}, PPY_ERROR_ARGUMENT, "eps needs 2 or more nodes");
  refused_field({{1e-5, 1e-6}, {1, 1}}, PPY_ERROR_ARGUMENT, "index 1 of eps");
  refused_field({{1e-6, support::nan}, {1, 1}}, PPY_ERROR_ARGUMENT, "index 1 of eps");
  refused_field({{1e-6, 1e-5}, {1, -1}}, PPY_ERROR_ARGUMENT, "index 1 of photons");
  refused_field({{1e-6, 1e-5}, {1e251, 1}}, PPY_ERROR_ARGUMENT, "1e250");
  refused_field({{0, 1e-5}, {1, 1}}, PPY_ERROR_RANGE, "the density there must be 0");
  refused_field({{1e-6, 1e-5}, {1, 1}}, PPY_ERROR_RANGE, "100 to 1e15 GeV", {{10, 50}, 2});
}

TEST_CASE_FIXTURE(OnSophia, "collisions above the tables are left out only while they are few") {
  const auto field = [](double index) {
    return Photons::of({1e-7, 1e3}, [&](double eps) { return std::pow(eps, -index); });
  };
  refused_field(field(1), PPY_ERROR_RANGE, "more than 1e-3 of its collisions above sophia's range");
  for_each_field_call(field(2), {{1e5, 1e7}, 2}, [](int status) { CHECK(status == PPY_OK); });
}

TEST_CASE("valid fields of any size and shape raise no floating-point exception") {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const OnModel on_model(trial % 2 == 0 ? sophia() : pair_model());
    const auto any_density = [&](double /*energy*/) {
      return random.uniform() < 0.2 ? 0 : random.log_uniform(1e-300, 1e100);
    };
    const auto below = [&](double top, double least) {
      return std::max(least, top / (1 + random.log_uniform(1e-12, 1e12)));
    };
    const double top = random.log_uniform(101, 1e15);
    Protons beam({below(top, 100), top}, 0);
    std::ranges::transform(beam.Ep, beam.density.begin(), any_density);
    const double hardest = random.log_uniform(1e-5, 4e7) / top;
    const double middle = below(hardest, 1e-29);
    const Photons photons = Photons::of({below(middle, 1e-30), middle, hardest}, any_density);
    CAPTURE(trial);
    std::feclearexcept(FE_ALL_EXCEPT);
    for_each_field_call(photons, beam, [](int status) { CHECK(status == PPY_OK); });
    for (const double rate : photons.emissivity(11, beam, {0, 1e-300, 1e-3 * top, top, 1e300}))
      CHECK((rate >= 0 && rate < 1e300));
    CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  }
}
