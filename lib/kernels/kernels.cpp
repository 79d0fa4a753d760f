// The kernels need vectors whose size is known when compiling, which SVE's and RISC-V's is not.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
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
#include "lib/kernels/point-inl.hpp"

namespace ppyield::HWY_NAMESPACE {

/// Adds this target's kernels if the processor has it. This function itself uses no special instruction.
// NOLINTNEXTLINE(misc-use-internal-linkage): the scalar target's would be unused
void AddKernels([[maybe_unused]] int64_t supported, [[maybe_unused]] std::vector<Kernels>& list) {
#if HWY_TARGET != HWY_SCALAR
  if ((supported & HWY_TARGET) == 0) return;
  list.push_back({OfEachChart(std::type_identity<Chart>()), OneOnShell, Density, Spectra, SpectrumRow,
                  Distributions, OnShells, Densities, MixMatrixRows, lanes, hwy::TargetName(HWY_TARGET)});
#endif
}

}  // namespace ppyield::HWY_NAMESPACE

#if HWY_ONCE
namespace ppyield {
namespace {

Kernels plain_kernels() {
  const auto none = [](const auto& /*table*/, auto... /*arguments*/) -> size_t { return 0; };
  decltype(Kernels::of_chart) of_chart{};
  of_chart.fill(
      {[](const SpectrumTable& table, double Ep, double E) { return table(Ep, E); },
       [](const DistributionTable& table, double Ep, double E, double y) { return table(Ep, E, y); }});
  return {of_chart,
          [](const DistributionTable& table, double Ep, double E, double minus) {
            return table.on_shell(Ep, E, minus);
          },
          [](const DistributionTable& table, const double* p1, const double* p2, const double* k) {
            TargetFrame frame{};
            const bool covered = to_target_frame(p1, p2, k, table.mass, table.range, frame);
            return covered ? table.on_shell(frame.Ep, frame.E, frame.minus) * frame.factor : -1;
          },
          none,
          none,
          none,
          none,
          none,
          [](size_t rows, size_t columns, const double* matrix, const double* weights, double* sums) {
            std::fill_n(sums, columns, 0);
            for (size_t i = 0; i < rows; ++i) {
              for (size_t j = 0; j < columns; ++j) sums[j] += weights[i] * matrix[i * columns + j];
            }
          },
          Kernels::no_vectors,
          "plain"};
}

}  // namespace

std::vector<Kernels> supported_kernels() {
  using Add = void (*)(int64_t, std::vector<Kernels>&);
  std::vector<Kernels> list;
  const int64_t supported = HWY_SUPPORTED_TARGETS;
  // Null for a target that was not compiled, and ordered from the best down.
  for (const Add add : std::initializer_list<Add>{HWY_CHOOSE_TARGET_LIST(AddKernels)}) {
    if (add != nullptr) add(supported, list);
  }
  list.push_back(plain_kernels());
  return list;
}

}  // namespace ppyield
#endif
