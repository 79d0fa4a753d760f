#include "tablegen/grids/tabulate.hpp"

#include "lib/base/error.hpp"
#include "lib/format/coefficients.hpp"
#include "tablegen/grids/boost_spline.hpp"
#include "tablegen/grids/bulk.hpp"
#include "tablegen/grids/probes.hpp"
#include "tablegen/grids/tails.hpp"

namespace ppyield {
namespace {

// Shares of the tolerance. The rest covers what the probes miss, and the single precision of the kernels.
constexpr double accepted_share = 0.8;
constexpr double aimed_share = 0.65;
constexpr int most_attempts = 24;

/// Rounding lets the file shrink. A step of a quarter of the tolerance, in log2, uses at most 9% of it. A
/// distribution with a threshold takes twice that step, so that 16 bits reach down by 2^-60 or more.
template <size_t Dimensions>
void round_coefficients(Spline<Dimensions>& spline, const PartPlan<Dimensions>& plan, double peak) {
  constexpr int least_bits = 10;  // coarser steps would show in slopes
  const int bits = std::clamp<int>(static_cast<int>(std::ceil(-std::log2(plan.tolerance.relative / 4))),
                                   least_bits, greatest_bits);
  if constexpr (Dimensions == 3) {
    if (plan.grid.protons.origin > 0 && bits <= least_bits + 1) {
      round_for_pairs(spline, 1 - bits, peak);
      return;
    }
  }
  const double step = std::ldexp(1.0, -bits);
  for (float& c : spline.coefficients) c = static_cast<float>(step * std::round(c / step));
}

template <size_t Dimensions>
Piece<Dimensions> build(const Originals& originals, const PartPlan<Dimensions>& plan,
                        const Workers& workers) {
  constexpr double least_value = 1e-300;  // stands for 0, which has no logarithm
  const Layout layout(plan.chart, plan.grid);
  std::vector<double> logarithms = workers.map(node_count(plan.cells), [&](size_t i) {
    const Point point = point_at(layout, node_at(plan.cells, i));
    const double value = originals.original(point);
    if (!std::isfinite(value) || value < 0) throw Error(Fault::internal, "an original gave ", value);
    return std::log2(std::max(value / chart_factor<Dimensions>(layout, point), least_value));
  });
  if (originals.tame_tails) soften_cliffs(plan.cells, logarithms);
  const double peak = std::ranges::max(logarithms);
  Spline<Dimensions> spline = interpolate(plan.cells, std::move(logarithms), solve_with_boost);
  round_coefficients(spline, plan, peak);
  if (originals.tame_tails) forbid_rising_tangents(spline, Dimensions == 3 && layout.has_threshold());
  return make_piece(plan, spline);
}

template <size_t Dimensions>
size_t probe_count(const Originals& originals, const std::array<size_t, Dimensions>& cells) {
  constexpr Range counted_nodes{Dimensions > 1 ? 2e4 : 2e3, 2e5};
  const auto nodes = static_cast<double>(node_count(cells));
  return static_cast<size_t>(originals.probes_per_node *
                             std::clamp(nodes, counted_nodes.low, counted_nodes.high));
}

/// Grows the axes that are to blame for the error `share`. A cubic spline's falls as the fourth power of its
/// cells' size.
template <size_t Dimensions>
void refine(std::array<size_t, Dimensions>& cells, double share,
            const std::array<double, Dimensions>& axis_shares) {
  constexpr double least_blame = 0.4;   // of the worst axis' error
  constexpr double least_excess = 0.7;  // errors add up, so an axis somewhat under the aim grows too
  constexpr Range growth{1.05, 1.25};   // small steps overshoot less
  const double worst = std::ranges::max(axis_shares);
  for (size_t axis = 0; axis < Dimensions; ++axis) {
    const double blame = axis_shares[axis] / worst;
    const double excess = blame * std::max(share, worst) / aimed_share;
    if (excess <= least_excess || blame <= least_blame) continue;
    const double factor = std::clamp(std::pow(excess, 0.25), growth.low, growth.high);
    cells[axis] = static_cast<size_t>(std::ceil(static_cast<double>(cells[axis]) * factor));
  }
}

}  // namespace

template <size_t Dimensions>
Piece<Dimensions> tabulate(const Originals& originals, PartPlan<Dimensions> plan, const Workers& workers,
                           std::string_view label) {
  std::mt19937_64 random(2006);  // NOLINT(bugprone-random-generator-seed): files are reproducible
  for (size_t& count : plan.cells) count = std::max(count, least_cells);
  double share = 0;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    if (std::ranges::max(plan.cells) > greatest_cells || node_count(plan.cells, 3) > greatest_coefficients)
      break;
    Piece<Dimensions> piece = build(originals, plan, workers);
    const TableOf<Dimensions> alone = join(plan.grid.protons.range, std::vector{piece});
    Prober<Dimensions> prober(alone, 0, workers, random);
    const size_t probes = probe_count(originals, plan.cells);
    std::optional<BulkProber> bulk;
    if constexpr (Dimensions == 3) {
      if (plan.bulk_tolerance > 0) bulk.emplace(piece, workers);
    }
    const auto bulk_share = [&](std::optional<size_t> axis) {
      return bulk ? bulk->error(originals.original, axis) / plan.bulk_tolerance : 0;
    };
    const double worst = prober.worst_share(originals.original, probes);
    share = std::max(worst, bulk_share({}));
    if (share <= accepted_share) {
      share = originals.careful
                  ? std::max(worst, prober.worst_share(originals.careful, originals.careful_probes))
                  : worst;
      if (share > 1) break;
      piece.accuracy.measured = share * plan.tolerance.relative;
      return piece;
    }
    std::array<double, Dimensions> axis_shares{};
    for (size_t axis = 0; axis < Dimensions; ++axis)
      axis_shares[axis] =
          std::max(prober.worst_share(originals.original, probes / 2, axis), bulk_share(axis));
    refine(plan.cells, share, axis_shares);
  }
  throw Error(Fault::internal, "the ", label, " misses its accuracy of ", plan.tolerance.relative,
              ": the finest grid tried has an error of ", share * plan.tolerance.relative,
              "; ask for less accuracy or a narrower range");
}

template Piece<1> tabulate(const Originals&, PartPlan<1>, const Workers&, std::string_view);
template Piece<2> tabulate(const Originals&, PartPlan<2>, const Workers&, std::string_view);
template Piece<3> tabulate(const Originals&, PartPlan<3>, const Workers&, std::string_view);

}  // namespace ppyield
