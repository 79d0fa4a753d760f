// Every integral over a nucleon's yield must follow the peak at its kinematic limit.
#include "tests/support/nucleons.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// A third each: slow, in the peak, and anywhere.
double any_energy(Random& random, int pdg, double Ep) {
  const double m = particle(pdg).mass;
  const double die = random.uniform(0, 3);
  if (die < 1) return m + random.log_uniform(1e-3, std::min(2.0, Ep - m));
  return die < 2 ? m + (Ep - m) * (1 - random.log_uniform(1e-3, 0.5)) : random.log_uniform(m, Ep);
}

/// Where E dN/dE is under this share of the number, nothing is promised.
bool is_rare(int pdg, double Ep, double E) {
  return E * value_of(ppy_spectrum, pdg, Ep, E) <= 2e-3 * value_of(ppy_multiplicity, pdg, Ep);
}

/// The sum of `per_collision(Ep)` over a population, on steps that crowd towards the protons of the energy E.
double over_population(const Protons& protons, double E, const auto& per_collision) {
  const double origin = std::max(1.2, 0.999 * E);
  double sum = 0;
  for (const auto& [Ep, number] : nodes_in_cells(protons, origin, 0.05))
    sum += number * c_times_mb * std::sqrt(1 - square(m_p / Ep)) * value_of(ppy_cross_section, Ep) *
           per_collision(Ep);
  return sum;
}

/// Energies and their numbers of protons, on panels that crowd from both sides towards E.
std::vector<std::array<double, 2>> nodes_around(double E, const Protons& protons) {
  std::vector<std::array<double, 2>> nodes;
  for (size_t i = 1; i < protons.Ep.size(); ++i) {
    const double slope =
        std::log(protons.density[i] / protons.density[i - 1]) / std::log(protons.Ep[i] / protons.Ep[i - 1]);
    for (double low = protons.Ep[i - 1]; low < protons.Ep[i];) {
      const double width = 0.4 * std::min(low - 0.9, std::abs(low - E) + 0.005 * E);
      const double high = std::min(low + width, protons.Ep[i]);
      for_each_test_node(low, high, infinity, [&](double Ep, double weight) {
        nodes.push_back({Ep, weight * protons.density[i] * std::pow(Ep / protons.Ep[i], slope)});
      });
      low = high;
    }
  }
  return nodes;
}

}  // namespace

TEST_CASE("distributions integrate to spectra, spectra to moments, and arrays give the scalar numbers") {
  for (const auto& [beam, target] : {std::pair{"p", "p"}, {"n", "p"}, {"cr", "ism"}}) {
    const OnNuclei pair(beam, target);
    sweep(120, [](Random& random, int i) {
      const int pdg = any_nucleon(random);
      const double Ep = any_Ep_for(random, pdg);
      const double E = any_energy(random, pdg, Ep);
      INFO(pdg, " at ", Ep, " and ", E);
      if (i % 4 == 0) {
        const std::array edges{0.0, Ep};
        CHECK(value_of(ppy_binned_yield, pdg, 1, &Ep, 1, edges.data()) ==
              near(value_of(ppy_multiplicity, pdg, Ep), 2e-3));
        CHECK(spectrum_moment(pdg, Ep, 1) == near(value_of(ppy_energy_fraction, pdg, Ep), 2e-3));
      }
      if (is_rare(pdg, Ep, E)) return 0.0;
      const double top = std::acosh(E / particle(pdg).mass);
      const double bottom = std::max({std::log(std::max(1e-9, E / m_p - 1)) / 2 - 0.01, -top, top - 9});
      constexpr int64_t n = 4000;
      const Numbers protons(n, Ep);
      const Numbers energies(n, E);
      Numbers y(n);
      Numbers values(n);
      for (size_t j = 0; j < n; ++j)
        y[j] = std::lerp(top, bottom, square((static_cast<double>(j) + 0.5) / n));
      REQUIRE(ppy_distribution_array(current_model(), pdg, n, protons.data(), energies.data(), y.data(),
                                     values.data()) == PPY_OK);
      double integral = 0;
      for (size_t j = 0; j < n; ++j) integral += values[j] * 2 * std::sqrt((top - y[j]) * (top - bottom)) / n;
      const auto peak = static_cast<size_t>(std::ranges::max_element(values) - values.begin());
      CHECK(values[peak] == near(value_of(ppy_distribution, pdg, Ep, E, y[peak]), 2e-3));
      const double spectrum = value_of(ppy_spectrum, pdg, Ep, E);
      REQUIRE(ppy_spectrum_array(current_model(), pdg, 16, protons.data(), energies.data(), values.data()) ==
              PPY_OK);
      CHECK(values[0] == near(spectrum, 1e-3));
      const double found = std::abs(integral / spectrum - 1);
      CHECK(found < 0.01);
      return found;
    });
  }
}

TEST_CASE_FIXTURE(OnSibyll, "an emissivity, cooled or not, is the sum over the protons, on any grid") {
  sweep(150, [](Random& random, int i) {
    const int pdg = any_nucleon(random);
    const double top = any_Ep_for(random, pdg);
    const Protons protons = i % 2 == 0
                                ? any_population(random, top - m_p)
                                : Protons(log_grid(1, top, random.log_uniform(1, 100)), random.uniform(1, 4));
    const Numbers E{any_energy(random, pdg, top)};
    if (is_rare(pdg, top, E[0])) return 0.0;
    const Numbers rate = protons.emissivity(pdg, E);
    CHECK(protons.cooled(pdg, 1e8, 1e-9, E) == rate);
    const double expected =
        over_population(protons, E[0], [&](double Ep) { return value_of(ppy_spectrum, pdg, Ep, E[0]); });
    const double found = std::abs(rate[0] / expected - 1);
    CHECK_MESSAGE(found < 3e-3, "case ", i, ": ", pdg, " from up to ", top, " at ", E[0]);
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "a jet of every direction is the emissivity, and a pencil a sum of densities") {
  sweep(150, [](Random& random, int i) {
    const int pdg = any_nucleon(random);
    const double top = any_Ep_for(random, pdg);
    const Protons protons = any_population(random, top - m_p);
    const Numbers E{any_energy(random, pdg, top)};
    if (is_rare(pdg, top, E[0])) return 0.0;
    const double m = particle(pdg).mass;
    const double theta = std::min(1.5, random.uniform(0, 0.6) / std::sqrt(E[0] * E[0] - m * m));
    double ratio = 0;
    if (i % 2 == 0) {
      ratio = 4 * pi * jet(pdg, pi, theta, protons, E)[0] / protons.emissivity(pdg, E)[0];
    } else {
      const auto pencil = [&](double angle) {
        return over_population(protons, E[0], [&](double Ep) {
          return density(pdg, momentum(Ep, m_p, 0), {}, momentum(E[0], m, angle));
        });
      };
      if (pencil(theta) <= 0.01 * pencil(0)) return 0.0;
      ratio = jet(pdg, 0, theta, protons, E)[0] / pencil(theta);
    }
    CHECK_MESSAGE(std::abs(ratio - 1) < 0.01, "case ", i, ": ", pdg, " from up to ", top, " at ", E[0]);
    return std::abs(ratio - 1);
  });
}

TEST_CASE_FIXTURE(OnSibyll, "swapping two protons changes nothing, and one at rest is a fixed target") {
  sweep(400, [](Random& random, int i) {
    const int pdg = any_nucleon(random);
    const double E1 = std::min(any_Ep_for(random, pdg), 1e7);
    const double E2 = i % 2 == 0 ? m_p : m_p + random.log_uniform(1e-2, 1e3);
    const double angle = random.uniform(0.5, pi);
    const double E = any_energy(random, pdg, i % 4 == 1 && E2 > 1.1 ? E2 : E1);
    const auto spectrum = [&](double first, double second, double at) {
      return value_at(ppy_collision_spectrum, at, pdg, first, second, angle);
    };
    const double expected = E2 == m_p ? value_of(ppy_spectrum, pdg, E1, E) : spectrum(E1, E2, E);
    const double Ep = (E1 * E2 - momentum(E1, m_p, 0)[2] * momentum(E2, m_p, angle)[2]) / m_p;
    if (E * expected <= 0.01 * value_of(ppy_multiplicity, pdg, Ep)) return 0.0;
    const double found = std::abs(spectrum(E2, E1, E) / expected - 1);
    const bool is_at_limit = E > 0.98 * E1;
    CHECK_MESSAGE(found < (is_at_limit ? 0.05 : 0.01), "case ", i, ": ", pdg, " from ", E1, " and ", E2,
                  " at ", E);
    return is_at_limit ? 0 : found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "the distributions of moving and of isotropic protons add up to their spectra") {
  sweep(12, [](Random& random, int i) {
    const double E1 = random.log_uniform(30, 1e4);
    const double E2 = random.log_uniform(1.5, 30);
    const double angle = random.uniform(1, 3);
    const double E =
        i % 3 == 0 ? random.log_uniform(1.2, E1) : (i % 3 == 1 ? E1 : E2) * random.uniform(0.97, 0.999);
    const auto per_azimuth = [&](double phi) {
      return value_at(ppy_collision_azimuth_distribution, phi, 2212, E1, E2, angle, E);
    };
    const auto per_angle = [&](double theta) {
      return value_at(ppy_isotropic_distribution, theta, 2212, E1, E2, E);
    };
    const std::array ratios{
        (crowded_sum(0, angle, 500, per_azimuth) + crowded_sum(angle - 2 * pi, 0, 500, per_azimuth)) /
            value_at(ppy_collision_spectrum, E, 2212, E1, E2, angle),
        (log_sum(1e-6, 0.3, 100, per_angle) + midpoint_sum(0.3, pi, 60, per_angle)) /
            value_at(ppy_isotropic_spectrum, E, 2212, E1, E2)};
    const double found = std::max(std::abs(ratios[0] - 1), std::abs(ratios[1] - 1));
    CHECK_MESSAGE(found < 0.01, ratios[0], " and ", ratios[1], " from ", E1, " and ", E2, " at ", E);
    return found;
  });
}

TEST_CASE_FIXTURE(OnSibyll, "a plasma is a sum of isotropic spectra") {
  sweep(8, [](Random& random, int i) {
    const int pdg = any_nucleon(random);
    const double T1 = std::min(any_Ep_for(random, pdg), 1e6);
    const double T2 = random.log_uniform(1e-3, 1e2);
    const Protons first = i % 2 == 0 ? over_kinetic({T1 / 30, T1}, 2) : any_population(random, T1);
    const Protons second = line_of(T2);
    const auto rates = [&](const Numbers& E) { return plasma(pdg, first, second, E); };
    Numbers E = telling_energies(random, pdg, T1 + T2 + m_p, 1, rates);
    if (E.empty()) return 0.0;
    E.push_back(m_p + T2 * random.uniform(0.9, 1) + random.uniform(0, 0.1));
    const double E2 = m_p + 1.00005 * T2;
    Numbers sum;
    for (const double energy : E) {
      sum.push_back(0);
      for (const auto& [E1, number] : nodes_around(energy, first)) {
        sum.back() += number * 1e-4 * T2 * c_times_mb * value_of(ppy_isotropic_cross_section, E1, E2) *
                      value_at(ppy_isotropic_spectrum, energy, pdg, E1, E2);
      }
    }
    const Numbers computed = rates(E);
    double found = 0;
    for (size_t j = 1; j < E.size(); ++j) {
      // The first energy is that of the spectrum's peak, which `miss` needs for its scale.
      const double one = miss({E[0], E[j]}, {computed[0], computed[j]}, {sum[0], sum[j]}, promised_share);
      CHECK_MESSAGE(one < (std::min(E[0], E[j]) < m_p + 0.2 ? 0.03 : 0.01), "case ", i, ": ", pdg,
                    " from up to ", T1, " and ", T2, " GeV, at ", E[j]);
      found = worse(found, one);
    }
    return found;
  });
}
