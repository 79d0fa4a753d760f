// Lookups of many points.
#if defined(PPYIELD_KERNELS_ARRAYS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PPYIELD_KERNELS_ARRAYS_INL
#undef PPYIELD_KERNELS_ARRAYS_INL
#else
#define PPYIELD_KERNELS_ARRAYS_INL
#endif

#include "lib/kernels/batch-inl.hpp"
#include "lib/kernels/kernels.hpp"
#include "lib/kernels/ring-inl.hpp"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace ppyield::HWY_NAMESPACE {

HWY_FLATTEN inline size_t CurveValues(const Curve& curve, size_t n, const double* Ep, double* values) {
  if (curve.protons.bend != 0) return 0;
  const ProtonAxis protons = curve.protons;
  const auto cells = static_cast<float>(curve.spline.cells[0]);
  const Constant scale = curve.per_span * cells;
  const Constant start = curve.start;
  const float last = std::nextafter(cells, 0.0F);
  size_t done = 0;
  for (; done + lanes <= n && !AnyNegative(Outside(LoadPair(Ep + done), protons.range)); done += lanes) {
    const Floats L = Log2(Narrow(LoadPair(Ep + done) - protons.origin));
    Footprint<1> footprint;
    footprint.SetOffsets(Weigh<false>((L - start) * scale, last, footprint.weights[0]));
    StoreWidened(PowerOfTwo(Interpolate(curve.spline.coefficients.data(), {}, footprint)), values + done);
  }
  return done;
}

// Each takes its chart and its range by value, so that the stores of results cannot alias them.
HWY_FLATTEN inline size_t Spectra(const Part<2>& part, const Range& range, size_t n, Arguments<2> in,
                                  double* values) {
  return WithChart(part.chart, [&, protons = range](const auto chart) HWY_ATTR {
    return LookUp<2>(part.float_grid, part.storage, EachProton(), n, Into{values},
                     [&](size_t i, Points& points) HWY_ATTR {
                       const DoublePair Ep = LoadPair(in[0] + i);
                       const DoublePair E = LoadPair(in[1] + i);
                       if (AnyNegative(Refuses(protons, Ep, E))) return false;
                       PlaceEnergies(chart, Ep, E, points);
                       return true;
                     });
  });
}

/// Sums over the proton axis once, which leaves a spline in energy alone.
HWY_FLATTEN inline size_t SpectrumRow(const Part<2>& part, double Ep, size_t n, const double* E,
                                      double* values) {
  const FloatGrid& grid = part.float_grid;
  const OneProton proton(grid, Ep - part.grid.protons.origin);
  const auto cell = static_cast<size_t>(hn::GetLane(proton.cell));
  const size_t length = grid.strides[0];
  const float* rows = &part.storage.coefficients[cell * length];
  std::array<float, greatest_cells + 3> collapsed;
  const auto collapse = [&](auto d, size_t j) HWY_ATTR {
    auto sum = hn::Zero(d);
    for (size_t row = 0; row < 4; ++row) {
      sum = hn::MulAdd(hn::Set(d, proton.weights.of[row][0]), hn::LoadU(d, rows + row * length + j), sum);
    }
    hn::StoreU(sum, d, &collapsed[j]);
  };
  size_t j = 0;
  for (; j + lanes <= length; j += lanes) collapse(Wide(), j);
  for (; j < length; j += 4) collapse(Four(), std::min(j, length - 4));

  const DoublePair protons = Everywhere(Ep);
  return WithChart(part.chart, [&](const auto chart) HWY_ATTR {
    return LookUp<1>(grid, collapsed.data(), proton, n, Into{values}, [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair secondaries = LoadPair(E + i);
      if (AnyNegative(Outside(secondaries, fast_energies))) return false;
      PlaceEnergies(chart, protons, secondaries, points);
      return true;
    });
  });
}

HWY_FLATTEN inline size_t Distributions(const Part<3>& part, const Range& range, size_t n, Arguments<3> in,
                                        double* values) {
  if (!part.margins.suit_kernels) return 0;
  constexpr size_t read_ahead = 128;  // the processor's own prefetching loses track between batches
  return WithChart(part.chart, [&, protons = range](const auto chart) HWY_ATTR {
    const auto place = [&](size_t i, Points& points) HWY_ATTR {
      const DoublePair Ep = LoadPair(in[0] + i);
      const DoublePair E = LoadPair(in[1] + i);
      const DoublePair y = LoadPair(in[2] + i);
      for (const double* stream : in) __builtin_prefetch(stream + std::min(i + read_ahead, n - 1));
      const Bits too_far = Outside({hn::Abs(y.low), hn::Abs(y.high)}, fast_rapidities);
      if (AnyNegative(hn::Or(Refuses(protons, Ep, E), too_far))) return false;
      points.r = Exp2(Narrow(y) * (-2 * std::numbers::log2e));
      Begin(chart, Ep, E, points);
      return true;
    };
    const Constant mass_squared = square(chart.mass);
    const Constant doubtful_pT_squared = RapidityMargins::width * mass_squared;
    const Constant doubtful_room = RapidityMargins::width * chart.minus_limit;
    const auto direct = [&](Points& points) HWY_ATTR {
      const Floats energy = points.energies.E;
      const Floats forward = 2.0 / (1.0 + points.r);  // (E + pz) / E
      const Floats backward = points.r * forward;     // (E - pz) / E
      const Floats sech_squared = forward * backward;
      const Floats pT_squared = energy * energy * sech_squared - mass_squared;
      const Floats room = chart.minus_limit - energy * backward;
      if (!hn::AllFalse(Wide(),
                        hn::Or(hn::Abs(pT_squared) < doubtful_pT_squared, hn::Abs(room) < doubtful_room)))
        return false;
      const auto allowed = hn::AndNot(hn::Min(pT_squared, room) < 0.0, points.Allowed());
      const ByRapidity<Floats> direction{points.r, forward, room};
      points.Put(PlaceDistribution(chart, points.energies, allowed, direction, distribution_margin),
                 sech_squared);
      return true;
    };
    return LookUp<3>(part.float_grid, part.storage, EachProton(), n, Into{values}, place, direct);
  });
}

HWY_FLATTEN inline size_t OnShells(const Part<3>& part, const Range& range, size_t n, Arguments<3> in,
                                   double* values) {
  return WithChart(part.chart, [&, protons = range](const auto chart) HWY_ATTR {
    return LookUp<3>(
        part.float_grid, part.storage, EachProton(), n, Into{values}, [&](size_t i, Points& points) HWY_ATTR {
          const DoublePair Ep = LoadPair(in[0] + i);
          const DoublePair E = LoadPair(in[1] + i);
          const DoublePair minus = LoadPair(in[2] + i);
          if (AnyNegative(Refuses(protons, Ep, E))) return false;
          Begin(chart, Ep, E, points);
          const ByLightCone<Floats> direction{Max(Narrow(E + E - minus), 0.0), Narrow(minus),
                                              Narrow(chart.minus_limit - minus)};
          const auto allowed = hn::And(points.Allowed(), direction.room > 0.0);
          points.Put(PlaceDistribution(chart, points.energies, allowed, direction, distribution_margin),
                     Splat<Floats>(1));
          return true;
        });
  });
}

/// Each lane holds a ring, and each vector one node of the rule.
HWY_FLATTEN inline void IntegrateRings(const RingTerm& term, size_t n, const Rings& rings,
                                       Column& integrals) {
  const Constant scale = term.scale;
  const Constant boost = centre_boost(term.Ep);
  const Constant backward = term.weight.backward;
  const Constant surplus = term.weight.forward - term.weight.backward;
  const OneProton proton(term.part.float_grid, term.Ep - term.part.grid.protons.origin);
  WithChart(term.part.chart, [&](const auto chart) HWY_ATTR {
    for (size_t first = 0; first < n; first += lanes) {
      const RingRule<Floats> rule(
          rings, scale, [&](const Column& column) HWY_ATTR { return Narrow(LoadPair(&column[first])); });
      const Energies<Floats> energies =
          EnergiesOf(chart, Everywhere(term.Ep), scale * LoadPair(&rings.E[first]));
      const auto allowed = Allows(chart, energies);
      const auto place = [&](size_t i, Points& points) HWY_ATTR {
        const auto [minus, d_phi] = rule.At(term.nodes[i / lanes]);
        const ByLightCone<Floats> direction{Max(energies.E + energies.E - minus, 0.0), minus,
                                            chart.minus_limit - minus};
        Floats weight = Like(minus, backward);
        if (surplus != 0) weight = weight + surplus * (direction.plus / (direction.plus + boost * minus));
        points.Put(PlaceDistribution(chart, energies, hn::And(allowed, direction.room > 0.0), direction,
                                     distribution_margin),
                   d_phi * weight);
        return true;
      };
      Floats sum = hn::Zero(Wide());
      LookUp<3>(
          term.part.float_grid, term.part.storage, proton, term.nodes.size() * lanes,
          [&](size_t /*index*/, Floats results) HWY_ATTR { sum = sum + results; }, place);
      StoreWidened(sum, &integrals[first]);
    }
  });
}

}  // namespace ppyield::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
