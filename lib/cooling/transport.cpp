#include "lib/cooling/transport.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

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

}  // namespace

RapidityGrid::RapidityGrid(double top) {
  for (size_t cell = 0; centre(cell) < top + 2 * step; ++cell) {
    const double plus = std::exp(centre(cell));
    sinh.push_back((plus - 1 / plus) / 2);
    cosh.push_back((plus + 1 / plus) / 2);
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

DecayingStream::DecayingStream(const RapidityGrid& grid, const Stream& decaying)
    : grid_(grid), sums_(grid.size() + 2) {
  for (size_t cell = grid.size(); cell-- > 0;) {
    const double number = decaying.number[cell] / grid.sinh[cell];
    const double helicity = decaying.helicity[cell] / square(grid.sinh[cell]);
    const Sums& next = sums_[cell + 1];
    sums_[cell] = {next.plain + number, next.coth + number * grid.cosh[cell], next.helicity + helicity,
                   next.helicity_cosh + helicity * grid.cosh[cell]};
  }
}

inline DecayingStream::Sums DecayingStream::above(double rapidity) const {
  const double position =
      std::min(std::abs(rapidity) * (1 / RapidityGrid::step), static_cast<double>(grid_.size()));
  const auto cell = static_cast<int>(position);
  const double t = position - cell;
  const Sums& a = sums_[static_cast<size_t>(cell)];
  const Sums& b = sums_[static_cast<size_t>(cell) + 1];
  const auto between = [&](double Sums::* sum) { return a.*sum + t * (b.*sum - a.*sum); };
  return {between(&Sums::plain), between(&Sums::coth), between(&Sums::helicity),
          between(&Sums::helicity_cosh)};
}

// A daughter at eta comes from the parents between |eta - eta*| and eta + eta*. The angle between its flight
// here and in the parent's frame has the cosine (cosh eta cosh eta* - cosh eta_parent) / (sinh eta sinh
// eta*).
void DecayingStream::add_massive(const Daughter& daughter, Stream& made) const {
  PPYIELD_EXPECT(made.number.size() == grid_.size() && particle(daughter.pdg).mass > 0);
  constexpr double least_gamma = 1 + 1e-6;  // so that a daughter's box in energy has a width
  for (const Line& line : daughter.energies) {
    const double rest_rapidity = std::acosh(std::max(line.energy / particle(daughter.pdg).mass, least_gamma));
    const double rest_sinh = std::sinh(rest_rapidity);
    const double rest_cosh = std::cosh(rest_rapidity);
    const double scale = line.weight * RapidityGrid::step / (2 * rest_sinh);
    for (size_t cell = 0; cell < grid_.size(); ++cell) {
      const Sums from = above(RapidityGrid::centre(cell) - rest_rapidity);
      const Sums to = above(RapidityGrid::centre(cell) + rest_rapidity);
      const double parents = from.plain - to.plain;
      made.number[cell] += scale * grid_.sinh[cell] * parents;
      if (daughter.polarisation != 0)
        made.helicity[cell] +=
            scale / rest_sinh * (grid_.cosh[cell] * rest_cosh * parents - (from.coth - to.coth));
    }
  }
}

// E = e (cosh eta + sinh eta cos alpha) for the energy e at rest, so parents above |ln(E / e)| contribute.
void DecayingStream::add_massless(const Daughter& daughter, In E, Out rate) const {
  PPYIELD_EXPECT(E.size() == rate.size() && particle(daughter.pdg).mass == 0);
  constexpr Range reachable{1e-100, 1e100};  // GeV; far wider than any grid
  std::vector<std::array<double, 3>> lines;
  lines.reserve(daughter.energies.size());
  for (const auto& [energy, weight] : daughter.energies)
    lines.push_back({std::log(energy), 1 / energy, weight});
  for (size_t j = 0; j < E.size(); ++j) {
    if (!reachable.contains(E[j])) continue;
    const double log_E = std::log(E[j]);
    double sum = 0;
    for (const auto& [log_energy, per_energy, weight] : lines) {
      const Sums parents = above(log_E - log_energy);
      const double aligned = E[j] * per_energy * parents.helicity - parents.helicity_cosh;
      sum += weight * per_energy * (parents.plain + daughter.polarisation * aligned);
    }
    rate[j] += std::max(0.0, sum / 2);
  }
}

}  // namespace ppyield
