// A CollisionLattice's spectrum, and an estimate of its error.
//
// The lattice interpolates yields by cubics in rapidity. So its error goes as the spectrum's fourth
// difference over one step of the secondary's rapidity, or of ln E if that has no mass. The spectrum is
// computed at such steps, and interpolated between them.
#pragma once

#include <map>

#include "lib/direction/collision_lattice.hpp"

namespace ppyield {

struct Estimate {
  double value = 0;
  double error = 0;

  Estimate operator+(const Estimate& other) const { return {value + other.value, error + other.error}; }
};

class LatticeSpectrum {
 public:
  /// It serves the energies E alone. It is 0 from `greatest_E` on, and at what is no energy.
  LatticeSpectrum(const CollisionLattice& lattice, double mass, In E, double greatest_E);

  [[nodiscard]] Estimate operator()(double E) const;
  /// A moving secondary can have this energy.
  [[nodiscard]] bool is_reached(double E) const;
  /// Of E^2 times the spectrum, at any energy.
  [[nodiscard]] double peak() const { return peak_; }

 private:
  [[nodiscard]] double position_of(double E) const;
  [[nodiscard]] double energy_at(int node) const;
  /// The spectrum times this is smooth, and even in a massive particle's rapidity.
  [[nodiscard]] double weight_at(double E) const;

  double mass_;
  double greatest_E_;
  double step_;
  double unresolved_share_;
  std::map<int, double> nodes_;
  double peak_ = 0;
};

}  // namespace ppyield
