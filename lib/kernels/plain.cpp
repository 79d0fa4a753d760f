#include "lib/kernels/kernels.hpp"
#include "lib/kernels/ring-inl.hpp"
#include "lib/physics/invariants.hpp"

namespace ppyield {
namespace {

double plain_density(const DistributionTable& table, const double* p1, const double* p2, const double* k) {
  TargetFrame frame{};
  const bool covered = to_target_frame(p1, p2, k, table.mass, table.range, frame);
  return covered ? table.on_shell(frame.Ep, frame.E, frame.minus) * frame.factor : -1;
}

void integrate_plain_rings(const RingTerm& term, size_t n, const Rings& rings, Column& integrals) {
  const double boost = centre_boost(term.Ep);
  for (size_t i = 0; i < n; ++i) {
    const plain::RingRule<double> rule(rings, term.scale, [&](const Column& column) { return column[i]; });
    const double E = term.scale * rings.E[i];
    integrals[i] = 0;
    for (const Rings::Node& node : term.nodes) {
      const auto [minus, d_phi] = rule.At(node);
      integrals[i] += d_phi * term.weight.at(forward_share(boost, 2 * E - minus, minus)) *
                      on_shell(term.part, term.Ep, E, minus);
    }
  }
}

void draw_plain(const Quantiles& quantiles, size_t n, Draws& draws) {
  auto& [first, second, third] = draws.numbers;
  for (size_t i = 0; i < n; ++i) {
    const double excess = draws.Ep[i] - quantiles.protons.origin;
    const GridPoint<3> at{plain::CoordinateOn(quantiles.proton_axis, std::log2(excess)),
                          plain::CoordinateOfUniform(quantiles, first[i]),
                          plain::CoordinateOfUniform(quantiles, second[i])};
    const auto bounds =
        plain::WithChart(quantiles.chart, [&](const auto& chart) { return plain::BoundsOf(chart, excess); });
    const auto k = plain::MomentumOf(bounds, quantiles.mass, quantiles.energy({at[0], at[1]}),
                                     quantiles.angle(at), third[i]);
    for (size_t axis = 0; axis < 3; ++axis) draws.numbers[axis][i] = k[axis];
  }
}

void mix_plain_rows(size_t rows, size_t columns, size_t stride, const double* matrix, const double* weights,
                    double* sums) {
  std::fill_n(sums, columns, 0);
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < columns; ++j) sums[j] += weights[i] * matrix[i * stride + j];
  }
}

}  // namespace

int plain_spectrum(const SpectrumTable& table, double Ep, double E, double* value) {
  *value = table(Ep, E);
  return 0;
}

int plain_distribution(const DistributionTable& table, double Ep, double E, double y, double* value) {
  *value = table(Ep, E, y);
  return 0;
}

int plain_photon_spectrum(const PhotonTable& table, double eps_r, double x, double* value) {
  *value = table(eps_r, x);
  return 0;
}

Kernels plain_kernels() {
  decltype(Kernels::of_chart) of_chart{};
  of_chart.fill({plain_spectrum, plain_distribution});
  return {
      .of_chart = of_chart,
      .on_shell = [](const DistributionTable& table, double Ep, double E,
                     double minus) { return table.on_shell(Ep, E, minus); },
      .density = plain_density,
      .spectra = [](const Part<2>&, const Range&, size_t, Arguments<2>, double*) -> size_t { return 0; },
      .distributions = [](const Part<3>&, const Range&, size_t, Arguments<3>, double*) -> size_t {
        return 0;
      },
      .on_shells = [](const Part<3>&, const Range&, size_t, Arguments<3>, double*) -> size_t { return 0; },
      .curve_values = [](const Curve&, size_t, const double*, double*) -> size_t { return 0; },
      .spectrum_row = [](const Part<2>&, double, size_t, const double*, double*) -> size_t { return 0; },
      .target_frames = [](const Range&, double, size_t, size_t, Arguments<3>, TargetFrames&) -> size_t {
        return 0;
      },
      .integrate_rings = integrate_plain_rings,
      .draw = draw_plain,
      .photon_spectrum = plain_photon_spectrum,
      .photon_spectra = [](const PhotonTable&, size_t, Arguments<2>, double*) -> size_t { return 0; },
      .mix_rows = mix_plain_rows,
      .lanes = 1,
      .name = "plain"};
}

}  // namespace ppyield
