// From the fields that a reader found to contents that are safe to use. These throw if a field is impossible.
#pragma once

#include "lib/format/contents.hpp"

namespace ppyield {

constexpr size_t greatest_part_count = 8;

/// `what` completes "a section has an impossible ...".
void require(bool holds, std::string_view what);

/// The number of coefficients of a spline with these cells. Call it before allocating them.
size_t checked_coefficient_count(std::span<const size_t> cells);

template <size_t Dimensions>
struct PartFields {
  Chart chart;
  Grid grid;
  Accuracy accuracy;
  Spline<Dimensions> spline;
};

struct PhotonFields {
  PhotonChart chart;
  Grid grid;
  Spline<2> spline;
};

ModelInfo validated(ModelInfo info);
double validated(double number);
Curve validated(Curve curve);
PhotonCurve validated(PhotonCurve curve);
PhotonTable validated(PhotonFields fields);
/// The parts are in descending order.
SpectrumTable validated(const Range& range, std::vector<PartFields<2>> parts);
DistributionTable validated(const Range& range, std::vector<PartFields<3>> parts);

}  // namespace ppyield
