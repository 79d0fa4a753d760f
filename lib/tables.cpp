#include "lib/tables.hpp"

#include <limits>
#include <numeric>

namespace ppyield {
namespace {

double power_of_two(double exponent) {
  return exponent < least_exponent ? 0 : std::exp2(std::min<double>(exponent, greatest_exponent));
}

}  // namespace

double Curve::operator()(double Ep) const {
  return Ep > protons.origin ? power_of_two(spline({protons.coordinate(Ep)})) : 0;
}

void SpectrumTable::prepare() {
  if (centre) centre->prepare();
  fast = {protons, energies, {}, spline.cells, {spline.stride(0), 1, 0}};
  fixed = {protons, energies, {}, spline.cells};
}

Range SpectrumTable::limits(double Ep) const {
  if (!centre) return energies.limits(Ep);
  if (Ep < protons.range.low) return near_threshold ? near_threshold->limits(Ep) : Range{};
  return centre->reach(Ep).energies;
}

double SpectrumTable::operator()(double Ep, double E) const {
  if (centre) {
    if (Ep < protons.range.low) return near_threshold ? (*near_threshold)(Ep, E) : 0;
    if (!centre->may_allow(Ep, E)) return 0;
    const auto [above, below, speed] = centre->spectrum_place(Ep, E);
    if (above <= 0 || below <= 0) return 0;
    return speed *
           power_of_two(spline({protons.coordinate(Ep),
                                energies.coordinate_of(protons.logarithm(Ep), std::log2(above / below))}));
  }
  if (!energies.allows(Ep, E)) return 0;
  return power_of_two(spline({protons.coordinate(Ep), energies.coordinate(protons.logarithm(Ep), Ep, E)}));
}

void DistributionTable::prepare() {
  if (centre) centre->prepare();
  fixed = {protons, energies, angles, spline.cells};
  const size_t column = 4 * (spline.cells[0] + 3);
  fast = {protons, energies, angles, spline.cells, {4, column, column * (spline.cells[1] + 3)}};
  patches.clear();

  patches.reserve(spline.cells[2] * fast.strides[2]);
  for (size_t angle = 0; angle < spline.cells[2]; ++angle) {
    for (size_t energy = 0; energy < spline.cells[1] + 3; ++energy) {
      for (size_t proton = 0; proton < spline.cells[0] + 3; ++proton) {
        const float* row =
            &spline.coefficients[proton * spline.stride(0) + energy * spline.stride(1) + angle];
        patches.insert(patches.end(), row, row + 4);
      }
    }
  }
}

void DistributionTable::shed_coefficients() { spline.coefficients = std::vector<float>(); }

std::vector<float> DistributionTable::coefficients() const {
  std::vector<float> all;
  for (size_t proton = 0; proton < spline.cells[0] + 3; ++proton) {
    for (size_t energy = 0; energy < spline.cells[1] + 3; ++energy) {
      for (size_t angle = 0; angle < spline.cells[2] + 3; ++angle) {
        const size_t cell = std::min(angle, spline.cells[2] - 1);
        all.push_back(patches[4 * proton + energy * fast.strides[1] + cell * fast.strides[2] + angle - cell]);
      }
    }
  }
  return all;
}

double DistributionTable::value_at(const GridPoint<3>& point) const {
  const AxisWeights proton = axis_weights(point[0], spline.cells[0]);
  const AxisWeights energy = axis_weights(point[1], spline.cells[1]);
  const AxisWeights angle = axis_weights(point[2], spline.cells[2]);
  double sum = 0;
  for (size_t i = 0; i < 4; ++i) {
    const float* patch =
        &patches[4 * proton.cell + (energy.cell + i) * fast.strides[1] + angle.cell * fast.strides[2]];
    for (size_t j = 0; j < 4; ++j) {
      sum += energy.weights[i] * proton.weights[j] *
             std::inner_product(angle.weights.begin(), angle.weights.end(), patch + 4 * j, 0.0);
    }
  }
  return power_of_two(sum);
}

double DistributionTable::stored(double Ep, double E, double softened_R) const {
  return value_at({protons.coordinate(Ep), energies.coordinate(protons.logarithm(Ep), Ep, E),
                   angles.coordinate(softened_R)});
}

double DistributionTable::centred(double Ep, double plus, double minus) const {
  if (!centre || Ep < protons.range.low) return near_threshold ? near_threshold->centred(Ep, plus, minus) : 0;
  const CentreChart::DistributionPlace at = centre->distribution_place(Ep, plus, minus);
  if (at.above < 0 || at.below <= 0) return 0;
  return (plus + minus) / 2 *
         value_at({protons.coordinate(Ep),
                   energies.coordinate_of(protons.logarithm(Ep), std::log2(at.raised / at.below)),
                   angles.coordinate(at.R_above / at.R_below)});
}

Reach DistributionTable::reach(double Ep) const {
  if (!centre) return {Ep, energies.limits(Ep), angles.minus_limit, angles.minus_limit, 0};
  if (Ep < protons.range.low) return near_threshold ? near_threshold->reach(Ep) : Reach{Ep, {}};
  return centre->reach(Ep);
}

double DistributionTable::operator()(double Ep, double E, double y) const {
  // Beyond this 1/cosh^2(y) is under 1e-86.
  constexpr double greatest_rapidity = 100;
  // The caller's own acosh(E/m) may differ from ours in its last bits, and still means pT = 0.
  constexpr double slack = 1 + 8 * std::numeric_limits<double>::epsilon();
  if (!energies.allows(Ep, E) || std::abs(y) > greatest_rapidity) return 0;
  if (energies.mass > 0 && std::abs(y) > slack * std::acosh(E / energies.mass)) return 0;
  const double r = std::exp(-2 * y);
  if (2 * E * r >= (1 + r) * angles.minus_limit) return 0;
  const double plus = 2 * E / (1 + r);
  return (centre ? centred(Ep, plus, plus * r) : stored(Ep, E, angles.softened_R(E, r))) * 4 * r /
         ((1 + r) * (1 + r));
}

double DistributionTable::on_shell(double Ep, double E, double minus) const {
  if (!energies.allows(Ep, E) || minus >= angles.minus_limit) return 0;
  return centre ? centred(Ep, std::max(0.0, 2 * E - minus), minus)
                : stored(Ep, E, angles.softened_R_on_shell(E, minus));
}

}  // namespace ppyield
