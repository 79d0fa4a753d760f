// Every instruction set of this processor against the plain double-precision tables. The file needs neither
// zlib nor the C interface, so that it can also be cross-compiled and run under an emulator.
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include "lib/kernels/kernels.hpp"

#include <doctest/doctest.h>

#include <cfenv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include "lib/format/contents.hpp"

using namespace ppyield;

namespace {

/// The tables of this kind among the inflated sections in the folder PPYIELD_SECTIONS.
template <class Table>
std::vector<Table> tables() {
  const char* folder = std::getenv("PPYIELD_SECTIONS");
  REQUIRE(folder != nullptr);
  std::vector<Table> found;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ostringstream bytes;
    bytes << std::ifstream(entry.path()).rdbuf();
    const Content content = format2::decode(bytes.str());
    if (const auto* table = std::get_if<Table>(&content)) found.push_back(*table);
  }
  REQUIRE(!found.empty());
  return found;
}

/// Valid points inside, on and far outside the kinematic limits.
struct Sample {
  static constexpr size_t size = 3001;
  std::vector<double> Ep, E, y, minus, p1, p2, k;

  template <class Table>
  explicit Sample(const Table& table) {
    const double mass = table.mass;
    const Range range = table.range;
    std::mt19937_64 engine(7);
    const auto uniform = [&] { return std::uniform_real_distribution<double>()(engine); };
    for (size_t i = 0; i < size; ++i) {
      // Runs of points at the lowest energies reach each part of a table with whole vectors.
      const size_t run = i / 64;
      const bool low_run = run % 8 == 0;
      const double decades =
          low_run ? 0.1 * (static_cast<double>(run) / 8 + 1) : std::log10(range.high / range.low);
      const double share = low_run ? 1.5 + uniform() / 10 : 1.02 * uniform() - 0.01;
      Ep.push_back(std::clamp(range.low * std::pow(10, decades * share), range.low, range.high));
      // A chart with a threshold has limits of its own inside these, which the random energies straddle.
      const Range limits = table.top.has_threshold() ? Range{mass, Ep[i]} : table.reach(Ep[i]).energies;
      const double low = std::max(limits.low, 1e-9);
      const double high = limits.high;
      const double close = std::pow(10, -9 * uniform());
      const std::array odd_energies{0.0,  5e-324, 1e-30, low, low * (1 + close), high * (1 - close),
                                    high, 1e14,   1e300};
      E.push_back(uniform() < 0.03 ? odd_energies[engine() % odd_energies.size()]
                                   : low * std::pow(high / low, 1.1 * uniform() - 0.05));
      const double top =
          mass > 0 ? std::acosh(std::clamp(E[i] / mass, 1.0, 1e20)) : std::log(1 + 1e3 * E[i]) + 3;
      const std::array odd_rapidities{top, top - close, top + close, -top, 39.0, -39.0, 0.0, 1e300, -1e300};
      y.push_back(uniform() < 0.03 ? odd_rapidities[engine() % odd_rapidities.size()]
                                   : top + 0.3 - 12 * uniform() * uniform());
      const double least = mass > 0 ? std::exp(-top) * mass : 0;
      minus.push_back(std::max(least, 2 * E[i] / (1 + std::exp(2 * std::clamp(y[i], -top, top)))));
      const double pz = 2 * range.low * std::pow(range.high / range.low / 4, uniform());
      p1.insert(p1.end(), {0, 0, pz});
      p2.insert(p2.end(), {uniform() - 0.5, uniform() - 0.5, uniform() - 0.5});
      k.insert(k.end(), {uniform() - 0.5, uniform() - 0.5, std::pow(pz, 1.1 * uniform()) - 2});
    }
  }
};

template <class Vectors, class Point, class Exact>
void compare(const Kernels& kernels, const Vectors& vectors, const Point& point, const Exact& exact) {
  INFO(std::string(kernels.name));
  std::vector<double> values(Sample::size);
  std::vector<double> singles(Sample::size);
  size_t vectorised = 0;
  std::feclearexcept(FE_ALL_EXCEPT);
  for (size_t i = 0; i < Sample::size; ++i) singles[i] = point(i);
  kernels.alternate(
      Sample::size,
      [&](size_t i, size_t n) {
        const size_t done = vectors(i, n, &values[i]);
        vectorised += done;
        return done;
      },
      [&](size_t i) { values[i] = singles[i]; });
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  CHECK((vectorised > Sample::size / 2) == (std::string(kernels.name) != "plain"));

  double peak = 0;
  for (size_t i = 0; i < Sample::size; ++i) peak = std::max(peak, exact(i)[1]);
  for (size_t i = 0; i < Sample::size; ++i) {
    const auto [value, weighted] = exact(i);
    // Rounding is magnified where a table falls steeply, far out in its tails.
    const double tail = weighted > 1e-7 * peak ? 2e-2 : 5e-2;
    const double relative = weighted > 1e-5 * peak ? 2e-4 : tail;
    const auto agrees = [&, value = value, weighted = weighted](double result) {
      // Where a yield falls to 0 at a kinematic limit, the kernels stop a little short.
      const bool stopped_short = result == 0 && weighted < 1e-7 * peak;
      return stopped_short || std::abs(result - value) <= relative * value + (value > 0 ? 1e-36 : 0);
    };
    if (!agrees(values[i]) || !agrees(singles[i])) {
      FAIL_CHECK("point ", i, ": ", values[i], " and ", singles[i], " against ", value);
    }
  }
}

}  // namespace

TEST_CASE("the instruction sets under test are those that the processor has") {
  std::string names;
  for (const Kernels& kernels : supported_kernels()) names += std::string(kernels.name) + " ";
#ifdef __x86_64__
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool has_avx512 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq");
  INFO(names);
  CHECK((names.find("AVX2 ") != std::string::npos) == has_avx2);
  CHECK((names.find("AVX3") != std::string::npos) == has_avx512);
#endif
  if (const char* best = std::getenv("PPYIELD_EXPECTED_BEST")) CHECK(names.starts_with(best));
}

TEST_CASE("spectra") {
  for (const auto& table : tables<SpectrumTable>()) {
    const Sample s(table);
    const auto exact = [&](double Ep, size_t i) {
      return std::array{table(Ep, s.E[i]), s.E[i] * table(Ep, s.E[i])};
    };
    for (const Kernels& k : supported_kernels()) {
      compare(
          k, [&](size_t i, size_t n, double* out) { return k.spectra(table, n, &s.Ep[i], &s.E[i], out); },
          [&](size_t i) { return k.spectrum(table, s.Ep[i], s.E[i]); },
          [&](size_t i) { return exact(s.Ep[i], i); });
      for (const double Ep : {table.range.low * 5, 3e7, 1e11}) {
        compare(
            k, [&](size_t i, size_t n, double* out) { return k.spectrum_row(table, Ep, n, &s.E[i], out); },
            [&](size_t i) { return k.spectrum(table, Ep, s.E[i]); }, [&](size_t i) { return exact(Ep, i); });
      }
    }
  }
}

TEST_CASE("distributions") {
  for (const auto& table : tables<DistributionTable>()) {
    const Sample s(table);
    const Kernels plain = supported_kernels().back();
    const auto weighted = [&](size_t i) { return s.E[i] * table(s.Ep[i], s.E[i], s.y[i]); };
    for (const Kernels& k : supported_kernels()) {
      compare(
          k,
          [&](size_t i, size_t n, double* out) {
            return k.distributions(table, n, &s.Ep[i], &s.E[i], &s.y[i], out);
          },
          [&](size_t i) { return k.distribution(table, s.Ep[i], s.E[i], s.y[i]); },
          [&](size_t i) { return std::array{table(s.Ep[i], s.E[i], s.y[i]), weighted(i)}; });
      compare(
          k,
          [&](size_t i, size_t n, double* out) {
            return k.on_shells(table, n, &s.Ep[i], &s.E[i], &s.minus[i], out);
          },
          [&](size_t i) { return k.on_shell(table, s.Ep[i], s.E[i], s.minus[i]); },
          [&](size_t i) { return std::array{table.on_shell(s.Ep[i], s.E[i], s.minus[i]), weighted(i)}; });
      compare(
          k,
          [&](size_t i, size_t n, double* out) {
            return k.densities(table, n, &s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i], out);
          },
          [&](size_t i) { return k.density(table, &s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i]); },
          [&](size_t i) {
            const double value = plain.density(table, &s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i]);
            return std::array{value, value / (1 + std::abs(s.k[3 * i + 2]))};
          });
    }
  }
}
