// Run on this processor, and on others under QEMU.
#include "lib/kernels/processor.hpp"

#include <doctest/doctest.h>
#include <hwy/targets.h>

TEST_CASE("the instruction sets are those that Highway's own library finds") {
  constexpr int64_t used = HWY_SSSE3 | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_NEON;
  int64_t expected = hwy::SupportedTargets() & used;
#ifdef __x86_64__
  // Highway 1.0 overlooks an operating system without XSAVE, and the compiler does not.
  if (!__builtin_cpu_supports("avx")) expected &= ~(HWY_AVX2 | HWY_AVX3);
#endif
  CHECK((ppyield::runnable_targets() & used) == expected);
}
