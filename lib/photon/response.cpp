#include "lib/photon/response.hpp"

#include "lib/numerics/stencil.hpp"
#include "lib/photon/field.hpp"
#include "lib/source/rates.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.
namespace {

constexpr double fine_step = PhotonAverage::row_step;
/// A step of the lattice is up to this many fine ones, but fewer where that makes at most `enough_rows`.
constexpr int greatest_stride = 4;
constexpr double enough_rows = 100;
/// Photons take the fine steps where their density is steeper than this, and this near their end in ln eps.
constexpr double gentle_slope = 4;
constexpr double sharp_end = 0.3;
/// Smaller numbers count as 0, so that their products with a table's stay normal doubles.
constexpr double least_number = 1e-250;

/// Photons, shared among the nodes of a lattice as cubic interpolation would weigh those.
class PhotonLattice {
 public:
  /// `first` is the energy of the node 0, and the photons outside the nodes `low` to `high` are left out.
  PhotonLattice(const Population& photons, double first, int low, int high, int stride) : phases_(stride) {
    const auto energy = [&](int node) { return first * std::exp(fine_step * stride * node); };
    const int lowest = low - Stencil::size;
    for (Phase& phase : phases_) phase.numbers.resize(high + Stencil::size - lowest);
    const double sharp_from = std::clamp(photons.top() * std::exp(-sharp_end), energy(low), energy(high));
    for (size_t i = 0; i + 1 < photons.nodes().size(); ++i) {
      const Population::Cell cell = photons.cell(i);
      const auto add = [&](const Range& energies, int spacing) {
        for_each_photon(cell, energies, spacing * fine_step, photons.scale(), [&](double eps, double number) {
          const Stencil near =
              Stencil::around((std::log(eps / first) / fine_step - stride * lowest) / spacing);
          for (int node = near.first * spacing; const double weight : near.weights) {
            phases_[node % stride].numbers[node / stride] += weight * number;
            node += spacing;
          }
        });
      };
      add({energy(low), sharp_from}, std::abs(cell.slope) > gentle_slope ? 1 : stride);
      add({sharp_from, std::min(photons.top(), energy(high))}, 1);
    }
    for (Phase& phase : phases_) {
      std::ranges::replace_if(
          phase.numbers, [](double number) { return std::abs(number) < least_number; }, 0);
      while (!phase.numbers.empty() && phase.numbers.back() == 0) phase.numbers.pop_back();
      const auto start = std::ranges::find_if(phase.numbers, [](double number) { return number != 0; });
      phase.first = lowest + static_cast<int>(start - phase.numbers.begin());
      phase.numbers.erase(phase.numbers.begin(), start);
    }
  }

  /// Adds to sums[i] the sum over the nodes q of their photons times the average in the row `first_row` + i +
  /// q.
  void correlate(std::span<const float> average, int first_row, const Kernels& kernels, Out sums) {
    const auto stride = static_cast<int>(phases_.size());
    const auto count = static_cast<int>(sums.size());
    const auto onset = static_cast<int>(
        std::ranges::partition_point(average, [](float v) { return v == 0; }) - average.begin());
    part_.resize(sums.size());
    for (int offset = 0; offset < stride; ++offset) {
      const Phase& phase = phases_[offset];
      const int from = std::max(phase.first, onset / stride - first_row - count);
      const int to = phase.first + static_cast<int>(phase.numbers.size());
      if (from >= to) continue;
      rows_.resize(to - from + count - 1);
      for (int row = (first_row + from) * stride + offset; double& value : rows_) {
        value = row >= 0 && row < std::ssize(average) ? average[row] : 0;
        row += stride;
      }
      kernels.mix_rows(to - from, sums.size(), 1, rows_.data(), &phase.numbers[from - phase.first],
                       part_.data());
      std::ranges::transform(sums, part_, sums.begin(), std::plus());
    }
  }

 private:
  /// The nodes that lie the same number of fine steps above those of the lattice.
  struct Phase {
    int first = 0;
    std::vector<double> numbers;
  };
  std::vector<Phase> phases_;
  std::vector<double> rows_, part_;  // room for `correlate`
};

double quick_exp2(double exponent) {
  constexpr double limit = 1000;
  return exponent < -limit ? 0 : fixed::exp2(static_cast<int64_t>(std::min(exponent, limit) * fixed::one));
}

}  // namespace

double FieldResponse::log_energy(double E) {
  constexpr double least_energy = 1e-15;  // GeV
  return std::log(std::max(E, least_energy));
}

FieldResponse::FieldResponse(const Model& model, int pdg, const Population& photons, const Range& Ep_range,
                             In E)
    : rest_mass_(model.photon_table(pdg).rest_mass()), depths_(1) {
  const PhotonBeam& beam = model.photon_beam();
  if (photons.top() == 0 || Ep_range.high == 0 || beam.weight == 0) return;
  check_reach(model, photons, Ep_range);
  // A head-on photon reaches the first row of the average where eps Ep is this.
  const double least_product = model.photon_table(pdg).range().low * beam.mass() / 2;
  Range wanted{HUGE_VAL, 0};
  for (const double energy : E) {
    if (is_energy(energy)) wanted = {std::min(wanted.low, energy), std::max(wanted.high, energy)};
  }
  const double from = std::log(std::max(Ep_range.low, least_product / photons.top()));
  const double to = std::log(Ep_range.high);
  if (from >= to || wanted.low >= Ep_range.high) return;
  span_ = {from, to};

  const int stride = std::min(greatest_stride, 1 + static_cast<int>((to - from) / (enough_rows * fine_step)));
  per_step_ = 1 / (stride * fine_step);
  // The nodes of `fold` lie up to a column beyond the nucleons, and their stencils two rows further.
  const int margin = 3 + static_cast<int>(PhotonAverage::column_step * per_step_);
  const int rows = 2 * margin + 1 + static_cast<int>((to - from) * per_step_);
  rows_ = rows;
  first_row_ = from - margin / per_step_;
  const PhotonAverage& average = model.photon_average(pdg);
  PhotonLattice lattice(photons, least_product / std::exp(first_row_), -rows,
                        static_cast<int>(average.rows()) / stride, stride);

  const double least_log_E = log_energy(wanted.low);
  const double greatest_log_E = log_energy(wanted.high);
  size_t first_column = 0;
  while (PhotonAverage::depth(first_column + 1) < from - greatest_log_E) ++first_column;
  for (depths_.clear(); depths_.size() < 2 || depths_.back() < to - least_log_E;)
    depths_.push_back(PhotonAverage::depth(first_column + depths_.size()));

  log_values_.assign(depths_.size() * rows_, nothing);
  const double log_factor = std::log2(light_times_millibarn * beam.weight);
  std::vector<double> sums;
  for (size_t column = 0; column < depths_.size(); ++column) {
    const auto row_near = [&](double log_E, int shift) {
      return std::clamp(
          static_cast<int>(std::floor((log_E + depths_[column] - first_row_) * per_step_)) + shift, 0, rows);
    };
    const int first = row_near(least_log_E, -Stencil::size);
    sums.assign(row_near(greatest_log_E, Stencil::size + 1) - first, 0);
    if (!sums.empty()) lattice.correlate(average.column(first_column + column), first, model.kernels(), sums);
    for (size_t i = 0; i < sums.size(); ++i) {
      if (sums[i] > least_number)
        log_values_[column * rows_ + first + i] =
            static_cast<float>(static_cast<double>(fixed::log2(sums[i])) / fixed::one + log_factor);
    }
  }
}

// A cubic through the logarithms follows even a black body's tail. Next to a 0 the values lie on a straight
// line.
FieldResponse::Node FieldResponse::node(size_t column, double log_E) const {
  const double at = log_E + depths_[column];
  const double position = std::clamp((at - first_row_) * per_step_, 1.0, static_cast<double>(rows_) - 2.001);
  const Stencil near = Stencil::from(static_cast<int>(position) - 1, position);
  const auto f = std::span(log_values_).subspan(column * rows_ + near.first).first<Stencil::size>();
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

std::array<double, 2> FieldResponse::integrate_power(double first, double slope, double width) {
  const double z = std::numbers::ln2 * slope * width;
  if (std::abs(z) < 1)
    return {width * quick_exp2(first + slope * width / 2) * (1 + z * z / 24 * (1 + z * z / 80)),
            width * (0.5 + z / 12)};
  const double fall = std::exp(-std::abs(z));
  const double from_peak = 1 / std::abs(z) - fall / (1 - fall);
  return {width * quick_exp2(first + std::max(0.0, slope * width)) * (1 - fall) / std::abs(z),
          width * (z > 0 ? 1 - from_peak : from_peak)};
}

}  // namespace ppyield
