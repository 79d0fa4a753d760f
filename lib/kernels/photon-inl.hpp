// Lookups for a photon target.
#if defined(PPYIELD_KERNELS_PHOTON_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_PHOTON_INL
#undef PPYIELD_KERNELS_PHOTON_INL
#else
#define PPYIELD_KERNELS_PHOTON_INL
#endif

#include "lib/chart/photon_chart.hpp"
#include "lib/kernels/batch-inl.hpp"
#include "lib/kernels/point-inl.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

HWY_FLATTEN inline int PhotonSpectrum(const PhotonTable& table, double eps_r, double x, double* value) {
  const Place<double> place = PlaceShare(table.chart, eps_r, eps_r - table.chart.threshold, x, true);
  if (!place.inside) return Give(0, value);
  const FixedGrid::Position at = table.fixed_grid.bent(
      fixed::log2(eps_r), fixed::log2(place.ratio.numerator) - fixed::log2(place.ratio.denominator));
  if (HWY_UNLIKELY(CellOf(at.energy) >= table.spline.cells[1]))
    return plain_photon_spectrum(table, eps_r, x, value);
  return Give(fixed::power_of_two(ValueAt(table.spline, table.float_grid, at)) * place.factor, value);
}

HWY_FLATTEN inline size_t PhotonSpectra(const PhotonTable& table, size_t n, Arguments<2> in, double* values) {
  const PhotonChart chart = table.chart;
  const Range photons{0, table.range().high};
  const Constant start = table.range().low;
  const Constant first_excess = table.range().low - chart.threshold;
  return LookUp<2>(table.float_grid, table.spline, EachProton(), n, Into{values},
                   [&](size_t i, Points& points) HWY_ATTR {
                     const DoublePair eps_r = LoadPair(in[0] + i);
                     const DoublePair shares = LoadPair(in[1] + i);
                     if (AnyNegative(Refuses(photons, eps_r, shares))) return false;
                     const Floats past_start = Max(Narrow(eps_r - start), 0.0);
                     const Floats x = Min(Narrow(shares), 1.0);
                     points.energies.proton = past_start + start;
                     points.Put(PlaceShare(chart, points.energies.proton, past_start + first_excess, x,
                                           hn::And(past_start > 0.0, x < 1.0)),
                                Splat<Floats>(1));
                     return true;
                   });
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
