// What sophia.csv holds. A row starts with the beam's code, eps_r in GeV, and the cross section in mb. Most
// go on with the number of events, a particle's code, two ends in z = ln(x / (1 - x)), and the counts in
// equal bins between those. A particle that was not seen has no row.
#pragma once

#include <map>
#include <string_view>

#include "tablegen/photon/count_fit.hpp"

namespace ppyield {

/// Of one beam.
struct SophiaEvents {
  std::map<double, double> cross_sections;  ///< over eps_r
  std::map<double, double> events;          ///< likewise
  std::map<std::pair<int, double>, ShareCounts> histograms;

  /// At each energy that has events, ascending.
  [[nodiscard]] std::vector<ShareCounts> samples(int pdg) const;
};

/// By the beam's code.
std::map<int, SophiaEvents> parse_sophia_events(std::string_view bytes, const std::string& origin);

}  // namespace ppyield
