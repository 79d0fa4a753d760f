#include "lib/photon/response.hpp"

#include "lib/photon/field.hpp"
#include "lib/source/rates.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.
namespace {

constexpr double fine_step = PhotonAverage::row_step;
/// A step of the lattice is up to this many fine ones, but fewer where that makes at most `enough_rows`, as
/// the geometric mean of the nucleons' and the photons'.
constexpr int greatest_stride = 4;
constexpr double enough_rows = 100;
/// Photons take the fine steps where their density is steeper than this, and this near their end in ln eps.
constexpr double gentle_slope = 4;
constexpr double sharp_end = 0.3;
/// Smaller numbers count as 0, so that their products with a table's stay normal doubles.
constexpr double least_number = 1e-250;

}  // namespace

FieldResponse::FieldResponse(const Model& model, int pdg, const Population& photons, const Range& Ep_range,
                             In E)
    : kernels_(model.kernels()), average_(model.photon_average(pdg)) {
  const PhotonBeam& beam = model.photon_beam();
  if (photons.top() == 0 || Ep_range.high == 0 || beam.weight == 0) return;
  check_reach(model, photons, Ep_range);
  log_factor_ = std::log2(light_times_millibarn * beam.weight);
  for (const double energy : E) {
    if (is_energy(energy))
      wanted_ = {std::min(wanted_.low, log_energy(energy)), std::max(wanted_.high, log_energy(energy))};
  }
  // A head-on photon reaches the first row of the average where eps Ep is this.
  const double least_product = model.photon_table(pdg).range().low * beam.mass() / 2;
  const double from = std::log(std::max(Ep_range.low, least_product / photons.top()));
  const double to = std::log(Ep_range.high);
  if (std::max(from, wanted_.low) >= to) return;
  span_ = {from, to};

  const double least_photon = std::max(photons.bottom(), least_product / Ep_range.high);
  const double width = std::sqrt((to - from) * std::max(0.0, std::log(photons.top() / least_photon)));
  phases_.resize(std::min(greatest_stride, 1 + static_cast<int>(width / (enough_rows * fine_step))));
  per_step_ = 1 / (static_cast<double>(phases_.size()) * fine_step);
  const int spare_rows =
      Stencil::size + static_cast<int>(spare_columns * PhotonAverage::column_step * per_step_);
  rows_ = 2 * spare_rows + static_cast<int>((to - from) * per_step_);
  first_row_ = from - spare_rows / per_step_;
  spread(photons, least_product / std::exp(first_row_));
}

void FieldResponse::spread(const Population& photons, double first) {
  const auto stride = static_cast<int>(phases_.size());
  const auto energy = [&](int node) { return first * std::exp(node / per_step_); };
  const int high = static_cast<int>(average_.rows()) / stride;
  const int lowest = -rows_ - Stencil::size;
  for (Phase& phase : phases_) phase.numbers.resize(high + Stencil::size - lowest);
  const Range reached{energy(-rows_), energy(high)};
  const double sharp_from = std::clamp(photons.top() * std::exp(-sharp_end), reached.low, reached.high);
  for (size_t i = 0; i + 1 < photons.nodes().size(); ++i) {
    const Population::Cell cell = photons.cell(i);
    const auto add = [&](const Range& energies, int spacing) {
      for_each_photon(cell, energies, spacing * fine_step, photons.scale(), [&](double eps, double number) {
        const Stencil near = Stencil::around((std::log(eps / first) / fine_step - stride * lowest) / spacing);
        for (int node = near.first * spacing; const double weight : near.weights) {
          phases_[node % stride].numbers[node / stride] += weight * number;
          node += spacing;
        }
      });
    };
    add({reached.low, sharp_from}, std::abs(cell.slope) > gentle_slope ? 1 : stride);
    add({sharp_from, std::min(photons.top(), reached.high)}, 1);
  }
  for (auto& [first_node, numbers] : phases_) {
    std::ranges::replace_if(numbers, [](double number) { return std::abs(number) < least_number; }, 0);
    while (!numbers.empty() && numbers.back() == 0) numbers.pop_back();
    const auto start = std::ranges::find_if(numbers, [](double number) { return number != 0; });
    first_node = lowest + static_cast<int>(start - numbers.begin());
    numbers.erase(numbers.begin(), start);
  }
}

void FieldResponse::correlate(std::span<const float> average, int first_row, Out sums) {
  const auto stride = static_cast<int>(phases_.size());
  const auto count = static_cast<int>(sums.size());
  const auto onset = static_cast<int>(std::ranges::partition_point(average, [](float v) { return v == 0; }) -
                                      average.begin());
  part_.resize(sums.size());
  for (int offset = 0; offset < stride; ++offset) {
    const Phase& phase = phases_[offset];
    const int from = std::max(phase.first, onset / stride - first_row - count);
    const int to = phase.first + static_cast<int>(phase.numbers.size());
    if (from >= to) continue;
    gathered_.resize(to - from + count - 1);
    for (int row = (first_row + from) * stride + offset; double& value : gathered_) {
      value = static_cast<size_t>(row) < average.size() ? average[row] : 0;
      row += stride;
    }
    kernels_.mix_rows(to - from, sums.size(), 1, gathered_.data(), &phase.numbers[from - phase.first],
                      part_.data());
    std::ranges::transform(sums, part_, sums.begin(), std::plus());
  }
}

FieldResponse::Column FieldResponse::column_at(size_t index) {
  Column column{PhotonAverage::depth(index), std::vector<float>(rows_, nothing)};
  const auto row_near = [&](double log_E, int shift) {
    return std::clamp(static_cast<int>(std::floor((log_E + column.depth - first_row_) * per_step_)) + shift,
                      0, rows_);
  };
  const int first = row_near(wanted_.low, -Stencil::size);
  std::vector<double> sums(row_near(wanted_.high, Stencil::size + 1) - first);
  if (!sums.empty()) correlate(average_.column(index), first, sums);
  for (size_t i = 0; i < sums.size(); ++i) {
    if (sums[i] > least_number)
      column.log_values[first + i] =
          static_cast<float>(static_cast<double>(fixed::log2(sums[i])) / fixed::one + log_factor_);
  }
  return column;
}

// A cubic through the logarithms follows even a black body's tail. Next to a 0 the values lie on a straight
// line.
FieldResponse::Node FieldResponse::node(size_t column, double log_E) {
  if (column >= columns_.size()) columns_.resize(column + 1);
  if (columns_[column].log_values.empty()) columns_[column] = column_at(column);
  const double at = log_E + columns_[column].depth;
  const double position = std::clamp((at - first_row_) * per_step_, 1.0, rows_ - 2.001);
  const Stencil near = Stencil::from(static_cast<int>(position) - 1, position);
  const auto f = std::span(columns_[column].log_values).subspan(near.first).first<Stencil::size>();
  const double greater = std::max(f[1], f[2]);
  if (std::min({f[0], f[1], f[2], f[3]}) > nothing) {
    constexpr double greatest_overshoot = 0.1;
    const double cubic =
        near.weights[0] * f[0] + near.weights[1] * f[1] + near.weights[2] * f[2] + near.weights[3] * f[3];
    return {at, std::min(cubic, greater + greatest_overshoot)};
  }
  const double value =
      std::lerp(quick_exp2(f[1] - greater), quick_exp2(f[2] - greater), position - near.first - 1);
  return {at, greater > nothing && value > 0 ? greater + std::log2(value) : nothing};
}

}  // namespace ppyield
