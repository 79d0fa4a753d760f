// The tuned lookups, compiled once for each instruction set and chosen when a model is opened.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "lib/table/tables.hpp"

namespace ppyield {

struct Kernels {
  // One point, whose arguments the caller has checked.
  struct OfChart {  // for E < Ep
    double (*spectrum)(const SpectrumTable&, double Ep, double E);
    double (*distribution)(const DistributionTable&, double Ep, double E, double y);
  };
  std::array<OfChart, std::variant_size_v<Chart>> of_chart;
  [[nodiscard]] const OfChart& of(const auto& table) const { return of_chart[table.top.chart.index()]; }
  [[nodiscard]] double spectrum(const SpectrumTable& table, double Ep, double E) const {
    return E < Ep ? of(table).spectrum(table, Ep, E) : 0;
  }
  [[nodiscard]] double distribution(const DistributionTable& table, double Ep, double E, double y) const {
    return E < Ep ? of(table).distribution(table, Ep, E, y) : 0;
  }
  double (*on_shell)(const DistributionTable&, double Ep, double E, double minus);
  /// d3N/dEdOmega of unchecked momenta, or a negative number if they are bad or outside the table's range.
  double (*density)(const DistributionTable&, const double* p1, const double* p2, const double* k);

  // Whole vectors of unchecked points. These return how many they computed: they stop before a vector with
  // a point that is invalid, or too near a limit for single precision.
  size_t (*spectra)(const SpectrumTable&, size_t n, const double* Ep, const double* E, double* values);
  size_t (*spectrum_row)(const SpectrumTable&, double checked_Ep, size_t n, const double* E, double* values);
  size_t (*distributions)(const DistributionTable&, size_t n, const double* Ep, const double* E,
                          const double* y, double* values);
  size_t (*on_shells)(const DistributionTable&, size_t n, const double* Ep, const double* E,
                      const double* minus, double* values);
  size_t (*densities)(const DistributionTable&, size_t n, const double* p1, const double* p2, const double* k,
                      double* values);

  /// sums[j] is the sum over i of weights[i] matrix[i * columns + j].
  void (*mix_rows)(size_t rows, size_t columns, const double* matrix, const double* weights, double* sums);

  /// In place of `lanes`: the points that `alternate` takes between calls of functions that do nothing.
  static constexpr size_t no_vectors = 64;
  size_t lanes;
  const char* name;

  /// Covers n points with `vectors(first, count)`, and with `point(index)` wherever that stops.
  template <class Vectors, class Point>
  void alternate(size_t n, const Vectors& vectors, const Point& point) const {
    for (size_t i = 0; i < n;) {
      if (n - i >= lanes) i += vectors(i, n - i);
      for (const size_t stop = std::min(n, i + lanes); i < stop; ++i) point(i);
    }
  }

  /// False where padding n points to whole vectors is faster than the scalar lookups of the remainder.
  [[nodiscard]] bool fills_vectors(size_t n) const { return n % lanes == 0 || lanes == no_vectors; }

  void on_shells_of_checked(const DistributionTable& table, size_t n, const double* Ep, const double* E,
                            const double* minus, double* values) const {
    alternate(
        n,
        [&](size_t i, size_t count) { return on_shells(table, count, Ep + i, E + i, minus + i, values + i); },
        [&](size_t i) { values[i] = on_shell(table, Ep[i], E[i], minus[i]); });
  }

  /// The spectrum at one Ep. `point(index)` gives the value wherever the vector path stops.
  template <class Point>
  void spectrum_row_with(const SpectrumTable& table, double checked_Ep, size_t n, const double* E,
                         double* values, const Point& point) const {
    alternate(
        n, [&](size_t i, size_t count) { return spectrum_row(table, checked_Ep, count, E + i, values + i); },
        [&](size_t i) { values[i] = point(i); });
  }

  void spectra_of_checked(const SpectrumTable& table, size_t n, const double* Ep, const double* E,
                          double* values) const {
    alternate(
        n, [&](size_t i, size_t count) { return spectra(table, count, Ep + i, E + i, values + i); },
        [&](size_t i) { values[i] = spectrum(table, Ep[i], E[i]); });
  }
};

/// The kernels that this processor can run, fastest first. The last are the plain ones of table/tables.hpp.
std::vector<Kernels> supported_kernels();

inline Kernels best_kernels() { return supported_kernels().front(); }

}  // namespace ppyield
