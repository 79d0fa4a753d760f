// The command ppyield-tablegen.
#include <CLI/CLI.hpp>
#include <chrono>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <optional>
#include <thread>

#include "common/atomic_file.hpp"
#include "lib/base/error.hpp"
#include "lib/format/read_file.hpp"
#include "tablegen/fit/fitted_recipe.hpp"
#include "tablegen/fit/report.hpp"
#include "tablegen/generate.hpp"
#include "tablegen/models/registry.hpp"
#include "text_input/decode.hpp"

namespace {

using namespace ppyield;

struct Options {
  std::string model = "extended";
  std::string histograms;
  std::string name = "custom";
  std::string citation = "A fit to an event generator's histograms";
  std::string output;
  std::optional<double> lowest;
  std::optional<double> highest;
  double left_out = 0;
  bool fit_only = false;
  bool check = false;
  bool quiet = false;
  Settings settings;
};

void define(CLI::App& app, Options& options) {
  app.footer(
      "Examples:\n"
      "  ppyield-tablegen --model koers2006 --max-energy 1e6 --output low.ppy\n"
      "  ppyield-tablegen --histograms mine.csv --name mine > report.csv\n"
      "  ppyield-tablegen --fit-only --leave-out 1e6");
  app.set_version_flag("--version", PPYIELD_VERSION);
  std::vector<std::string> names;
  for (const RegisteredModel& known : registered_models()) names.emplace_back(known.name);
  auto* model = app.add_option("-m,--model", options.model, "The model; sibyll agrees best with experiment")
                    ->check(CLI::IsMember(names))
                    ->capture_default_str();
  auto* own = app.add_option("--histograms", options.histograms,
                             "Make a model from this CSV file of counts, and print how well it fits")
                  ->excludes(model);
  app.add_option("--name", options.name, "The name of that model")->needs(own)->capture_default_str();
  app.add_option("--citation", options.citation, "Whom its users should cite")->needs(own);
  auto* fit_only = app.add_flag("--fit-only", options.fit_only,
                                "Print how well the histograms are fitted, and write no tables");
  app.add_option("--leave-out", options.left_out,
                 "Predict the histograms of this energy in GeV instead of fitting them")
      ->needs(fit_only);
  app.add_option("-o,--output", options.output, "The file to write [NAME.ppy]");
  app.add_flag("--check", options.check,
               "Write nothing, and fail unless the existing file agrees with the model")
      ->excludes(fit_only);
  app.add_option("--min-energy", options.lowest, "The lowest proton energy in GeV [the model's]");
  app.add_option("--max-energy", options.highest, "The highest proton energy in GeV [the model's]");
  app.add_option("--accuracy", options.settings.accuracy,
                 "The relative error allowed in spectra; other tolerances scale with it")
      ->capture_default_str();
  options.settings.threads = std::max(1U, std::thread::hardware_concurrency());
  app.add_option("-j,--threads", options.settings.threads, "The number of threads [all cores]")
      ->check(CLI::Range(1, 1024));
  app.add_flag("-q,--quiet", options.quiet, "Show no progress");
}

ModelRecipe choose_recipe(const Options& options) {
  const bool own = !options.histograms.empty();
  const RegisteredModel& model = registered_model(options.model);
  if (model.histogram_file.empty()) {
    if (options.fit_only)
      throw Error(Fault::argument, model.name, " has no histograms of two protons, which --fit-only needs");
    return model.recipe({});
  }
  const Histograms histograms =
      own ? parse_histograms(text_input::read_file(options.histograms), options.histograms)
          : model.histograms();
  if (own && !histograms.of.contains(code::proton))
    options.settings.report(
        "the model gets no nucleons: each energy needs counts of all four, and fine bins at the protons' "
        "peak");
  options.settings.report("fitting the histograms");
  const Fits fits = fit_all(histograms, Workers(options.settings.threads), options.left_out);
  if ((own || options.fit_only) && !(std::cout << fit_report(fits, histograms) << std::flush))
    throw Error(Fault::file, "cannot write the report to standard output");
  return own ? fitted_recipe(fits, options.name, options.citation) : model.recipe(fits);
}

int run(int argc, char** argv) {
  Options options;
  CLI::App app("Tabulates a model of yields into a file for ppyield.", "ppyield-tablegen");
  define(app, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }

  Settings& settings = options.settings;
  if (!options.quiet) {
    settings.report = [start = std::chrono::steady_clock::now()](const std::string& line) {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
      std::cerr << '[' << std::fixed << std::setprecision(1) << std::setw(5) << elapsed.count() << " s] "
                << line << '\n';
    };
  }
  if (options.output.empty())
    options.output = (options.histograms.empty() ? options.model : options.name) + ".ppy";
  std::string existing = options.check ? read_table_file(options.output) : "";
  if (!options.fit_only && !options.check) check_writable(options.output);
  const ModelRecipe recipe = choose_recipe(options);
  if (options.fit_only) return 0;
  settings.range = {options.lowest.value_or(recipe.range.low), options.highest.value_or(recipe.range.high)};
  if (options.check) {
    check_current(recipe, settings, std::move(existing));
    settings.report(options.output + " is current");
    return 0;
  }
  const std::string bytes = generate(recipe, settings);
  write_atomically(options.output, bytes);
  settings.report(text("wrote ", options.output, ", ", bytes.size(), " bytes"));
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  // Past a limit on file size, fail with a message and clean up instead of being killed.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    return run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "ppyield-tablegen: " << error.what() << '\n';
    return 1;
  }
}
