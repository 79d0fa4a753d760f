// The sections of formats 2 and 3. docs/table-format.md describes the bytes.
#include <utility>

#include "lib/format/coefficients.hpp"
#include "lib/format/validate.hpp"

namespace ppyield::format2 {
namespace {

// The order of the fields, once for both directions. T may be const.
template <class T, class Plain>
concept Is = std::same_as<std::remove_const_t<T>, Plain>;

void fields(auto& io, Is<Range> auto& range) { io(range.low, range.high); }
void fields(auto& io, Is<Species> auto& species) { io(species.pdg, species.name, species.mass); }
void fields(auto& io, Is<Input> auto& input) { io(input.name, input.checksum); }
void fields(auto& io, Is<Accuracy> auto& accuracy) {
  io(accuracy.promised.relative, accuracy.promised.floor, accuracy.measured);
}
void fields(auto& io, Is<ProtonAxis> auto& axis) {
  io(axis.range.low, axis.range.high, axis.origin, axis.bend);
}
void fields(auto& io, Is<Grid> auto& grid) {
  fields(io, grid.protons);
  io(grid.energies.start, grid.energies.start_slope, grid.energies.span, grid.energies.span_slope);
  io(grid.angles.start, grid.angles.span);
}

void fields(ByteWriter& out, const std::optional<Range>& range) {
  out(static_cast<uint32_t>(range.has_value()));
  if (range) fields(out, *range);
}
void fields(ByteReader& in, std::optional<Range>& range) {
  if (in.next<uint32_t>() != 0) fields(in, range.emplace());
}

void fields(auto& io, Is<TargetChart> auto& chart) {
  io(chart.mass, chart.least_product, chart.top_fraction, chart.soft_low, chart.soft_high);
  io(chart.minus_limit, chart.edge_weight, chart.energy_offset, chart.least_R);
}
void fields(auto& io, Is<CentreChart> auto& chart) {
  io(chart.reaction.mass, chart.reaction.recoil);
  fields(io, chart.shares);
  io(chart.crowding, chart.per_soft_p2, chart.offset_p2, chart.per_top_pT2, chart.least_pT2);
}

void fields(auto& io, Is<ScalingChart> auto& chart) {
  fields(io, chart.centre);
  io(chart.recovery, chart.delay);
}

/// The alternative with this index, from `read(std::type_identity<Alternative>)`.
template <class Variant, size_t Index = 0>
Variant read_alternative(uint32_t index, const auto& read) {
  if constexpr (Index == std::variant_size_v<Variant>) {
    throw Error(Fault::file, "it is corrupt: a section has the unknown kind ", index);
  } else {
    if (index != Index) return read_alternative<Variant, Index + 1>(index, read);
    return read(std::type_identity<std::variant_alternative_t<Index, Variant>>());
  }
}

void fields(ByteWriter& out, const Chart& chart) {
  out(static_cast<uint32_t>(chart.index()));
  std::visit([&](const auto& held) { fields(out, held); }, chart);
}
void fields(ByteReader& in, Chart& chart) {
  chart = read_alternative<Chart>(in.next<uint32_t>(), [&]<class Held>(std::type_identity<Held>) {
    Held held;
    fields(in, held);
    return held;
  });
}

template <size_t Dimensions>
void fields(ByteWriter& out, const Spline<Dimensions>& spline) {
  for (const size_t cells : spline.cells) out(static_cast<uint32_t>(cells));
  write_coefficients(out, spline.cells, spline.coefficients);
}
template <size_t Dimensions>
void fields(ByteReader& in, Spline<Dimensions>& spline) {
  for (size_t& cells : spline.cells) cells = in.next<uint32_t>();
  spline.coefficients = read_coefficients(in, spline.cells);
}

void fields(auto& io, Is<Curve> auto& curve) {
  fields(io, curve.protons);
  fields(io, curve.accuracy);
  fields(io, curve.spline);
}

template <class Fields>
  requires Is<Fields, PartFields<2>> || Is<Fields, PartFields<3>>
void fields(auto& io, Fields& part) {
  fields(io, part.chart);
  fields(io, part.grid);
  fields(io, part.accuracy);
  fields(io, part.spline);
}

void fields(auto& io, Is<PhotonCurve> auto& curve) {
  io(curve.threshold, curve.top);
  fields(io, curve.spline);
}

template <class Fields>
  requires Is<Fields, PhotonTable> || Is<Fields, PhotonFields>
void fields(auto& io, Fields& table) {
  auto& chart = table.chart;
  io(chart.kind, chart.beam_mass, chart.mass, chart.recoil, chart.soft_low, chart.soft_high);
  fields(io, table.grid);
  fields(io, table.spline);
}

template <class Item>
void list(ByteWriter& out, const std::vector<Item>& items, size_t /*most*/) {
  out(static_cast<uint32_t>(items.size()));
  for (const Item& item : items) fields(out, item);
}
template <class Item>
void list(ByteReader& in, std::vector<Item>& items, size_t most) {
  const auto count = in.next<uint32_t>();
  require(count <= most, "length of a list");
  items.resize(count);
  for (Item& item : items) fields(in, item);
}

void fields(auto& io, Is<ModelInfo> auto& info) {
  constexpr size_t most_inputs = 100;
  io(info.name, info.citation, info.generator);
  list(io, info.inputs, most_inputs);
  fields(io, info.range);
  fields(io, info.fitted);
  io(info.beam.A, info.beam.Z, info.target.A, info.target.Z);
  list(io, info.particles, greatest_particle_count);
}

void fields(auto& io, Is<double> auto& number) { io(number); }

template <class Held>
concept Parted = std::derived_from<Held, PartedTable<Held::dimensions>>;

template <class Held>
void write(ByteWriter& out, const Held& held) {
  if constexpr (Parted<Held>) {
    std::vector<PartFields<Held::dimensions>> parts;
    for (size_t index = 0; index < held.part_count(); ++index) {
      const auto& part = held.part(index);
      parts.push_back({part.chart, part.grid, part.accuracy, Spline<Held::dimensions>(part.storage)});
    }
    fields(out, held.range);
    list(out, std::as_const(parts), greatest_part_count);
  } else {
    fields(out, held);
  }
}

template <class Held>
Held read(ByteReader& in) {
  if constexpr (Parted<Held>) {
    Range range;
    std::vector<PartFields<Held::dimensions>> parts;
    fields(in, range);
    list(in, parts, greatest_part_count);
    return validated(range, std::move(parts));
  } else {
    std::conditional_t<Is<Held, PhotonTable>, PhotonFields, Held> held{};
    fields(in, held);
    return validated(std::move(held));
  }
}

}  // namespace

std::string encode(const Content& content) {
  ByteWriter out;
  out(static_cast<uint32_t>(content.index()));
  std::visit([&](const auto& held) { write(out, held); }, content);
  return out.bytes();
}

Content decode(std::string_view bytes) {
  ByteReader in(bytes);
  auto content = read_alternative<Content>(
      in.next<uint32_t>(), [&]<class Held>(std::type_identity<Held>) { return read<Held>(in); });
  require(in.done(), "length");
  return content;
}

}  // namespace ppyield::format2
