// A plasma's emissivity at one energy, as an adaptive sum of isotropic spectra. It is far slower than the
// CollisionLattice, but follows a spectrum however narrow it is, or however steeply it ends.
//
// Each population is halved again and again into bands. A band of each makes a region, whose rate is the sum
// over their shells. The region whose rate changes most when one of its bands is halved is split next.
#pragma once

#include <map>

#include "lib/direction/shells.hpp"

namespace ppyield {

/// The protons of a population within a range of energies. Its halves are made on first use.
class Band {
 public:
  Band(const Population& protons, const Range& energies);

  [[nodiscard]] const Panel& panel() const { return panel_; }
  [[nodiscard]] double number() const;
  /// Empty for a band so narrow that its shells are exact.
  std::span<Band> halves();

 private:
  const Population& protons_;
  Panel panel_;
  std::vector<Band> halves_;
};

class DirectSum {
 public:
  /// Neither population is empty.
  DirectSum(const Curve& cross_section, const Distribution& yield, const Population& first,
            const Population& second);

  /// Over the populations' scales. A result under `least_value` may have the error of one that large.
  [[nodiscard]] double operator()(double E, double least_value);

 private:
  using Bands = std::array<Band*, 2>;
  struct Region {
    Bands bands;
    double rate;
    double error;
    size_t side;  ///< the band to halve next
  };
  Region region_of(const Bands& bands);
  size_t steeper_side(const Bands& bands);
  double rate_of(const Bands& bands);
  double pair_rate(double E1, double E2);

  const Curve& cross_section_;
  const Distribution& yield_;
  Band first_;
  Band second_;
  double angle_effort_;
  double E_ = 0;
  std::map<std::pair<double, double>, double> pair_rates_;  ///< at E_
};

}  // namespace ppyield
