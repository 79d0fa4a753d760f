#include "lib/yield/ring_sum.hpp"

#include <numeric>
#include <utility>

#include "lib/base/expect.hpp"
#include "lib/numerics/quadrature.hpp"

namespace ppyield {
namespace {

template <unsigned Points, size_t Panels>
constexpr auto ring_nodes = [] {
  std::array<Rings::Node, Points * Panels> nodes{};
  size_t count = 0;
  for_each_gauss_node<Points>(0, 1, Panels,
                              [&](double share, double weight) { nodes[count++] = {share, 2 * weight}; });
  return nodes;
}();

/// For a peak where the arc ends, at the kinematic limit or nearest to it.
template <unsigned Points>
constexpr auto crowded_ring_nodes = [] {
  constexpr std::array edges{0.0, 0.5, 0.85, 0.97, 0.995, 1.0};
  std::array<Rings::Node, Points*(edges.size() - 1)> nodes{};
  for (size_t count = 0, panel = 1; panel < edges.size(); ++panel) {
    for_each_gauss_node<Points>(edges[panel - 1], edges[panel], 1,
                                [&](double share, double weight) { nodes[count++] = {share, 2 * weight}; });
  }
  return nodes;
}();

std::span<const Rings::Node> nodes_for(RingEffort effort, bool is_peaked) {
  if (is_peaked)
    return effort == RingEffort::quick ? std::span<const Rings::Node>(crowded_ring_nodes<4>)
                                       : crowded_ring_nodes<8>;
  if (effort == RingEffort::quick) return ring_nodes<12, 1>;
  if (effort == RingEffort::usual) return ring_nodes<16, 1>;
  return ring_nodes<16, 2>;
}

/// GeV. A ring with less counts as empty, so that the kernels may divide by its energy.
constexpr double least_ring_energy = 1e-25;

}  // namespace

RingSum::RingSum(const Distribution& distribution, double Ep, RingEffort effort)
    : distribution_(distribution),
      nodes_(nodes_for(effort, distribution.is_peaked())),
      reach_(distribution.reach(Ep)),
      least_energy_(std::max(reach_.energies.low, least_ring_energy)) {
  PPYIELD_EXPECT(distribution.range().contains(Ep));
}

void RingSum::flush() {
  const Kernels& kernels = distribution_.kernels();
  kernels.pad(size_, rings_.E, rings_.least_minus, rings_.reach, rings_.from, rings_.span);
  const Weights weights = distribution_.weights(reach_.Ep);
  for (size_t t = 0; const auto& [table, scale, unused] : distribution_.terms()) {
    const Weight& weight = weights[t++];
    const Part<3>* part = table->part_at(reach_.Ep);
    if (part == nullptr || weight.mean() == 0) continue;
    Column integrals;
    kernels.integrate_rings({*part, reach_.Ep, scale, weight, nodes_}, size_, rings_, integrals);
    total_ +=
        scale * std::transform_reduce(integrals.begin(), integrals.begin() + size_, weights_.begin(), 0.0);
  }
  size_ = 0;
}

double RingSum::take() {
  flush();
  return std::exchange(total_, 0);
}

}  // namespace ppyield
