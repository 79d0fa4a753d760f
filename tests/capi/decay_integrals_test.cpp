// Each model's photons, electrons and neutrinos against direct integrals over its mesons.
#include "tablegen/decay/line_yield.hpp"
#include "tablegen/decay/rest_frame.hpp"
#include "tablegen/fit/blended_yield.hpp"
#include "tablegen/models/registry.hpp"
#include "tests/support/draws.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// Runs `test(model)` for each model, while that is the one which `value_of` asks.
template <class Test>
void for_both_models(const Test& test) {
  test(koers_runtime());
  const OnExtended on_extended;
  test(extended_runtime());
}

/// Every third is under 30 GeV, if the model reaches there.
double proton_energy(const Model& model, Random& random, int i) {
  return model.info().range.low < 2 ? random.log_uniform(1.5, i % 3 == 0 ? 30 : 1e11)
                                    : random.proton_energy();
}

/// The sum over mesons and rest-frame energies z m/2 of `line(meson, E / z) / z`.
class ScaledLines {
 public:
  ScaledLines(int product, const PanelWidths& panels) {
    for (const Particle& meson : mesons)
      rules_[meson.pdg] = condense(rest_frame_spectrum(meson.pdg, product), panels);
  }

  template <class Line>
  [[nodiscard]] double sum(double E, const Line& line) const {
    double total = 0;
    for (const auto& [meson, lines] : rules_) {
      for (const auto& [energy, weight] : lines) {
        const double z = 2 * energy / particle(meson).mass;
        total += weight / z * line(meson, E / z);
      }
    }
    return total;
  }

 private:
  std::map<int, Lines> rules_;
};

/// The greatest E times `yield(E)` from 10 MeV up.
template <class Yield>
double peak_of(double Ep, const Yield& yield) {
  constexpr int steps = 300;
  double peak = 0;
  for (int j = 0; j < steps; ++j) {
    const double E = 0.01 * std::pow(Ep / 0.01, 1.0 * j / steps);
    peak = std::max(peak, E * yield(E, j));
  }
  return peak;
}

/// d2N/dEdy from the fit of `extended`, whose file holds these photons only in the sum.
double prompt_photons(double Ep, double E, double y) {
  static const BlendedYield yield = [] {
    Histograms histograms = registered_model("extended").histograms();
    std::erase_if(histograms.of, [](const auto& entry) { return entry.first != code::photon; });
    return BlendedYield(code::photon, fit_all(histograms, Workers(1)).of.at(code::photon),
                        blend_below(code::photon, histograms.energies().low));
  }();
  if (Ep <= yield.reaction().threshold()) return 0;
  const double pT = E / std::cosh(y);
  return 2 * std::numbers::pi * pT * pT / E * yield.scale(Ep) *
         yield.at(Ep).in_target_frame(pT * std::exp(y), pT * std::exp(-y));
}

class DirectDistribution {
 public:
  DirectDistribution(const Model& model, int pdg) : model_(model), pdg_(pdg), lines_(pdg, {0.02, 0.5, 0.2}) {}

  double operator()(double Ep, double E, double y) const {
    const double of_mesons = lines_.sum(E, [&](int meson, double energy) {
      return line_distribution(*model_.distribution(meson).plain(), model_.kernels(), Ep, energy,
                               std::exp(-2 * y), 1);
    });
    return of_mesons / std::pow(std::cosh(y), 2) +
           (pdg_ == code::photon && current_model() != koers() ? prompt_photons(Ep, E, y) : 0);
  }

 private:
  const Model& model_;
  int pdg_;
  ScaledLines lines_;
};

}  // namespace

TEST_CASE("a product's spectrum is the sum of its shares, and within its promise of the direct integral") {
  for_both_models([](const Model& model) {
    Random random;
    for (const Particle& product : decay_products) {
      const int pdg = product.pdg;
      const ScaledLines lines(pdg, {0.01, 0.2, 0.1});
      for (int i = 0; i < 30; ++i) {
        const double Ep = proton_energy(model, random, i);
        const double E = i < 10 ? 1e-3 : random.log_uniform(1e-3, 0.3 * Ep);
        double shares = 0;
        for (const Particle& meson : mesons) shares += value_of(ppy_decay_spectrum, pdg, meson.pdg, Ep, E);
        const double direct = lines.sum(E, [&](int meson, double energy) {
          return line_spectrum(*model.spectrum(meson).plain(), model.kernels(), Ep, energy);
        });
        // koers2006 needs no floor, even at 1 MeV.
        const double peak =
            peak_of(Ep, [&](double energy, int) { return value_of(ppy_spectrum, pdg, Ep, energy); });
        const double tolerance = 1e-3 * direct + (current_model() == koers() ? 0 : 1e-5 * peak / E);
        const double prompt = value_of(ppy_decay_spectrum, pdg, 22, Ep, E);
        INFO(model.info().name, ", ", product.name, " of ", E, " GeV from ", Ep, " GeV");
        CHECK(std::abs(value_of(ppy_spectrum, pdg, Ep, E) - prompt - shares) <= tolerance + 1e-3 * prompt);
        CHECK(std::abs(shares - direct) <= tolerance);
      }
    }
  });
}

TEST_CASE("a product's distribution is within its promise of the direct integral") {
  for_both_models([](const Model& model) {
    Random random;
    for (const Particle& product : decay_products) {
      const int pdg = product.pdg;
      const DirectDistribution direct_at(model, pdg);
      double worst = 0;
      for (int i = 0; i < 150; ++i) {
        const double Ep = proton_energy(model, random, i);
        const double E = random.log_uniform(1e-3, i % 2 == 0 ? Ep : std::min(Ep, 10.0));
        const double y = std::asinh(E / random.log_uniform(1e-3, 3)) * (E < 1 && i % 3 == 0 ? -1 : 1);
        const double peak = peak_of(Ep, [&](double energy, int j) {
          return value_of(ppy_distribution, pdg, Ep, energy, std::asinh(energy / (0.06 + 0.04 * (j % 5))));
        });
        const double direct = direct_at(Ep, E, y);
        const double looseness = (current_model() == koers() ? 1 : 5) * (Ep < 6 ? 2 : 1);
        worst = worse(worst, std::abs(value_of(ppy_distribution, pdg, Ep, E, y) - direct) /
                                 (looseness * (5e-3 * direct + 1e-4 * peak / E)));
      }
      MESSAGE(model.info().name, ", ", product.name, ": worst share of the tolerance ", worst);
      CHECK(worst < 1);
    }
  });
}

TEST_CASE("the stated error of a distribution covers the slowest protons too") {
  for (const Particle& product : decay_products) {
    double of_spectrum = 0;
    double stated = 0;
    REQUIRE(ppy_interpolation_error(extended(), product.pdg, &of_spectrum, &stated) == PPY_OK);
    for (const Part<3>& part : extended_runtime().distribution(product.pdg).plain()->lower)
      CHECK(stated >= part.accuracy.measured);
  }
}

TEST_CASE_FIXTURE(OnExtended,
                  "99% of the products, and of their energy, lie where the distribution is accurate") {
  Random random;
  int count = 0;
  int beyond = 0;
  for (const Particle& product : decay_products) {
    const DirectDistribution direct_at(extended_runtime(), product.pdg);
    for (int i = 0; i < 12; ++i) {
      const double Ep = random.log_uniform(1.6, i % 2 == 0 ? 30 : 1e11);
      for (const auto& [E, y] : drawn_particles(random, product.pdg, Ep, 8)) {
        const double error = value_of(ppy_distribution, product.pdg, Ep, E, y) / direct_at(Ep, E, y) - 1;
        beyond += std::abs(error) <= bulk_tolerance(Ep) ? 0 : 1;
        ++count;
      }
    }
  }
  MESSAGE(beyond, " of ", count, " are beyond the tolerance");
  CHECK(beyond <= count / 100);
}
