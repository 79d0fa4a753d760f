#include "lib/source/chains.hpp"

#include "lib/numerics/arithmetic.hpp"
#include "lib/physics/particles.hpp"
#include "lib/source/emissivity.hpp"

namespace ppyield {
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

/// The mesons that the collisions make in each cell. Their emissivity is taken on a coarser grid, which is
/// uniform in ln(exp(depth / scale) - 1), with the depth below the highest rapidity: it closes in on that
/// end. Where that grid is too coarse it is taken in each cell, unless it is far under its peak.
std::vector<double> injected(const Model& model, int pdg, const Population& protons,
                             const RapidityGrid& grid) {
  const Spectrum& spectrum = model.spectrum(pdg);
  const double m = spectrum.mass();
  std::vector<double> numbers(grid.size());
  if (protons.top() <= spectrum.first_yield()) return numbers;
  const double top = std::acosh(std::max(1.0, spectrum.limits(protons.top()).high / m));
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
  add_emissivity(model, spectrum, protons, energies, values);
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
  for (size_t cell = 0; cell < grid.size() && RapidityGrid::centre(cell) < top; ++cell) {
    const double position = (std::log(std::expm1((top - RapidityGrid::centre(cell)) / scale)) - first) / step;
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
  add_emissivity(model, spectrum, protons, rough_energies, rough_rates);
  for (size_t i = 0; const size_t cell : rough_cells)
    numbers[cell] = m * grid.sinh[cell] * RapidityGrid::step * rough_rates[i++];
  return numbers;
}

/// A K0 is half K_S and half K_L.
void inject(const Model& model, int meson, const Population& protons, const RapidityGrid& grid,
            Streams& streams) {
  const std::vector<double> numbers = injected(model, meson, protons, grid);
  const std::vector<int> states =
      std::abs(meson) == code::k_zero ? std::vector{code::k_short, code::k_long} : std::vector{meson};
  for (const int state : states) {
    Stream& stream = streams.try_emplace(state, grid).first->second;
    for (size_t cell = 0; cell < grid.size(); ++cell)
      stream.number[cell] += numbers[cell] / static_cast<double>(states.size());
  }
}

/// From particles in each cell to particles per energy.
double per_energy(const RapidityGrid& grid, In numbers, double m, double E) {
  if (E <= m || E >= m * grid.cosh.back()) return 0;
  const double rapidity = std::acosh(E / m);
  const double position = std::max(0.0, rapidity / RapidityGrid::step - 0.5);
  const size_t cell = std::min(static_cast<size_t>(position), grid.size() - 2);
  const auto density = [&](size_t i) { return numbers[i] / (RapidityGrid::step * square(m * grid.sinh[i])); };
  const Range ends{density(cell), density(cell + 1)};
  const double share = position - static_cast<double>(cell);
  // Cooled particles pile up as a steep power of the rapidity.
  const bool is_positive = ends.low > 0 && ends.high > 0;
  return m * std::sinh(rapidity) *
         (is_positive ? std::exp(std::lerp(std::log(ends.low), std::log(ends.high), share))
                      : std::max(0.0, std::lerp(ends.low, ends.high, share)));
}

}  // namespace

Streams injected_mesons(const Model& model, int pdg, const Population& protons, const RapidityGrid& grid) {
  Streams streams;
  for (const Particle& meson : mesons) {
    const bool is_parent = particle(pdg).mass == 0 && meson.pdg != code::pi_zero &&
                           model.decay_spectrum(pdg, meson.pdg) != nullptr;
    if (is_parent || meson.pdg == pdg) inject(model, meson.pdg, protons, grid, streams);
  }
  return streams;
}

Chains::Chains(int pdg, const Losses& losses, const RapidityGrid& grid, Streams streams)
    : grid_(grid), mass_(particle(pdg).mass), own_numbers_(mass_ > 0 ? grid.size() : 0) {
  for (const Unstable& parent : unstable_particles()) {
    const auto found = streams.find(parent.pdg);
    if (found == streams.end()) continue;
    Stream& stream = found->second;
    cool(grid, parent, losses, stream);
    if (mass_ > 0) {
      std::ranges::transform(own_numbers_, stream.number, own_numbers_.begin(), std::plus());
      continue;
    }
    Source& source = sources_.emplace_back(Source{{grid, stream}, {}});
    for (const Step& step : parent.steps) {
      if (step.daughter == pdg) {
        source.steps.push_back(&step);
      } else if (leads_to(step.daughter, pdg)) {
        source.decays.add_massive(step, streams.try_emplace(step.daughter, grid).first->second);
      }
    }
  }
}

double Chains::operator()(double E) const {
  if (mass_ > 0) return per_energy(grid_, own_numbers_, mass_, E);
  double sum = 0;
  for (const Source& source : sources_) {
    for (const Step* step : source.steps) sum += source.decays.massless(*step, E);
  }
  return sum;
}

}  // namespace ppyield
