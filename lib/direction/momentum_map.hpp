// The invariant yield I = E d3N/dp3 on a lattice of ln(E + pz) and pT, where a boost along z is a shift of
// rows.
#pragma once

#include <functional>
#include <vector>

#include "lib/collision/pair.hpp"

namespace ppyield {

/// Uniform in ln((pT^2 + soft^2) (pT^2 + typical^2)), so that the nodes are twice as dense above the typical
/// pT.
class TransverseAxis {
 public:
  TransverseAxis(double soft, double typical, double greatest, double step);

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] double greatest() const { return greatest_; }
  [[nodiscard]] double pT_squared_at(int node) const;
  [[nodiscard]] double position(double pT_squared) const {
    return std::log((pT_squared + soft_squared_) * (pT_squared + typical_squared_) * per_start_) * per_step_;
  }

 private:
  double soft_squared_;
  double typical_squared_;
  double per_start_;
  double per_step_;
  double greatest_;
  int count_;
};

/// The nodes that all maps of one integral share. Row i has ln(E + pz) = i step, with energies in GeV.
struct MomentumLattice {
  double mass;
  double step;
  TransverseAxis pT;
};

/// The rows from `top` down to `bottom`, in that order.
class MomentumMap {
 public:
  MomentumMap(const MomentumLattice& lattice, int top, int bottom);

  enum class Leader { beam, target };
  /// What one collision makes, in the rest frame of one proton. The other one moves along -z.
  static MomentumMap of_collision(const MomentumLattice& lattice, int bottom, const Distribution& yield,
                                  double Ep, Leader leader);

  /// Adds a map that was boosted by first, first + 1, ... steps, with these weights.
  void add_boosted(const MomentumMap& source, int first, In weights, const Kernels& kernels);

  /// dN/dE of the secondaries with pz > 0, after a boost along x by the rapidity rho.
  [[nodiscard]] double forward_spectrum(double rho, const Secondary& secondary) const;

 private:
  [[nodiscard]] size_t start_of(int row) const {
    return static_cast<size_t>(top_ - row) * static_cast<size_t>(lattice_->pT.count());
  }
  [[nodiscard]] double at(double plus, double pT_squared) const;
  /// For a peak that is narrower than a step: fills one pT's last rows from `yield(E + pz)`.
  void share_out_edge(int node, const Reach& reach, const std::function<double(double)>& yield);

  const MomentumLattice* lattice_;
  int top_;
  int bottom_;
  std::vector<double> values_;
};

}  // namespace ppyield
