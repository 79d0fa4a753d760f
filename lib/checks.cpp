#include "lib/checks.hpp"

#include "lib/particles.hpp"

namespace ppyield {

void check_finite(std::string_view what, double value) {
  if (std::isnan(value)) throw Error(Fault::argument, what, " is NaN");
  if (std::isinf(value)) throw Error(Fault::argument, what, " is infinite");
}

void check_energy(std::string_view what, double value) {
  check_finite(what, value);
  if (value < 0) throw Error(Fault::argument, what, " ", value, " GeV is negative");
}

double checked_angle(std::string_view name, double angle) {
  check_finite(name, angle);
  if (!is_angle(angle))
    throw Error(Fault::argument, name, " = ", angle, " is outside 0 to pi; angles are in radians");
  return std::min(angle, std::numbers::pi);
}

void check_azimuth(double phi) {
  check_finite("phi", phi);
  if (!is_azimuth(phi))
    throw Error(Fault::argument, "phi = ", phi, " is outside -2 pi to 2 pi; angles are in radians");
}

std::string_view remedy_for(double Ep, const Range& range) {
  if (Ep < mass::proton) return "; energies are total, not kinetic, and in GeV";
  return Ep < range.low ? "; the model 'extended' reaches down to threshold" : "";
}

double checked_proton_energy(double Ep, const Range& range, std::string_view whose) {
  check_energy("proton energy", Ep);
  if (with_slack(range).contains(Ep)) return std::clamp(Ep, range.low, range.high);
  throw Error(Fault::range, "proton energy ", Ep, " GeV is ", Ep < range.low ? "below " : "above ", whose,
              ", ", range.low, " to ", range.high, " GeV", remedy_for(Ep, range));
}

double checked_proton_energy(const Model& model, double Ep) {
  const ModelInfo& info = model.info();
  return is_proton_energy(model, Ep) ? std::clamp(Ep, info.range.low, info.range.high)
                                     : checked_proton_energy(Ep, info.range, text(info.name, "'s range"));
}

}  // namespace ppyield
