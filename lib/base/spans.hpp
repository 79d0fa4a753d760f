// A caller's arrays.
#pragma once

#include <span>

namespace ppyield {

using In = std::span<const double>;
using Out = std::span<double>;

}  // namespace ppyield
