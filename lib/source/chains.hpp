// The mesons that protons make, followed through their losses and decays on a grid in rapidity.
#pragma once

#include <map>

#include "lib/source/protons.hpp"
#include "lib/source/transport.hpp"

namespace ppyield {

/// By the particle's code.
using Streams = std::map<int, Stream>;

/// What the collisions make of those mesons that lead to `pdg` and live long enough to cool.
Streams injected_mesons(const Model& model, int pdg, const Population& protons, const RapidityGrid& grid);

/// The emissivity of one particle that comes from these mesons.
class Chains {
 public:
  Chains(int pdg, const Losses& losses, const RapidityGrid& grid, Streams streams);

  [[nodiscard]] double operator()(double E) const;

 private:
  /// A kind of parent, and those of its steps that give the particle.
  struct Source {
    Decays decays;
    std::vector<const Step*> steps;
  };

  const RapidityGrid& grid_;
  double mass_;
  std::vector<double> own_numbers_;  ///< a meson's, in each cell
  std::vector<Source> sources_;      ///< a massless particle's
};

}  // namespace ppyield
