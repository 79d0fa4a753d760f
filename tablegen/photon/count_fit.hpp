// A photon table as a smooth fit to counts of particles.
//
// The spline itself is fitted. Its coefficients maximise the Poisson likelihood of the counts, less a penalty
// on their second differences along both axes. Where there are no counts, that leaves a power law.
#pragma once

#include "lib/table/photon_tables.hpp"

namespace ppyield {

/// One particle at one eps_r.
struct ShareCounts {
  double eps_r = 0;
  double events = 0;
  std::vector<double> edges;   ///< of x, ascending; there are no particles outside them
  std::vector<double> counts;  ///< between them
};

struct CountFit {
  PhotonChart chart;
  Range energies;                    ///< of the table
  std::vector<ShareCounts> samples;  ///< within them, and above the chart's threshold

  [[nodiscard]] PhotonTable table() const;
  /// How far a table is from the counts, as a share of what a good fit may have.
  [[nodiscard]] double misfit(const PhotonTable& table) const;
};

}  // namespace ppyield
