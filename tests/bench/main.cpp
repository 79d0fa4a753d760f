// Every figure is a ratio within this run. Cases are repeated in random order, and the fastest repetition
// counts: other work on the machine only ever adds time.
#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <map>
#include <memory>
#include <stdexcept>
#include <vector>

#include "bench.hpp"

namespace bench {
namespace {

struct Ratio {
  std::string slow, fast, aim;
};

std::map<std::string, double> counts;
std::vector<Ratio> ratios;

class RatioReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const std::string& name = run.run_name.function_name;
      const double time = run.GetAdjustedRealTime() / counts.at(name);
      double& best = nanoseconds_.try_emplace(name, time).first->second;
      best = std::min(best, time);
    }
  }

  void Finalize() override {
    std::printf("\n%-44s %10s   %-40s %8s %9s  %s\n", "time of", "ns", "over time of", "ns", "ratio", "aim");
    for (const auto& [slow, fast, aim] : ratios) {
      if (!nanoseconds_.contains(slow) || !nanoseconds_.contains(fast)) continue;
      std::printf("%-44s %10.4g   %-40s %8.3g %9.3g  %s\n", slow.c_str(), nanoseconds_[slow], fast.c_str(),
                  nanoseconds_[fast], nanoseconds_[slow] / nanoseconds_[fast], aim.c_str());
    }
  }

 private:
  std::map<std::string, double> nanoseconds_;
};

/// What follows the colon in the first line of a file of /proc that starts so.
std::string field_of(const char* path, const char* name) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(name)) return line.substr(line.find(':') + 1);
  }
  return " 0";
}

double resident_megabytes() { return std::stod(field_of("/proc/self/status", "VmRSS")) * 1.024e-3; }

/// Models stay open until the program ends, so that no later one reuses their memory.
std::vector<std::unique_ptr<ppy_model, void (*)(ppy_model*)>> models;

ppy_model* preloaded_mixture(const ppy_model* parent, const std::string& beam, const char* target) {
  ppy_model* mixture = nullptr;
  require(ppy_mixture(parent, beam.c_str(), target, &mixture));
  models.emplace_back(mixture, ppy_close);
  require(ppy_preload(mixture));
  return mixture;
}

void report_pairs(const ppy_model* parent) {
  const double alone = resident_megabytes();
  preloaded_mixture(parent, "p", "C");
  const double before = resident_megabytes();
  std::printf("a first pair of nuclei, preloaded, with the tables that all share: %.1f MB more\n",
              before - alone);
  for (const char* beam : {"n", "d", "He3", "He", "C", "N14", "O", "Mg", "Si", "Fe"}) {
    for (const char* target : {"p", "He"}) preloaded_mixture(parent, beam, target);
  }
  std::printf("twenty further pairs: %.1f MB more (aim <= 20)\n", resident_megabytes() - before);
}

ppy_model* open_and_report(const char* name) {
  const double before = resident_megabytes();
  const auto start = std::chrono::steady_clock::now();
  ppy_model* model = nullptr;
  double value = 0;
  require(ppy_open(name, &model));
  models.emplace_back(model, ppy_close);
  if (ppy_spectrum(model, PPY_PI_PLUS, 1e4, 10, &value) != PPY_OK)
    require(ppy_photon_spectrum(model, PPY_POSITRON, 1, 1e-3, &value));
  const std::chrono::duration<double, std::milli> first = std::chrono::steady_clock::now() - start;
  require(ppy_preload(model));
  const std::chrono::duration<double, std::milli> all = std::chrono::steady_clock::now() - start;
  const char* instructions = nullptr;
  require(ppy_instruction_set(model, &instructions));
  std::printf("%s on %s: open and first lookup %.1f ms; preloaded in %.0f ms, %.1f MB\n", name, instructions,
              first.count(), all.count(), resident_megabytes() - before);
  return model;
}

}  // namespace

void add_case(const std::string& name, double count, std::function<void()> work) {
  counts[name] = count;
  benchmark::RegisterBenchmark(name.c_str(),
                               [timed = std::move(work)](benchmark::State& state) {
                                 while (state.KeepRunning()) timed();
                               })
      ->MinTime(0.01)
      ->Repetitions(40);
}

void add_ratio(const std::string& slow, const std::string& fast, const std::string& aim) {
  ratios.push_back({slow, fast, aim});
}

void require(int status) {
  if (status != PPY_OK) throw std::runtime_error(ppy_last_error());
}

}  // namespace bench

int main(int argc, char** argv) try {
  std::printf("processor:%s\n", bench::field_of("/proc/cpuinfo", "model name").c_str());
  const ppy_model* sibyll = bench::open_and_report("sibyll");
  std::puts("aim for sibyll: <= 30 MB");
  bench::report_pairs(sibyll);
  const ppy_model* koers = bench::open_and_report("koers2006");
  bench::open_and_report("extended");
  const ppy_model* sophia = bench::open_and_report("sophia");
  bench::add_photon_targets(sophia, bench::open_and_report("bethe-heitler"));
  const bool has_avx512 = (hwy::SupportedTargets() & HWY_AVX3) != 0;
  hwy::DisableTargets(HWY_AVX3 | HWY_AVX3_DL);
  bench::add_lookups(sibyll, has_avx512 ? bench::open_and_report("sibyll") : nullptr, koers);
  bench::add_collisions(sibyll);
  bench::add_sources(sibyll);
  bench::add_whole_calls(sibyll);
  const ppy_model* gas = bench::preloaded_mixture(sibyll, "cr", "ism");
  bench::add_lookups_of_nuclei(gas);
  bench::add_sources_of_nuclei(gas);

  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, interleave.data());
  ++argc;
  benchmark::Initialize(&argc, arguments.data());
  bench::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  return 0;
} catch (const std::exception& error) {
  static_cast<void>(std::fprintf(stderr, "%s\n", error.what()));
  return 1;
}
