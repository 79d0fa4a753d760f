// Checks of physical arguments. None raises a floating-point exception, even for a NaN.
#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <string_view>

#include "lib/base/error.hpp"
#include "lib/base/range.hpp"
#include "lib/base/rounding.hpp"
#include "lib/base/spans.hpp"

namespace ppyield {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// Every finite number that is not negative, but for -0.
constexpr Range plain_energies{0, std::numeric_limits<double>::max()};

inline bool is_finite(double value) { return plain_energies.contains(std::abs(value)); }
inline bool is_energy(double value) {
  return plain_energies.contains(value) || (is_finite(value) && value == 0);
}

inline bool is_angle(double value) { return is_energy(value) && value <= with_slack(std::numbers::pi); }
inline bool is_azimuth(double value) { return is_angle(std::abs(value) / 2); }

/// Throws unless the angle is between 0 and pi. A pi that was rounded up comes back as pi.
double checked_angle(std::string_view name, double angle);
void check_azimuth(double phi);
void check_finite(std::string_view what, double value);
void check_energy(std::string_view what, double value);

/// Sets the rates at bad energies to NaN, and then throws if there were any.
void reject_bad_energies(In E, Out rate);

/// The start of a message about one element. `array` is its name, if the call has several.
std::string at_index(size_t index, std::string_view array = "");

/// Collects the failures of an array call, whose good elements are still computed.
class ElementFailures {
 public:
  /// Returns the NaN to store. `check` throws this element's error; only the first failure runs it.
  template <class Check>
  double add(size_t index, const Check& check, std::string_view array = "") {
    if (count_++ == 0) {
      try {
        check();
      } catch (const Error& error) {
        fault_ = error.fault();
        first_ = at_index(index, array) + error.what();
      }
    }
    return not_a_number;
  }

  void throw_if_any() const {
    if (count_ > 0)
      throw ElementError(fault_, first_, count_ > 1 ? text("; ", count_, " elements are bad") : "");
  }

 private:
  size_t count_ = 0;
  Fault fault_ = Fault::internal;
  std::string first_;
};

/// values[i] = function(arguments[i]) where `is_valid` holds. Elsewhere `check` must throw.
template <class IsValid, class Check, class Function>
void map_elements(std::span<const double> arguments, std::span<double> values, const IsValid& is_valid,
                  const Check& check, const Function& function) {
  ElementFailures failures;
  for (size_t i = 0; i < values.size(); ++i) {
    values[i] =
        is_valid(arguments[i]) ? function(arguments[i]) : failures.add(i, [&] { check(arguments[i]); });
  }
  failures.throw_if_any();
}

}  // namespace ppyield
