// The points at which lookups are timed.
#pragma once

#include <cmath>
#include <memory>
#include <random>
#include <vector>

#include "bench.hpp"
#include "formulas.hpp"

namespace bench {

constexpr int n = 1 << 17;

/// Decades of Ep in GeV.
struct Decades {
  double first = 3;
  double last = 11;
};
constexpr Decades galactic{0.3, 5.6};  // 2 GeV to 400 TeV
constexpr Decades resonances{0.1, 1};

/// Unsorted points, inside the kinematic limits and within 4 of the highest rapidity.
struct Points {
  std::vector<double> Ep, E, y, values;

  explicit Points(double mass, const Decades& decades = {}) : Ep(n), E(n), y(n), values(n) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform(1e-6, 1 - 1e-6);
    for (int i = 0; i < n; ++i) {
      Ep[i] = std::pow(10, std::lerp(decades.first, decades.last, uniform(random)));
      E[i] = mass * std::pow(Ep[i] / mass, uniform(random));
      const double top = std::acosh(E[i] / mass);
      const double bottom = E[i] > proton ? std::max(-top, std::log(E[i] / proton - 1) / 2) : -top;
      y[i] = top - std::min(top - bottom, 4.0) * uniform(random);
    }
  }
};

template <class Body>
void add_each(const std::string& name, const std::shared_ptr<Points>& points, const Body& body) {
  add_case(name, n, [=] {
    Points& p = *points;
    for (int i = 0; i < n; ++i) body(p.Ep[i], p.E[i], p.y[i], p.values[i]);
  });
}

/// With energies from 10 MeV to half the proton's.
inline std::shared_ptr<Points> soft_points(const Decades& decades) {
  auto points = std::make_shared<Points>(0.02, decades);
  for (double& E : points->E) E /= 2;
  return points;
}

}  // namespace bench
