// Mesons followed through their losses and decays on a grid in rapidity.
#pragma once

#include "lib/cooling/injection.hpp"

namespace ppyield {

/// The emissivity of the particle that an Injection is for. That must outlive it.
class Chains {
 public:
  Chains(const Injection& made, const Losses& losses);

  /// 0 at what is no energy.
  [[nodiscard]] std::vector<double> operator()(In E) const;

 private:
  /// A kind of parent, and those of its daughters that are the particle.
  struct LastDecay {
    DecayingStream parents;
    std::vector<const Daughter*> daughters;
  };

  const RapidityGrid& grid_;
  int pdg_;
  std::vector<double> own_numbers_;     ///< a meson's, in each cell
  std::vector<LastDecay> last_decays_;  ///< a product's
};

}  // namespace ppyield
