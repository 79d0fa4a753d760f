#include "lib/yield/forward_shares.hpp"

#include "lib/numerics/interpolate.hpp"
#include "lib/physics/scales.hpp"
#include "lib/table/nodes.hpp"
#include "lib/yield/directions.hpp"
#include "lib/yield/distribution.hpp"
#include "lib/yield/moments.hpp"

namespace ppyield {
namespace {

constexpr double crowding_at_low_Ep = 0.04;  // a ProtonAxis' bend

/// A share is smoother than its spectrum, but for slow protons it changes quickly where the secondary is
/// slow.
std::array<size_t, 2> cells_of_shares(const Part<2>& part, bool is_top) {
  constexpr size_t most_cells = 120;
  const auto [protons, energies] = part.storage.cells;
  return {std::max(least_cells, protons / 2),
          is_top ? std::clamp(energies / 2, least_cells, most_cells) : most_cells};
}

Range parted_protons(const SpectrumTable& spectrum) {
  const Range& top = spectrum.top.range();
  return {std::min(top.low, std::max(spectrum.first_yield(), least_parted_Ep)), top.high};
}

SpectrumTable complement_of(const SpectrumTable& spectrum,
                            const std::function<double(double, double)>& share) {
  const Range protons = parted_protons(spectrum);
  std::vector<Part<2>> parts;
  for (size_t index = 0; index < spectrum.part_count(); ++index) {
    const Part<2>& part = spectrum.part(index);
    if (part.range().high <= protons.low) break;
    parts.push_back(tabulated_part(part, cells_of_shares(part, index == 0),
                                   [&](double Ep, double E) { return 2 - share(Ep, E); }));
  }
  return {protons, std::move(parts)};
}

double mean_share(const Distribution& distribution, double Ep, double E) {
  const Reach reach = distribution.reach(Ep);
  const int panels = reach.is_peaked ? 8 : 5;
  const Directions directions(reach, distribution.mass(), E);
  Gathered<3> points;
  Column widths;
  size_t n = 0;
  for_each_gauss_node<8>(0, 1, panels, [&](double position, double width) {
    const auto [backward, slope] = directions.at(std::exp(position * directions.extent));
    points.columns[0][n] = Ep;
    points.columns[1][n] = E;
    points.columns[2][n] = directions.least_minus + backward;
    widths[n++] = width * slope;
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
    : complement_(complement_of(spectrum, share)),
      of_energy_{{complement_.range, spectrum.top.grid.protons.origin, crowding_at_low_Ep}, {}, {}} {}

ForwardShares::ForwardShares(const SpectrumTable& spectrum, const DistributionTable& distribution,
                             const Kernels& kernels)
    : ForwardShares(spectrum,
                    [&](double Ep, double E) { return mean_share({distribution, kernels}, Ep, E); }) {
  constexpr size_t cells = 48;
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
