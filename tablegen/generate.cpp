#include "tablegen/generate.hpp"

#include "common/particles.hpp"
#include "tablegen/decay/products.hpp"

namespace ppyield {
namespace {

void check_settings(const ModelRecipe& recipe, const Settings& settings) {
  const auto [low, high] = settings.range;
  for (const double energy : {low, high}) {
    if (!recipe.range.contains(energy)) {
      throw Error(Fault::range, "the energy ", energy, " GeV is outside ", recipe.name, "'s range, ",
                  recipe.range.low, " to ", recipe.range.high, " GeV");
    }
  }
  if (high < 1.1 * low) {
    throw Error(Fault::range, "the highest energy, ", high, " GeV, must be at least 1.1 times the lowest, ",
                low, " GeV");
  }
  if (recipe.target == no_nucleons && settings.accuracy != Settings().accuracy)
    throw Error(Fault::argument, "the grids of ", recipe.name, " are fixed, so it takes no --accuracy");
  if (!accuracies.contains(settings.accuracy)) {
    throw Error(Fault::argument, "the accuracy ", settings.accuracy, " is outside ", accuracies.low, " to ",
                accuracies.high);
  }
}

void fill(Workshop& workshop, const ModelRecipe& recipe) {
  recipe.add_tables(workshop);
  const auto is_made = [&](const Particle& row) {
    return workshop.has({section::spectrum, row.pdg}) ||
           workshop.has({section::photon_spectrum, row.pdg, code::proton});
  };
  for (const Particle& hadron : particle_table) {
    for (const YieldSections& sections : {of_protons, of_neutrons}) {
      if (workshop.has({sections.spectrum, hadron.pdg})) workshop.add_moments(sections, hadron.pdg);
    }
  }
  if (recipe.target != no_nucleons) add_decay_products(workshop);

  ModelInfo info{.name = recipe.name,
                 .citation = recipe.citation,
                 .range = workshop.range(),
                 .fitted = recipe.fitted,
                 .target = recipe.target,
                 .generator = "ppyield-tablegen " PPYIELD_VERSION,
                 .inputs = recipe.inputs};
  for (const Particle& row : particle_table) {
    if (is_made(row)) info.particles.push_back({row.pdg, std::string(row.name), row.mass});
  }
  workshop.add({section::info}, std::move(info));
}

}  // namespace

std::string generate(const ModelRecipe& recipe, const Settings& settings) {
  check_settings(recipe, settings);
  Workshop workshop(settings);
  fill(workshop, recipe);
  return workshop.pack();
}

void check_current(const ModelRecipe& recipe, const Settings& settings, std::string bytes) {
  check_settings(recipe, settings);
  const Archive archive(std::move(bytes));
  const Content info = archive.read({section::info});
  if (!std::holds_alternative<ModelInfo>(info) || std::get<ModelInfo>(info).range != settings.range)
    throw stale("it has another range of proton energies");
  Workshop workshop(settings, &archive);
  fill(workshop, recipe);
  workshop.check_sections();
}

}  // namespace ppyield
