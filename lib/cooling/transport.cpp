#include "lib/cooling/transport.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

#include "lib/base/expect.hpp"
#include "lib/base/range.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {
namespace {

/// The shares that decay in a cell. Of those at the height u in it, from 0 to 1, exp(-u / transparency)
/// leave.
struct Fates {
  double entering_decays = 1;  ///< of those from above
  double made_decays = 1;      ///< of those made evenly in it
  double rise_decays = 0;      ///< of those made in proportion to u - 1/2

  static Fates of(double transparency) {
    // Below the first, nothing passes a cell, to 1e-21. Above the second the exact forms cancel.
    constexpr double opaque = 0.02;
    constexpr double clear = 1e3;
    const double t = transparency;
    const double entering = t > opaque ? -std::expm1(-1 / t) : 1;
    if (t > clear) return {entering, (0.5 - 1 / (6 * t)) / t, 1 / (12 * t)};
    return {entering, 1 - entering * t, t * (1 - entering * (t + 0.5))};
  }
};

std::vector<double> times(std::vector<double> values, In factors) {
  std::ranges::transform(values, factors, values.begin(), std::multiplies());
  return values;
}

}  // namespace

RapidityGrid::RapidityGrid(double top) {
  for (size_t cell = 0; centre(cell) < top + 2 * step; ++cell) {
    const double plus = std::exp(centre(cell));
    sinh.push_back((plus - 1 / plus) / 2);
    cosh.push_back((plus + 1 / plus) / 2);
    csch.push_back(1 / sinh.back());
    coth.push_back(cosh.back() * csch.back());
  }
}

// The losses make -d(eta)/dt = sinh(eta) (b / m + 1 / (t cosh(eta))), with b = (4/3) sigma_T c (m_e / m)^2
// B^2 / 8 pi, and particles decay at the rate 1 / (lifetime cosh(eta)). Their ratio is a cell's depth for
// decay.
void cool(const RapidityGrid& grid, const Particle& parent, const Losses& losses, Stream& stream) {
  constexpr double electron_mass = 0.51099895e-3;
  constexpr double thomson_times_light = 6.6524587e-25 * 2.99792458e10;
  constexpr double erg = 624.150907;  // GeV
  const double b = 4.0 / 3 * thomson_times_light * square(electron_mass / parent.mass) *
                   square(losses.B_gauss) / (8 * std::numbers::pi) * erg;
  const double synchrotron = parent.charge != 0 ? b / parent.mass : 0;
  if (synchrotron == 0 && losses.per_t_adiabatic == 0) return;
  // Cooling ends at 0.15% of kinetic energy. The decays of slower muons would show the lines of their
  // spectrum.
  constexpr size_t slowest = 5;
  std::vector<Fates> all_fates(grid.size());
  for (size_t cell = slowest + 1; cell < grid.size(); ++cell) {
    all_fates[cell] =
        Fates::of(parent.lifetime * grid.sinh[cell] *
                  (synchrotron * grid.cosh[cell] + losses.per_t_adiabatic) / RapidityGrid::step);
  }
  for (std::vector<double>* numbers : {&stream.number, &stream.helicity}) {
    double passing = 0;
    double made_above = 0;
    for (size_t cell = grid.size(); cell-- > 0;) {
      const Fates& fates = all_fates[cell];
      const double made = (*numbers)[cell];
      // The rise across the cell, which may not take either end past 0.
      const double rise = cell > 0 ? (made_above - (*numbers)[cell - 1]) / 2 : 0;
      const double by_rise = fates.rise_decays * std::clamp(rise, -2 * std::abs(made), 2 * std::abs(made));
      (*numbers)[cell] = fates.entering_decays * passing + fates.made_decays * made + by_rise;
      passing = (1 - fates.entering_decays) * passing + (1 - fates.made_decays) * made - by_rise;
      made_above = made;
    }
  }
}

TailSums::TailSums(std::vector<double> in_cells) : sums_(std::move(in_cells)) {
  std::partial_sum(sums_.rbegin(), sums_.rend(), sums_.rbegin());
  sums_.resize(sums_.size() + 2);
}

inline double TailSums::above(double position) const {
  const double inside = std::min(std::abs(position), static_cast<double>(sums_.size() - 2));
  const auto edge = static_cast<int>(inside);
  const double* pair = &sums_[static_cast<size_t>(edge)];
  return pair[0] + (inside - edge) * (pair[1] - pair[0]);
}

// Away from the grid's ends every window has its ends at the same places in their cells.
void TailSums::add_windows(double half_width, double factor, Out sums) const {
  const double reach = half_width / RapidityGrid::step;
  const auto whole = static_cast<size_t>(std::lround(reach));  // edges that a window covers on each side
  const double part = reach + 0.5 - static_cast<double>(whole);
  const size_t first = std::min(whole, sums.size());
  const size_t last = std::max(first, sums.size() - first);
  for (size_t cell = first; cell < last; ++cell) {
    const double* from = &sums_[cell - whole];
    const double* to = &sums_[cell + whole];
    sums[cell] += factor * (part * (from[0] - to[1]) + (1 - part) * (from[1] - to[0]));
  }
  for (const auto& [begin, end] : {std::pair<size_t, size_t>(0, first), {last, sums.size()}}) {
    for (size_t cell = begin; cell < end; ++cell) {
      const double centre = static_cast<double>(cell) + 0.5;
      sums[cell] += factor * (above(centre - reach) - above(centre + reach));
    }
  }
}

DecayingStream::DecayingStream(const RapidityGrid& grid, const Stream& decaying)
    : grid_(grid),
      plain_(times(decaying.number, grid.csch)),
      coth_(times(decaying.number, grid.coth)),
      helicity_(times(times(decaying.helicity, grid.csch), grid.csch)),
      helicity_cosh_(times(times(decaying.helicity, grid.csch), grid.coth)) {}

// A daughter at eta comes from the parents between |eta - eta*| and eta + eta*. The angle between its flight
// here and in the parent's frame has the cosine (cosh eta cosh eta* - cosh eta_parent) / (sinh eta sinh
// eta*).
void DecayingStream::add_massive(const Daughter& daughter, Stream& made) const {
  PPYIELD_EXPECT(made.number.size() == grid_.size() && particle(daughter.pdg).mass > 0);
  constexpr double least_gamma = 1 + 1e-6;  // so that a daughter's box in energy has a width
  std::vector<double> per_sinh(grid_.size());
  std::vector<double> per_cosh(daughter.polarisation != 0 ? grid_.size() : 0);
  for (const Line& line : daughter.energies) {
    const double rest_cosh = std::max(line.energy / particle(daughter.pdg).mass, least_gamma);
    const double rest_sinh = std::sqrt(square(rest_cosh) - 1);
    const double rest_rapidity = std::log(rest_cosh + rest_sinh);
    const double scale = line.weight * RapidityGrid::step / (2 * rest_sinh);
    plain_.add_windows(rest_rapidity, scale, per_sinh);
    if (daughter.polarisation == 0) continue;
    plain_.add_windows(rest_rapidity, scale * rest_cosh / rest_sinh, per_cosh);
    coth_.add_windows(rest_rapidity, -scale / rest_sinh, made.helicity);
  }
  for (size_t cell = 0; cell < per_sinh.size(); ++cell)
    made.number[cell] += grid_.sinh[cell] * per_sinh[cell];
  for (size_t cell = 0; cell < per_cosh.size(); ++cell)
    made.helicity[cell] += grid_.cosh[cell] * per_cosh[cell];
}

// E = e (cosh eta + sinh eta cos alpha) for the energy e at rest, so parents above |ln(E / e)| contribute.
void DecayingStream::add_massless(const Daughter& daughter, In E, Out rate) const {
  PPYIELD_EXPECT(E.size() == rate.size() && particle(daughter.pdg).mass == 0);
  constexpr Range reachable{1e-100, 1e100};  // GeV; far wider than any grid
  std::vector<std::array<double, 3>> lines;
  lines.reserve(daughter.energies.size());
  for (const auto& [energy, weight] : daughter.energies)
    lines.push_back({std::log(energy) / RapidityGrid::step, 1 / energy, weight / energy});
  for (size_t j = 0; j < E.size(); ++j) {
    if (!reachable.contains(E[j])) continue;
    const double log_E = std::log(E[j]) / RapidityGrid::step;
    double sum = 0;
    for (const auto& [log_energy, per_energy, weight] : lines) {
      const double position = log_E - log_energy;
      double parents = plain_.above(position);
      if (daughter.polarisation != 0) {
        parents += daughter.polarisation *
                   (E[j] * per_energy * helicity_.above(position) - helicity_cosh_.above(position));
      }
      sum += weight * parents;
    }
    rate[j] += std::max(0.0, sum / 2);
  }
}

}  // namespace ppyield
