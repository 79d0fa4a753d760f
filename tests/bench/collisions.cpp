// Moving protons.
#include <array>
#include <cmath>
#include <memory>
#include <numbers>
#include <random>
#include <vector>

#include "bench.hpp"
#include "formulas.hpp"

namespace bench {
namespace {

constexpr int64_t pair_count = 1 << 17;

/// Unsorted collisions over the whole range, in all orientations, each with a pion near the first proton.
struct Collisions {
  std::vector<double> p1, p2, k, values;

  Collisions() : values(pair_count) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> uniform;
    std::normal_distribution<double> normal;
    while (std::ssize(k) < 3 * pair_count) {
      const std::array a{normal(random), normal(random), normal(random)};
      const std::array b{normal(random), normal(random), normal(random)};
      const double length = std::hypot(a[0], a[1], a[2]);
      const double first = std::pow(10, 3 + 7.5 * uniform(random));
      const double second = std::hypot(proton, std::hypot(b[0], b[1], b[2]));
      const double Ep = first * (second - (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / length) / proton;
      if (Ep < 1.01e3 || Ep > 0.99e11) continue;
      const double along = std::pow(first, uniform(random));
      for (size_t axis = 0; axis < 3; ++axis) {
        p1.push_back(first * a[axis] / length);
        p2.push_back(b[axis]);
        k.push_back(along * a[axis] / length + 0.3 * normal(random));
      }
    }
  }
};

}  // namespace

void add_collisions(const ppy_model* model) {
  const auto c = std::make_shared<Collisions>();
  add_case("pi+ density", pair_count, [=] {
    for (int64_t i = 0; i < pair_count; ++i)
      ppy_collision_density(model, PPY_PI_PLUS, &c->p1[3 * i], &c->p2[3 * i], &c->k[3 * i], &c->values[i]);
  });
  add_case("pi+ density, array", pair_count, [=] {
    require(ppy_collision_density_array(model, PPY_PI_PLUS, pair_count, c->p1.data(), c->p2.data(),
                                        c->k.data(), c->values.data()));
  });
  add_ratio("pi+ density", "pi+ distribution", "<= 2");
  add_ratio("pi+ density, array", "pi+ distribution, array", "<= 2");

  for (const int count : {100, 400}) {
    std::vector<double> E(count);
    for (int i = 0; i < count; ++i) E[i] = 0.1 * std::pow(1e5, static_cast<double>(i) / count);
    const std::string energies = ", each of " + std::to_string(count);
    add_case("collision spectrum" + energies, count, [=] {
      require(ppy_collision_spectrum(model, PPY_GAMMA, 1e4, 1e2, 0.75 * std::numbers::pi, count, E.data(),
                                     c->values.data()));
    });
    add_case("isotropic spectrum" + energies, count, [=] {
      require(ppy_isotropic_spectrum(model, PPY_GAMMA, 1e4, 1e2, count, E.data(), c->values.data()));
    });
    add_ratio("formula distribution", "collision spectrum" + energies);
    add_ratio("formula distribution", "isotropic spectrum" + energies, "0.0012");
  }
}

}  // namespace bench
