#include "lib/direction/collision_lattice.hpp"

#include <optional>

#include "lib/base/checks.hpp"
#include "lib/base/expect.hpp"
#include "lib/direction/pair_collisions.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

// With these steps a smooth spectrum is within 0.7%.
constexpr double rapidity_step = 0.12;
constexpr double transverse_step = 0.9;

/// In ln(Ep - threshold). Near the threshold a yield only swells. It changes its shape among the resonances,
/// and until the fit to the event generator has taken over.
double excess_step(double log_excess, double refinement) {
  constexpr Range changing{0.05, 200};  // GeV
  constexpr double near_threshold = 0.25;
  constexpr double while_changing = 0.12;
  constexpr double fast = 0.35;
  if (log_excess >= std::log(changing.high)) return fast;
  return (log_excess < std::log(changing.low) ? near_threshold : while_changing) / std::sqrt(refinement);
}

/// GeV. Closer to the threshold, a collision makes what it would here. A finer lattice resolves less than
/// this.
constexpr double coarsest_first_excess = 0.005;
/// A secondary with the kinetic energy T has a rapidity of about sqrt(2 T / m). So a spectrum is narrower
/// than two steps if the excess is under this many times m step^2.
constexpr double unresolved_excess = 3;

/// GeV, for the TransverseAxis. Products have no least pT, so their axis starts at a tenth of the least
/// energy.
constexpr double typical_pT = 0.05;
constexpr Range product_soft_pT{1e-9, 1e-4};
constexpr double last_node_pT = 30;

/// A lattice that spans little rapidity gets finer steps for the same work. That goes as the number of nodes
/// of rho, of the boost, of a map's rows and of its columns. The stencils and the yields' own widths add
/// margins to those.
double affordable_refinement(const CollisionLattice::Extent& extent) {
  constexpr double affordable_volume = 700;
  constexpr double rho_margin = 0.4;
  constexpr double rapidity_margin = 2;
  const auto [slower, faster] = std::minmax(extent.first_y, extent.second_y);
  const double volume = (slower + rho_margin) * square(faster + rapidity_margin);
  return std::max(1.0, std::pow(affordable_volume / volume, 0.25));
}

double soft_pT(double mass, double least_E) {
  // In whole decades, so that most sets of energies share one lattice.
  const double decade = std::pow(10, std::floor(std::log10(std::max(least_E, product_soft_pT.low))) - 1);
  return mass > 0 ? typical_pT : std::clamp(decade, product_soft_pT.low, product_soft_pT.high);
}

std::vector<double> excess_nodes(const Distribution& yield, double greatest_Ep, double refinement) {
  const double first_node_excess = coarsest_first_excess / std::pow(refinement, 3);
  const double threshold = yield.threshold();
  const Range protons = yield.productive_range();
  const double last = std::log(protons.high - threshold);
  const double needed = std::log(std::max(greatest_Ep - threshold, first_node_excess));
  const double first = std::log(std::max(protons.low - threshold, first_node_excess));
  std::vector<double> nodes{first < last ? first : last - excess_step(last, 1)};
  // Up to two beyond the last collision. A model's range may be narrow, so no step takes over a quarter of
  // it.
  const double widest = (last - nodes.front()) / Stencil::size;
  while (nodes.back() < last && (nodes.size() < Stencil::size || nodes.end()[-2] < needed)) {
    const double step = std::min(widest, excess_step(nodes.back(), refinement));
    nodes.push_back(nodes.back() + 1.5 * step > last ? last : nodes.back() + step);
  }
  return nodes;
}

}  // namespace

CollisionLattice::CollisionLattice(const Distribution& yield, const Extent& extent)
    : yield_(yield),
      refinement_(affordable_refinement(extent)),
      lattice_{
          yield.mass(),
          rapidity_step / refinement_,
          {soft_pT(yield.mass(), extent.least_E), typical_pT,
           std::min(last_node_pT, std::sqrt(mass::proton * extent.Ep / 2)), transverse_step / refinement_}},
      lowest_row_(
          static_cast<int>(std::floor(std::log(yield.mass() > 0 ? yield.mass() : soft_pT(0, extent.least_E)) /
                                      lattice_.step)) -
          1),
      leaders_(is_symmetric(yield) ? 1 : 2),
      excesses_(excess_nodes(yield, extent.Ep, refinement_)),
      rho_count_(static_cast<int>(std::min(extent.first_y, extent.second_y) / lattice_.step) + Stencil::size),
      rows_(row_index(0, rho_count_, 0)) {}

void CollisionLattice::Row::add(const Stencil& stencil, double rate) {
  if (rates.empty()) first = stencil.first;
  if (stencil.first < first) {
    rates.insert(rates.begin(), static_cast<size_t>(first - stencil.first), 0);
    first = stencil.first;
  }
  const auto start = static_cast<size_t>(stencil.first - first);
  if (rates.size() < start + Stencil::size) rates.resize(start + Stencil::size);
  for (size_t i = 0; i < Stencil::size; ++i) rates[start + i] += rate * stencil.weights[i];
}

void CollisionLattice::add(const AxialFrame& frame, double Ep, double rate) {
  PPYIELD_EXPECT(yield_.productive_range().contains(Ep));
  rate_ += rate;
  const double meson_mass = std::max(yield_.mass(), mass::neutral_pion);
  if (Ep - yield_.threshold() < unresolved_excess * meson_mass * square(lattice_.step))
    unresolved_rate_ += rate;
  const Stencil in_rho = Stencil::around(frame.rho / lattice_.step);
  const Stencil in_Ep =
      Stencil::among(excesses_, std::max(excesses_.front(), std::log(Ep - yield_.threshold())));
  const std::array in_y{Stencil::around(frame.first_y / lattice_.step),
                        Stencil::around(-frame.second_y / lattice_.step)};
  for (int i = 0; i < Stencil::size; ++i) {
    const int rho = std::abs(in_rho.first + i);  // a spectrum is even in rho
    for (int j = 0; j < Stencil::size; ++j) {
      const double share = rate * in_rho.weights[i] * in_Ep.weights[j];
      for (size_t half = 0; half < 2; ++half)
        rows_[row_index(half % leaders_, rho, static_cast<size_t>(in_Ep.first) + j)].add(in_y[half], share);
    }
  }
}

void CollisionLattice::add_spectrum(In E, Out rate) const {
  const size_t per_rho = leaders_ * excesses_.size();
  const auto last_of = [](const Row& row) { return row.first + static_cast<int>(row.rates.size()) - 1; };
  std::vector<std::optional<int>> greatest_boosts(per_rho);
  for (size_t i = 0; i < rows_.size(); ++i) {
    if (!rows_[i].rates.empty())
      greatest_boosts[i % per_rho] = std::max(greatest_boosts[i % per_rho], {last_of(rows_[i])});
  }
  std::vector<MomentumMap> collisions;
  collisions.reserve(per_rho);
  for (size_t i = 0; const std::optional<int>& boost : greatest_boosts) {
    const double Ep = std::clamp(yield_.threshold() + std::exp(excesses_[i % excesses_.size()]),
                                 yield_.range().low, yield_.range().high);
    const auto leader = i++ < excesses_.size() ? MomentumMap::Leader::beam : MomentumMap::Leader::target;
    collisions.push_back(boost ? MomentumMap::of_collision(lattice_, lowest_row_ - *boost, yield_, Ep, leader)
                               : MomentumMap(lattice_, 0, 0));
  }

  for (int rho = 0; rho < rho_count_; ++rho) {
    const std::span<const Row> rows = std::span(rows_).subspan(row_index(0, rho, 0), per_rho);
    std::optional<int> boost;
    for (const Row& row : rows) {
      if (!row.rates.empty()) boost = std::max(boost, {last_of(row)});
    }
    if (!boost) continue;
    MomentumMap sum(lattice_, *boost + Stencil::size, lowest_row_);
    for (size_t i = 0; i < per_rho; ++i) {
      if (!rows[i].rates.empty())
        sum.add_boosted(collisions[i], rows[i].first, rows[i].rates, yield_.kernels());
    }
    for (size_t j = 0; j < E.size(); ++j) {
      const Secondary secondary(lattice_.mass, is_energy(E[j]) ? E[j] : 0);
      if (secondary.k > 0) rate[j] += sum.forward_spectrum(rho * lattice_.step, secondary);
    }
  }
}

}  // namespace ppyield
