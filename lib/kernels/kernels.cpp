// The targets that runnable_targets knows. The kernels need vectors whose size is known when compiling, which
// SVE's and RISC-V's is not.
#define HWY_DISABLED_TARGETS \
  (~(HWY_SSSE3 | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_NEON | HWY_EMU128 | HWY_SCALAR))
// Where there are no vectors the plain kernels serve, so every compiler's fallback is to be HWY_SCALAR.
#define HWY_BROKEN_EMU128 1
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lib/kernels/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "lib/kernels/arrays-inl.hpp"
#include "lib/kernels/density-inl.hpp"
#include "lib/kernels/kernels.hpp"
#include "lib/kernels/matrix-inl.hpp"
#include "lib/kernels/photon-inl.hpp"
#include "lib/kernels/point-inl.hpp"
#include "lib/kernels/processor.hpp"
#include "lib/kernels/sample-inl.hpp"

namespace ppyield::HWY_NAMESPACE {

/// Adds this target's kernels if the processor has it. This function itself uses no special instruction.
// NOLINTNEXTLINE(misc-use-internal-linkage): the scalar target's would be unused
void AddKernels([[maybe_unused]] int64_t supported, [[maybe_unused]] std::vector<Kernels>& list) {
#if HWY_TARGET != HWY_SCALAR
  if ((supported & HWY_TARGET) == 0) return;
  list.push_back({OfEachChart(std::type_identity<Chart>()), OneOnShell, Density, Spectra, Distributions,
                  OnShells, CurveValues, SpectrumRow, ToTargetFrames, IntegrateRings, Draw, PhotonSpectrum,
                  PhotonSpectra, MixMatrixRows, lanes, hwy::TargetName(HWY_TARGET)});
#endif
}

}  // namespace ppyield::HWY_NAMESPACE

#if HWY_ONCE
namespace ppyield {

std::vector<Kernels> supported_kernels() {
  using Add = void (*)(int64_t, std::vector<Kernels>&);
  std::vector<Kernels> list;
  const int64_t supported = runnable_targets();
  // Null for a target that was not compiled, and ordered from the best down.
  for (const Add add : std::initializer_list<Add>{HWY_CHOOSE_TARGET_LIST(AddKernels)}) {
    if (add != nullptr) add(supported, list);
  }
  list.push_back(plain_kernels());
  return list;
}

}  // namespace ppyield
#endif
