#include "lib/yield/photon_average.hpp"

#include "lib/numerics/quadrature.hpp"

namespace ppyield {
namespace {

/// In ln e: how far the rows go beyond the table, for interpolations that end there.
constexpr double reach_beyond_top = 1;
/// The last column's x, over the least x of a hadron.
constexpr double least_share_of_limit = 0.02;
/// The first column's t, at which 1 - x = 1e-7.
constexpr double first_t = 6.25;

}  // namespace

// ln(x / (1 - x)) is t for x under 1/2, and t + t^2 / 4 above, where the steps in ln x are small anyway.
double PhotonAverage::depth(size_t column) {
  const double t = first_t - column_step * static_cast<double>(column);
  return std::log1p(std::exp(-t - square(std::max(t, 0.0)) / 4));
}

PhotonAverage::PhotonAverage(const PhotonTable& table, const PhotonCurve& cross_section,
                             const Kernels& kernels)
    : table_(table),
      cross_section_(cross_section),
      kernels_(kernels),
      edges_(static_cast<size_t>((std::log(table.range().high / table.range().low) + reach_beyond_top) /
                                 row_step)),
      nodes_{std::vector<double>(2 * rows()), std::vector<double>(2 * rows())},
      columns_(static_cast<size_t>(
          (first_t - std::log(least_share_of_limit * table.chart.limits(table.range().high).low)) /
          column_step)) {
  for (size_t row = 0; row < rows(); ++row)
    edges_[row] = table.range().low * std::exp(row_step * static_cast<double>(row));
  for (size_t row = 1; row < rows(); ++row) place_nodes(row, edges_[row - 1], nodes_);
}

// Beyond the top, sigma dN/dx stays as it is there.
void PhotonAverage::place_nodes(size_t row, double from, Nodes& nodes) const {
  size_t node = 2 * row;
  for_each_gauss_node<2>(from, edges_[row], 1, [&](double energy, double width) {
    nodes.eps_r[node] = std::min({energy, table_.range().high, cross_section_.top});
    nodes.weights[node] = width * energy * cross_section_(nodes.eps_r[node]);
    ++node;
  });
}

std::span<const float> PhotonAverage::column(size_t index) const {
  index = std::min(index, columns_.size() - 1);
  return columns_[index].get([&] { return values_at(std::exp(-depth(index))); });
}

std::vector<float> PhotonAverage::values_at(double x) const {
  std::vector<float> values(rows());
  // A spectrum may set in with a step, so the first interval starts there.
  const double onset = std::max(edges_.front(), table_.chart.has_floor * table_.chart.onset(x));
  const auto first = static_cast<size_t>(std::ranges::upper_bound(edges_, onset) - edges_.begin());
  if (first == rows()) return values;
  Nodes nodes = nodes_;
  place_nodes(first, onset, nodes);
  const std::vector<double> shares(2 * (rows() - first), x);
  std::vector<double> spectra(2 * rows());
  const double* eps_r = &nodes.eps_r[2 * first];
  double* out = &spectra[2 * first];
  kernels_.alternate(
      shares.size(),
      [&](size_t i, size_t n) {
        return kernels_.photon_spectra(table_, n, {eps_r + i, shares.data()}, out + i);
      },
      [&](size_t i) { out[i] = table_(eps_r[i], x); });
  double integral = 0;
  for (size_t row = first; row < rows(); ++row) {
    integral += nodes.weights[2 * row] * spectra[2 * row] + nodes.weights[2 * row + 1] * spectra[2 * row + 1];
    constexpr double greatest_value = 1e30;  // for a float
    values[row] = static_cast<float>(std::min(greatest_value, 2 * integral / square(edges_[row])));
  }
  return values;
}

}  // namespace ppyield
