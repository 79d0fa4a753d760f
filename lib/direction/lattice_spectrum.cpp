#include "lib/direction/lattice_spectrum.hpp"

#include "lib/base/checks.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

// With these, an estimate under 1% means an error under about 1%.
// The cubics alone would err by a twentieth of the difference; the rest covers the steps in Ep and the
// shells.
constexpr double error_per_difference = 0.33;
constexpr double error_per_unresolved = 0.5;

/// An energy needs this many nodes on each side: the nearest, and two more for its fourth difference.
constexpr int margin = 3;
/// Nodes that differ by more than this factor are at a spectrum's end, where its logarithm is not smooth.
constexpr double steepest_in_logarithms = 100;
/// GeV. E^2 times a spectrum has its peak above this.
constexpr double least_peak_energy = 0.02;

}  // namespace

LatticeSpectrum::LatticeSpectrum(const CollisionLattice& lattice, double mass, In E, double greatest_E)
    : mass_(mass),
      greatest_E_(greatest_E),
      step_(lattice.step()),
      unresolved_share_(lattice.unresolved_share()) {
  const auto add_around = [&](double lowest, double highest) {
    const int last = static_cast<int>(std::floor(position_of(highest))) + margin;
    for (int node = static_cast<int>(std::floor(position_of(lowest))) + 1 - margin; node <= last; ++node)
      nodes_.emplace(node, 0);
  };
  if (greatest_E > mass) add_around(std::max(mass, least_peak_energy), greatest_E);
  for (const double energy : E) {
    if (is_reached(energy)) add_around(energy, energy);
  }
  std::vector<double> energies;
  energies.reserve(nodes_.size());
  for (const auto& [node, value] : nodes_) energies.push_back(energy_at(node));
  std::vector<double> rates(energies.size());
  lattice.add_spectrum(energies, rates);
  for (size_t i = 0; auto& [node, value] : nodes_) {
    peak_ = std::max(peak_, square(energies[i]) * rates[i]);
    value = weight_at(energies[i]) * rates[i];
    ++i;
  }
}

bool LatticeSpectrum::is_reached(double E) const {
  return is_energy(E) && E < greatest_E_ && Secondary(mass_, E).k > 0;
}

// The nodes lie half a step from a particle at rest.
double LatticeSpectrum::position_of(double E) const {
  return (mass_ > 0 ? std::acosh(E / mass_) : std::log(E)) / step_ - 0.5;
}

double LatticeSpectrum::energy_at(int node) const {
  const double rapidity = (node + 0.5) * step_;
  return mass_ > 0 ? mass_ * std::cosh(rapidity) : std::exp(rapidity);
}

double LatticeSpectrum::weight_at(double E) const { return square(E) / momentum_of(E, mass_); }

Estimate LatticeSpectrum::operator()(double E) const {
  if (!is_reached(E)) return {};
  const Stencil stencil = Stencil::around(position_of(E));
  const auto at = [&](int node) { return nodes_.at(node); };
  const std::array near{at(stencil.first), at(stencil.first + 1), at(stencil.first + 2),
                        at(stencil.first + 3)};
  const bool in_logarithms = steepest_in_logarithms * std::ranges::min(near) > std::ranges::max(near);
  double sum = 0;
  for (size_t i = 0; i < near.size(); ++i)
    sum += stencil.weights[i] * (in_logarithms ? std::log(near[i]) : near[i]);
  const double value = in_logarithms ? std::exp(sum) : sum;

  double difference = 0;
  for (const int node : {stencil.first + 1, stencil.first + 2}) {
    difference = std::max(difference, std::abs(at(node - 2) - 4 * at(node - 1) + 6 * at(node) -
                                               4 * at(node + 1) + at(node + 2)));
  }
  return {value / weight_at(E),
          (error_per_difference * difference + error_per_unresolved * unresolved_share_ * std::abs(value)) /
              weight_at(E)};
}

}  // namespace ppyield
