// An event generator's counts in bins of |x_F| and pT. docs/own-model.md describes the file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "lib/format/contents.hpp"

namespace ppyield {

struct HistogramRow {
  Range xF;                    ///< 2 |pz| / sqrt(s), both hemispheres added
  std::vector<double> counts;  ///< for each bin of pT
};

/// One particle at one energy.
struct Histogram {
  double Ep = 0;
  double events = 0;
  std::vector<HistogramRow> rows;
};

struct Histograms {
  std::vector<Range> pT;
  /// Each of the seven mesons, perhaps the prompt photons, and perhaps the four nucleons, at the same
  /// ascending energies.
  std::map<int, std::vector<Histogram>> of;
  Input input{};

  [[nodiscard]] Range energies() const {
    return {of.begin()->second.front().Ep, of.begin()->second.back().Ep};
  }
};

/// Throws for a malformed file, with the line. `origin` names the file.
Histograms parse_histograms(std::string_view bytes, const std::string& origin);

}  // namespace ppyield
