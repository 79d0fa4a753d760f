// How much of each parent's part of a product's spectrum belongs to the beam's hemisphere.
//
// A file has no distribution for each parent, but three things are known. At each energy the parents' shares
// average to the product's, s(E). Half of each parent's products are forward, since a collision is even in
// its centre of mass. And they carry as much of their energy forward as the parent does. Odds of the form
// a(parent) exp(c(parent) s(E)) b(E) are fitted to these.
#pragma once

#include <map>

#include "lib/yield/forward_shares.hpp"

namespace ppyield {

struct Parentage {
  int pdg;
  const SpectrumTable* part;       ///< of the product's spectrum
  const ForwardShares* of_parent;  ///< for prompt photons, the product's own
};

/// By the parents' codes. Their parts add up to `whole`.
std::map<int, ForwardShares> shares_by_parent(const SpectrumTable& whole, const ForwardShares& of_whole,
                                              std::span<const Parentage> parents, const Kernels& kernels);

}  // namespace ppyield
