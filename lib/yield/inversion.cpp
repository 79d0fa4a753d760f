#include "lib/yield/inversion.hpp"

#include <stdexcept>

#include "lib/numerics/interpolate.hpp"
#include "lib/yield/directions.hpp"
#include "lib/yield/distribution.hpp"

namespace ppyield {
// Tuned against tests/capi/sample_test.cpp, with ./run tune.
namespace {

constexpr double proton_cells_per_octave = 8.7;  ///< of the CrowdedAxis' own logarithm
constexpr size_t least_proton_cells = 24;
struct QuantileCells {
  size_t energy;                ///< of the energy's spline, along its uniform
  size_t refinement;            ///< of that spline along the protons, over the angle's
  std::array<size_t, 2> angle;  ///< of the angle's, along the two uniforms
};
constexpr QuantileCells plain_cells{96, 1, {60, 26}};
constexpr QuantileCells peaked_cells{320, 3, {110, 46}};
/// The proton axis is finest around the Delta resonance, over so many octaves of the excess energy.
constexpr double finest_log_excess = -1;
constexpr double fine_octaves = 2.5;
/// The uniforms' axes are finest around 1/2, over so many octaves of the odds.
constexpr double fine_odds = 3;
/// The cells of the sums over the energy and over the directions.
constexpr size_t rows = 256;
constexpr size_t columns = 95;
constexpr int angle_step_exponent = -10;

/// Keeps a divisor, or what a logarithm is taken of, positive.
constexpr double tiny = 1e-30;
/// The distribution may jump at a limit, so nodes stay inside by this share of the whole length.
constexpr double inset = 1e-8;

/// A density that is linear between the nodes 0, 1, ..., Cells.
template <size_t Cells>
class LinearDensity {
 public:
  /// Straight lines miss a twelfth of the second difference, so the nodes are moved by that much.
  explicit LinearDensity(const std::array<double, Cells + 1>& values) : nodes_(values) {
    for (size_t i = 1; i < Cells; ++i)
      nodes_[i] = std::max(0.0, values[i] - (values[i - 1] - 2 * values[i] + values[i + 1]) / 12);
    for (size_t i = 0; i < Cells; ++i) cumulative_[i + 1] = cumulative_[i] + (nodes_[i] + nodes_[i + 1]) / 2;
  }

  [[nodiscard]] double total() const { return cumulative_.back(); }

  /// As a share of the whole length.
  [[nodiscard]] double quantile(double uniform) const {
    if (total() <= 0) return uniform;
    const double wanted = uniform * total();
    size_t cell = 0;
    for (size_t stride = std::bit_floor(Cells - 1); stride > 0; stride /= 2)
      cell += cumulative_[std::min(cell + stride, Cells)] <= wanted ? stride : 0;
    cell = std::min(cell, Cells - 1);
    const double rest = (wanted - cumulative_[cell]) / total();
    const double start = nodes_[cell] / total();
    const double root =
        std::sqrt(std::max(0.0, square(start) + 2 * (nodes_[cell + 1] / total() - start) * rest));
    return (static_cast<double>(cell) + std::min(1.0, 2 * rest / (start + root + square(tiny)))) / Cells;
  }

 private:
  std::array<double, Cells + 1> nodes_;
  std::array<double, Cells + 1> cumulative_{};
};

/// The distribution at one Ep. Its rows are uniform in the logit of E between its limits.
class Slice {
 public:
  Slice(const Distribution& distribution, double Ep)
      : distribution_(distribution), reach_(distribution.reach(Ep)) {
    // The rows are logarithmic in the distance from each limit, down to these distances.
    constexpr double soft_energy = 1e-4;      // GeV
    constexpr Range soft_shares{3e-3, 0.02};  // of the width
    const double width = std::max(tiny, reach_.energies.high - reach_.energies.low);
    soft_ = {std::min(soft_energy, soft_shares.low * width),
             (reach_.is_peaked ? peak_width / 2 : soft_shares.high) * width};
    first_ = std::log(soft_.low / (width + soft_.high));
    extent_ = std::log((width + soft_.low) / soft_.high) - first_;
  }

  [[nodiscard]] double energy_at(double position) const {
    const auto [low, high] = reach_.energies;
    const double ratio = std::exp(first_ + position * extent_);
    const double E = low - soft_.low + (high - low + soft_.low + soft_.high) * ratio / (1 + ratio);
    return std::max(low, std::min(E, high));
  }

  [[nodiscard]] Directions directions(double E) const { return {reach_, distribution_.mass(), E}; }

  /// Over the Directions' positions; its total is in proportion to E dN/dE.
  [[nodiscard]] LinearDensity<columns> angles(double E) const {
    const Directions line = directions(E);
    std::array<std::array<double, columns + 1>, 3> in{};
    in[0].fill(reach_.Ep);
    in[1].fill(E);
    std::array<double, columns + 1> slopes{};
    const double step = std::exp(line.extent * (1 - inset) / columns);
    double growth = 1;
    for (size_t j = 0; j <= columns; ++j, growth *= step) {
      const auto [backward, slope] = line.at(growth);
      slopes[j] = slope;
      in[2][j] = line.least_minus + backward;
    }
    std::array<double, columns + 1> values{};
    distribution_.block(values.size(), {in[0].data(), in[1].data(), in[2].data()}, values.data());
    // dN = stored / E dE d(E - pz).
    for (size_t j = 0; j <= columns; ++j) values[j] *= slopes[j] * line.extent;
    return LinearDensity<columns>(values);
  }

  [[nodiscard]] LinearDensity<rows> energies() const {
    std::array<double, rows + 1> values{};
    for (size_t row = 0; row <= rows; ++row) {
      const double E = energy_at(std::clamp(static_cast<double>(row) / rows, inset, 1 - inset));
      values[row] = angles(E).total() / (E + tiny) * (E - reach_.energies.low + soft_.low) *
                    (reach_.energies.high - E + soft_.high);
    }
    return LinearDensity<rows>(values);
  }

 private:
  const Distribution& distribution_;
  Reach reach_;
  Range soft_;
  double first_;
  double extent_;
};

/// The uniform at each node of an axis.
std::vector<double> uniforms(const CrowdedAxis& axis, size_t cells) {
  std::vector<double> values;
  for (size_t node = 0; node <= cells; ++node)
    values.push_back(1 / (1 + std::exp2(-axis.at(static_cast<double>(node) / static_cast<double>(cells)))));
  return values;
}

/// whole - part, kept from 0.
double rest_of(double whole, double part) {
  constexpr double least_rest = 1e-9;  // of the whole
  return std::max({whole - part, least_rest * whole, tiny});
}

double log_odds(double part, double whole) { return std::log2(std::max(part, tiny) / rest_of(whole, part)); }

}  // namespace

Quantiles inverted(const DistributionTable& table, const Kernels& kernels) {
  const ProtonAxis protons{{std::max(table.first_yield(), table.range.low), table.range.high},
                           table.top.grid.protons.origin};
  const CrowdedAxis proton_axis(protons.logarithm(protons.range.low), protons.logarithm(protons.range.high),
                                finest_log_excess, fine_octaves);
  const size_t proton_cells = std::max(
      least_proton_cells, static_cast<size_t>(std::ceil(proton_cells_per_octave / proton_axis.per_span)));
  const double least_odds = std::log2(Quantiles::least_tail);
  const CrowdedAxis uniform_axis(least_odds, -least_odds, 0, fine_odds);
  const Distribution distribution(table, kernels);
  // A nucleon that has changed its charge, which has the higher threshold, reaches the limit without a peak.
  const bool has_peak = distribution.is_peaked() && protons.origin < reaction_of(code::neutron).threshold();
  const auto [energy_cells, refinement, angle_cells] = has_peak ? peaked_cells : plain_cells;
  const std::vector<double> for_energy = uniforms(uniform_axis, energy_cells);
  const std::vector<double> for_row = uniforms(uniform_axis, angle_cells[0]);
  const std::vector<double> for_angle = uniforms(uniform_axis, angle_cells[1]);

  std::vector<double> of_energy;
  std::vector<double> of_angle;
  const size_t slices = refinement * proton_cells;
  of_energy.reserve((slices + 1) * for_energy.size());
  of_angle.reserve((proton_cells + 1) * for_row.size() * for_angle.size());
  for (size_t node = 0; node <= slices; ++node) {
    const double Ep = std::clamp(
        protons.origin + std::exp2(proton_axis.at(static_cast<double>(node) / static_cast<double>(slices))),
        protons.range.low, protons.range.high);
    const Slice slice(distribution, Ep);
    const LinearDensity<rows> energies = slice.energies();
    const auto bounds = plain::WithChart(
        table.top.chart, [&](const auto& chart) { return plain::BoundsOf(chart, Ep - protons.origin); });
    for (const double u : for_energy)
      of_energy.push_back(log_odds(slice.energy_at(energies.quantile(u)) - table.mass, bounds.kinetic));
    if (node % refinement != 0) continue;
    for (const double u : for_row) {
      const double E = slice.energy_at(energies.quantile(u));
      const Directions line = slice.directions(E);
      const LinearDensity<columns> angles = slice.angles(E);
      const double offset = std::log2(square(line.p) + square(Quantiles::soft_p));
      const double room = plain::RoomOf(bounds, table.mass, E, line.p);
      // The directions end at the limit itself, and the room a little short of it.
      const double shrinking = std::min(1.0, room / line.backward_at(1));
      for (const double v : for_angle) {
        const double b = shrinking * line.backward_at(angles.quantile(v));
        of_angle.push_back(offset + log_odds(b, 2 * line.p) + std::log2(room / rest_of(room, b)));
      }
    }
  }
  const double peak = std::ranges::max(of_angle);
  Spline<3> angle = interpolate<3>({proton_cells, angle_cells[0], angle_cells[1]}, std::move(of_angle));
  round_for_pairs(angle, angle_step_exponent, peak);
  std::optional<Pairs> packed = Pairs::of(angle);
  if (!packed) throw std::logic_error("the rounded angles of a sample do not fit 16 bits");
  return {table.top.chart,   table.mass,   protons,
          proton_axis,       uniform_axis, interpolate<2>({slices, energy_cells}, std::move(of_energy)),
          std::move(*packed)};
}

}  // namespace ppyield
