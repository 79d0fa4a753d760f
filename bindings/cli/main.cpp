// The command ppyield: its options, its output and its exit status.
#include <CLI/CLI.hpp>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "bindings/cli/commands.hpp"
#include "bindings/cli/plot.hpp"
#include "bindings/cli/quantities.hpp"
#include "ppyield.h"
#include "text_input/fields.hpp"

namespace {

using namespace ppyield::cli;

constexpr int failure = 1;
constexpr int bad_usage = 2;
/// As many as a mixture has nuclei. Without a limit, CLI11 would split a name in brackets.
constexpr int most_files = 30;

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
    command->add_option("--magnetic-field", options_.magnetic_field,
                        "Cool mesons and muons in this field, in uG, mG, G or T");
    command->add_option("--adiabatic-time", options_.adiabatic_time,
                        "Cool them on this time scale, in s or yr");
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
  }

  /// Returns the exit status, and fills `output` with the results or the help.
  int run(std::vector<std::string> reversed_arguments, std::string& output) {
    const std::string first = reversed_arguments.empty() ? "" : reversed_arguments.back();
    if (!first.starts_with('-') && !commands_.contains(first)) {
      throw std::invalid_argument(
          (first.empty() ? "give a command" : "unknown command " + ppyield::text_input::quote(first)) +
          "; the commands are info, spectrum, distribution, collision, isotropic, emissivity, jet and "
          "plasma. See ppyield "
          "--help");
    }
    try {
      app_.parse(reversed_arguments);
    } catch (const CLI::ParseError& error) {
      std::ostringstream help;
      const int status = app_.exit(error, help, std::cerr);
      output = help.str();
      return status == 0 ? 0 : bad_usage;
    }
    if (app_.get_subcommands().empty()) throw std::invalid_argument("give a command. See ppyield --help");
    const CLI::App& command = *app_.get_subcommands().front();
    std::erase(options_.target_protons, "");
    options_.beam_is_default = command.count("--beam") == 0;
    options_.target_is_default = command.count("--target") == 0;
    const Result result = commands_.at(command.get_name())(options_);
    took_default_model_ = command.count("--model") == 0;
    if (!plot_.empty()) write_plot(result, plot_);
    output = format_ == "ecsv" ? as_ecsv(result) : as_csv(result);
    return 0;
  }

  [[nodiscard]] bool took_default_model() const { return took_default_model_; }

 private:
  using Command = Result (*)(const Options&);

  CLI::App* add_command(const std::string& name, const std::string& summary, const std::string& example,
                        Command function) {
    commands_[name] = function;
    CLI::App* command =
        app_.add_subcommand(name, summary)->footer("Example: ppyield " + name + " " + example);
    command
        ->add_option("-m,--model", options_.model,
                     "Choose sibyll, which agrees best with experiment. Or extended, koers2006, or the path "
                     "of a .ppy file")
        ->capture_default_str();
    command
        ->add_option(
            "--beam", options_.beam,
            "A nucleus such as He4, cr for the local cosmic rays, or abundances as in p=1,He4=0.05. Energies "
            "are per nucleon")
        ->capture_default_str();
    command->add_option("--target", options_.target, "Likewise, or ism for the local interstellar gas")
        ->capture_default_str();
    command->add_option("--format", format_, "ECSV loads in astropy with its units")
        ->check(CLI::IsMember({"csv", "ecsv"}))
        ->capture_default_str();
    return command;
  }

  CLI::App* add_yield(const std::string& name, const std::string& summary, const std::string& example,
                      Command function) {
    CLI::App* command = add_command(name, summary, example, function);
    command
        ->add_option("-p,--particle", options_.particles,
                     "Names or PDG codes, such as gamma,nu_mu_bar,pi+,211")
        ->required()
        ->delimiter(',');
    command->add_option("--points", options_.points, "The number of rows of a grid")
        ->check(CLI::Range(2, 1'000'000))
        ->capture_default_str();
    command->add_option("--plot", plot_, "Also draw the table in this .svg file")
        ->check([](const std::string& file) {
          return file.ends_with(".svg") ? "" : "the file's name must end in .svg";
        });
    return command;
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

  CLI::App app_{"What proton-proton collisions make, as CSV on standard output.", "ppyield"};
  Options options_;
  std::string format_ = "csv";
  std::string plot_;
  bool took_default_model_ = false;
  std::map<std::string, Command> commands_;
};

/// In reverse, as CLI11 takes them. The shell splits 300 MeV in two, so a word after a quantity is its unit.
std::vector<std::string> joined_arguments(std::span<char*> words) {
  std::vector<std::string> arguments;
  for (const std::string_view word : words) {
    const size_t count = arguments.size();
    const bool after_quantity = count >= 2 && arguments[count - 2].starts_with("--") &&
                                arguments[count - 2] != "--particle" &&
                                ppyield::text_input::parse_number(arguments[count - 1]).has_value();
    if (after_quantity && !word.empty() && word.find_first_of("-+.0123456789") != 0) {
      arguments.back().append(" ").append(word);
    } else {
      arguments.emplace_back(word);
    }
  }
  std::ranges::reverse(arguments);
  return arguments;
}

int write_out(const std::string& output) {
  if (std::fwrite(output.data(), 1, output.size(), stdout) == output.size() && std::fflush(stdout) == 0)
    return 0;
  // A reader that has had enough is no cause for a message, whether or not the signal is ignored.
  if (errno == EPIPE) return 128 + SIGPIPE;
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

}  // namespace

int main(int argc, char** argv) {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    std::string output;
    Interface interface;
    int status = interface.run(joined_arguments({argv + 1, argv + argc}), output);
    if (status == 0) status = write_out(output);
    // After the table, where a terminal still shows it.
    if (status == 0 && interface.took_default_model())
      std::cerr
          << "ppyield: this is the default model, extended; --model sibyll agrees better with experiment\n";
    return status;
  } catch (const std::exception& error) {
    std::cerr << "ppyield: " << error.what() << '\n';
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? bad_usage : failure;
  }
}
