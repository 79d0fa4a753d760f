// The commands about sources: populations of protons from files, and fields of photons.
#include <limits>

#include "bindings/cli/fields.hpp"
#include "bindings/cli/grids.hpp"
#include "bindings/cli/populations.hpp"
#include "bindings/cli/protons/units.hpp"
#include "bindings/cli/quantities.hpp"
#include "common/particles.hpp"
#include "text_input/fields.hpp"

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

/// A model, and the population of its beam.
struct Source {
  Model model;
  Density protons;
};

Model open_for(Options options, const std::string& beam, const std::string& target) {
  options.beam = beam;
  options.target = target;
  return open(options);
}

/// On targets at rest.
std::vector<Source> read_sources(const Options& options) {
  ModelRange range;
  check(ppy_energy_range(open(options).get(), &range.lowest, &range.highest));
  std::vector<Source> sources;
  for (auto& [beam, density] : read_populations(options, range))
    sources.push_back({open_for(options, beam, options.target), std::move(density)});
  return sources;
}

double top_of(const std::vector<Source>& sources) {
  double top = 0;
  for (const Source& source : sources) top = std::max(top, source.protons.Ep.back());
  return top;
}

/// `factor` times the sum over the sources of `fill(source, pdg, n, E, values)`.
Fill summed(double factor, const auto& sources, const auto& fill) {
  return [factor, &sources, fill](int pdg, int64_t n, const double* E, double* values) -> int {
    Numbers part(static_cast<size_t>(n));
    std::fill_n(values, n, 0);
    for (const auto& source : sources) {
      if (const int status = fill(source, pdg, n, E, part.data()); status != PPY_OK) return status;
      for (size_t i = 0; i < part.size(); ++i) values[i] += factor * part[i];
    }
    return PPY_OK;
  };
}

/// An antiproton keeps the velocity of its antineutron.
Fill with_antineutrons(const Fill& fill) {
  return [=](int pdg, int64_t n, const double* E, double* values) {
    const int status = fill(pdg, n, E, values);
    if (pdg != PPY_ANTIPROTON || status != PPY_OK) return status;
    constexpr double heavier = mass::neutron / mass::proton;
    constexpr double beyond_all = 1e300;  // GeV; it keeps the product finite
    Numbers parent_E(E, E + n);
    for (double& energy : parent_E) energy = heavier * std::min(energy, beyond_all);
    Numbers parents(parent_E.size());
    const int of_parents = fill(PPY_ANTINEUTRON, n, parent_E.data(), parents.data());
    for (size_t i = 0; i < parents.size(); ++i) values[i] += heavier * parents[i];
    return of_parents;
  };
}

Result tabulate_rates(const Options& options, std::string description, double top, const std::string& unit,
                      const Fill& fill) {
  if (!options.with_antineutrons) return tabulate_spectra(options, std::move(description), top, unit, fill);
  if (std::ranges::count(options.particles, PPY_ANTIPROTON, particle_code) == 0)
    throw std::invalid_argument("--with-antineutrons adds to p_bar, which --particle does not name");
  return tabulate_spectra(options, description + ", with the antineutrons' decays in p_bar", top, unit,
                          with_antineutrons(fill));
}

double magnetic_field(const Options& options) {
  return options.magnetic_field.empty() ? 0
                                        : quantity("--magnetic-field", options.magnetic_field, field_units);
}

double adiabatic_time(const Options& options) {
  return options.adiabatic_time.empty() ? std::numeric_limits<double>::infinity()
                                        : quantity("--adiabatic-time", options.adiabatic_time, time_units);
}

}  // namespace

Result emissivity(const Options& options) {
  const double B = magnetic_field(options);
  const double t = adiabatic_time(options);
  const double gas = gas_density(options.gas_density);
  const std::vector<Source> sources = read_sources(options);
  return tabulate_rates(
      options, "Emissivity for " + gas_in_words(options, gas), top_of(sources), "1/(cm3 s GeV)",
      summed(gas, sources, [&](const Source& source, int pdg, int64_t n, const double* E, double* values) {
        const Density& protons = source.protons;
        return ppy_emissivity_cooled(source.model.get(), pdg, B, t, std::ssize(protons.Ep), protons.Ep.data(),
                                     protons.dn_dE.data(), n, E, values);
      }));
}

Result photon_emissivity(const Options& options) {
  const double B = magnetic_field(options);
  const double t = adiabatic_time(options);
  if (std::ranges::count(options.protons, "-") + std::ranges::count(options.field.files, "-") > 1)
    throw std::invalid_argument("only one of the files can be standard input");
  const std::vector<Photons> fields = read_fields(options.field);
  const std::vector<Source> sources = read_sources(options);
  return tabulate_rates(
      options, "Emissivity among photons", top_of(sources), "1/(cm3 s GeV)",
      summed(1, sources, [&](const Source& source, int pdg, int64_t n, const double* E, double* values) {
        const Density& protons = source.protons;
        return summed(1, fields, [&](const Photons& field, int, int64_t, const double*, double* part) {
          return ppy_photon_emissivity_cooled(source.model.get(), pdg, B, t, std::ssize(field.eps),
                                              field.eps.data(), field.density.data(), std::ssize(protons.Ep),
                                              protons.Ep.data(), protons.dn_dE.data(), n, E, part);
        })(pdg, n, E, values);
      }));
}

Result photon_rates(const Options& options) {
  constexpr double greatest_eps_r = 1e8;  // GeV
  const Model model = open(options);
  const std::vector<Photons> fields = read_fields(options.field);
  ModelRange range;
  check(ppy_energy_range(model.get(), &range.lowest, &range.highest));
  for (const Photons& field : fields)
    range.highest = std::min(
        range.highest, std::max(10 * range.lowest, greatest_eps_r * proton_mass / (2 * field.eps.back())));
  const Numbers Ep = proton_grid(options, range.lowest, range.highest);
  Result result{
      "What one nucleon or nucleus does among photons",
      {{"Ep", "GeV", Ep}, {"collisions", "1/s", Numbers(Ep.size())}, {"loss", "GeV/s", Numbers(Ep.size())}}};
  Numbers collisions(Ep.size()), loss(Ep.size());
  for (const Photons& field : fields) {
    check(ppy_photon_rates(model.get(), std::ssize(field.eps), field.eps.data(), field.density.data(),
                           std::ssize(Ep), Ep.data(), collisions.data(), loss.data()));
    for (size_t i = 0; i < Ep.size(); ++i) {
      result.columns[1].numbers[i] += collisions[i];
      result.columns[2].numbers[i] += loss[i];
    }
  }
  return result;
}

Result jet(const Options& options) {
  const double half_angle = quantity("--half-angle", options.half_angle, angle_units);
  const double theta = quantity("--viewing-angle", options.viewing_angle, angle_units);
  const double gas = gas_density(options.gas_density);
  const std::vector<Source> sources = read_sources(options);
  return tabulate_rates(
      options, "Emissivity of a jet for " + gas_in_words(options, gas), top_of(sources), "1/(cm3 s GeV sr)",
      summed(gas, sources, [&](const Source& source, int pdg, int64_t n, const double* E, double* values) {
        const Density& protons = source.protons;
        return ppy_jet_emissivity(source.model.get(), pdg, half_angle, theta, std::ssize(protons.Ep),
                                  protons.Ep.data(), protons.dn_dE.data(), n, E, values);
      }));
}

Result plasma(const Options& options) {
  const bool with_itself = options.target_protons.empty();
  if (with_itself && options.beam != options.target)
    throw std::invalid_argument(
        "one population collides with itself, so --beam and --target must be the same; or give "
        "--target-protons");
  Options reversed = options;
  std::swap(reversed.beam, reversed.target);
  std::swap(reversed.protons, reversed.target_protons);
  std::swap(reversed.beam_is_default, reversed.target_is_default);
  // The library's limits. Under a kinetic energy of 0.1 eV a total energy has too few digits left.
  constexpr ModelRange moving{.lowest = proton_mass, .highest = 1e15, .slowest = proton_mass + 1e-10};

  open(options);  // a fault in the model or the nuclei shows before any file is read
  const std::vector<BeamPopulation> firsts = read_populations(options, moving);
  const std::vector<BeamPopulation> seconds =
      with_itself ? firsts : read_populations(reversed, moving, "--target-protons", "--target");
  struct Pairing {
    Model model;
    const Density* first;
    const Density* second;
  };
  std::vector<Pairing> pairings;
  double top = 0;
  for (const BeamPopulation& first : firsts) {
    for (const BeamPopulation& second : seconds) {
      pairings.push_back({open_for(options, first.beam, second.beam), &first.density, &second.density});
      top = std::max(top, first.density.Ep.back() + second.density.Ep.back());
    }
  }
  return tabulate_rates(
      options,
      with_itself ? "Emissivity of a population that collides with itself" : "Emissivity of two populations",
      top, "1/(cm3 s GeV)",
      summed(with_itself ? 0.5 : 1, pairings,
             [&](const Pairing& pairing, int pdg, int64_t n, const double* E, double* values) {
               const auto& [model, first, second] = pairing;
               return ppy_plasma_emissivity(model.get(), pdg, std::ssize(first->Ep), first->Ep.data(),
                                            first->dn_dE.data(), std::ssize(second->Ep), second->Ep.data(),
                                            second->dn_dE.data(), n, E, values);
             }));
}

}  // namespace ppyield::cli
