#include "bindings/cli/populations.hpp"

#include <iostream>
#include <sstream>

#include "bindings/cli/quantities.hpp"
#include "text_input/decode.hpp"

namespace ppyield::cli {
namespace {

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

/// The file describes the first nucleus of the beam. The library multiplies the result by each nucleus'
/// abundance, so it is divided by that of the first.
Density read_density(const Options& options, const std::string& path, const ModelRange& range) {
  const double abundance = first_abundance(options.beam);
  Beam beam{.is_default = options.beam_is_default};
  check(ppy_beam_nucleus(open(options).get(), &beam.A, &beam.Z));
  Protons protons = parse_protons(text_input::read_file(path), path == "-" ? "standard input" : path,
                                  options.file, range, beam);
  std::cerr << "ppyield: " << protons.account << '\n';
  for (const std::string& warning : protons.warnings) std::cerr << "ppyield: warning: " << warning << '\n';
  for (double& density : protons.density.dn_dE) density /= abundance;
  return protons.density;
}

std::vector<std::string> items_of(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');) items.push_back(item);
  return items;
}

}  // namespace

std::vector<BeamPopulation> read_populations(const Options& options, const ModelRange& range,
                                             std::string_view files_option, std::string_view beam_option) {
  for (const std::string& name : options.particles) particle_code(name);  // before waiting for standard input
  const std::vector<std::string>& files = options.protons;
  if (std::ranges::count(files, "-") + std::ranges::count(options.target_protons, "-") > 1)
    throw std::invalid_argument("only one of the files can be standard input");
  const std::vector<std::string> beams =
      files.size() == 1 ? std::vector{options.beam} : items_of(options.beam);
  if (files.size() > 1 &&
      (beams.size() != files.size() || options.beam.find_first_of("=:") != std::string::npos)) {
    throw std::invalid_argument(
        std::string(files_option) + " has " + std::to_string(files.size()) + " files, so " +
        std::string(beam_option) +
        " must list as many nuclei, as in p,He4, and no abundances: each file gives its own. It is " +
        text_input::quote(options.beam));
  }
  std::vector<BeamPopulation> populations;
  for (Options one = options; const std::string& beam : beams) {
    one.beam = beam;
    populations.push_back({beam, read_density(one, files[populations.size()], range)});
  }
  return populations;
}

}  // namespace ppyield::cli
