// Random populations of every shape, for the tests that sweep a promise of accuracy over its whole domain.
#pragma once

#include <boost/math/quadrature/gauss.hpp>

#include "tests/support/directions.hpp"

namespace support {

/// The promises hold where E^2 times the rate is above this share of its peak.
constexpr double promised_share = 2e-3;

/// PPYIELD_SWEEP=20 in the environment makes every sweep 20 times as long.
inline int sweep_length(int usual) {
  const char* factor = std::getenv("PPYIELD_SWEEP");
  return usual * (factor != nullptr ? std::stoi(factor) : 1);
}

/// Calls `one_case(random, i)`, which checks a case and gives its miss, or 0 if it has nothing to compare.
inline void sweep(int usual_length, const auto& one_case) {
  Random random;
  double worst = 0;
  for (int i = 0; i < sweep_length(usual_length); ++i) worst = worse(worst, one_case(random, i));
  MESSAGE("worst ", worst);
  CHECK(worst > 0);
}

inline int any_particle(Random& random) {
  constexpr std::array codes{22, 11, -11, 12, -12, 14, -14, 211, -211, 111, 321, -321, 311, -311};
  return codes.at(static_cast<size_t>(random.uniform(0, codes.size())));
}

/// Half of them are in the resonance region, where yields change fastest.
inline double any_kinetic_energy(Random& random, double least, double greatest) {
  return random.log_uniform(least, random.uniform() < 0.5 ? std::min(greatest, 30.0) : greatest);
}

inline Protons over_kinetic(Numbers energies, double index, double cutoff = infinity) {
  for (double& energy : energies) energy += m_p;
  return {energies, index, cutoff};
}

inline Protons line_of(double kinetic) { return over_kinetic({kinetic, 1.0001 * kinetic}, 0); }

/// Up to 22 kT, or if that is too little to make pions, up to where one at rest suffices.
inline Protons thermal(double kT) {
  const double top = std::max(22 * kT, 0.3);
  Protons protons = over_kinetic(log_grid(0.02 * kT, top, 40), 0);
  for (size_t i = 0; i < protons.Ep.size(); ++i) {
    const double kinetic = protons.Ep[i] - m_p;
    protons.density[i] = protons.Ep[i] * std::sqrt(kinetic * (kinetic + 2 * m_p)) * std::exp(-kinetic / kT);
  }
  return protons;
}

/// A line, a narrow or a wide power law, one with a cut-off, or one with a line on it. `top` is kinetic.
inline Protons any_population(Random& random, double top) {
  const double index = random.uniform(0, 4);
  const int kind = static_cast<int>(random.uniform(0, 5));
  if (kind == 0) return line_of(top);
  if (kind == 1) return over_kinetic({top / (1 + random.log_uniform(0.01, 1)), top}, index);
  if (kind == 2) return over_kinetic({top / random.log_uniform(2, 50), top}, index);
  if (kind == 3) return over_kinetic(log_grid(top / 50, top, 10), index, (m_p + top) / 15);
  const double line = top / random.log_uniform(1.5, 20);
  Protons protons = over_kinetic({top / 30, line, 1.001 * line, 1.002 * line, 1.003 * line, top}, index);
  protons.density[2] = protons.density[3] = protons.density[1] * random.log_uniform(1e2, 1e5);
  return protons;
}

/// Calls `visit(x, weight)` for Boost's rule on equal panels that are at most this wide.
inline void for_each_test_node(double from, double to, double width, const auto& visit) {
  using Rule = boost::math::quadrature::gauss<double, 4>;
  const int panels = 1 + static_cast<int>((to - from) / width);
  const double half = (to - from) / (2 * panels);
  for (int panel = 0; panel < panels; ++panel) {
    for (size_t i = 0; i < 4; ++i)
      visit(from + half * (2 * panel + 1 + (i < 2 ? -1 : 1) * Rule::abscissa()[i % 2]),
            half * Rule::weights()[i % 2]);
  }
}

/// Energies above `origin` and their numbers of protons, on panels of ln(E - origin) within each cell.
/// They start `nearest` above it, in GeV.
inline std::vector<std::array<double, 2>> nodes_in_cells(const Protons& protons, double origin, double width,
                                                         double nearest = 1e-6) {
  std::vector<std::array<double, 2>> found;
  for (size_t i = 1; i < protons.Ep.size(); ++i) {
    const double low = protons.Ep[i - 1];
    const double high = protons.Ep[i];
    if (high <= origin + nearest) continue;
    const double slope = std::log(protons.density[i] / protons.density[i - 1]) / std::log(high / low);
    for_each_test_node(
        std::log(std::max(low - origin, nearest)), std::log(high - origin), width,
        [&](double t, double weight) {
          const double E = origin + std::exp(t);
          found.push_back({E, weight * std::exp(t) * protons.density[i - 1] * std::pow(E / low, slope)});
        });
  }
  return found;
}

/// The peak of a spectrum, some energies anywhere in it, and as many near its end. Empty if it is 0.
inline Numbers telling_energies(Random& random, int pdg, double top, int count, const auto& rates) {
  const double mass = ppyield::particle(pdg).mass;
  if (top < mass + 0.01) return {};
  Numbers scan = log_grid(1e-3, top - mass, 12);
  for (double& energy : scan) energy += mass;
  Numbers heights = rates(scan);
  for (size_t j = 0; j < scan.size(); ++j) heights[j] *= scan[j] * scan[j];
  const auto peak = std::ranges::max_element(heights);
  if (*peak == 0) return {};
  Numbers E{scan[static_cast<size_t>(peak - heights.begin())]};
  Numbers shown;
  for (size_t j = 0; j < scan.size(); ++j) {
    if (heights[j] > promised_share * *peak) shown.push_back(scan[j] - mass);
  }
  for (int i = 0; i < count; ++i) {
    E.push_back(mass + random.log_uniform(shown.front(), 1.001 * shown.back()));
    E.push_back(mass + shown.back() * random.uniform(0.5, 1.2));
  }
  return E;
}

}  // namespace support
