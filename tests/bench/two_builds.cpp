// two_builds NATIVE OTHER: the time that one libppyield.so takes over that of another, in one process.
#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "ppyield.h"

namespace {

constexpr int64_t points = 1 << 16;
constexpr int64_t nodes = 100;
constexpr int most_repetitions = 30;
constexpr double most_seconds = 3;  // for a workload

struct Inputs {
  std::vector<double> Ep, E, y, uniforms, grid, density;

  Inputs() {
    std::mt19937_64 engine(1);  // NOLINT(bugprone-random-generator-seed): both builds get the same points
    const auto uniform = [&] { return std::uniform_real_distribution<>()(engine); };
    for (int64_t i = 0; i < points; ++i) {
      Ep.push_back(std::pow(10, 1 + 8 * uniform()));
      E.push_back(0.2 * std::pow(Ep.back(), uniform()));
      y.push_back(uniform() * std::acosh(E.back() / 0.2));
      uniforms.insert(uniforms.end(), {uniform(), uniform(), uniform()});
    }
    for (int64_t i = 0; i < nodes; ++i) {
      grid.push_back(2 * std::pow(1e6, static_cast<double>(i) / nodes));
      density.push_back(std::pow(grid.back(), -2));
    }
  }
};

struct Workload {
  std::string name;
  std::function<int()> run;
};

std::vector<Workload> workloads(const char* path, const Inputs& in, double* out) {
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw std::runtime_error(dlerror());
#define FUNCTION(name) reinterpret_cast<decltype(&(name))>(dlsym(library, #name))
  ppy_model* m = nullptr;
  if (FUNCTION(ppy_open)("sibyll", &m) != PPY_OK) throw std::runtime_error(FUNCTION(ppy_last_error)());
  ppy_model* gas = nullptr;
  if (FUNCTION(ppy_mixture)(m, "cr", "ism", &gas) != PPY_OK)
    throw std::runtime_error(FUNCTION(ppy_last_error)());
  const auto each = [](auto point) {
    return [point] {
      int status = 0;
      for (size_t i = 0; i < points; ++i) status |= point(i);
      return status;
    };
  };
  const int pdg = PPY_PI_PLUS;
  return {
      {"spectrum", each([=, &in, f = FUNCTION(ppy_spectrum)](size_t i) {
         return f(m, pdg, in.Ep[i], in.E[i], out + i);
       })},
      {"cross section",
       each([=, &in, f = FUNCTION(ppy_cross_section)](size_t i) { return f(m, in.Ep[i], out + i); })},
      {"multiplicity",
       each([=, &in, f = FUNCTION(ppy_multiplicity)](size_t i) { return f(m, pdg, in.Ep[i], out + i); })},
      {"spectrum array",
       [=, &in, f = FUNCTION(ppy_spectrum_array)] {
         return f(m, pdg, points, in.Ep.data(), in.E.data(), out);
       }},
      {"distribution", each([=, &in, f = FUNCTION(ppy_distribution)](size_t i) {
         return f(m, pdg, in.Ep[i], in.E[i], in.y[i], out + i);
       })},
      {"distribution array",
       [=, &in, f = FUNCTION(ppy_distribution_array)] {
         return f(m, pdg, points, in.Ep.data(), in.E.data(), in.y.data(), out);
       }},
      {"nuclei: spectrum", each([=, &in, f = FUNCTION(ppy_spectrum)](size_t i) {
         return f(gas, PPY_NU_MU, 2 + 8 * in.uniforms[i], 0.1, out + i);
       })},
      {"nuclei: distribution", each([=, &in, f = FUNCTION(ppy_distribution)](size_t i) {
         return f(gas, pdg, in.Ep[i], in.E[i], in.y[i], out + i);
       })},
      {"nuclei: its array",
       [=, &in, f = FUNCTION(ppy_distribution_array)] {
         return f(gas, pdg, points, in.Ep.data(), in.E.data(), in.y.data(), out);
       }},
      {"nuclei: sample array",
       [=, &in, f = FUNCTION(ppy_sample_array)] {
         return f(gas, pdg, points, in.Ep.data(), in.uniforms.data(), out);
       }},
      {"sample", each([=, &in, f = FUNCTION(ppy_sample)](size_t i) {
         return f(m, pdg, in.Ep[i], 1, &in.uniforms[3 * i], out);
       })},
      {"sample array",
       [=, &in, f = FUNCTION(ppy_sample_array)] {
         return f(m, pdg, points, in.Ep.data(), in.uniforms.data(), out);
       }},
      {"emissivity",
       [=, &in, f = FUNCTION(ppy_emissivity)] {
         return f(m, PPY_GAMMA, nodes, in.grid.data(), in.density.data(), nodes, in.grid.data(), out);
       }},
      {"cooled emissivity",
       [=, &in, f = FUNCTION(ppy_emissivity_cooled)] {
         return f(m, PPY_NU_MU, 1e7, 1, nodes, in.grid.data(), in.density.data(), nodes, in.grid.data(), out);
       }},
      {"binned yield",
       [=, &in, f = FUNCTION(ppy_binned_yield)] {
         return f(m, pdg, nodes, in.grid.data(), nodes - 1, in.grid.data(), out);
       }},
      {"jet",
       [=, &in, f = FUNCTION(ppy_jet_emissivity)] {
         return f(m, pdg, 0.1, 0.05, nodes, in.grid.data(), in.density.data(), nodes, in.grid.data(), out);
       }},
      {"plasma",
       [=, &in, f = FUNCTION(ppy_plasma_emissivity)] {
         return f(m, pdg, nodes / 2, in.grid.data(), in.density.data(), nodes / 2, in.grid.data(),
                  in.density.data(), nodes, in.grid.data(), out);
       }},
      {"isotropic spectrum",
       [=, &in, f = FUNCTION(ppy_isotropic_spectrum)] {
         return f(m, pdg, 1e6, 1e2, nodes, in.grid.data(), out);
       }},
  };
}

double seconds(const Workload& workload) {
  const auto start = std::chrono::steady_clock::now();
  if (workload.run() != PPY_OK) throw std::runtime_error(workload.name + " failed");
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

int main(int count, char** words) try {
  if (count != 3) throw std::runtime_error("usage: two_builds NATIVE OTHER");
  const Inputs in;
  std::vector<double> out(3 * points);
  const std::array builds{workloads(words[1], in, out.data()), workloads(words[2], in, out.data())};
  std::puts("time over that of the native build");
  for (size_t i = 0; i < builds[0].size(); ++i) {
    std::array best{HUGE_VAL, HUGE_VAL};
    for (int repetition = 0; repetition < most_repetitions; ++repetition) {
      for (size_t build = 0; build < 2; ++build)
        best[build] = std::min(best[build], seconds(builds[build][i]));
      if (repetition > 1 && repetition * (best[0] + best[1]) > most_seconds) break;
    }
    std::printf("%-20s %.2f\n", builds[0][i].name.c_str(), best[1] / best[0]);
  }
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
