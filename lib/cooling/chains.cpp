#include "lib/cooling/chains.hpp"

#include "lib/base/checks.hpp"
#include "lib/base/once.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {
// Tuned against tests/capi/cooling_test.cpp, with ./run tune.
namespace {

/// A massive daughter decays again, which smooths its lines, so they may lie further apart.
constexpr PanelWidths massive_panels{0.12, 0, 0.12};
constexpr PanelWidths massless_panels{0.01, 0.25, 0.04};

struct Decay {
  const Particle* parent;
  std::vector<Daughter> daughters;  ///< condensed
};

/// The heaviest first, so that each comes before its daughters.
std::vector<Decay> condensed_decays() {
  std::vector<Decay> all;
  for (const Particle& parent : particle_table) {
    if (!parent.decays() || parent.is_superposition()) continue;
    const auto lighter =
        std::ranges::find_if(all, [&](const Decay& other) { return other.parent->mass < parent.mass; });
    for (Daughter& daughter : all.insert(lighter, {&parent, daughters(parent.pdg)})->daughters)
      daughter.energies =
          condense(daughter.energies, is_product(daughter.pdg) ? massless_panels : massive_panels);
  }
  return all;
}

constinit Immortal<Once<std::vector<Decay>>> all_decays;

/// From particles in each cell to particles per energy.
double per_energy(const RapidityGrid& grid, In numbers, double m, double E) {
  if (!is_energy(E) || E <= m || E >= m * grid.cosh.back()) return 0;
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

Chains::Chains(const Injection& made, const Losses& losses) : grid_(made.grid), pdg_(made.pdg) {
  Streams streams = made.streams;
  if (!is_product(pdg_)) own_numbers_.resize(grid_.size());
  for (const auto& [parent, daughters] : all_decays.value.get(condensed_decays)) {
    const auto found = streams.find(parent->pdg);
    if (found == streams.end()) continue;
    Stream& stream = found->second;
    cool(grid_, *parent, losses, stream);
    if (!is_product(pdg_)) {
      std::ranges::transform(own_numbers_, stream.number, own_numbers_.begin(), std::plus());
      continue;
    }
    LastDecay& last = last_decays_.emplace_back(LastDecay{{grid_, stream}, {}});
    for (const Daughter& daughter : daughters) {
      if (daughter.pdg == pdg_) {
        last.daughters.push_back(&daughter);
      } else if (leads_to(daughter.pdg, pdg_)) {
        last.parents.add_massive(daughter, streams.try_emplace(daughter.pdg, grid_).first->second);
      }
    }
  }
}

std::vector<double> Chains::operator()(In E) const {
  std::vector<double> rate(E.size());
  if (!is_product(pdg_)) {
    std::ranges::transform(E, rate.begin(), [&](double energy) {
      return per_energy(grid_, own_numbers_, particle(pdg_).mass, energy);
    });
  }
  for (const auto& [parents, daughters] : last_decays_) {
    for (const Daughter* daughter : daughters) parents.add_massless(*daughter, E, rate);
  }
  return rate;
}

}  // namespace ppyield
