#include "lib/direction/momentum_map.hpp"

#include "lib/base/expect.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/numerics/stencil.hpp"
#include "lib/numerics/sweep.hpp"
#include "lib/physics/hemispheres.hpp"

namespace ppyield {
// Tuned against tests/capi/plasma_test.cpp, with ./run tune.
namespace {

using std::numbers::pi;

/// GeV. In a proton's frame no secondary has more E + pz along it than this.
constexpr double greatest_plus = 1.1;
/// GeV. Integrals over pT put half their nodes under about this.
constexpr double middle_pT = 0.2;
constexpr unsigned transverse_nodes = 14;

/// Nodes from 0 to `length` for a function that falls beyond `width`, even if only as a power.
void for_each_node_from_peak(double length, double width, const auto& visit) {
  for_each_gauss_node<transverse_nodes>(0, length / (length + width), 1, [&](double u, double weight) {
    const double stretch = 1 / (1 - u);
    visit(width * u * stretch, weight * width * square(stretch));
  });
}

}  // namespace

TransverseAxis::TransverseAxis(double soft, double typical, double greatest, double step)
    : soft_squared_(square(soft)),
      typical_squared_(square(typical)),
      per_start_(1 / square(soft * typical)),
      per_step_(1 / step),
      greatest_(greatest),
      count_(std::max(Stencil::size, 2 + static_cast<int>(position(square(greatest))))) {}

double TransverseAxis::pT_squared_at(int node) const {
  const double rise = std::expm1(node / per_step_) / per_start_;
  const double sum = soft_squared_ + typical_squared_;
  return 2 * rise / (sum + std::sqrt(square(sum) + 4 * rise));
}

MomentumMap::MomentumMap(const MomentumLattice& lattice, int top, int bottom)
    : lattice_(&lattice),
      top_(top),
      bottom_(std::min(bottom, top - Stencil::size)),
      values_(start_of(bottom_ - 1)) {}

MomentumMap MomentumMap::of_collision(const MomentumLattice& lattice, int bottom, const Distribution& yield,
                                      double Ep, Leader leader) {
  MomentumMap map(lattice, static_cast<int>(std::ceil(std::log(greatest_plus) / lattice.step)), bottom);
  const Reach reach = yield.reach(Ep);
  const double boost = centre_boost(Ep);
  std::vector<double> mT_squared;
  mT_squared.reserve(static_cast<size_t>(lattice.pT.count()));
  for (int node = 0; node < lattice.pT.count(); ++node)
    mT_squared.push_back(square(lattice.mass) + lattice.pT.pT_squared_at(node));
  const auto energy_and_minus = [&](double plus, size_t node) {
    // In the target's frame this is E + pz if the beam leads, and else E - pz.
    const double leading = plus * (leader == Leader::beam ? boost : 1);
    const double trailing = mT_squared[node] / leading;
    return std::pair((leading + trailing) / 2, leader == Leader::beam ? trailing : leading);
  };

  Gathered<3> points;
  auto& [protons, energies, minuses] = points.columns;
  protons.fill(Ep);
  std::array<size_t, block_size> places{};
  size_t count = 0;
  const auto flush = [&] {
    yield.block(yield.kernels().pad(count, energies, minuses), points.arguments(), points.values.data());
    for (size_t i = 0; i < count; ++i) map.values_[places[i]] = points.values[i] / (2 * pi * energies[i]);
    count = 0;
  };
  for (int row = map.top_; row >= map.bottom_; --row) {
    const double plus = std::exp(row * lattice.step);
    for (size_t node = 0; node < mT_squared.size(); ++node) {
      const auto [E, minus] = energy_and_minus(plus, node);
      if (E >= reach.energies.high || minus >= reach.minus_at(E)) break;
      energies[count] = E;
      minuses[count] = minus;
      places[count++] = map.start_of(row) + node;
      if (count == block_size) flush();
    }
  }
  flush();
  for (int node = 0; node < lattice.pT.count() && reach.is_peaked; ++node) {
    map.share_out_edge(node, reach, [&](double plus) {
      const auto [E, minus] = energy_and_minus(plus, static_cast<size_t>(node));
      return yield.on_shell(Ep, E, minus) / (2 * pi * E);
    });
  }
  return map;
}

// Each piece of the yield goes to the four nearest rows, with the weights of a cubic through them. That keeps
// its number and its first three moments in rapidity.
void MomentumMap::share_out_edge(int node, const Reach& reach, const std::function<double(double)>& yield) {
  constexpr int depth = 4;  // rows
  // At the limit, plus = minus_start - minus_slope (plus + mT^2 / plus) / 2.
  const double mT_squared = square(lattice_->mass) + lattice_->pT.pT_squared_at(node);
  const double root_squared =
      square(reach.minus_start) - (2 + reach.minus_slope) * reach.minus_slope * mT_squared;
  if (root_squared <= 0) return;
  const double step = lattice_->step;
  const double edge =
      std::log((reach.minus_start + std::sqrt(root_squared)) / (2 + reach.minus_slope)) / step;
  const int lowest = std::max(bottom_, static_cast<int>(std::floor(edge)) - depth);
  const auto value = [&](int row) -> double& { return values_[start_of(row) + static_cast<size_t>(node)]; };
  for (int row = lowest; row <= top_; ++row) value(row) = 0;
  for (int start = lowest - Stencil::size / 2; start < edge; ++start) {
    Sweep sweep(start, std::min(start + 1.0, edge), depth);
    sweep.add_feature(edge, peak_width / step);
    sweep.for_each_node(2, [&](double position, double width) {
      const Stencil stencil = Stencil::around(position);
      const double piece = width * yield(std::exp(position * step));
      for (int row = std::max(lowest, stencil.first); row <= top_ && row < stencil.first + Stencil::size;
           ++row)
        value(row) += piece * stencil.weights[static_cast<size_t>(row - stencil.first)];
    });
  }
}

void MomentumMap::add_boosted(const MomentumMap& source, int first, In weights, const Kernels& kernels) {
  PPYIELD_EXPECT(source.lattice_ == lattice_ && !weights.empty());
  const auto columns = static_cast<size_t>(lattice_->pT.count());
  const int last = first + static_cast<int>(weights.size()) - 1;
  std::vector<double> sums(columns);
  for (int row = std::min(top_, source.top_ + last); row >= std::max(bottom_, source.bottom_ + first);
       --row) {
    // The boost by j steps brings the source's row - j here.
    const int from = std::max(first, row - source.top_);
    const int count = std::min(last, row - source.bottom_) - from + 1;
    kernels.mix_rows(static_cast<size_t>(count), columns, columns,
                     &source.values_[source.start_of(row - from)],
                     &weights[static_cast<size_t>(from - first)], sums.data());
    double* values = &values_[start_of(row)];
    for (size_t i = 0; i < columns; ++i) values[i] += sums[i];
  }
}

double MomentumMap::at(double plus, double pT_squared) const {
  const double depth = top_ - std::log(plus) / lattice_->step;
  const double across = lattice_->pT.position(pT_squared);
  const int rows = top_ - bottom_ + 1;
  const int columns = lattice_->pT.count();
  if (depth < 0 || across > columns - 1) return 0;
  const Stencil in_rows = Stencil::within(rows, std::min<double>(depth, rows - 1));
  const Stencil in_row = Stencil::within(columns, std::max(0.0, across));
  const double* values = &values_[start_of(top_ - in_rows.first) + static_cast<size_t>(in_row.first)];
  double sum = 0;
  for (const double weight : in_rows.weights) {
    const auto& w = in_row.weights;
    sum += weight * ((w[0] * values[0] + w[1] * values[1]) + (w[2] * values[2] + w[3] * values[3]));
    values += columns;
  }
  return sum;
}

// The observer's secondaries of one energy have px = C k cos(theta) - S E here, with C = cosh(rho) and S =
// sinh(rho). With chi the azimuth around x, counted from z, dN/dE = k int I dOmega = int I dpx dchi / C.
double MomentumMap::forward_spectrum(double rho, const Secondary& secondary) const {
  const double C = std::cosh(rho);
  const double S = std::sinh(rho);
  const double least_px = -(C * secondary.k + S * secondary.E);
  const double greatest_px = (square(secondary.k) - square(S * secondary.mass)) / -least_px;
  const double limit = lattice_->pT.greatest();
  if (greatest_px <= -limit || secondary.E > 2 * C * std::exp(top_ * lattice_->step)) return 0;

  double sum = 0;
  const auto add_ring = [&](double px, double weight) {
    const double radius = std::sqrt(std::max(0.0, (greatest_px - px) * (px - least_px))) / C;
    const double E = std::sqrt(square(secondary.mass) + square(px) + square(radius));
    // In u = tan(chi / 2), py is about 2 u radius.
    const double end = std::min(1.0, limit / (radius + limit / 2));
    const double width = (middle_pT + std::abs(px)) / (2 * radius + middle_pT / 10);
    for_each_node_from_peak(end, width, [&](double u, double du) {
      const double norm = 1 / (1 + square(u));
      const double py = 2 * u * norm * radius;
      const double pz = (1 - square(u)) * norm * radius;
      sum += weight * 2 * du * norm * at(E + pz, square(px) + square(py));
    });
  };
  const double peak = std::min(0.0, greatest_px);
  const double width = middle_pT - peak;
  for_each_node_from_peak(peak - std::max(least_px, -limit), width,
                          [&](double d, double weight) { add_ring(peak - d, weight); });
  if (greatest_px > 0) for_each_node_from_peak(std::min(greatest_px, limit), width, add_ring);
  return 2 * sum / C;  // for both signs of chi
}

}  // namespace ppyield
