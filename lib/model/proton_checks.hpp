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
double checked_proton_energy(const Model& model, double Ep);
/// `whose` completes "is below ...": "the range of koers2006".
double checked_proton_energy(double Ep, const Range& range, std::string_view whose);

}  // namespace ppyield
