// Unstable particles on a uniform grid in rapidity, eta = acosh(E / m): how they slide down it before they
// decay, and where their daughters land. A decay is a box in energy, so sums over parents are differences of
// one cumulative sum.
#pragma once

#include <cstddef>
#include <vector>

#include "common/particles.hpp"
#include "lib/base/spans.hpp"
#include "lib/physics/decay.hpp"

namespace ppyield {
// Tuned against tests/capi/cooling_test.cpp, with ./run tune.

struct Losses {
  double B_gauss;
  double per_t_adiabatic;  ///< 1/s
};

class RapidityGrid {
 public:
  static constexpr double step = 0.01;

  explicit RapidityGrid(double top);

  [[nodiscard]] size_t size() const { return sinh.size(); }
  [[nodiscard]] static double centre(size_t cell) { return (static_cast<double>(cell) + 0.5) * step; }

  // At the centres of the cells.
  std::vector<double> sinh;
  std::vector<double> cosh;
  std::vector<double> csch;
  std::vector<double> coth;
};

/// Particles per volume and time in each cell, and the same weighted by their helicity along the flight.
struct Stream {
  std::vector<double> number;
  std::vector<double> helicity;

  explicit Stream(const RapidityGrid& grid) : number(grid.size()), helicity(grid.size()) {}
};

/// From where the particles are made to where they decay.
void cool(const RapidityGrid& grid, const Particle& parent, const Losses& losses, Stream& stream);

/// The sums of a quantity over all cells above a rapidity. It is even within each cell.
class TailSums {
 public:
  explicit TailSums(std::vector<double> in_cells);

  /// From the rapidity of |position| steps up.
  [[nodiscard]] double above(double position) const;
  /// Adds, for the cell at each eta, `factor` times the sum from |eta - half_width| to eta + half_width.
  void add_windows(double half_width, double factor, Out sums) const;

 private:
  std::vector<double> sums_;  ///< at the edges of the cells, and one more
};

/// The decays of one kind of particle.
class DecayingStream {
 public:
  DecayingStream(const RapidityGrid& grid, const Stream& decaying);

  void add_massive(const Daughter& daughter, Stream& made) const;
  /// Per volume, time and energy, at the valid energies.
  void add_massless(const Daughter& daughter, In E, Out rate) const;

 private:
  const RapidityGrid& grid_;
  TailSums plain_;          ///< of number / sinh
  TailSums coth_;           ///< of number coth
  TailSums helicity_;       ///< of helicity / sinh^2
  TailSums helicity_cosh_;  ///< of helicity cosh / sinh^2
};

}  // namespace ppyield
