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
};

/// Particles per volume and time in each cell, and the same weighted by their helicity along the flight.
struct Stream {
  std::vector<double> number;
  std::vector<double> helicity;

  explicit Stream(const RapidityGrid& grid) : number(grid.size()), helicity(grid.size()) {}
};

/// From where the particles are made to where they decay.
void cool(const RapidityGrid& grid, const Particle& parent, const Losses& losses, Stream& stream);

/// The decays of one kind of particle.
class DecayingStream {
 public:
  DecayingStream(const RapidityGrid& grid, const Stream& decaying);

  void add_massive(const Daughter& daughter, Stream& made) const;
  /// Per volume, time and energy, at the valid energies.
  void add_massless(const Daughter& daughter, In E, Out rate) const;

 private:
  /// Integrals from a rapidity up, of number / sinh, number coth, helicity / sinh^2 and helicity cosh /
  /// sinh^2.
  struct Sums {
    double plain = 0, coth = 0, helicity = 0, helicity_cosh = 0;
  };
  [[nodiscard]] Sums above(double rapidity) const;

  const RapidityGrid& grid_;
  std::vector<Sums> sums_;  ///< at the edges of the cells
};

}  // namespace ppyield
