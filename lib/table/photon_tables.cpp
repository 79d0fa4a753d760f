#include "lib/table/photon_tables.hpp"

namespace ppyield {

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
