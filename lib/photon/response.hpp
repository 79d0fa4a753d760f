// What nucleons make in one field of photons: c times the integral over the field of a PhotonAverage.
//
// That depends on the photon and the nucleon only through the product of their energies. So on lattices with
// the same step in ln eps and ln Ep, each column of x is one correlation of the photons with the average.
#pragma once

#include "lib/numerics/stencil.hpp"
#include "lib/source/population.hpp"

namespace ppyield {

class FieldResponse {
 public:
  /// Stands for the log2 of 0.
  static constexpr double nothing = -1e4;
  /// The columns that `node` may be asked for beyond the nucleons.
  static constexpr size_t spare_columns = 32;

  /// For nucleons within `Ep_range`, and secondaries of the valid energies among E.
  FieldResponse(const Model& model, int pdg, const Population& photons, const Range& Ep_range, In E);

  /// Below the least energy, no spectrum changes.
  static double log_energy(double E) {
    constexpr double least_energy = 1e-15;  // GeV
    return std::log(std::max(E, least_energy));
  }
  /// ln Ep of the nucleons that are above the threshold. It may be empty.
  [[nodiscard]] const Range& span() const { return span_; }

  /// The response at one column, for one secondary's energy.
  struct Node {
    double at;         ///< ln Ep
    double log_value;  ///< log2, divided by the scale of the photons
  };
  /// A column is worked out at its first use.
  Node node(size_t column, double log_E);

 private:
  /// The photons are shared among the nodes of their lattice as cubic interpolation would weigh those.
  /// `first` is the energy of the node 0.
  void spread(const Population& photons, double first);
  /// For each i, the sum over the nodes q of their photons times the average in the row `first_row` + i + q.
  void correlate(std::span<const float> average, int first_row, Out sums);

  struct Column {
    double depth = 0;               ///< -ln x
    std::vector<float> log_values;  ///< for each row
  };
  Column column_at(size_t index);

  /// The photons' nodes that lie the same number of the average's rows above those of the lattice.
  struct Phase {
    int first = 0;
    std::vector<double> numbers;
  };

  const Kernels& kernels_;
  const PhotonAverage& average_;
  double log_factor_ = 0;
  Range span_{0, 0};
  Range wanted_{HUGE_VAL, -HUGE_VAL};  ///< ln E
  double first_row_ = 0;               ///< its ln Ep
  double per_step_ = 0;                ///< rows in a unit of ln Ep
  int rows_ = 0;
  std::vector<Phase> phases_;
  std::vector<Column> columns_;
  std::vector<double> gathered_, part_;  // room for `correlate`
};

/// 0 for `nothing`.
inline double quick_exp2(double exponent) {
  constexpr double limit = 1000;
  return exponent < -limit ? 0 : fixed::exp2(static_cast<int64_t>(std::min(exponent, limit) * fixed::one));
}

}  // namespace ppyield
