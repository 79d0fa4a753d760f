#include "lib/model/proton_checks.hpp"

namespace ppyield {

std::string_view remedy_for(double Ep, const Range& range) {
  if (Ep < mass::proton) return "; energies are total, not kinetic, and in GeV";
  constexpr double greatest_on_gas = 1e13;  // GeV; only a photon target's range goes higher
  return Ep < range.low && range.high <= greatest_on_gas ? "; the model 'sibyll' reaches down to threshold"
                                                         : "";
}

double checked_proton_energy(double Ep, const Range& range, std::string_view whose) {
  check_energy("proton energy", Ep);
  if (with_slack(range).contains(Ep)) return std::clamp(Ep, range.low, range.high);
  throw Error(Fault::range, "proton energy ", Ep, " GeV is ", Ep < range.low ? "below " : "above ", whose,
              ", ", range.low, " to ", range.high, " GeV", remedy_for(Ep, range));
}

}  // namespace ppyield
