#include "lib/yield/moments.hpp"

namespace ppyield {

Moment::Moment(const Terms<Curve>& curves)
    : curves_(curves),
      quick_(curves.terms().front().table->protons.range, [this](double Ep) { return sum(Ep); }) {}

// A table is even in the centre-of-mass frame, so half its particles belong to each hemisphere.
double Moment::sum(double Ep) const {
  const Weights weights = curves_.weights(Ep);
  double total = 0;
  for (size_t t = 0; const auto& [curve, scale, shares] : curves_.terms()) {
    const Weight& weight = weights[t++];
    if (Ep < curve->protons.range.low) continue;
    total +=
        (shares != nullptr ? weight.at(shares->of_energy(Ep)) / scale : weight.mean()) * curve->exact(Ep);
  }
  return total;
}

}  // namespace ppyield
