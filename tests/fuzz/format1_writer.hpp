// Nothing else writes format 1, but the fuzzer needs small sections of it to start from.
#pragma once

#include "lib/format/bytes.hpp"
#include "lib/format/contents.hpp"

namespace ppyield {
namespace format1 {

inline void write(ByteWriter& out, const ProtonAxis& axis) {
  out(axis.range.low, axis.range.high, axis.origin, axis.bend);
}
inline void write(ByteWriter& out, const Accuracy& a) {
  out(a.promised.relative, a.promised.floor, a.measured);
}
inline void write(ByteWriter& out, double number) { out(number); }

inline void write(ByteWriter& out, const ModelInfo& info) {
  out(info.name, info.citation, info.range.low, info.range.high, info.fitted.low, info.fitted.high);
  for (const Species& species : info.particles) out(species.pdg);
}

template <size_t Dimensions>
void write(ByteWriter& out, const Spline<Dimensions>& spline) {
  for (const size_t cells : spline.cells) out(static_cast<uint32_t>(cells));
  for (unsigned shift = 0; shift < 32; shift += 8) {
    for (const float c : spline.coefficients) out(static_cast<uint8_t>(std::bit_cast<uint32_t>(c) >> shift));
  }
}

inline void write(ByteWriter& out, const Curve& curve) {
  write(out, curve.protons);
  write(out, curve.accuracy);
  write(out, curve.spline);
}

template <size_t Dimensions>
void write(ByteWriter& out, const PartedTable<Dimensions>& table, size_t index = 0) {
  const Part<Dimensions>& part = table.part(index);
  const CentreChart* centre = part.centre();  // format 1 has only the exact one
  const TargetChart target = centre != nullptr ? TargetChart() : std::get<TargetChart>(part.chart);
  const auto& [protons, energies, angles] = part.grid;
  write(out, protons);
  out(target.mass, target.least_product, target.top_fraction, target.soft_low, target.soft_high);
  out(energies.start, energies.start_slope, energies.span, energies.span_slope);
  if (Dimensions == 3)
    out(target.minus_limit, target.edge_weight, target.energy_offset, target.least_R, angles.start,
        angles.span);
  write(out, part.accuracy);
  constexpr size_t most_parts = 4;  // that format 1 holds
  const bool has_lower = index + 1 < std::min(table.part_count(), most_parts);
  out(static_cast<uint32_t>(centre != nullptr) + static_cast<uint32_t>(has_lower));
  if (centre != nullptr) {
    const Range shares = centre->shares.value_or(Range());
    out(centre->reaction.mass, centre->reaction.recoil, shares.low, shares.high, table.range.low);
    out(centre->crowding, centre->per_soft_p2, centre->offset_p2, centre->per_top_pT2, centre->least_pT2);
  }
  if (has_lower) write(out, table, index + 1);
  write(out, Spline<Dimensions>(part.storage));
}

}  // namespace format1

inline std::string encode_format1(const Content& content) {
  ByteWriter out;
  out(static_cast<uint32_t>(content.index()));
  std::visit(
      [&](const auto& held) {
        if constexpr (requires { format1::write(out, held); }) format1::write(out, held);
      },
      content);
  return out.bytes();
}

}  // namespace ppyield
