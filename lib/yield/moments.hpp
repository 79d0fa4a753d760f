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

/// From the file's curves, for a checked Ep.
struct Moments {
  Terms<Curve> multiplicities;
  Terms<Curve> energy_fractions;

  /// A table is even in the centre-of-mass frame, so half its particles belong to each hemisphere.
  [[nodiscard]] double multiplicity(double Ep) const {
    return sum(multiplicities, Ep,
               [](const Term<Curve>& /*term*/, const Weight& weight) { return weight.mean(); });
  }
  [[nodiscard]] double energy_fraction(double Ep) const {
    return sum(energy_fractions, Ep, [&](const Term<Curve>& term, const Weight& weight) {
      return (weight.is_even() ? weight.forward : weight.at(term.shares->of_energy(Ep))) / term.scale;
    });
  }

 private:
  [[nodiscard]] static double sum(const Terms<Curve>& curves, double Ep, const auto& factor) {
    const Weights weights = curves.weights(Ep);
    double total = 0;
    for (size_t t = 0; const Term<Curve>& term : curves.terms())
      total += factor(term, weights[t++]) * term.table->moment(Ep);
    return total;
  }
};

}  // namespace ppyield
