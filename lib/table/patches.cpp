#include "lib/table/patches.hpp"

#include <numeric>

namespace ppyield {

Patches::Patches(const Spline<3>& spline) : cells(spline.cells) {
  coefficients.reserve(cells[2] * stride(2));
  const size_t proton_step = spline.stride(0);
  const size_t energy_step = spline.stride(1);
  for (size_t angle = 0; angle < cells[2]; ++angle) {
    for (size_t energy = 0; energy < cells[1] + 3; ++energy) {
      for (size_t proton = 0; proton < cells[0] + 3; ++proton) {
        const float* row = &spline.coefficients[proton * proton_step + energy * energy_step + angle];
        coefficients.insert(coefficients.end(), row, row + 4);
      }
    }
  }
}

Patches::operator Spline<3>() const {
  Spline<3> spline{cells, {}};
  for (size_t proton = 0; proton < cells[0] + 3; ++proton) {
    for (size_t energy = 0; energy < cells[1] + 3; ++energy) {
      for (size_t angle = 0; angle < cells[2] + 3; ++angle) {
        const size_t cell = std::min(angle, cells[2] - 1);
        spline.coefficients.push_back(
            coefficients[proton * stride(0) + energy * stride(1) + cell * stride(2) + angle - cell]);
      }
    }
  }
  return spline;
}

double Patches::operator()(const GridPoint<3>& point) const {
  const AxisWeights proton = axis_weights(point[0], cells[0]);
  const AxisWeights energy = axis_weights(point[1], cells[1]);
  const AxisWeights angle = axis_weights(point[2], cells[2]);
  const float* first =
      &coefficients[proton.cell * stride(0) + energy.cell * stride(1) + angle.cell * stride(2)];
  double sum = 0;
  for (size_t i = 0; i < 4; ++i) {
    for (size_t j = 0; j < 4; ++j) {
      const float* row = first + i * stride(1) + j * stride(0);
      sum += energy.weights[i] * proton.weights[j] *
             std::inner_product(angle.weights.begin(), angle.weights.end(), row, 0.0);
    }
  }
  return sum;
}

}  // namespace ppyield
