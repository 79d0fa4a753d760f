// The reader of format 1, which ppyield 0.1.0 wrote. Those files exist, so what this reads must never change.
#include "lib/format/bytes.hpp"
#include "lib/format/validate.hpp"

namespace ppyield::format1 {
namespace {

enum class Kind : uint32_t { model, number, curve, spectrum, distribution };
/// What follows a part's axes: nothing, a centre-of-mass chart, or that and then the whole of the next lower
/// part.
enum class Sequel : uint32_t { nothing, chart, chart_and_lower_part };
constexpr size_t most_parts = 4;

/// The file has the particles' codes alone, and its protons are implied.
ModelInfo read_model(ByteReader& in) {
  ModelInfo info;
  in(info.name, info.citation, info.range.low, info.range.high, info.fitted.low, info.fitted.high);
  while (!in.done()) {
    const auto pdg = in.next<int32_t>();
    require(is_tabulated(pdg) && info.particles.size() < greatest_particle_count, "particle");
    info.particles.push_back({pdg, std::string(particle(pdg).name), particle(pdg).mass});
  }
  return validated(std::move(info));
}

void read(ByteReader& in, ProtonAxis& axis) { in(axis.range.low, axis.range.high, axis.origin, axis.bend); }

void read(ByteReader& in, Accuracy& accuracy) {
  in(accuracy.promised.relative, accuracy.promised.floor, accuracy.measured);
}

/// Floats, as four planes of bytes from the lowest up.
template <size_t Dimensions>
void read(ByteReader& in, Spline<Dimensions>& spline) {
  for (size_t& cells : spline.cells) cells = in.next<uint32_t>();
  const size_t count = checked_coefficient_count(spline.cells);
  const std::string_view planes = in.take(4 * count);
  spline.coefficients.resize(count);
  for (size_t i = 0; i < count; ++i) {
    uint32_t bits = 0;
    for (size_t plane = 0; plane < 4; ++plane)
      bits |= uint32_t{static_cast<uint8_t>(planes[plane * count + i])} << (8 * plane);
    spline.coefficients[i] = std::bit_cast<float>(bits);
  }
}

Curve read_curve(ByteReader& in) {
  Curve curve;
  read(in, curve.protons);
  read(in, curve.accuracy);
  read(in, curve.spline);
  return validated(std::move(curve));
}

/// The fields of the chart in the target's frame lie between those of the axes, even if it is not used.
template <size_t Dimensions>
PartFields<Dimensions> read_axes(ByteReader& in) {
  PartFields<Dimensions> part;
  TargetChart chart;
  auto& [protons, energies, angles] = part.grid;
  read(in, protons);
  in(chart.mass, chart.least_product, chart.top_fraction, chart.soft_low, chart.soft_high);
  in(energies.start, energies.start_slope, energies.span, energies.span_slope);
  if (Dimensions == 3)
    in(chart.minus_limit, chart.edge_weight, chart.energy_offset, chart.least_R, angles.start, angles.span);
  read(in, part.accuracy);
  part.chart = chart;
  return part;
}

/// The parts are nested: their axes and charts come from the top down, and their splines from the bottom up.
template <size_t Dimensions>
Content read_table(ByteReader& in) {
  std::vector<PartFields<Dimensions>> parts;
  Range range;
  for (Sequel sequel = Sequel::chart_and_lower_part; sequel == Sequel::chart_and_lower_part;) {
    PartFields<Dimensions> part = read_axes<Dimensions>(in);
    sequel = Sequel{in.next<uint32_t>()};
    require(sequel <= Sequel::chart_and_lower_part && parts.size() < most_parts, "layout");
    double lowest_Ep = part.grid.protons.range.low;
    if (sequel != Sequel::nothing) {
      CentreChart chart;
      Range shares;
      in(chart.reaction.mass, chart.reaction.recoil, shares.low, shares.high, lowest_Ep);
      in(chart.crowding, chart.per_soft_p2, chart.offset_p2, chart.per_top_pT2, chart.least_pT2);
      if (shares != Range{}) chart.shares = shares;
      part.chart = chart;
    }
    if (parts.empty()) range = {lowest_Ep, part.grid.protons.range.high};
    parts.push_back(std::move(part));
  }
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) read(in, part->spline);
  return validated(range, std::move(parts));
}

Content read_content(ByteReader& in) {
  const auto kind = in.next<uint32_t>();
  switch (Kind{kind}) {
    case Kind::model:
      return read_model(in);
    case Kind::number:
      return validated(in.next<double>());
    case Kind::curve:
      return read_curve(in);
    case Kind::spectrum:
      return read_table<2>(in);
    case Kind::distribution:
      return read_table<3>(in);
  }
  throw Error(Fault::file, "it is corrupt: a section has the unknown kind ", kind);
}

}  // namespace

Content decode(std::string_view bytes) {
  ByteReader in(bytes);
  Content content = read_content(in);
  require(in.done(), "length");
  return content;
}

}  // namespace ppyield::format1
