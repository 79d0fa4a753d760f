// Cooled emissivities, against the plain ones, the expected breaks, and a simulation of single particles.
#include <algorithm>
#include <numeric>

#include "lib/cooling/chains.hpp"
#include "lib/cooling/cooling.hpp"
#include "lib/physics/decay.hpp"
#include "lib/source/emissivity.hpp"
#include "tests/support/sweeps.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// In 1/s, for a charge of this mass in B gauss: its Lorentz factor g falls at this rate times g^2 - 1.
double synchrotron_rate(double m, double B) {
  return 4.0 / 3 * 6.65246e-25 * 2.99792e10 * square(0.510999e-3 / m) * B * B / (8 * pi) / 1.60218e-3 / m;
}

/// Follows each particle in time, and bins the neutrinos. It shares only the rest-frame energies with the
/// library.
class Simulation {
 public:
  Simulation(double B, double t_adiabatic, Numbers edges)
      : B_(B), t_adiabatic_(t_adiabatic), edges_(std::move(edges)) {
    for (const int pdg : {211, -211, 321, -321, 310, 130}) {
      for (Daughter& daughter : daughters(pdg)) {
        double sum = 0;
        for (Line& line : daughter.energies) line.weight = sum += line.weight;
        if (daughter.pdg != 111 && std::abs(daughter.pdg) != 11) chains_[pdg].push_back(daughter);
      }
    }
  }

  void follow(int pdg, double E, double weight, double helicity = 0) {
    const double m = particle(pdg).mass;
    if (m == 0) {
      const auto bin = std::ranges::upper_bound(edges_, E) - edges_.begin();
      if (bin > 0 && bin < std::ssize(edges_)) {
        counts[{pdg, bin - 1}] += weight;
        squares[{pdg, bin - 1}] += weight * weight;
      }
      return;
    }
    const double gamma = pdg == 310 ? E / m : at_decay(pdg, E / m);
    const double speed = std::sqrt(gamma * gamma - 1);
    if (std::abs(pdg) == 13) {
      const double x = random_.uniform();
      const double c = random_.uniform(-1, 1);
      const double energy = x * m / 2 * (gamma + speed * c);
      follow(pdg > 0 ? 14 : -14, energy, weight * 2 * x * x * (3 - 2 * x + (1 - 2 * x) * helicity * c));
      follow(pdg > 0 ? -12 : 12, energy, weight * 12 * x * x * (1 - x) * (1 + helicity * c));
      return;
    }
    for (const Daughter& daughter : chains_.at(pdg)) {
      // Each daughter appears with its branching ratio.
      const double share = daughter.energies.back().weight;
      const double pick = random_.uniform();
      if (pick >= share) continue;
      const double rest = std::ranges::upper_bound(daughter.energies, pick, {}, &Line::weight)->energy;
      const double mass = particle(daughter.pdg).mass;
      const double p = std::sqrt(rest * rest - mass * mass);
      const double c = random_.uniform(-1, 1);
      const double energy = gamma * rest + speed * p * c;
      const double along = (gamma * p + speed * rest * c) / std::sqrt(energy * energy - mass * mass);
      follow(daughter.pdg, energy, weight, daughter.polarisation * along);
    }
  }

  /// `each` mesons for every hundredth of a decade of their kinetic energy.
  void follow_mesons(const Protons& protons, int each) {
    for (const int meson : {211, -211, 321, -321, 311, -311}) {
      const double m = particle(meson).mass;
      const Numbers kinetic = log_grid(1e-3, protons.Ep.back(), 100);
      const double step = std::log(kinetic[1] / kinetic[0]);
      Numbers energies = kinetic;
      for (double& energy : energies) energy += m;
      const Numbers rate = protons.emissivity(meson, energies);
      for (size_t j = 0; j < energies.size(); ++j) {
        for (int i = 0; i < each && rate[j] > 0; ++i) {
          const int short_or_long = i % 2 == 0 ? 310 : 130;
          follow(std::abs(meson) == 311 ? short_or_long : meson, energies[j],
                 rate[j] * kinetic[j] * step / each);
        }
      }
    }
  }

  std::map<std::pair<int, ptrdiff_t>, double> counts;
  std::map<std::pair<int, ptrdiff_t>, double> squares;  ///< of the weights

 private:
  /// Steps in proper time, each of which loses at most a fifth of the energy.
  double at_decay(int pdg, double gamma) {
    constexpr double last_gamma = 1.0015;  // where the manual says that cooling stops
    const auto life = lifetimes_.find(std::abs(pdg));
    const double m = particle(pdg).mass;
    const double b = pdg == 130 ? 0 : synchrotron_rate(m, B_);
    const auto loss = [&](double g) { return (g * g - 1) * (b * g + 1 / t_adiabatic_); };
    for (double left = -life->second * std::log(1 - random_.uniform()); left > 0 && gamma > last_gamma;) {
      const double step = std::min(left, 0.2 * (gamma - 1) / loss(gamma));
      const double k1 = loss(gamma);
      const double k2 = loss(gamma - step * k1 / 2);
      const double k3 = loss(gamma - step * (2 * k2 - k1));
      gamma = std::max(last_gamma, gamma - step * (k1 + 4 * k2 + k3) / 6);
      left -= step;
    }
    return gamma;
  }

  const std::map<int, double> lifetimes_{
      {211, 2.6033e-8}, {321, 1.2380e-8}, {130, 5.116e-8}, {13, 2.1969811e-6}};
  double B_;
  double t_adiabatic_;
  Numbers edges_;
  std::map<int, std::vector<Daughter>> chains_;
  Random random_;
};

/// A charged meson made at the rapidity a still lives at b with the chance exp(depth(b) - depth(a)). So it
/// decays at the rate dN/db = depth'(b) times the integral of that chance over those made above b.
Numbers decaying_mesons(int pdg, double B, double t_adiabatic, const Protons& protons, const Numbers& E) {
  constexpr int steps = 3000;
  const double m = particle(pdg).mass;
  const double lifetime = std::abs(pdg) == 211 ? 2.6033e-8 : 1.2380e-8;
  const double b = synchrotron_rate(m, B);
  const auto opacity = [&](double y) {
    return 1 / (lifetime * std::sinh(y) * (b * std::cosh(y) + 1 / t_adiabatic));
  };
  Numbers rates;
  for (const double energy : E) {
    const double start = std::acosh(energy / m);
    const double span = std::acosh(protons.Ep.back() / m) - start;
    // The steps grow from a hundredth of the mean free path.
    const double scale = std::min(span, 1 / opacity(start));
    const double growth = std::log1p(span / scale) / steps;
    Numbers made_at;
    Numbers chances;
    double depth = 0;
    for (int i = 0; i < steps; ++i) {
      const double y = start + scale * std::expm1((i + 0.5) * growth);
      const double dy = scale * std::exp(i * growth) * std::expm1(growth);
      made_at.push_back(m * std::cosh(y));
      chances.push_back(std::exp(-depth - opacity(y) * dy / 2) * std::sinh(y) * dy);
      depth += opacity(y) * dy;
    }
    const Numbers made = protons.emissivity(pdg, made_at);
    rates.push_back(std::inner_product(made.begin(), made.end(), chances.begin(), 0.0) * opacity(start) /
                    std::sinh(start));
  }
  return rates;
}

/// A field, an adiabatic time or both, with the pions' break anywhere from far under `top` to far above it.
std::pair<double, double> any_losses(Random& random, double top) {
  const double B = 1.1e11 / top * random.log_uniform(1e-2, 1e4);
  const double t = 2.6e-8 * top / mass::charged_pion * random.log_uniform(1e-3, 1e2);
  const double choice = random.uniform(0, 4);
  return {choice < 1 ? 0 : B, choice > 2 ? infinity : t};
}

}  // namespace

TEST_CASE_FIXTURE(OnSibyll, "a sweep of cooled mesons against the exact integral") {
  sweep(120, [](Random& random, int i) {
    const int pdg = std::array{211, -211, 321, -321}.at(i % 4);
    const double top = any_kinetic_energy(random, 0.5, 1e10);
    const Protons protons = any_population(random, top);
    const std::pair losses = any_losses(random, top);
    const auto rates = [&](const Numbers& E) { return protons.cooled(pdg, losses.first, losses.second, E); };
    // Cooling stops at a kinetic energy of 0.15% of the mass, which shows up to 0.5%.
    Numbers E = telling_energies(random, pdg, top, 3, rates);
    // Within 5% of either end of the plain spectrum the result is rough.
    std::erase_if(E, [&](double energy) {
      const Numbers beyond = protons.emissivity(pdg, log_grid(energy / 0.95, std::max(2 * energy, top), 100));
      const bool starts_here = protons.emissivity(pdg, {0.95 * energy})[0] == 0 && beyond[0] > 0;
      return energy < 1.005 * particle(pdg).mass || starts_here || std::ranges::max(beyond) == 0;
    });
    const Numbers exact = decaying_mesons(pdg, losses.first, losses.second, protons, E);
    if (E.empty() || std::ranges::max(exact) == 0) return 0.0;
    const double found = miss(E, rates(E), exact, promised_share);
    CHECK_MESSAGE(found < 0.011, "case ", i, ": ", pdg, " from up to ", top, " GeV, ", losses.first, ", ",
                  losses.second);
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "a sweep of cooled neutrinos against a simulation") {
  Random random;
  double worst = 0;
  int bins = 0;
  for (int i = 0; i < sweep_length(8); ++i) {
    const double top = any_kinetic_energy(random, 1, 1e9);
    const Protons protons = any_population(random, top);
    const auto [B, t] = any_losses(random, top);
    const Numbers edges = log_grid(0.01, top, 1.5);
    Simulation simulation(B, t, edges);
    simulation.follow_mesons(protons, 250);
    for (const auto& [key, count] : simulation.counts) {
      const double error = std::sqrt(simulation.squares.at(key)) / count;
      if (error > 0.02) continue;
      const Numbers E = log_grid(edges[key.second], edges[key.second + 1], 400);
      const double beyond = std::abs(integral(E, protons.cooled(key.first, B, t, E)) / count - 1) - 3 * error;
      CHECK_MESSAGE(beyond < 0.011, "case ", i, ": ", key.first, " from ", E.front(), " GeV");
      worst = worse(worst, beyond);
      ++bins;
    }
  }
  MESSAGE("worst of ", bins, " bins, beyond three standard errors: ", worst);
  CHECK(bins > 50);
}

TEST_CASE("without losses, following the decays on the grid gives the plain emissivity") {
  double worst = 0;
  for (const Model* model : {&extended_runtime(), &koers_runtime()}) {
    const Numbers E = log_grid(3e-3, 3e5, 7);
    for (const double index : {1.0, 2.0, 4.0}) {
      const Protons protons(log_grid(std::max(1.0, model->info().range.low), 1e6, 10), index,
                            index == 2 ? 1e5 : infinity);
      const Population population(*model, protons.Ep, protons.density);
      for (const int pdg : {11, -11, 12, -12, 14, -14, 211, 311}) {
        const Injection made(GasProduction(*model, population), pdg);
        const Numbers followed = Chains(made, {0, 0})(E);
        Numbers plain(E.size());
        emissivity(*model, pdg, population, E, plain);
        for (size_t j = 0; j < E.size(); ++j) {
          if (plain[j] > 0) worst = worse(worst, std::abs(followed[j] / plain[j] - 1));
        }
      }
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 3.5e-3);
}

TEST_CASE_FIXTURE(OnExtended, "a thinned population has fewer nodes, and makes the same mesons") {
  sweep(40, [](Random& random, int i) {
    Protons protons(log_grid(1.5, 1e5, 60), random.uniform(0, 4), random.log_uniform(1e3, 1e6));
    for (int change = 0; change < i % 4; ++change)
      protons.density.at(static_cast<size_t>(random.uniform(0, 280))) *=
          i % 3 == 0 ? 0 : random.log_uniform(1, 1e3);
    const auto [Ep, density] = Population(extended_runtime(), protons.Ep, protons.density).thinned(1e-3);
    CHECK(Ep.size() < protons.Ep.size());
    Protons thinned = protons;
    thinned.Ep = Ep;
    thinned.density = density;
    const Numbers E = log_grid(0.15, 5e4, 10);
    const double found = miss(E, thinned.emissivity(211, E), protons.emissivity(211, E), 0);
    CHECK(found < 1.2e-3);
    return found;
  });
}

TEST_CASE("the mesons may come from anything") {
  // pi+ with the rate 1/E^2. Far above their break at E = m t / lifetime, adiabatic losses bring all of them
  // down, and 1/E of them pass E. There they decay at the rate m / (lifetime E), during t dE / E.
  // A nu_mu takes an even share of up to x of the energy, so pions with the index s give x^(s - 1) / s as
  // many.
  constexpr double greatest_share = 1 - square(mass::muon / mass::charged_pion);
  struct PowerLaw final : Production {
    [[nodiscard]] double greatest_energy(int meson) const override { return meson == 211 ? 1e12 : 0; }
    void add_rates(int pdg, In E, Out rate) const override {
      for (size_t j = 0; j < E.size(); ++j) rate[j] += (pdg == 211 ? 1 : greatest_share / 2) / square(E[j]);
    }
  };
  constexpr double t = 1e-6;
  const double at_break = mass::charged_pion * t / 2.6033e-8;
  const Numbers E{1e4, 1e6};
  Numbers pions(E.size());
  Numbers neutrinos(E.size());
  cooled_emissivity(PowerLaw(), 211, {0, 1 / t}, E, pions);
  cooled_emissivity(PowerLaw(), 14, {0, 1 / t}, E, neutrinos);
  for (size_t j = 0; j < E.size(); ++j) {
    CHECK(pions[j] == near(at_break / std::pow(E[j], 3), 2e-3));
    CHECK(neutrinos[j] == near(pions[j] * square(greatest_share) / 3, 3e-3));
  }
}

TEST_CASE("in 1 nG the cooled emissivity is the plain one, to the very end of the spectrum") {
  const OnExtended restores_the_model;
  for (const ppy_model* model : {extended(), koers()}) {
    current_model() = model;
    const Protons protons(log_grid(1e3, 1e6, 10), 2);
    Numbers E = log_grid(3e-3, 3e5, 7);
    for (const double below_the_end : log_grid(1, 7e5, 20)) E.push_back(1e6 - below_the_end);
    for (const int pdg : {22, 11, -11, 12, -12, 14, -14, 211, 311}) {
      const Numbers plain = protons.emissivity(pdg, E);
      const Numbers cooled = protons.cooled(pdg, 1e-9, 1e30, E);
      CHECK(protons.cooled(pdg, 0, infinity, E) == plain);
      for (size_t j = 0; j < E.size(); ++j) CHECK(cooled[j] == near(plain[j], 1e-6));
    }
  }
}

TEST_CASE_FIXTURE(OnExtended, "at the end of the spectrum, strong losses leave little") {
  // Only charged kaons give neutrinos of nearly Ep. They break at 2.2e12 GeV/B.
  const Protons protons(log_grid(1e3, 1e6, 10), 2);
  const Numbers E{9e5, 9.3e5, 9.5e5, 9.53e5};
  const Numbers plain = protons.emissivity(14, E);
  const Numbers cooled = protons.cooled(14, 1e7, infinity, E);
  for (size_t j = 0; j < E.size(); ++j) {
    CHECK(cooled[j] > 0);
    CHECK(cooled[j] < 0.05 * plain[j]);
  }
}

TEST_CASE_FIXTURE(OnExtended, "cooling keeps the number of each lepton") {
  const Protons protons(log_grid(1, 1e7, 10), 1.2);
  const Numbers E = log_grid(1e-5, 1e7, 1000);
  for (const int pdg : {11, -11, 12, -12, 14, -14, 22}) {
    const double number = integral(E, protons.emissivity(pdg, E));
    for (const auto& [B, t] : {std::pair{1e7, infinity}, {0.0, 1e-4}, {1e10, 1e-6}})
      CHECK(integral(E, protons.cooled(pdg, B, t, E)) == near(number, 1e-3));
  }
}

TEST_CASE_FIXTURE(OnExtended, "pions break at 1.1e11 GeV/B, and steepen by two powers") {
  const Protons protons(log_grid(1, 1e11, 10), 2);
  const double B = 1e7;
  const Numbers E{1e2, 1.1e11 / B, 1e6, 1e7};
  const Numbers cooled = protons.cooled(211, B, infinity, E);
  const Numbers plain = protons.emissivity(211, E);
  CHECK(cooled[0] == near(plain[0], 2e-3));
  // At the break, a pion made with 1/x times the energy survives with the chance exp((x^2 - 1) / 2).
  const double index = std::log(plain[1] / plain[2]) / std::log(E[2] / E[1]);
  CHECK(cooled[1] / plain[1] ==
        near(midpoint_sum(0, 1, 1000,
                          [&](double x) { return std::pow(x, index - 2) * std::exp((x * x - 1) / 2); }),
             0.03));
  CHECK(std::log10(cooled[3] / plain[3] / (cooled[2] / plain[2])) == near(-2, 0.02));
  // Electron neutrinos come from muons, which break 19 times lower; then kaons hold the spectrum up.
  const Numbers neutrinos{0.01 * 5.9e9 / B, 3 * 5.9e9 / B};
  const Numbers ratio = protons.cooled(12, B, infinity, neutrinos);
  CHECK(ratio[0] / protons.emissivity(12, neutrinos)[0] == near(1, 0.05));
  CHECK(ratio[1] / protons.emissivity(12, neutrinos)[1] < 0.15);
}

TEST_CASE_FIXTURE(OnExtended, "a simulation of single particles agrees") {
  const Protons protons(log_grid(2, 1e6, 10), 1.5);
  const Numbers edges{0.01, 0.1, 1, 10, 100, 1e3, 1e4};
  for (const auto& [B, t] : {std::pair{3e7, infinity}, {1e6, 3e-4}}) {
    Simulation simulation(B, t, edges);
    simulation.follow_mesons(protons, 1000);
    double worst = 0;
    for (const auto& [key, count] : simulation.counts) {
      const Numbers E = log_grid(edges[key.second], edges[key.second + 1], 400);
      const double error = std::sqrt(simulation.squares.at(key)) / count;
      worst = worse(worst, std::abs(integral(E, protons.cooled(key.first, B, t, E)) / count - 1) - 2 * error);
    }
    MESSAGE("worst of ", simulation.counts.size(), " bins, beyond two standard errors: ", worst);
    CHECK(simulation.counts.size() == 24);
    CHECK(worst < snapshot(2e-3));
  }
}
