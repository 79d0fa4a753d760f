// The tuned lookups, compiled once for each instruction set and chosen when a model is opened.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "lib/physics/hemispheres.hpp"
#include "lib/table/photon_tables.hpp"
#include "lib/table/quantiles.hpp"
#include "lib/table/tables.hpp"

namespace ppyield {

/// Points are copied for a kernel in blocks of this many, which every vector divides.
constexpr size_t block_size = 256;
using Column = std::array<double, block_size>;

/// One array for each argument of a lookup: Ep, E, and for a distribution the direction.
template <size_t Dimensions>
using Arguments = std::array<const double*, Dimensions>;

/// Secondaries on circles of directions. On each they have one energy in the target's frame, and
/// E - pz = least_minus + reach sin^2(phi / 2), where tan(phi / 2) runs from `from` to `from + span`.
struct Rings {
  Column E, least_minus, reach, from, span;

  /// Of a quadrature rule from 0 to 1.
  struct Node {
    Constant share;
    Constant twice_weight;
  };
};

/// What a table contributes to rings at one Ep.
struct RingTerm {
  const Part<3>& part;
  double Ep;
  double scale;  ///< from the rings' energies to the table's
  Weight weight;
  std::span<const Rings::Node> nodes;
};

/// The arguments of a fixed-target table, and the factor from its stored value to d3N/dEdOmega.
struct TargetFrames {
  Column Ep, E, minus, factor;
};

/// Protons within the range of some Quantiles, and three uniforms for each.
struct Draws {
  Column Ep;
  std::array<Column, 3> numbers;  ///< the uniforms on the way in, and px, py and pz on the way out
};

struct Kernels {
  // One point, whose arguments the caller has checked.
  /// For E < Ep. These store their value and return 0, so that a function of the C interface can end by
  /// jumping into one.
  struct OfChart {
    int (*spectrum)(const SpectrumTable&, double Ep, double E, double* value);
    int (*distribution)(const DistributionTable&, double Ep, double E, double y, double* value);
  };
  std::array<OfChart, std::variant_size_v<Chart>> of_chart;
  [[nodiscard]] const OfChart& of(const auto& table) const { return of_chart[table.top.chart.index()]; }
  [[nodiscard]] double spectrum(const SpectrumTable& table, double Ep, double E) const {
    double value = 0;
    if (E < Ep) of(table).spectrum(table, Ep, E, &value);
    return value;
  }
  [[nodiscard]] double distribution(const DistributionTable& table, double Ep, double E, double y) const {
    double value = 0;
    if (E < Ep) of(table).distribution(table, Ep, E, y, &value);
    return value;
  }
  double (*on_shell)(const DistributionTable&, double Ep, double E, double minus);
  /// d3N/dEdOmega of unchecked momenta, or a negative number if they are bad or outside the table's range.
  double (*density)(const DistributionTable&, const double* p1, const double* p2, const double* k);

  // Whole vectors of unchecked points. These return how many they computed: they stop before a vector with a
  // point that is invalid, outside `protons`, or too near a limit for single precision.
  template <size_t Dimensions>
  using Vectors = size_t (*)(const Part<Dimensions>&, const Range& protons, size_t n, Arguments<Dimensions>,
                             double* values);
  Vectors<2> spectra;
  Vectors<3> distributions;  ///< by rapidity
  Vectors<3> on_shells;      ///< by E - pz
  size_t (*curve_values)(const Curve&, size_t n, const double* Ep, double* values);
  size_t (*spectrum_row)(const Part<2>&, double checked_Ep, size_t n, const double* E, double* values);
  /// Fills the frames from the index `first` on, out of the momenta at the same indices.
  size_t (*target_frames)(const Range& protons, double mass, size_t first, size_t n, Arguments<3> p1_p2_and_k,
                          TargetFrames&);

  // The first n elements of blocks, which are valid up to the end of their last vector.
  /// The integral of the weighted stored value over phi, for each ring.
  void (*integrate_rings)(const RingTerm&, size_t n, const Rings&, Column& integrals);
  void (*draw)(const Quantiles&, size_t n, Draws&);

  // A photon target: one point within the table's range and with x < 1, and whole vectors of eps_r and x.
  int (*photon_spectrum)(const PhotonTable&, double eps_r, double x, double* value);
  size_t (*photon_spectra)(const PhotonTable&, size_t n, Arguments<2>, double* values);

  /// sums[j] is the sum over i of weights[i] matrix[i * stride + j].
  void (*mix_rows)(size_t rows, size_t columns, size_t stride, const double* matrix, const double* weights,
                   double* sums);

  size_t lanes;  ///< 1 for the plain kernels, whose functions of whole vectors always stop at once
  const char* name;

  /// Repeats the last of the n elements of a block to the end of its vector, and returns the new number.
  size_t pad(size_t n, auto&... columns) const {
    const size_t padded = std::min(block_size, (n + lanes - 1) & ~(lanes - 1));
    for (size_t i = n; i < padded; ++i) ((columns[i] = columns[n - 1]), ...);
    return padded;
  }

  /// Covers n points with `vectors(first, count)`, and with `point(index)` wherever that stops.
  template <class Whole, class Single>
  void alternate(size_t n, const Whole& vectors, const Single& point) const {
    for (size_t i = 0; i < n;) {
      if (n - i >= lanes) i += vectors(i, n - i);
      for (const size_t stop = std::min(n, i + lanes); i < stop; ++i) point(i);
    }
  }
};

/// The kernels that this processor can run, fastest first. The last are the plain ones.
std::vector<Kernels> supported_kernels();

/// Without vectors, in double precision. They define the numbers.
Kernels plain_kernels();
// Their lookups of one point.
int plain_spectrum(const SpectrumTable& table, double Ep, double E, double* value);
int plain_distribution(const DistributionTable& table, double Ep, double E, double y, double* value);
int plain_photon_spectrum(const PhotonTable& table, double eps_r, double x, double* value);

inline Kernels best_kernels() { return supported_kernels().front(); }

}  // namespace ppyield
