#include "lib/yield/photon_average.hpp"

#include "lib/base/spans.hpp"
#include "lib/numerics/quadrature.hpp"

namespace ppyield {
namespace {

/// In ln e: how far the rows go beyond the table, for interpolations that end there.
constexpr double reach_beyond_top = 0.5;
/// The last column's x, over the least x of a hadron.
constexpr double least_share_of_limit = 0.02;

}  // namespace

// ln(x / (1 - x)) is t for x under 1/2, and t + t^2 / 4 above, where the steps in ln x are small anyway.
double PhotonAverage::depth(size_t column) {
  constexpr double first_t = 5.5;  // 1 - x = 2e-6
  const double t = first_t - column_step * static_cast<double>(column);
  return std::log1p(std::exp(-t - square(std::max(t, 0.0)) / 4));
}

PhotonAverage::PhotonAverage(const PhotonTable& table, const PhotonCurve& cross_section,
                             const Kernels& kernels)
    : rows_(static_cast<size_t>((std::log(table.range().high / table.range().low) + reach_beyond_top) /
                                row_step)) {
  const double top = std::min(table.range().high, cross_section.top);
  std::vector<double> edges(rows_);
  for (size_t row = 0; row < rows_; ++row)
    edges[row] = table.range().low * std::exp(row_step * static_cast<double>(row));
  // Two nodes lie between a row and the one before it. Beyond the top, sigma dN/dx stays as it is there.
  std::vector<double> all_eps_r(2 * rows_), all_weights(2 * rows_);
  const auto place_nodes = [&](size_t row, double from, Out eps_r, Out weights) {
    size_t node = 2 * row;
    for_each_gauss_node<2>(from, edges[row], 1, [&](double energy, double width) {
      eps_r[node] = std::min(energy, top);
      weights[node] = width * energy * cross_section(eps_r[node]);
      ++node;
    });
  };
  for (size_t row = 1; row < rows_; ++row) place_nodes(row, edges[row - 1], all_eps_r, all_weights);

  const double least_x = least_share_of_limit * table.chart.limits(table.range().high).low;
  std::vector<double> eps_r, weights, x, spectra(2 * rows_);
  for (size_t column = 0; x.empty() || x.front() > least_x; ++column) {
    x.assign(2 * rows_, std::exp(-depth(column)));
    values_.resize(values_.size() + rows_);
    // A spectrum may set in with a step, so the first interval starts there.
    const double onset = std::max(edges.front(), table.chart.has_floor * table.chart.onset(x.front()));
    const auto first = static_cast<size_t>(std::ranges::upper_bound(edges, onset) - edges.begin());
    if (first == rows_) continue;
    eps_r = all_eps_r;
    weights = all_weights;
    place_nodes(first, onset, eps_r, weights);
    const size_t skipped = 2 * first;
    kernels.alternate(
        2 * rows_ - skipped,
        [&](size_t i, size_t n) {
          return kernels.photon_spectra(table, n, {&eps_r[skipped + i], x.data()}, &spectra[skipped + i]);
        },
        [&](size_t i) { spectra[skipped + i] = table(eps_r[skipped + i], x.front()); });
    double integral = 0;
    for (size_t row = first; row < rows_; ++row) {
      integral += weights[2 * row] * spectra[2 * row] + weights[2 * row + 1] * spectra[2 * row + 1];
      constexpr double greatest_value = 1e30;  // for a float
      values_[column * rows_ + row] =
          static_cast<float>(std::min(greatest_value, 2 * integral / square(edges[row])));
    }
  }
}

}  // namespace ppyield
