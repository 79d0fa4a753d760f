// What users type: particles, and numbers with units. Each parser throws with the valid choices.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ppyield::cli {

struct Unit {
  std::string_view name;
  double factor;
};

/// To GeV, radians, gauss and seconds.
extern const std::span<const Unit> energy_units, angle_units, field_units, time_units;

/// The factor of a unit in any case of letters, unless that makes a milli look like a mega.
std::optional<double> factor_of(std::string_view name, std::span<const Unit> units);
std::string choices(std::span<const Unit> units);

/// A bare number has the unit whose factor is 1. `option` names the text in messages.
double quantity(std::string_view option, std::string_view text, std::span<const Unit> units);

int particle_code(std::string_view name_or_code);
std::string particle_name(int pdg);

/// The same in any locale.
std::string number_text(double value, int digits = 9);

}  // namespace ppyield::cli
