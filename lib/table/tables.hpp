// The three kinds of table, and their plain lookups in double precision. These define the numbers. The
// kernels compute the same faster, and come back here for the rare points that single precision cannot
// decide.
#pragma once

#include <vector>

#include "lib/table/part.hpp"
#include "lib/table/quick_copy.hpp"

namespace ppyield {

/// A positive function of the proton's energy. The spline holds its log2.
struct Curve {
  static constexpr size_t dimensions = 1;

  ProtonAxis protons;
  Accuracy accuracy;
  Spline<1> spline;
  // Of the axis. They spare a lookup three logarithms.
  double start = protons.start();
  double per_span = 1 / protons.span();

  QuickCopy quick = {};

  /// The spline's value, which is 0 at and below the axis' origin.
  [[nodiscard]] double exact(double Ep) const;
  /// Nearly that, and fast once `speed_up` has been called.
  [[nodiscard]] double operator()(double Ep) const {
    return quick(Ep, [this](double at) { return exact(at); });
  }
  void speed_up();
  /// For a moment of a spectrum, which is 0 below the first yield, where the axis starts.
  [[nodiscard]] double moment(double Ep) const { return Ep < protons.range.low ? 0 : (*this)(Ep); }
};

/// Parts that adjoin along Ep. Near a threshold a yield changes its shape, and gets grids of its own. Every
/// part but the top one has a CentreChart.
template <size_t Dimensions>
struct PartedTable {
  static constexpr size_t dimensions = Dimensions;

  Range range;  ///< the protons that it answers for, which are its model's. Below the lowest part it is 0
  double mass;  ///< of the secondary
  std::vector<Part<Dimensions>> lower;  ///< in descending order
  Part<Dimensions> top;                 ///< which most lookups need

  /// From one or more parts, in descending order.
  PartedTable(const Range& protons, std::vector<Part<Dimensions>> parts)
      : range(protons),
        mass(parts.front().mass()),
        lower(std::make_move_iterator(parts.begin() + 1), std::make_move_iterator(parts.end())),
        top(std::move(parts.front())) {}

  [[nodiscard]] size_t part_count() const { return 1 + lower.size(); }
  [[nodiscard]] const Part<Dimensions>& part(size_t index) const {
    return index == 0 ? top : lower[index - 1];
  }

  /// Where two parts meet, the upper one serves.
  [[nodiscard]] Range protons_of(size_t index) const {
    const Range& own = part(index).range();
    return {std::max(own.low, range.low), index == 0 ? own.high : std::nextafter(own.high, 0)};
  }

  /// For a proton in the range. Null below the lowest part.
  [[nodiscard]] const Part<Dimensions>* part_at(double Ep) const {
    if (Ep >= top.range().low) [[likely]]
      return &top;
    for (const Part<Dimensions>& each : lower) {
      if (Ep >= each.range().low) return &each;
    }
    return nullptr;
  }

  /// The greatest Accuracy::measured of the parts that promise as much as the top one, or of all.
  [[nodiscard]] double measured_error(bool of_all = false) const {
    double error = top.accuracy.measured;
    for (const Part<Dimensions>& each : lower) {
      if (of_all || each.accuracy.promised.relative <= top.accuracy.promised.relative)
        error = std::max(error, each.accuracy.measured);
    }
    return error;
  }

  /// Below this Ep the table is 0, or not defined.
  [[nodiscard]] double first_yield() const { return part(lower.size()).range().low; }

  /// Outside this the yield is 0.
  [[nodiscard]] Reach reach(double Ep) const {
    const Part<Dimensions>* found = part_at(Ep);
    return found != nullptr ? found->reach(Ep) : Reach{Ep, {}};
  }
};

struct SpectrumTable : PartedTable<2> {
  using PartedTable::PartedTable;

  /// dN/dE in 1/GeV.
  [[nodiscard]] double operator()(double Ep, double E) const;
  [[nodiscard]] Range limits(double Ep) const { return reach(Ep).energies; }
};

struct DistributionTable : PartedTable<3> {
  using PartedTable::PartedTable;

  /// d2N/dEdy in 1/GeV.
  [[nodiscard]] double operator()(double Ep, double E, double y) const;
  /// cosh^2(y) d2N/dEdy, which is 2 pi E times the invariant yield E d3N/dp3, of a secondary on its mass
  /// shell with minus = E - pz.
  [[nodiscard]] double on_shell(double Ep, double E, double minus) const;
};

/// DistributionTable::on_shell, for a proton in this part.
double on_shell(const Part<3>& part, double Ep, double E, double minus);

/// Whether a secondary of this energy can have this rapidity, and a yield that is not negligible.
bool allows_rapidity(double mass, double E, double y);

}  // namespace ppyield
