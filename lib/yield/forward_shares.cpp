#include "lib/yield/forward_shares.hpp"

#include "lib/numerics/interpolate.hpp"
#include "lib/table/nodes.hpp"
#include "lib/yield/directions.hpp"
#include "lib/yield/distribution.hpp"
#include "lib/yield/moments.hpp"

namespace ppyield {
namespace {

/// A share is far smoother than its spectrum.
size_t coarser(size_t cells) { return std::max(least_cells, cells / 2); }

double mean_share(const Distribution& distribution, double Ep, double E) {
  constexpr int panels = 5;
  const Directions directions(distribution.reach(Ep), distribution.mass(), E);
  Gathered<3> points;
  Column widths;
  size_t n = 0;
  for_each_gauss_node<8>(0, 1, panels, [&](double position, double width) {
    const double backward = directions.backward_at(position);
    points.columns[0][n] = Ep;
    points.columns[1][n] = E;
    points.columns[2][n] = directions.least_minus + backward;
    widths[n++] = width * (backward + directions.scale);
  });
  distribution.block(n, points.arguments(), points.values.data());
  const double boost = centre_boost(Ep);
  double forward = 0;
  double all = 0;
  for (size_t i = 0; i < n; ++i) {
    const double minus = points.columns[2][i];
    // Where the distribution has run out, the first direction stands for all.
    const double number = widths[i] * points.values[i] + (i == 0 ? 1e-200 : 0);
    forward += number * forward_share(boost, 2 * E - minus, minus);
    all += number;
  }
  return forward / all;
}

}  // namespace

Part<2> tabulated_part(const Layout& layout, const std::array<size_t, 2>& cells,
                       const std::function<double(double, double)>& function) {
  std::vector<double> logarithms(node_count(cells));
  for (size_t i = 0; i < logarithms.size(); ++i) {
    const Point point = point_at(layout, node_at(cells, i));
    const double stored = function(point.Ep, point.E) / chart_factor<2>(layout, point);
    logarithms[i] = stored > power_of_two(least_exponent) ? std::log2(stored) : least_exponent;
  }
  return {layout, {}, interpolate(cells, std::move(logarithms))};
}

ForwardShares::ForwardShares(const SpectrumTable& spectrum,
                             const std::function<double(double, double)>& share)
    : complement_(
          spectrum.top.range(),
          {tabulated_part(spectrum.top,
                          {coarser(spectrum.top.storage.cells[0]), coarser(spectrum.top.storage.cells[1])},
                          [&](double Ep, double E) { return 2 - share(Ep, E); })}),
      of_energy_{spectrum.top.grid.protons, {}, {}} {}

ForwardShares::ForwardShares(const SpectrumTable& spectrum, const DistributionTable& distribution,
                             const Kernels& kernels)
    : ForwardShares(spectrum,
                    [&](double Ep, double E) { return mean_share({distribution, kernels}, Ep, E); }) {
  const size_t cells = complement_.top.storage.cells[0];
  std::vector<double> logarithms;
  for (size_t node = 0; node <= cells; ++node) {
    const double Ep = of_energy_.protons.energy(node_at<1>({cells}, node)[0]);
    const double all = moment(spectrum, kernels, Ep, [](double E) { return E; });
    const double forward = moment(spectrum, kernels, Ep, [&](double E) { return E * at(kernels, Ep, E); });
    logarithms.push_back(forward > 0 ? std::log2(forward / all) : 0);
  }
  of_energy_.spline = interpolate<1>({cells}, std::move(logarithms));
}

}  // namespace ppyield
