#include "lib/table/photon_tables.hpp"

namespace ppyield {

OctaveCubics<float, 32> PhotonCurve::quick_copy() const {
  constexpr double tolerance = 1e-4;
  if (spline.coefficients.empty()) return {};
  OctaveCubics<float, 32> cubics({first_share * threshold, top},
                                 [&](double distance) { return static_cast<float>(exact(distance)); });
  cubics.clear_wrong_pieces(
      [&](double distance, double value) { return std::abs(value - exact(distance)) < tolerance * value; });
  return cubics;
}

double PhotonTable::operator()(double eps_r, double x) const {
  if (eps_r <= range().low || x >= 1) return 0;
  const auto place = plain::PlaceShare(chart, eps_r, eps_r - chart.threshold, x, true);
  if (!place.inside) return 0;
  const double L = std::log2(eps_r);
  const GridPoint<2> point{grid.protons.coordinate(L),
                           grid.energies.coordinate(L, std::log2(place.ratio.value()))};
  return place.factor * power_of_two(spline(point));
}

}  // namespace ppyield
