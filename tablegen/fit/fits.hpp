// The fits of all particles of a set of histograms.
#pragma once

#include "tablegen/fit/histograms.hpp"
#include "tablegen/fit/shape.hpp"
#include "tablegen/parallel.hpp"

namespace ppyield {

struct Fits {
  std::map<int, FittedYield> of;
  Range energies;  ///< of the histograms
  Input input;
  double left_out = 0;  ///< an energy that the fits did not see
};

/// Throws if `left_out` is neither 0 nor one of at least three energies.
Fits fit_all(const Histograms& histograms, const Workers& workers, double left_out = 0);

}  // namespace ppyield
