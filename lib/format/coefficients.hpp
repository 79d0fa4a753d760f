// How format 2 stores a spline's coefficients, so that zlib can shrink them.
//
// Each is an integer times 2^-bits. A spline is smooth, so differences along its axes are far smaller than
// those integers. Their signs are folded into the lowest bit, and their bytes laid out as four planes, of
// which the upper ones are nearly all 0.
#pragma once

#include <span>
#include <vector>

#include "lib/format/bytes.hpp"

namespace ppyield {

constexpr uint8_t greatest_bits = 20;

/// Loses nothing if the coefficients are multiples of 2^-greatest_bits, and is shorter the coarser they were
/// rounded.
void write_coefficients(ByteWriter& out, std::span<const size_t> cells, std::span<const float> coefficients);
std::vector<float> read_coefficients(ByteReader& in, std::span<const size_t> cells);

}  // namespace ppyield
