#include "lib/yield/terms.hpp"

#include "lib/numerics/interpolate.hpp"

namespace ppyield {

WeightCurve::WeightCurve(const ProtonAxis& protons, std::span<const Weights> values)
    : protons_(protons),
      start_(protons.start()),
      per_span_(1 / protons.span()),
      coefficients_(values.size() + 2) {
  for (size_t column = 0; column < 2 * most_terms; ++column) {
    std::vector<double> line;
    for (const Weights& weights : values)
      line.push_back(column % 2 == 0 ? weights[column / 2].forward : weights[column / 2].backward);
    const Spline<1> spline = interpolate<1>({values.size() - 1}, std::move(line));
    for (size_t i = 0; i < coefficients_.size(); ++i) coefficients_[i][column] = spline.coefficients[i];
  }
}

Weights WeightCurve::operator()(double Ep) const {
  const double L =
      static_cast<double>(fixed::log2(std::max(Ep, protons_.range.low) - protons_.origin)) / fixed::one;
  const auto [cell, basis] = axis_weights((L - start_) * per_span_, coefficients_.size() - 3);
  std::array<double, 2 * most_terms> sums{};
  for (size_t i = 0; i < 4; ++i) {
    for (size_t column = 0; column < 2 * most_terms; ++column)
      sums[column] += basis[i] * coefficients_[cell + i][column];
  }
  for (double& sum : sums) sum = (sum + std::abs(sum)) / 2;  // a spline may dip under 0
  return {{{sums[0], sums[1]}, {sums[2], sums[3]}}};
}

}  // namespace ppyield
