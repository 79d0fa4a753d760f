// The bounds lie far from any real table. They keep every intermediate of the single-precision kernels
// finite.
#include "lib/format/validate.hpp"

#include "lib/base/error.hpp"

namespace ppyield {
namespace {

constexpr double greatest_mass = 2;  // GeV

/// False for a NaN, and raises no exception.
bool within(double value, double low, double high) {
  return std::isgreaterequal(value, low) && std::islessequal(value, high);
}

/// GeV. A photon's are those in a nucleon's frame.
constexpr Range proton_energies{mass::proton, 1e13};
constexpr Range photon_energies{1e-4, 1e9};

void check(const Range& range, const Range& bounds = proton_energies) {
  require(
      within(range.low, bounds.low, bounds.high) && within(range.high, range.low * (1 + 1e-4), bounds.high),
      "range of energies");
}

void check(const ProtonAxis& axis, const Range& bounds = proton_energies) {
  check(axis.range, bounds);
  require(within(axis.origin, 0, axis.range.low * (1 - 1e-12)) && within(axis.bend, 0, 1) &&
              1 + axis.bend * axis.logarithm(axis.range.low) > 0.2,
          "proton axis");
}

void check(const Grid& grid, size_t dimensions, const Range& bounds = proton_energies) {
  const auto& [protons, energies, angles] = grid;
  check(protons, bounds);
  require(within(energies.start, -1e3, 1e3) && within(energies.start_slope, -10, 10) &&
              within(energies.span, -1e3, 1e3) && within(energies.span_slope, -10, 10),
          "energy axis");
  for (const double Ep : {protons.range.low, protons.range.high})
    require(energies.span + energies.span_slope * protons.logarithm(Ep) >= 1, "energy axis");
  require(within(angles.start, -1e3, 1e3) && within(angles.span, dimensions == 3 ? 1 : 0, 1e3), "angle axis");
}

void check(const TargetChart& chart, const ProtonAxis& protons, size_t dimensions) {
  require(protons.origin == 0 && protons.bend == 0, "proton axis");
  require(within(chart.mass, 0, greatest_mass) && within(chart.least_product, 0, 1) &&
              within(chart.top_fraction, 1e-3, 1) && within(chart.soft_low, 0, 1) &&
              within(chart.soft_high, 0, 1) && within(chart.minus_limit, 0.1, 10) &&
              within(chart.edge_weight, 0, 1) && within(chart.energy_offset, 0, 10) &&
              within(chart.least_R, dimensions == 3 ? 1e-30 : 0, 1),
          "chart in the target's frame");
}

void check(const CentreChart& chart, const ProtonAxis& protons, size_t dimensions) {
  const Reaction& reaction = chart.reaction;
  const Range shares = chart.shares.value_or(Range{0, 1});
  require(within(reaction.mass, 0, greatest_mass) &&
              within(reaction.recoil, 2 * mass::proton - reaction.mass, 10) &&
              within(shares.high, std::numeric_limits<double>::min(), 1) &&
              within(shares.low, 0, shares.high) && protons.range.high <= 1e11 &&
              std::abs(protons.origin - reaction.threshold()) < 1e-12 &&
              protons.range.low > protons.origin + 1e-9 && within(chart.crowding, 0, 1e6) &&
              within(chart.per_soft_p2, 0, 1e10) && within(chart.offset_p2, 0, 1) &&
              within(chart.per_top_pT2, 0, 10) && within(chart.least_pT2, dimensions == 3 ? 1e-10 : 0, 1),
          "centre-of-mass chart");
}

void check(const ScalingChart& chart, const ProtonAxis& protons, size_t dimensions) {
  check(chart.centre, protons, dimensions);
  const double least_excess = dimensions == 3 ? 100 : 0.51;  // GeV
  require(chart.centre.shares.value_or(Range{0, 1}) == Range{0, 1} && within(chart.recovery, 0, 1e4) &&
              within(chart.delay, 0, 1e4) && protons.range.low > protons.origin + least_excess &&
              protons.bend <= (ScalingChart::is_straight(dimensions) ? 0 : 0.2),
          "scaling chart");
}

void check(const std::vector<float>& coefficients) {
  require(std::ranges::all_of(coefficients, [](float c) { return std::islessequal(std::abs(c), 1e6F); }),
          "coefficient");
}

void check(const Accuracy& accuracy, const std::vector<float>& coefficients) {
  require(within(accuracy.measured, 0, 1), "interpolation error");
  check(coefficients);
}

template <class Table>
Table assembled(const Range& range, std::vector<PartFields<Table::dimensions>> fields) {
  require(!fields.empty(), "number of parts");
  std::vector<Part<Table::dimensions>> parts;
  parts.reserve(fields.size());
  for (auto& part : fields) {
    check(part.grid, Table::dimensions);
    std::visit([&](const auto& chart) { check(chart, part.grid.protons, Table::dimensions); }, part.chart);
    check(part.accuracy, part.spline.coefficients);
    const Layout layout(part.chart, part.grid);
    if (!parts.empty()) {
      const Layout& above = parts.back();
      require(above.has_threshold() && std::holds_alternative<CentreChart>(layout.chart) &&
                  layout.mass() == above.mass() && layout.grid.protons.origin == above.grid.protons.origin &&
                  layout.grid.protons.range.high == above.grid.protons.range.low,
              "part near the threshold");
    }
    parts.emplace_back(layout, part.accuracy, part.spline);
  }
  // Only a table with a threshold may be 0 below its parts.
  const Range& top = parts.front().range();
  check(range);
  require(
      range.high == top.high && (parts.front().has_threshold() ? range.low <= top.low : range.low == top.low),
      "range of proton energies");
  return {range, std::move(parts)};
}

}  // namespace

void require(bool holds, std::string_view what) {
  if (!holds) throw Error(Fault::file, "it is corrupt: a section has an impossible ", what);
}

size_t checked_coefficient_count(std::span<const size_t> cells) {
  size_t count = 1;
  for (const size_t along_axis : cells) {
    require(along_axis >= 1 && along_axis <= greatest_cells, "grid size");
    count *= along_axis + 3;
  }
  require(count <= greatest_coefficients, "grid size");
  return count;
}

ModelInfo validated(ModelInfo info) {
  const Range bounds = info.has_photon_target() ? Range{10, 1e15} : proton_energies;
  check(info.range, bounds);
  check(info.fitted, bounds);
  require(info.particles.size() <= greatest_particle_count, "number of particles");
  for (const Species& species : info.particles) {
    require(species.pdg != 0 && std::ranges::count(info.particles, species.pdg, &Species::pdg) == 1 &&
                within(species.mass, 0, greatest_mass),
            "particle");
    // Decays rely on the masses of the particles that they know.
    const Particle* known = find_particle(species.pdg);
    require(known == nullptr || known->mass == species.mass, "mass");
  }
  for (const Nucleus& body : {info.beam, info.has_photon_target() ? info.beam : info.target})
    require(body.A >= 1 && body.Z >= 0 && body.Z <= body.A, "nucleus");
  return info;
}

double validated(double number) {
  require(within(number, 0, 1e30), "number");
  return number;
}

Curve validated(Curve curve) {
  check(curve.protons);
  check(curve.accuracy, curve.spline.coefficients);
  Curve ready{curve.protons, curve.accuracy, std::move(curve.spline)};
  ready.speed_up();
  return ready;
}

PhotonCurve validated(PhotonCurve curve) {
  check(Range{curve.threshold, curve.top}, photon_energies);
  require(curve.top > 2 * curve.threshold, "range of energies");
  check(curve.spline.coefficients);
  return {curve.threshold, curve.top, std::move(curve.spline)};
}

PhotonTable validated(PhotonFields fields) {
  PhotonChart& chart = fields.chart;
  require(chart.kind <= PhotonChart::lepton && within(chart.beam_mass, mass::proton, mass::neutron) &&
              within(chart.mass, 1e-4, greatest_mass) && within(chart.recoil, 0.1, 2 * greatest_mass) &&
              within(chart.soft_low, 1e-9, 1e3) && within(chart.soft_high, 1e-9, 1e3),
          "photon chart");
  chart.prepare();
  const ProtonAxis& photons = fields.grid.protons;
  check(fields.grid, 2, photon_energies);
  require(chart.threshold >= photon_energies.low && photons.range.low > chart.threshold * (1 + 1e-7) &&
              photons.origin == 0,
          "photon axis");
  check(fields.spline.coefficients);
  return {chart, fields.grid, std::move(fields.spline)};
}

SpectrumTable validated(const Range& range, std::vector<PartFields<2>> parts) {
  return assembled<SpectrumTable>(range, std::move(parts));
}

DistributionTable validated(const Range& range, std::vector<PartFields<3>> parts) {
  return assembled<DistributionTable>(range, std::move(parts));
}

}  // namespace ppyield
