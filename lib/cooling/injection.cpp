#include "lib/cooling/injection.hpp"

#include <cmath>

#include "lib/numerics/arithmetic.hpp"

namespace ppyield {
// Tuned against tests/capi/cooling_test.cpp, with ./run tune.
namespace {

/// Between values[1] and values[2]: a cubic through the logarithms, or a straight line where one is missing.
double between(std::span<const double, 4> values, std::span<const double, 4> logarithms, double t) {
  if (std::ranges::min(values) <= 0) return std::lerp(values[1], values[2], t);
  const auto& f = logarithms;
  const double cubic =
      std::lerp(f[1], f[2], t) -
      t * (1 - t) / 6 * ((2 - t) * (f[0] - 2 * f[1] + f[2]) + (1 + t) * (f[1] - 2 * f[2] + f[3]));
  return std::exp(std::min(cubic, std::max(f[1], f[2]) + 1));
}

/// A cubic cannot follow the end of a narrow population's spectrum, where that lies on top of another.
bool is_smooth(std::span<const double, 4> values, std::span<const double, 4> f) {
  constexpr double greatest_third_difference = 0.03;
  return std::ranges::min(values) > 0 &&
         std::abs(f[3] - 3 * f[2] + 3 * f[1] - f[0]) < greatest_third_difference;
}

/// The mesons that are made in each cell. Their emissivity is taken on a coarser grid, which is
/// uniform in ln(exp(depth / scale) - 1), with the depth below the highest rapidity: it closes in on that
/// end. Where that grid is too coarse it is taken in each cell, unless it is far under its peak.
std::vector<double> injected(const Production& production, const Particle& meson, const RapidityGrid& grid) {
  const double m = meson.mass;
  std::vector<double> numbers(grid.size());
  const double top = std::acosh(std::max(1.0, production.greatest_energy(meson.pdg) / m));
  if (top == 0) return numbers;
  // Far from the end the nodes are `step` times `scale` apart, and the first lies exp(first) scales from it.
  constexpr double greatest_scale = 0.7;
  constexpr double least_scales = 8;  // between 0 and the top
  constexpr double step = 0.2;
  constexpr double first = -5;
  constexpr double least_rapidity = 1e-3;
  const double scale = std::min(greatest_scale, top / least_scales);
  std::vector<double> energies;
  std::vector<double> momenta;
  for (int node = 0; first + (node - 3) * step < top / scale; ++node) {
    const double s = first + node * step;
    // The emissivity over the momentum is even in the rapidity, and so continues below 0.
    const double rapidity = std::max(least_rapidity, std::abs(top - scale * std::log1p(std::exp(s))));
    energies.push_back(m * std::cosh(rapidity));
    momenta.push_back(m * std::sinh(rapidity));
  }
  std::vector<double> values(energies.size());
  production.add_rough_rates(meson.pdg, energies, values);
  std::vector<double> logarithms(values.size());
  constexpr double least_share_of_peak = 1e-4;  // of E^2 times the emissivity
  double least_height = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    least_height = std::max(least_height, least_share_of_peak * square(energies[i]) * values[i]);
    values[i] /= momenta[i];
    if (values[i] > 0) logarithms[i] = std::log(values[i]);
  }
  std::vector<size_t> rough_cells;
  std::vector<double> rough_energies;
  const double shrinking = std::exp(-RapidityGrid::step / scale);
  double exp_depth = std::exp((top - RapidityGrid::centre(0)) / scale);
  for (size_t cell = 0; cell < grid.size() && exp_depth > 1; ++cell) {
    const double position = (std::log(exp_depth - 1) - first) / step;
    exp_depth *= shrinking;
    if (position < 1) break;
    const size_t i = std::min(static_cast<size_t>(position) - 1, values.size() - 4);
    const auto near = In(values).subspan(i).first<4>();
    const auto near_logarithms = In(logarithms).subspan(i).first<4>();
    const double p = m * grid.sinh[cell];
    const double E = m * grid.cosh[cell];
    if (!is_smooth(near, near_logarithms) && square(E) * p * std::ranges::max(near) > least_height) {
      rough_cells.push_back(cell);
      rough_energies.push_back(E);
    } else {
      numbers[cell] = square(p) * RapidityGrid::step *
                      between(near, near_logarithms, position - static_cast<double>(i + 1));
    }
  }
  std::vector<double> rough_rates(rough_cells.size());
  production.add_rough_rates(meson.pdg, rough_energies, rough_rates);
  for (size_t i = 0; const size_t cell : rough_cells)
    numbers[cell] = m * grid.sinh[cell] * RapidityGrid::step * rough_rates[i++];
  return numbers;
}

bool can_cool(const Particle& row) { return row.role == Role::meson && has_time_to_cool(row.pdg); }

/// No daughter is faster than a muon with all of a meson's energy.
double greatest_rapidity(const Production& production) {
  double energy = mass::muon;
  for (const Particle& row : particle_table) {
    if (can_cool(row)) energy = std::max(energy, production.greatest_energy(row.pdg));
  }
  return std::acosh(energy / mass::muon);
}

}  // namespace

bool makes_mesons_that_cool(const Production& production) { return greatest_rapidity(production) > 0; }

Injection::Injection(const Production& production, int wanted)
    : pdg(wanted), grid(greatest_rapidity(production)) {
  for (const Particle& meson : particle_table) {
    if (!can_cool(meson) || !(is_product(pdg) ? leads_to(meson.pdg, pdg) : meson.pdg == pdg)) continue;
    const std::vector<double> numbers = injected(production, meson, grid);
    const auto add = [&](int state, double share) {
      Stream& stream = streams.try_emplace(state, grid).first->second;
      for (size_t cell = 0; cell < grid.size(); ++cell) stream.number[cell] += share * numbers[cell];
    };
    if (meson.is_superposition()) {
      for (const Channel& state : meson.channels) add(state.daughters[0], state.percent / 100);
    } else {
      add(meson.pdg, 1);
    }
  }
}

}  // namespace ppyield
