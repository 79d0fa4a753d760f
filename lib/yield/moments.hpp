// A spectrum's integral and first moment.
#pragma once

#include "lib/numerics/quadrature.hpp"
#include "lib/yield/terms.hpp"

namespace ppyield {

/// The integral of a spectrum times `weight(E)`.
template <class WeightOfEnergy>
double moment(const SpectrumTable& spectrum, const Kernels& kernels, double Ep,
              const WeightOfEnergy& weight) {
  constexpr int panels = 60;
  constexpr double finest_energy = 1e-3;  // GeV
  constexpr double finest_share = 1e-3;
  const auto [low, high] = spectrum.limits(Ep);
  if (high <= low) return 0;
  const double finest = finest_share * (high - low);
  return integrate_between<7>({low, std::min(finest_energy, finest)}, {high, finest}, panels,
                              [&](double E) { return weight(E) * kernels.spectrum(spectrum, Ep, E); });
}

/// A multiplicity, or an energy fraction if its terms have shares.
class Moment {
 public:
  explicit Moment(const Terms<Curve>& curves);

  /// For a checked Ep.
  [[nodiscard]] double operator()(double Ep) const {
    return quick_(Ep, [this](double at) { return sum(at); });
  }

 private:
  [[nodiscard]] double sum(double Ep) const;

  Terms<Curve> curves_;
  QuickCopy quick_;
};

struct Moments {
  Moment multiplicity;
  Moment energy_fraction;
};

}  // namespace ppyield
