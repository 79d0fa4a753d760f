#include "bindings/cli/quantities.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "common/particles.hpp"
#include "text_input/fields.hpp"

namespace ppyield::cli {
namespace {

constexpr std::array<Unit, 8> energies{{{"eV", 1e-9},
                                        {"keV", 1e-6},
                                        {"MeV", 1e-3},
                                        {"GeV", 1},
                                        {"TeV", 1e3},
                                        {"PeV", 1e6},
                                        {"EeV", 1e9},
                                        {"erg", 624.150907}}};
constexpr std::array<Unit, 2> angles{{{"deg", std::numbers::pi / 180}, {"rad", 1}}};
constexpr std::array<Unit, 5> fields{{{"uG", 1e-6}, {"mG", 1e-3}, {"G", 1}, {"gauss", 1}, {"T", 1e4}}};
constexpr std::array<Unit, 2> durations{{{"s", 1}, {"yr", 3.15576e7}}};

}  // namespace

const std::span<const Unit> energy_units = energies, angle_units = angles, field_units = fields,
                            time_units = durations;

std::optional<double> factor_of(std::string_view name, std::span<const Unit> units) {
  for (const Unit& unit : units) {
    if (lower_case(name) != lower_case(unit.name)) continue;
    // Milli and mega, and pico and peta, differ only in case. Whoever spells the rest properly means the
    // prefix.
    const bool other_prefix = name.size() > 1 && name.find_first_of("mMpP") == 0 && name[0] != unit.name[0] &&
                              name.substr(1) == unit.name.substr(1);
    if (!other_prefix) return unit.factor;
  }
  return std::nullopt;
}

std::string choices(std::span<const Unit> units) {
  std::string list;
  for (const Unit& unit : units) list.append(list.empty() ? "" : ", ").append(unit.name);
  return list;
}

double quantity(std::string_view option, std::string_view text, std::span<const Unit> units) {
  const size_t split = text.find_last_of("0123456789.") + 1;
  const std::string_view unit = trimmed(text.substr(split));
  const std::string_view digits = trimmed(text.substr(0, split));
  const std::optional<double> number =
      digits.find(',') == std::string_view::npos ? text_input::parse_number(digits) : std::nullopt;
  const auto refusal = [&](const std::string& cause) {
    return std::invalid_argument(std::string(option) + ": " + text_input::quote(text) + cause);
  };
  if (!number) throw refusal(" is not a number such as 2.5 or 1e3, with one of the units " + choices(units));
  const std::optional<double> factor = unit.empty() ? 1 : factor_of(unit, units);
  if (!factor) throw refusal(" has an unknown unit; the units are " + choices(units));
  return *number * *factor;
}

int particle_code(std::string_view name_or_code) {
  const std::string wanted = lower_case(trimmed(name_or_code));
  std::string list;
  for (const Particle& row : particle_table) {
    if (!is_tabulated(row.pdg)) continue;
    if (wanted == lower_case(row.name) || wanted == std::to_string(row.pdg)) return row.pdg;
    list.append(list.empty() ? "" : ", ").append(row.name).append(" (" + std::to_string(row.pdg) + ")");
  }
  const bool tau = wanted.starts_with("nu_tau") || wanted == "16" || wanted == "-16";
  throw std::invalid_argument("unknown particle " + text_input::quote(name_or_code) + "; the particles are " +
                              list +
                              (tau ? ". Yields are before oscillation, so there are no tau neutrinos" : ""));
}

std::string particle_name(int pdg) { return std::string(particle(pdg).name); }

std::string number_text(double value, int digits) {
  std::array<char, 32> buffer{};
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), value, std::chars_format::general, digits).ptr};
}

}  // namespace ppyield::cli
