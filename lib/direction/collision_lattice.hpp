// The spectrum of very many collisions between moving protons, for far less than the cost of each.
//
// In its AxialFrame a collision is one of a given Ep, boosted along the axis. So it has three coordinates:
// Ep, that boost, and the boost rho across the axis. Its spectrum is interpolated in these, which shares its
// rate among the nodes of a lattice. The nodes of one rho then add up to one MomentumMap, and only that is
// integrated over the directions.
//
// A yield ends sharply near each proton's rapidity. So each half of the sky is taken by itself, with the
// boost of the proton that leads towards it. The edge then stays in place when Ep changes.
#pragma once

#include "lib/collision/axial_frame.hpp"
#include "lib/direction/momentum_map.hpp"
#include "lib/numerics/stencil.hpp"

namespace ppyield {

class CollisionLattice {
 public:
  struct Extent {
    double first_y;  ///< the greatest rapidity of a first proton, for the observer
    double second_y;
    double Ep;
    double least_E;  ///< of the secondaries that will be asked for
  };
  CollisionLattice(const Distribution& yield, const Extent& extent);

  /// Ep is one at which the yield is defined.
  void add(const AxialFrame& frame, double Ep, double rate);

  /// Adds the sum of the rates times dN/dE, at the valid energies.
  void add_spectrum(In E, Out rate) const;

  /// In rapidity.
  [[nodiscard]] double step() const { return lattice_.step; }
  /// Of the rate, from collisions so near the threshold that their spectra are narrower than a few steps.
  [[nodiscard]] double unresolved_share() const {
    return unresolved_rate_ > 0 ? unresolved_rate_ / rate_ : 0;
  }

 private:
  /// The rates at one rho and Ep, by the leading proton's rapidity in steps.
  struct Row {
    int first = 0;
    std::vector<double> rates;

    void add(const Stencil& stencil, double rate);
  };
  [[nodiscard]] size_t row_index(size_t leader, int rho, size_t Ep) const {
    return (static_cast<size_t>(rho) * leaders_ + leader) * excesses_.size() + Ep;
  }

  const Distribution& yield_;
  double refinement_;  ///< of the steps
  MomentumLattice lattice_;
  int lowest_row_;                ///< that a spectrum needs of a map
  size_t leaders_;                ///< 1 if the two protons' halves are mirror images, and else 2
  std::vector<double> excesses_;  ///< the nodes of ln(Ep - threshold)
  int rho_count_;
  std::vector<Row> rows_;
  double rate_ = 0;
  double unresolved_rate_ = 0;
};

}  // namespace ppyield
