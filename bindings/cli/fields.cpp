#include "bindings/cli/fields.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>

#include "bindings/cli/protons/units.hpp"
#include "text_input/decode.hpp"
#include "text_input/fields.hpp"

namespace ppyield::cli {
namespace {

/// GeV/cm^3.
double given_energy_density(const std::string& text) {
  constexpr double greatest = 1e100;
  const CompoundUnit given = parse_unit(text).value_or(CompoundUnit());
  if (!text_input::is_digit(text.front()) || text.find(',') != std::string::npos || given.energy != 1 ||
      given.length != -3 || given.time != 0 || given.solid_angle != 0 || given.factor > greatest) {
    throw std::invalid_argument("--energy-density: " + text_input::quote(text) +
                                " is not an energy per volume, such as '0.3 eV/cm3' or '1e8 erg cm-3'");
  }
  return given.factor;
}

Photons given_black_body(const std::string& text) {
  constexpr double boltzmann = 8.617333262e-14;  // GeV/K
  constexpr std::array<Unit, 5> units{
      {{"K", boltzmann}, {"meV", 1e-12}, {"eV", 1e-9}, {"keV", 1e-6}, {"MeV", 1e-3}}};
  constexpr double least_kT = 1e-20;
  const double kT = quantity("--black-body", text, units);
  if (text_input::parse_number(text) || kT < least_kT || kT > 1) {
    throw std::invalid_argument(
        "--black-body: " + text_input::quote(text) +
        " is not a temperature from 1e-11 eV to 1 GeV with its unit, such as 2.725K or 0.1keV");
  }
  return black_body(kT);
}

Photons given_power_law(const FieldOptions& options) {
  constexpr double greatest_index = 5;
  constexpr double widest_ratio = 1e20;
  std::array<double, 3> energies{};
  std::ranges::transform(options.broken_power_law, energies.begin(), [](const std::string& text) {
    return quantity("--broken-power-law", text, energy_units);
  });
  const auto [start, knee, end] = energies;
  if (start <= 0 || knee <= start || end <= knee || end > widest_ratio * start || !std::isfinite(end))
    throw std::invalid_argument(
        "--broken-power-law: the start, the break and the end must ascend from above 0, over at most 20 "
        "decades");
  if (!std::ranges::all_of(options.indices, [](double index) { return std::abs(index) <= greatest_index; }))
    throw std::invalid_argument("--photon-indices: each must lie between -5 and 5");
  if (options.indices.at(1) < 0)
    std::cerr
        << "ppyield: warning: the photons rise above the break; a falling spectrum has a positive index\n";
  return broken_power_law(energies, {options.indices.at(0), options.indices.at(1)});
}

}  // namespace

std::vector<Photons> read_fields(const FieldOptions& options) {
  std::vector<Photons> fields;
  const auto add = [&](const std::string& name, Photons field) {
    constexpr double eV_per_GeV = 1e9;
    constexpr int shown_digits = 3;
    std::cerr << "ppyield: " << name << ": photons from "
              << number_text(eV_per_GeV * field.eps.front(), shown_digits) << " to "
              << number_text(eV_per_GeV * field.eps.back(), shown_digits) << " eV, with the energy density "
              << number_text(eV_per_GeV * field.energy_density(), shown_digits) << " eV/cm3\n";
    fields.push_back(std::move(field));
  };
  if (!options.black_body.empty() || !options.broken_power_law.empty()) {
    const bool is_thermal = !options.black_body.empty();
    const Photons shape = is_thermal ? given_black_body(options.black_body) : given_power_law(options);
    add(is_thermal ? "the black body" : "the broken power law",
        options.energy_density.empty() ? shape
                                       : shape.scaled_to(given_energy_density(options.energy_density)));
  } else if (!options.energy_density.empty()) {
    throw std::invalid_argument(
        "--energy-density is that of --black-body or --broken-power-law, and neither is given");
  }
  for (const std::string& path : options.files) {
    const std::string name = path == "-" ? "standard input" : path;
    add(name, parse_photons(text_input::read_file(path), name, options.file));
  }
  if (fields.empty())
    throw std::invalid_argument("give the photons with --black-body, --broken-power-law or --photons");
  return fields;
}

}  // namespace ppyield::cli
