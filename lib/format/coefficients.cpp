#include "lib/format/coefficients.hpp"

#include "lib/format/validate.hpp"

namespace ppyield {
namespace {

constexpr uint8_t greatest_order = 3;

/// Unsigned, so that differences and sums wrap around, and undo each other whatever a file holds.
using Integers = std::vector<uint32_t>;

/// The integers as blocks of `length` rows, each of `stride` integers.
struct Axis {
  size_t length;
  size_t stride = 1;

  Axis(std::span<const size_t> cells, size_t axis) : length(cells[axis] + 3) {
    for (const size_t later : cells.subspan(axis + 1)) stride *= later + 3;
  }

  /// Takes from each row the one before it. A block's first row stays.
  void differentiate(Integers& values) const {
    for (size_t block = 0; block < values.size(); block += length * stride) {
      for (size_t i = block + length * stride; i-- > block + stride;) values[i] -= values[i - stride];
    }
  }

  void accumulate(Integers& values) const {
    for (size_t block = 0; block < values.size(); block += length * stride) {
      for (size_t i = block + stride; i < block + length * stride; ++i) values[i] += values[i - stride];
    }
  }
};

/// 0, -1, 1, -2, ... become 0, 1, 2, 3, ...
uint32_t zigzag(uint32_t value) { return (value << 1U) ^ (0U - (value >> 31U)); }
uint32_t unzigzag(uint32_t value) { return (value >> 1U) ^ (0U - (value & 1U)); }

uint8_t fraction_bits(std::span<const float> coefficients) {
  uint8_t bits = 0;
  for (const double c : coefficients) {
    while (bits < greatest_bits && std::ldexp(c, bits) != std::round(std::ldexp(c, bits))) ++bits;
  }
  return bits;
}

struct Differences {
  std::vector<uint8_t> orders;  ///< along each axis
  Integers values;
  size_t cost = 0;  ///< their significant bits, which is about what zlib needs for them
};

/// Tries every order along the axes that `chosen` has none for yet.
void find_cheapest(std::span<const size_t> cells, Differences chosen, Differences& best) {
  if (chosen.orders.size() == cells.size()) {
    for (const uint32_t value : chosen.values) chosen.cost += std::bit_width(zigzag(value));
    if (best.orders.empty() || chosen.cost < best.cost) best = std::move(chosen);
    return;
  }
  const Axis axis(cells, chosen.orders.size());
  for (chosen.orders.push_back(0); chosen.orders.back() <= greatest_order; ++chosen.orders.back()) {
    find_cheapest(cells, chosen, best);
    axis.differentiate(chosen.values);
  }
}

}  // namespace

void write_coefficients(ByteWriter& out, std::span<const size_t> cells, std::span<const float> coefficients) {
  const uint8_t bits = fraction_bits(coefficients);
  Integers integers;
  for (const double c : coefficients) {
    const double scaled = std::round(std::ldexp(c, bits));
    require(std::abs(scaled) <= std::numeric_limits<int32_t>::max(), "coefficient");
    integers.push_back(static_cast<uint32_t>(static_cast<int32_t>(scaled)));
  }
  Differences best;
  find_cheapest(cells, {{}, std::move(integers)}, best);
  out(bits);
  for (const uint8_t order : best.orders) out(order);
  for (unsigned shift = 0; shift < 32; shift += 8) {
    for (const uint32_t value : best.values) out(static_cast<uint8_t>(zigzag(value) >> shift));
  }
}

std::vector<float> read_coefficients(ByteReader& in, std::span<const size_t> cells) {
  const size_t count = checked_coefficient_count(cells);
  const auto bits = in.next<uint8_t>();
  require(bits <= greatest_bits, "rounding");
  const std::string_view orders = in.take(cells.size());
  const std::string_view planes = in.take(4 * count);

  Integers values(count);
  for (size_t i = 0; i < count; ++i) {
    const auto byte = [&](size_t plane) {
      return uint32_t{static_cast<uint8_t>(planes[plane * count + i])} << (8 * plane);
    };
    values[i] = unzigzag(byte(0) | byte(1) | byte(2) | byte(3));
  }
  for (size_t axis = 0; axis < cells.size(); ++axis) {
    const auto order = static_cast<uint8_t>(orders[axis]);
    require(order <= greatest_order, "order of differences");
    for (uint8_t pass = 0; pass < order; ++pass) Axis(cells, axis).accumulate(values);
  }
  std::vector<float> coefficients(count);
  std::ranges::transform(values, coefficients.begin(), [unit = std::ldexp(1.0F, -bits)](uint32_t value) {
    return static_cast<float>(static_cast<int32_t>(value)) * unit;
  });
  return coefficients;
}

}  // namespace ppyield
