#include "lib/format/sections.hpp"

#include "lib/format/bytes.hpp"
#include "lib/particles.hpp"

namespace ppyield {
namespace {

// The order of the fields, once for both directions. T may be const.
template <class T, class Plain>
concept Is = std::same_as<std::remove_const_t<T>, Plain>;

void fields(auto& io, Is<ProtonAxis> auto& axis) {
  io(axis.range.low, axis.range.high, axis.origin, axis.bend);
}
void fields(auto& io, Is<CentreChart> auto& chart) {
  io(chart.reaction.mass, chart.reaction.recoil, chart.shares.low, chart.shares.high, chart.lowest_Ep,
     chart.crowding, chart.per_soft_p2, chart.offset_p2, chart.per_top_pT2, chart.least_pT2);
}
void fields(auto& io, Is<EnergyAxis> auto& axis) {
  io(axis.mass, axis.least_product, axis.top_fraction, axis.soft_low, axis.soft_high, axis.start,
     axis.start_slope, axis.span, axis.span_slope);
}
void fields(auto& io, Is<AngleAxis> auto& axis) {
  io(axis.minus_limit, axis.edge_weight, axis.energy_offset, axis.least_R, axis.start, axis.span);
}
void fields(auto& io, Is<ModelInfo> auto& info) {
  io(info.name, info.citation, info.range.low, info.range.high, info.fitted.low, info.fitted.high);
}
void table_fields(auto& io, auto& table) {
  fields(io, table.protons);
  if constexpr (requires { table.energies; }) fields(io, table.energies);
  if constexpr (requires { table.angles; }) fields(io, table.angles);
  io(table.accuracy.promised.relative, table.accuracy.promised.floor, table.accuracy.measured);
}

void require(bool holds, std::string_view what) {
  if (!holds) throw Error(Fault::file, "it is corrupt: a section has an impossible ", what);
}

bool within(double value, double low, double high) {
  return std::isgreaterequal(value, low) && std::islessequal(value, high);
}

// The bounds keep every intermediate of the single-precision kernels finite.
void check(const Range& range) {
  require(within(range.low, mass::proton, 1e13) && within(range.high, range.low * (1 + 1e-4), 1e13),
          "range of proton energies");
}
void check(const ProtonAxis& axis) {
  check(axis.range);
  require(within(axis.origin, 0, axis.range.low * (1 - 1e-12)) && within(axis.bend, 0, 1) &&
              1 + axis.bend * axis.logarithm(axis.range.low) > 0.2,
          "proton axis");
}
void check(const EnergyAxis& axis, const ProtonAxis& protons) {
  require(within(axis.mass, 0, 1) && within(axis.least_product, 0, 1) && within(axis.top_fraction, 1e-3, 1) &&
              within(axis.soft_low, 0, 1) && within(axis.soft_high, 0, 1) && within(axis.start, -1e3, 1e3) &&
              within(axis.start_slope, -10, 10) && within(axis.span, -1e3, 1e3) &&
              within(axis.span_slope, -10, 10),
          "energy axis");
  for (const double Ep : {protons.range.low, protons.range.high}) {
    require(axis.span + axis.span_slope * protons.logarithm(Ep) >= 1, "energy axis");
  }
}
void check(const AngleAxis& axis) {
  require(within(axis.minus_limit, 0.1, 10) && within(axis.edge_weight, 0, 1) &&
              within(axis.energy_offset, 0, 10) && within(axis.least_R, 1e-30, 1) &&
              within(axis.start, -1e3, 1e3) && within(axis.span, 1, 1e3),
          "angle axis");
}

template <class Table>
void check_chart(const Table& table) {
  const ProtonAxis& protons = table.protons;
  if (!table.centre) {
    require(protons.origin == 0 && protons.bend == 0, "proton axis");
    return;
  }
  const CentreChart& chart = *table.centre;
  require(within(chart.reaction.mass, 0, 1) && within(chart.reaction.recoil, 2 * mass::proton, 10) &&
              within(chart.shares.high, 0, 1) && within(chart.shares.low, 0, chart.shares.high) &&
              within(chart.lowest_Ep, mass::proton, protons.range.low) && protons.range.high <= 1e11 &&
              std::abs(protons.origin - chart.reaction.threshold()) < 1e-12 &&
              protons.range.low > protons.origin + 1e-9 &&
              table.energies.mass == (chart.shares.high > 0 ? 0 : chart.reaction.mass) &&
              within(chart.crowding, 0, 1e6) && within(chart.per_soft_p2, 0, 1e10) &&
              within(chart.offset_p2, 0, 1) && within(chart.per_top_pT2, 0, 10) &&
              within(chart.least_pT2, 0, 1),
          "centre-of-mass chart");
  if constexpr (requires { table.angles; }) require(chart.least_pT2 >= 1e-10, "centre-of-mass chart");
}

constexpr int greatest_parts = 4;

/// What follows a table's fields.
enum class Layout : uint32_t { target_frame, centre, centre_and_near_threshold };

void write(ByteWriter& out, double number) { out(number); }

void read(ByteReader& in, double& number) {
  in(number);
  require(within(number, 0, 1e30), "number");
}

void write(ByteWriter& out, const ModelInfo& info) {
  fields(out, info);
  for (const int pdg : info.particles) out(int32_t{pdg});
}

void read(ByteReader& in, ModelInfo& info) {
  fields(in, info);
  check(info.range);
  check(info.fitted);
  while (!in.done()) {
    int32_t pdg = 0;
    in(pdg);
    require(find_particle(pdg) != nullptr && std::ranges::count(info.particles, pdg) == 0, "particle");
    info.particles.push_back(pdg);
  }
}

// Coefficients are stored as four planes, lowest bytes first: neighbours share their high bytes, which zlib
// only sees if they lie together.
template <class Table>
void write(ByteWriter& out, const Table& table) {
  table_fields(out, table);
  if constexpr (requires { table.centre; }) {
    const Layout centred = table.near_threshold ? Layout::centre_and_near_threshold : Layout::centre;
    out(static_cast<uint32_t>(table.centre ? centred : Layout::target_frame));
    if (table.centre) fields(out, *table.centre);
    if (table.near_threshold) write(out, *table.near_threshold);
  }
  for (const size_t cells : table.spline.cells) out(static_cast<uint32_t>(cells));
  std::vector<float> coefficients = table.spline.coefficients;
  if constexpr (requires { table.patches; }) coefficients = table.coefficients();
  for (unsigned shift = 0; shift < 32; shift += 8) {
    for (const float c : coefficients) out(static_cast<uint8_t>(std::bit_cast<uint32_t>(c) >> shift));
  }
}

template <size_t Dimensions>
void read_spline(ByteReader& in, Spline<Dimensions>& spline) {
  size_t count = 1;
  for (size_t& cells : spline.cells) {
    uint32_t declared = 0;
    in(declared);
    require(declared >= 1 && declared <= greatest_cells, "grid size");
    cells = declared;
    count *= cells + 3;
  }
  require(count <= greatest_coefficients, "grid size");
  const std::string_view planes = in.take(4 * count);
  spline.coefficients.resize(count);
  bool bounded = true;
  for (size_t i = 0; i < count; ++i) {
    uint32_t bits = 0;
    for (size_t plane = 0; plane < 4; ++plane) {
      bits |= uint32_t{static_cast<uint8_t>(planes[plane * count + i])} << (8 * plane);
    }
    bounded &= (bits & 0x7FFFFFFFU) <= std::bit_cast<uint32_t>(1e6F);
    spline.coefficients[i] = std::bit_cast<float>(bits);
  }
  require(bounded, "coefficient");
}

template <class Table>
void read(ByteReader& in, Table& table, [[maybe_unused]] int parts_left = greatest_parts) {
  table_fields(in, table);
  check(table.protons);
  if constexpr (requires { table.energies; }) check(table.energies, table.protons);
  if constexpr (requires { table.angles; }) check(table.angles);
  require(within(table.accuracy.measured, 0, 1), "interpolation error");
  if constexpr (requires { table.centre; }) {
    uint32_t number = 0;
    in(number);
    const Layout layout{number};
    require(layout <= (parts_left > 1 ? Layout::centre_and_near_threshold : Layout::centre), "layout");
    if (layout != Layout::target_frame) fields(in, table.centre.emplace());
    check_chart(table);

    if (layout == Layout::centre_and_near_threshold) {
      Table near;
      read(in, near, parts_left - 1);
      require(near.centre && near.protons.range.high == table.protons.range.low &&
                  near.protons.origin == table.protons.origin && near.energies.mass == table.energies.mass,
              "part near the threshold");
      table.near_threshold = std::make_shared<const Table>(std::move(near));
    }
  }
  read_spline(in, table.spline);
  if constexpr (requires { table.prepare(); }) table.prepare();
  if constexpr (requires { table.angles; }) table.shed_coefficients();
}

template <size_t Kind = 0>
Content read_kind(ByteReader& in, uint32_t kind) {
  if constexpr (Kind == std::variant_size_v<Content>) {
    throw Error(Fault::file, "it is corrupt: a section has the unknown kind ", kind);
  } else {
    if (kind != Kind) return read_kind<Kind + 1>(in, kind);
    Content content(std::in_place_index<Kind>);
    read(in, std::get<Kind>(content));
    return content;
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
  uint32_t kind = 0;
  in(kind);
  Content content = read_kind(in, kind);
  require(in.done(), "length");
  return content;
}

}  // namespace ppyield
