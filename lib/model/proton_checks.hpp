// Checks of a proton's energy against a model's range.
#pragma once

#include "lib/base/checks.hpp"
#include "lib/model/model.hpp"
#include "lib/physics/proton_range.hpp"

namespace ppyield {

inline bool is_proton_energy(const Model& model, double Ep) {
  return with_slack(model.info().range).contains(Ep);
}

/// The end of a message about a proton outside the range.
std::string_view remedy_for(double Ep, const Range& range);
/// Throws unless the energy is in the range, or misses it by rounding alone. The result is in the range.
/// `whose` completes "is below ...": "the range of koers2006".
double checked_proton_energy(double Ep, const Range& range, std::string_view whose);
/// The same for a model's range.
inline double checked_proton_energy(const Model& model, double Ep) {
  const ModelInfo& info = model.info();
  return is_proton_energy(model, Ep) ? std::clamp(Ep, info.range.low, info.range.high)
                                     : checked_proton_energy(Ep, info.range, text(info.name, "'s range"));
}

}  // namespace ppyield
