// A stretch of a table along Ep: a chart and a grid over a storage.
#pragma once

#include <type_traits>

#include "lib/table/accuracy.hpp"
#include "lib/table/patches.hpp"
#include "lib/table/prepared_grid.hpp"

namespace ppyield {

template <size_t Dimensions>
struct Part : Layout {
  /// It holds log2 of what the chart stores.
  std::conditional_t<Dimensions == 3, Patches, Spline<Dimensions>> storage;
  Accuracy accuracy;
  // For the kernels.
  FloatGrid float_grid;
  RapidityMargins margins;
  FixedGrid fixed_grid;

  Part(const Layout& layout, const Accuracy& of_spline, const Spline<Dimensions>& spline)
      : Layout(layout),
        storage(spline),
        accuracy(of_spline),
        float_grid(grid, storage.cells,
                   {storage.stride(0), storage.stride(1), Dimensions == 3 ? storage.stride(2) : 0}),
        margins(layout),
        fixed_grid(grid, storage.cells) {}

  [[nodiscard]] const Range& range() const { return grid.protons.range; }
};

}  // namespace ppyield
