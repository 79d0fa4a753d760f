#include "bindings/cli/interface.hpp"

#include <CLI/CLI.hpp>

#include "bindings/cli/commands.hpp"
#include "bindings/cli/plot.hpp"
#include "bindings/cli/quantities.hpp"
#include "ppyield.h"
#include "text_input/fields.hpp"

namespace ppyield::cli {
namespace {

/// As many as a mixture has nuclei. Without a limit, CLI11 would split a name in brackets.
constexpr int most_files = 30;

constexpr int most_points = 1'000'000;

// Groups of options in the help.
constexpr const char* hidden = "";
constexpr const char* only_for_csv = "Only with --for csv";

struct Models {
  const char* usual;
  const char* help;
  const char* beams =
      "A nucleus such as He4, cr for the local cosmic rays, or abundances as in p=1,He4=0.05. Energies are "
      "per nucleon";
};
constexpr Models for_gas{
    "extended",
    "Choose sibyll, which agrees best with experiment. Or extended, koers2006, or the path of a .ppy file"};
constexpr Models for_export{"sibyll", for_gas.help};
constexpr Models for_photons{
    "sophia", "sophia for pions, bethe-heitler for pairs, or the path of a .ppy file",
    "p or n; for bethe-heitler also a nucleus or a mixture, with energies per nucleon"};

class Interface {
 public:
  Interface() {
    app_.set_version_flag("--version", ppy_version());
    app_.require_subcommand(0, 1);
    app_.footer("Energies are total, and in GeV unless they have a unit: " + choices(energy_units) +
                ".\nExample: ppyield spectrum --particle gamma --proton-energy 1PeV");
    add_command("info", "Describe a model", "--model koers2006", info);

    auto* command = add_yield("spectrum", "dN/dE for a proton on a proton at rest",
                              "--particle gamma,nu_mu --proton-energy 1PeV", spectrum);
    add_proton(command);
    command->add_option("--parent", options_.parent,
                        "Only the share of this meson; gamma for prompt photons");
    add_energies(command);

    command = add_yield("distribution", "d2N/dEdy at one energy, over rapidity",
                        "--particle pi+ --proton-energy 1PeV --energy 1TeV", distribution);
    add_proton(command);
    command->add_option("--energy", options_.energies, "The secondary's energy")->required()->expected(1);
    command
        ->add_option("--rapidity", options_.rapidities,
                     "These rapidities [a grid over the whole distribution]")
        ->delimiter(',');

    command =
        add_yield("collision", "dN/dE for two moving protons",
                  "--particle pi0 --proton-energy 10TeV --target-energy 100GeV --angle 135deg", collision);
    add_pair(command);
    command->add_option("--angle", options_.angle, "Between their momenta, in deg or rad; 180deg is head-on")
        ->required();
    add_energies(command);

    command = add_yield("isotropic", "dN/dE for a proton in an isotropic gas of protons",
                        "--particle nu_mu --proton-energy 10TeV --target-energy 100GeV", isotropic);
    add_pair(command);
    add_energies(command);

    command = add_yield("emissivity", "What a population of protons makes in a gas at rest",
                        "--particle gamma --protons protons.csv", emissivity);
    add_file_of_protons(command);
    add_gas(command);
    add_cooling(command);
    add_energies(command);

    command =
        add_yield("jet", "What an observer sees of protons that fill a cone, in a gas at rest",
                  "--particle nu_mu --protons protons.csv --half-angle 5deg --viewing-angle 10deg", jet);
    add_file_of_protons(command);
    add_gas(command);
    command->add_option("--half-angle", options_.half_angle, "Of the cone, in deg or rad; 0 is a pencil")
        ->required();
    command->add_option("--viewing-angle", options_.viewing_angle, "From the cone's axis to the observer")
        ->required();
    add_energies(command);

    command = add_yield("plasma", "What isotropic protons make among themselves, or with a second population",
                        "--particle gamma --protons protons.csv", plasma);
    add_file_of_protons(command);
    command
        ->add_option("--target-protons", options_.target_protons,
                     "The second population's table or tables, read with the same options")
        ->expected(1, most_files)
        ->allow_extra_args(false);
    add_energies(command);

    command =
        add_command("photon-rates", "How often a proton collides among photons, and the energy that it loses",
                    "--black-body 2.725K --proton-energy 100EeV,1000EeV", photon_rates, for_photons);
    add_field(command);
    add_proton_grid(command);

    command = add_yield("photon-emissivity", "What a population of protons makes among photons",
                        "--particle nu_mu --protons fast-protons.csv --black-body 10keV", photon_emissivity,
                        for_photons);
    add_file_of_protons(command);
    add_field(command);
    add_cooling(command);
    add_energies(command);

    add_export();
  }

  Outcome run(std::vector<std::string> reversed_arguments) {
    const std::string first = reversed_arguments.empty() ? "" : reversed_arguments.back();
    if (!first.starts_with('-') && !commands_.contains(first)) {
      throw std::invalid_argument(
          (first.empty() ? "give a command" : "unknown command " + ppyield::text_input::quote(first)) +
          "; the commands are info, spectrum, distribution, collision, isotropic, emissivity, jet, "
          "plasma, photon-rates, photon-emissivity and export. See ppyield --help");
    }
    try {
      app_.parse(reversed_arguments);
    } catch (const CLI::ParseError& error) {
      std::ostringstream help;
      const int status = app_.exit(error, help, std::cerr);
      return {status == 0 ? 0 : bad_usage, help.str()};
    }
    if (app_.get_subcommands().empty()) throw std::invalid_argument("give a command. See ppyield --help");
    const CLI::App& command = *app_.get_subcommands().front();
    std::erase(options_.target_protons, "");
    options_.beam_is_default = command.count("--beam") == 0;
    options_.target_is_default = command.count("--target") == 0;
    const bool model_is_default = command.count("--model") == 0;
    if (model_is_default) options_.model = command.get_option("--model")->get_default_str();
    options_.exporting.has_own_grid = std::ranges::any_of(
        command.get_options(),
        [](const CLI::Option* option) { return option->get_group() == only_for_csv && option->count() > 0; });
    const Result result = commands_.at(command.get_name())(options_);
    if (!plot_.empty()) write_plot(result, plot_);
    return {0, format_ == "ecsv" ? as_ecsv(result) : as_csv(result),
            model_is_default && options_.model == for_gas.usual};
  }

 private:
  using Command = Result (*)(const Options&);

  CLI::App* add_command(const std::string& name, const std::string& summary, const std::string& example,
                        Command function, const Models& models = for_gas) {
    commands_[name] = function;
    CLI::App* command =
        app_.add_subcommand(name, summary)->footer("Example: ppyield " + name + " " + example);
    command->add_option("-m,--model", options_.model, models.help)->default_str(models.usual);
    command->add_option("--beam", options_.beam, models.beams)->capture_default_str();
    command->add_option("--target", options_.target, "Likewise, or ism for the local interstellar gas")
        ->capture_default_str()
        ->group(&models == &for_photons ? hidden : command->get_option("--beam")->get_group());
    command->add_option("--format", format_, "ECSV loads in astropy with its units")
        ->check(CLI::IsMember({"csv", "ecsv"}))
        ->capture_default_str();
    return command;
  }

  CLI::App* add_yield(const std::string& name, const std::string& summary, const std::string& example,
                      Command function, const Models& models = for_gas) {
    CLI::App* command = add_command(name, summary, example, function, models);
    add_particles(command)->required();
    command->add_option("--plot", plot_, "Also draw the table in this .svg file")
        ->check([](const std::string& file) {
          return file.ends_with(".svg") ? "" : "the file's name must end in .svg";
        });
    return command;
  }

  CLI::Option* add_particles(CLI::App* command) {
    CLI::Option* particles = command->add_option("-p,--particle", options_.particles,
                                                 "Names or PDG codes, such as gamma,nu_mu_bar,pi+,211");
    command->add_option("--points", options_.points, "The number of rows of a grid")
        ->check(CLI::Range(2, most_points))
        ->capture_default_str();
    return particles->delimiter(',');
  }

  void add_export() {
    CLI::App* command = add_command("export", "Write tables of dsigma/dE for another code",
                                    "--for dragon2 --folder tables", export_tables, for_export);
    command->get_option("--format")->description("Of the list of files on standard output");
    ExportOptions& own = options_.exporting;
    command->add_option("--for", own.code, "The code that is to read them, or csv for any other")
        ->transform(CLI::IsMember({"hermes", "dragon2", "csv"}, CLI::ignore_case))
        ->required();
    command->add_option("--folder", own.folder, "Where they go; it is made if it is missing")->required();
    command->add_flag("--overwrite", own.overwrite, "Replace files that exist");
    command->option_defaults()->group(only_for_csv);
    add_particles(command);
    add_energies(command);
    add_proton_grid(command);
  }

  void add_proton_grid(CLI::App* command) {
    auto* listed = command
                       ->add_option("--proton-energy", options_.proton_energies,
                                    "These total energies, instead of a grid")
                       ->delimiter(',');
    command
        ->add_option("--min-proton-energy", options_.min_proton_energy,
                     "The start of a logarithmic grid [the model's]")
        ->excludes(listed);
    command
        ->add_option("--max-proton-energy", options_.max_proton_energy,
                     "Its end [as far as the model reaches]")
        ->excludes(listed);
    command->add_option("--proton-points", options_.proton_points, "Its size")
        ->check(CLI::Range(2, most_points))
        ->capture_default_str()
        ->excludes(listed);
  }

  void add_field(CLI::App* command) {
    FieldOptions& field = options_.field;
    const auto add = [&](const char* name, auto& value, const char* help) {
      return command->add_option(name, value, help)
          ->group("The photons: a black body or a broken power law, plus any files");
    };
    const auto add_list = [&](const char* name, auto& values, int count, const char* help) {
      return add(name, values, help)->delimiter(',')->expected(count);
    };
    auto* thermal = add("--black-body", field.black_body, "Its temperature, such as 2.725K or 0.1keV");
    auto* broken = add_list("--broken-power-law", field.broken_power_law, 3,
                            "Its start, break and end, as in 0.1eV,1keV,100keV");
    auto* indices = add_list("--photon-indices", field.indices, 2,
                             "dn/deps goes as eps^-a below the break and above, as in 1,2.2");
    auto* density =
        add("--energy-density", field.energy_density, "Of either, such as 1e8erg/cm3 [a black body's own]");
    broken->excludes(thermal)->needs(indices)->needs(density);
    indices->needs(broken);
    auto* files = add("--photons", field.files,
                      "A table of energies and densities, with their units; - for standard input")
                      ->expected(1, most_files)
                      ->allow_extra_args(false);
    add_list("--photon-columns", field.file.columns, 2, "Which two, if it has more, as in 1,3")
        ->check(CLI::Range(1, most_points))
        ->needs(files);
    add_list("--photon-units", field.file.units, 2,
             "Their units, if no header has them, as in 'eV,cm-3 eV-1'")
        ->needs(files);
  }

  void add_cooling(CLI::App* command) {
    command->add_option("--magnetic-field", options_.magnetic_field,
                        "Cool mesons and muons in this field, in uG, mG, G or T");
    command->add_option("--adiabatic-time", options_.adiabatic_time,
                        "Cool them on this time scale, in s or yr");
  }

  void add_proton(CLI::App* command) {
    command->add_option("--proton-energy", options_.proton_energy, "Its total energy, such as 1PeV or 300GeV")
        ->required();
  }

  void add_pair(CLI::App* command) {
    add_proton(command);
    command->add_option("--target-energy", options_.target_energy, "The total energy of the other proton")
        ->required();
  }

  void add_gas(CLI::App* command) {
    command->add_option("--gas-density", options_.gas_density,
                        "Target nuclei per cm3. For a mixture it multiplies each abundance, so for ism it is "
                        "that of the hydrogen [1]");
  }

  void add_file_of_protons(CLI::App* command) {
    command
        ->add_option(
            "--protons", options_.protons,
            "A table of the protons' density or flux, with a header or without; - for standard input. With "
            "--beam p,He4 it may be one table for each nucleus, in that order")
        ->expected(1, most_files)
        ->allow_extra_args(false)
        ->required();
    command->add_flag("--with-antineutrons", options_.with_antineutrons,
                      "Add to p_bar the antiprotons that the antineutrons decay to");
    const auto describe = [&](const char* name, auto& value, const char* help) {
      return command->add_option(name, value, help)->group("What the file holds, if its header does not say");
    };
    ColumnOptions& file = options_.file;
    describe(
        "--columns", file.columns,
        "The energy's column and the spectrum's, as in 1,3 or Ek,flux. For bins, both edges and the spectrum")
        ->delimiter(',');
    auto* kind = describe("--energy-kind", file.energy_kind,
                          "Total or kinetic energy, momentum, rigidity or Lorentz factor")
                     ->check(CLI::IsMember({"total", "kinetic", "momentum", "rigidity", "lorentz"}));
    command->add_flag("--kinetic", file.kinetic, "Short for --energy-kind kinetic")
        ->group(kind->get_group())
        ->excludes(kind);
    describe("--energy-per", file.energy_per, "For a beam of nuclei [nucleon]")
        ->check(CLI::IsMember({"nucleon", "nucleus"}));
    describe("--energy-unit", file.energy_unit, "Such as TeV, GeV/c or GV");
    describe("--spectrum-unit", file.spectrum_unit,
             "Such as 'cm-3 GeV-1' for a density, or '1/(m2 s sr GV)' for a flux");
    describe("--spectrum-kind", file.spectrum_kind,
             "For a weight or another variable, as in 'E^2.7 dN/dE', dN/dp or dN/dlnE");
  }

  void add_energies(CLI::App* command) {
    auto* listed =
        command
            ->add_option("--energy", options_.energies, "These energies of the secondary, instead of a grid")
            ->delimiter(',');
    command->add_option("--min-energy", options_.min_energy, "The start of a logarithmic grid [10MeV]")
        ->excludes(listed);
    command->add_option("--max-energy", options_.max_energy, "Its end [the protons' energy]")
        ->excludes(listed);
  }

  CLI::App app_{"What protons make in gas or among photons, as CSV on standard output.", "ppyield"};
  Options options_;
  std::string format_ = "csv";
  std::string plot_;
  std::map<std::string, Command> commands_;
};

}  // namespace

Outcome run_command(std::vector<std::string> reversed_arguments) {
  return Interface().run(std::move(reversed_arguments));
}

}  // namespace ppyield::cli
