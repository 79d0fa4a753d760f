// Secondaries where a model makes them, for the promise about the bulk of a distribution.
#pragma once

#include <numeric>

#include "tests/support/support.hpp"

namespace support {

struct Drawn {
  double E, y;
};

/// `count` of a particle that exists at this Ep: half of them by its number, and half by its energy.
inline std::vector<Drawn> drawn_particles(Random& random, int pdg, double Ep, size_t count) {
  constexpr size_t pool = 10000;
  std::vector<double> uniforms(3 * pool);
  for (double& uniform : uniforms) uniform = random.uniform();
  std::vector<double> p(uniforms.size());
  REQUIRE(ppy_sample(current_model(), pdg, Ep, pool, uniforms.data(), p.data()) == PPY_OK);
  std::vector<Drawn> all;
  std::vector<double> energy_so_far{0};
  for (size_t i = 0; i < p.size(); i += 3) {
    const double mT = std::hypot(p[i], p[i + 1], ppyield::particle(pdg).mass);
    all.push_back({std::hypot(mT, p[i + 2]), std::asinh(p[i + 2] / mT)});
    energy_so_far.push_back(energy_so_far.back() + all.back().E);
  }
  std::vector<Drawn> chosen;
  for (size_t i = 0; i < count; ++i) {
    const auto by_energy = std::ranges::upper_bound(energy_so_far, random.uniform(0, energy_so_far.back()));
    chosen.push_back(all.at(i % 2 == 0 ? i : static_cast<size_t>(by_energy - energy_so_far.begin() - 1)));
  }
  return chosen;
}

/// What 99% of them keep.
inline double bulk_tolerance(double Ep) { return Ep < 6 ? 1e-2 : 5e-3; }

}  // namespace support
