// The commands that read a population of protons from a file.
#include <iostream>
#include <limits>

#include "bindings/cli/grids.hpp"
#include "bindings/cli/protons/protons.hpp"
#include "bindings/cli/protons/units.hpp"
#include "bindings/cli/quantities.hpp"
#include "text_input/decode.hpp"

namespace ppyield::cli {
namespace {

/// Protons per cm^3.
double gas_density(const std::string& text) {
  if (text.empty()) return 1;
  const CompoundUnit given = parse_unit(text).value_or(CompoundUnit{.factor = 0});
  const bool per_volume = given.energy == 0 && given.time == 0 && (given.length == 0 || given.length == -3);
  // With the limit on the protons' density, this keeps every rate finite.
  constexpr double greatest = 1e50;
  if (!text_input::is_digit(text.front()) || text.find(',') != std::string::npos || !per_volume ||
      given.factor <= 0 || given.factor > greatest) {
    throw std::invalid_argument("--gas-density: " + text_input::quote(text) +
                                " is not a number of protons per volume, such as 10 or '1e7 m-3'");
  }
  return given.factor;
}

std::string gas_in_words(const Options& options, double gas) {
  if (options.target != "p") return "a gas with the density " + number_text(gas) + " per cm3";
  return (gas == 1 ? "one target proton" : number_text(gas) + " target protons") + " per cm3";
}

/// Of the first nucleus in a list that the library has accepted. That of a preset, or of a bare name, is 1.
double first_abundance(const std::string& mixture) {
  const std::string item = mixture.substr(0, mixture.find(','));
  const size_t mark = item.find_first_of("=:");
  if (mark == std::string::npos) return 1;
  const double abundance = text_input::parse_number(trimmed(item.substr(mark + 1), " \t\r\n")).value_or(0);
  constexpr double least = 1e-20;
  if (abundance < least) {
    throw std::invalid_argument("the file describes the first nucleus of " + text_input::quote(mixture) +
                                ", so that needs an abundance above " + number_text(least));
  }
  return abundance;
}

/// Says on standard error how the file was read. It describes the first nucleus of the model's beam. The
/// library multiplies the result by each nucleus' abundance, so it is divided by that of the first.
Density read_protons(const Options& options, const std::string& path, const Model& model,
                     const ModelRange& range) {
  for (const std::string& name : options.particles) particle_code(name);  // before waiting for standard input
  const double abundance = first_abundance(options.beam);
  Beam beam{.is_default = options.beam_is_default};
  check(ppy_beam_nucleus(model.get(), &beam.A, &beam.Z));
  Protons protons = parse_protons(text_input::read_file(path), path == "-" ? "standard input" : path,
                                  options.file, range, beam);
  std::cerr << "ppyield: " << protons.account << '\n';
  for (const std::string& warning : protons.warnings) std::cerr << "ppyield: warning: " << warning << '\n';
  for (double& density : protons.density.dn_dE) density /= abundance;
  return protons.density;
}

/// For targets at rest.
Density read_protons(const Options& options, const Model& model) {
  ModelRange range;
  check(ppy_energy_range(model.get(), &range.lowest, &range.highest));
  return read_protons(options, options.protons, model, range);
}

Fill times(double factor, const Fill& fill) {
  return [=](int pdg, int64_t n, const double* E, double* values) {
    const int status = fill(pdg, n, E, values);
    for (double& rate : std::span(values, values + n)) rate *= factor;
    return status;
  };
}

}  // namespace

Result emissivity(const Options& options) {
  const double B =
      options.magnetic_field.empty() ? 0 : quantity("--magnetic-field", options.magnetic_field, field_units);
  const double t = options.adiabatic_time.empty()
                       ? std::numeric_limits<double>::infinity()
                       : quantity("--adiabatic-time", options.adiabatic_time, time_units);
  const double gas = gas_density(options.gas_density);
  const Model model = open(options);
  const Density protons = read_protons(options, model);
  return tabulate_spectra(
      options, "Emissivity for " + gas_in_words(options, gas), protons.Ep.back(), "1/(cm3 s GeV)",
      times(gas, [&](int pdg, int64_t n, const double* E, double* values) {
        return ppy_emissivity_cooled(model.get(), pdg, B, t, std::ssize(protons.Ep), protons.Ep.data(),
                                     protons.dn_dE.data(), n, E, values);
      }));
}

Result jet(const Options& options) {
  const double half_angle = quantity("--half-angle", options.half_angle, angle_units);
  const double theta = quantity("--viewing-angle", options.viewing_angle, angle_units);
  const double gas = gas_density(options.gas_density);
  const Model model = open(options);
  const Density protons = read_protons(options, model);
  return tabulate_spectra(
      options, "Emissivity of a jet for " + gas_in_words(options, gas), protons.Ep.back(), "1/(cm3 s GeV sr)",
      times(gas, [&](int pdg, int64_t n, const double* E, double* values) {
        return ppy_jet_emissivity(model.get(), pdg, half_angle, theta, std::ssize(protons.Ep),
                                  protons.Ep.data(), protons.dn_dE.data(), n, E, values);
      }));
}

Result plasma(const Options& options) {
  const bool with_itself = options.target_protons.empty();
  if (with_itself && options.beam != options.target)
    throw std::invalid_argument(
        "one population collides with itself, so --beam and --target must be the same; or give "
        "--target-protons");
  if (options.protons == "-" && options.target_protons == "-")
    throw std::invalid_argument("only one of --protons and --target-protons can be standard input");
  Options reversed = options;
  std::swap(reversed.beam, reversed.target);
  std::swap(reversed.beam_is_default, reversed.target_is_default);
  // The library's limits. Under a kinetic energy of 0.1 eV a total energy has too few digits left.
  constexpr ModelRange moving{.lowest = proton_mass, .highest = 1e15, .slowest = proton_mass + 1e-10};

  const Model model = open(options);
  const Density first = read_protons(options, options.protons, model, moving);
  const Density second =
      with_itself ? first : read_protons(reversed, options.target_protons, open(reversed), moving);
  return tabulate_spectra(
      options,
      with_itself ? "Emissivity of a population that collides with itself" : "Emissivity of two populations",
      first.Ep.back() + second.Ep.back(), "1/(cm3 s GeV)",
      times(with_itself ? 0.5 : 1, [&](int pdg, int64_t n, const double* E, double* values) {
        return ppy_plasma_emissivity(model.get(), pdg, std::ssize(first.Ep), first.Ep.data(),
                                     first.dn_dE.data(), std::ssize(second.Ep), second.Ep.data(),
                                     second.dn_dE.data(), n, E, values);
      }));
}

}  // namespace ppyield::cli
