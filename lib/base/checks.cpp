#include "lib/base/checks.hpp"

#include <algorithm>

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

void reject_bad_energies(In E, Out rate) {
  ElementFailures failures;
  for (size_t j = 0; j < E.size(); ++j) {
    if (!is_energy(E[j])) rate[j] = failures.add(j, [&] { check_energy("secondary energy", E[j]); }, "E");
  }
  failures.throw_if_any();
}

std::string at_index(size_t index, std::string_view array) {
  return text("at index ", index, array.empty() ? "" : " of ", array, " (counting from 0): ");
}

}  // namespace ppyield
