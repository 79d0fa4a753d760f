#include "tablegen/photon/count_fit.hpp"

#include <Eigen/SparseCholesky>

#include "lib/base/error.hpp"
#include "tablegen/photon/slice.hpp"

namespace ppyield {
// Tuned against events at other energies, in tests/capi/photon_spectra_test.cpp.
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Triplets = std::vector<Eigen::Triplet<double>>;
using Eigen::VectorXd;

/// As in tools/events/sophia.py, so that there is about one histogram to a cell.
constexpr double photon_bend = 0.15;
constexpr double photon_step = 0.085;
constexpr size_t share_cells = 80;

/// Weights of the squared second differences of the natural logarithm, against twice the log-likelihood.
constexpr double stiffness_along_shares = 20;
constexpr double stiffness_among_resonances = 20;
constexpr double stiffness_above_resonances = 1000;
constexpr double resonances_end = 15;  // GeV; SOPHIA's last change of method is at 10 GeV

/// A bin in u, which is at least this many cells wide where it touches a limit. A narrower peak is spread
/// out.
constexpr double least_outer_bin = 1;

struct ShareBin {
  Range u;
  double count;
};

/// They cover the limits. What was counted beyond those goes into the outer bins.
std::vector<ShareBin> bins_of(const ShareCounts& sample, const Slice& slice, double cell) {
  const Range limits = slice.u_limits();
  std::vector<ShareBin> bins{{limits, 0}};
  for (size_t i = 0; i < sample.edges.size(); ++i) {
    const double u = slice.u_at(std::clamp(sample.edges[i], slice.shares.low, slice.shares.high));
    if (u > limits.low + least_outer_bin * cell && u < limits.high - least_outer_bin * cell) {
      bins.back().u.high = u;
      bins.push_back({{u, limits.high}, 0});
    }
    if (i < sample.counts.size()) bins.back().count += sample.counts[i];
  }
  return bins;
}

/// The expected counts are `integrals` times exp(`basis` times the coefficients).
class Likelihood {
 public:
  Likelihood(const CountFit& fit, const Grid& grid, const std::array<size_t, 2>& cells)
      : row_length_(cells[1] + 3), size_(static_cast<Eigen::Index>((cells[0] + 3) * row_length_)) {
    Triplets basis, integrals;
    std::vector<double> counts;
    for (const ShareCounts& sample : fit.samples) {
      const Slice slice(fit.chart, sample.eps_r);
      const double L = std::log2(sample.eps_r);
      const double cell = cell_width(grid, cells[1], sample.eps_r);
      const AxisWeights rows = axis_weights(grid.protons.coordinate(L), cells[0]);
      for (const ShareBin& bin : bins_of(sample, slice, cell)) {
        slice.for_each_node(bin.u, cell, [&](double u, double /*x*/, double dx) {
          add_basis(basis, integrals.size(), rows, axis_weights(grid.energies.coordinate(L, u), cells[1]));
          integrals.emplace_back(counts.size(), integrals.size(), sample.events * dx / slice.width);
        });
        counts.push_back(bin.count);
      }
    }
    counts_ = VectorXd::Map(counts.data(), std::ssize(counts));
    basis_ = matrix_of(basis, std::ssize(integrals), size_);
    integrals_ = matrix_of(integrals, counts_.size(), basis_.rows());
    penalty_ = penalty_of(grid.protons, cells);
  }

  /// By Fisher's scoring, from a least-squares fit to the logarithms of the counts.
  [[nodiscard]] VectorXd maximum() const {
    constexpr int most_steps = 100;
    constexpr double least_gain = 1;  // in chi^2
    constexpr double least_length = 1e-6;
    const VectorXd flat = VectorXd::Zero(size_);
    const VectorXd padded = counts_.array() + 0.5;
    const Sparse first_slopes = log_slopes(flat);
    const VectorXd logarithms = padded.cwiseQuotient(expected(flat)).array().log();
    VectorXd c = solve(first_slopes, padded, first_slopes.transpose() * padded.cwiseProduct(logarithms));
    for (int steps = 0; steps < most_steps; ++steps) {
      const Sparse slopes = log_slopes(c);
      const VectorXd means = expected(c);
      const VectorXd step = solve(slopes, means, slopes.transpose() * (counts_ - means) - penalty_ * c);
      const double before = cost(c);
      double length = 1;
      while (length > least_length && !(cost(c + length * step) < before)) length /= 2;
      c += length * step;
      if (before - cost(c) < least_gain) return c;
    }
    throw Error(Fault::internal, "a fit to counts of particles did not converge");
  }

 private:
  static Sparse matrix_of(const Triplets& triplets, Eigen::Index rows, Eigen::Index columns) {
    Sparse matrix(rows, columns);
    matrix.setFromTriplets(triplets.begin(), triplets.end());
    return matrix;
  }

  void add_basis(Triplets& basis, size_t node, const AxisWeights& rows, const AxisWeights& columns) const {
    for (size_t i = 0; i < 4; ++i) {
      for (size_t j = 0; j < 4; ++j)
        basis.emplace_back(node, (rows.cell + i) * row_length_ + columns.cell + j,
                           rows.weights[i] * columns.weights[j]);
    }
  }

  [[nodiscard]] Sparse penalty_of(const ProtonAxis& photons, const std::array<size_t, 2>& cells) const {
    Triplets differences;
    Eigen::Index count = 0;
    const auto add = [&](size_t middle, size_t stride, double weight) {
      const double root = std::sqrt(weight);
      differences.emplace_back(count, middle - stride, root);
      differences.emplace_back(count, middle, -2 * root);
      differences.emplace_back(count++, middle + stride, root);
    };
    for (size_t i = 0; i < cells[0] + 3; ++i) {
      const bool is_resonant =
          photons.energy(std::min(1.0, static_cast<double>(i) / static_cast<double>(cells[0]))) <
          resonances_end;
      for (size_t j = 0; j < row_length_; ++j) {
        const size_t index = i * row_length_ + j;
        if (j > 0 && j + 1 < row_length_) add(index, 1, stiffness_along_shares);
        if (i > 0 && i < cells[0] + 2)
          add(index, row_length_, is_resonant ? stiffness_among_resonances : stiffness_above_resonances);
      }
    }
    const Sparse matrix = matrix_of(differences, count, size_);
    return matrix.transpose() * matrix;
  }

  /// At the nodes. The bound keeps the logarithms of the expected counts finite.
  [[nodiscard]] VectorXd densities(const VectorXd& c) const {
    constexpr double least_logarithm = -300;
    return (basis_ * c).array().max(least_logarithm).exp();
  }
  [[nodiscard]] VectorXd expected(const VectorXd& c) const { return integrals_ * densities(c); }
  /// Of the logarithms of the expected counts, with respect to the coefficients.
  [[nodiscard]] Sparse log_slopes(const VectorXd& c) const {
    const VectorXd at_nodes = densities(c);
    const VectorXd per_count = (integrals_ * at_nodes).cwiseInverse();
    const Sparse shares = per_count.asDiagonal() * integrals_ * at_nodes.asDiagonal();
    return shares * basis_;
  }
  /// -2 ln(likelihood), up to a constant, and the penalty.
  [[nodiscard]] double cost(const VectorXd& c) const {
    const VectorXd means = expected(c);
    return 2 * (means.array() - counts_.array() * means.array().log()).sum() + c.dot(penalty_ * c);
  }
  [[nodiscard]] VectorXd solve(const Sparse& slopes, const VectorXd& weights, const VectorXd& right) const {
    const Sparse weighted = weights.asDiagonal() * slopes;
    const Sparse normal = Sparse(slopes.transpose() * weighted) + penalty_;
    // The matrix is a band already.
    return Eigen::SimplicialLDLT<Sparse, Eigen::Lower, Eigen::NaturalOrdering<int>>(normal).solve(right);
  }

  size_t row_length_;
  Eigen::Index size_;
  VectorXd counts_;
  Sparse basis_, integrals_, penalty_;
};

}  // namespace

PhotonTable CountFit::table() const {
  constexpr int bits = 9;  // 0.07% at most
  const ProtonAxis photons{energies, 0, photon_bend};
  const Grid grid{photons,
                  enclosing_axis(photons, [&](double eps_r) { return Slice(chart, eps_r).u_limits(); })};
  Spline<2> spline{{static_cast<size_t>(std::ceil(photons.span() / photon_step)), share_cells}, {}};
  for (const double c : Likelihood(*this, grid, spline.cells).maximum())
    spline.coefficients.push_back(static_cast<float>(c * std::numbers::log2e));
  return {chart, grid, rounded(std::move(spline), bits)};
}

double CountFit::misfit(const PhotonTable& table) const {
  constexpr double smoothing = 0.02;   // the share by which a count may differ beyond its noise
  constexpr double greatest_mean = 2;  // of chi^2, over the bins that have or should have counts
  constexpr double greatest_term =
      16;  // the fit rounds off the steps inside a spectrum, and the leading peak
  double chi_squared = 0;
  double filled = 0;
  for (const ShareCounts& sample : samples) {
    const Slice slice(chart, sample.eps_r);
    const double cell = cell_width(table.grid, share_cells, sample.eps_r);
    for (const ShareBin& bin : bins_of(sample, slice, cell)) {
      double mean = 0;
      slice.for_each_node(bin.u, cell, [&](double /*u*/, double x, double dx) {
        mean += sample.events * dx * table(sample.eps_r, x);
      });
      const double larger = std::max(mean, bin.count);
      if (larger < 1) continue;
      chi_squared +=
          std::min(greatest_term, square(bin.count - mean) / (larger + square(smoothing * larger)));
      filled += 1;
    }
  }
  return chi_squared / filled / greatest_mean;
}

}  // namespace ppyield
