// The three kinds of table, and their plain double-precision evaluation. The kernels in simd/ compute the
// same numbers faster, and come back here for the rare points that single precision cannot decide.
#pragma once

#include <memory>
#include <optional>

#include "lib/centre_chart.hpp"
#include "lib/simd/prepared_axes.hpp"
#include "lib/spline.hpp"

namespace ppyield {

/// A table is within `relative` of its source's value plus `floor` of its peak at the same Ep.
struct Tolerance {
  double relative = 0;
  double floor = 0;
};

struct Accuracy {
  Tolerance promised;
  double measured = 0;  ///< the least `relative` that held at every probe, with `floor` scaled alike
};

/// A positive function of the proton's energy. The spline holds its log2.
struct Curve {
  ProtonAxis protons;
  Accuracy accuracy;
  Spline<1> spline;

  /// 0 at and below the axis' origin.
  [[nodiscard]] double operator()(double Ep) const;
};

// A table with a `centre` chart takes x and R from that, and from `energies` and `angles` only the mass and
// the extent of the grid. Below its own range of protons it defers to `near_threshold`, or is 0 without one.

/// dN/dE in 1/GeV. The spline holds its log2.
struct SpectrumTable {
  ProtonAxis protons;
  EnergyAxis energies;
  std::optional<CentreChart> centre{};
  Accuracy accuracy;
  Spline<2> spline;
  std::shared_ptr<const SpectrumTable> near_threshold{};
  FloatAxes fast{};
  FixedAxes fixed{};

  /// Derives what the kernels need.
  void prepare();
  [[nodiscard]] double operator()(double Ep, double E) const;
  /// Outside these the spectrum is 0.
  [[nodiscard]] Range limits(double Ep) const;
};

/// The spline holds log2 of cosh^2(y) d2N/dEdy, which is 2 pi E times the invariant yield E d3N/dp3.
struct DistributionTable {
  ProtonAxis protons;
  EnergyAxis energies;
  AngleAxis angles;
  std::optional<CentreChart> centre{};
  Accuracy accuracy;
  Spline<3> spline;
  std::shared_ptr<const DistributionTable> near_threshold{};
  FloatAxes fast{};
  FixedAxes fixed{};
  /// The coefficients again, as [angle cell][energy][proton][4 angles]. A lookup then reads four runs of 16
  /// floats in one page, instead of 16 runs of four.
  std::vector<float> patches{};

  /// Derives what the kernels need.
  void prepare();
  /// Frees the spline's own coefficients, which lookups do not read.
  void shed_coefficients();
  /// The spline's coefficients in their own order, from the patches.
  [[nodiscard]] std::vector<float> coefficients() const;
  /// d2N/dEdy in 1/GeV.
  [[nodiscard]] double operator()(double Ep, double E, double y) const;
  /// cosh^2(y) d2N/dEdy of a secondary on its mass shell, with minus = E - pz.
  [[nodiscard]] double on_shell(double Ep, double E, double minus) const;
  /// Outside this the distribution is 0.
  [[nodiscard]] Reach reach(double Ep) const;

 private:
  [[nodiscard]] double value_at(const GridPoint<3>& point) const;
  [[nodiscard]] double stored(double Ep, double E, double softened_R) const;
  [[nodiscard]] double centred(double Ep, double plus, double minus) const;
};

/// The proton energies that a table answers for, which are its model's.
template <class Table>
Range covered_range(const Table& table) {
  return {table.centre ? table.centre->lowest_Ep : table.protons.range.low, table.protons.range.high};
}

/// Below this Ep the table is 0, or not defined.
template <class Table>
double first_yield(const Table& table) {
  return table.near_threshold ? first_yield(*table.near_threshold) : table.protons.range.low;
}

}  // namespace ppyield
