// Where single precision serves. Points beyond these bounds take the plain lookups of table/tables.hpp.
#pragma once

#include "lib/base/range.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {

/// GeV. Squares, and products with a proton's energy, stay finite floats.
constexpr Range fast_energies{0, 1e15};
/// Of |y|. exp(2y) stays a normal float.
constexpr Range fast_rapidities{0, 40};
/// Where a distribution falls to 0 at the kinematic limit, the kernels give 0 within this relative distance
/// of it, in the squared momentum. So rounding never makes a particle beyond the limit.
constexpr Constant distribution_margin = 3e-5;
/// The same for the limits of a spectrum, in E + p.
constexpr Constant spectrum_margin = 2e-6;

}  // namespace ppyield
