// Every instruction set of this processor against the plain double-precision tables. The file needs neither
// zlib nor the C interface, so that it can also be cross-compiled and run under an emulator.
#include "lib/kernels/kernels.hpp"

#include <doctest/doctest.h>

#include <cfenv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <set>
#include <sstream>

#include "lib/format/contents.hpp"
#include "lib/yield/inversion.hpp"
#include "lib/yield/ring_sum.hpp"

using namespace ppyield;

namespace {

/// The tables of this kind among the inflated sections in the folder PPYIELD_SECTIONS.
template <class Table>
std::vector<Table> read_tables() {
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

template <class Table>
const std::vector<Table>& tables() {
  static const std::vector<Table> all = read_tables<Table>();
  return all;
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

/// How many points the kernels' functions of whole vectors leave to those of one point.
size_t single_points = 0;

/// The plain value at each point of a sample, and the same weighted so that it can be compared with its peak.
using Exact = std::vector<std::array<double, 2>>;

Exact exact_values(const auto& value, const auto& weighted) {
  Exact all;
  for (size_t i = 0; i < Sample::size; ++i) {
    const double plain = value(i);
    all.push_back({plain, weighted(i, plain)});
  }
  return all;
}

/// `many(values)` computes the sample's points on the vector path.
template <class Many, class Point>
void compare(const Kernels& kernels, const Many& many, const Point& point, const Exact& exact,
             double tolerance = 2e-4) {
  INFO(std::string(kernels.name));
  std::vector<double> values(Sample::size);
  std::vector<double> singles(Sample::size);
  std::feclearexcept(FE_ALL_EXCEPT);
  for (size_t i = 0; i < Sample::size; ++i) singles[i] = point(i);
  single_points = 0;
  many(values.data());
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  CHECK((single_points < Sample::size / 2) == (std::string(kernels.name) != "plain"));

  double peak = 0;
  for (size_t i = 0; i < Sample::size; ++i) peak = std::max(peak, exact[i][1]);
  for (size_t i = 0; i < Sample::size; ++i) {
    const auto [value, weighted] = exact[i];
    // Rounding is magnified where a table falls steeply, far out in its tails.
    const double tail = weighted > 1e-7 * peak ? 2e-2 : 5e-2;
    const double relative = weighted > 1e-5 * peak ? tolerance : tail;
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

/// The same for a kernel that takes its points part by part.
template <size_t Dimensions, class Point>
void compare(const ArrayLookup<Dimensions>& lookup, const Arguments<Dimensions>& in, const Point& point,
             const Exact& exact) {
  const auto at = [&](const auto& function, size_t i) {
    return std::apply([&](auto... column) { return function(column[i]...); }, in);
  };
  const auto counted = [&](auto... arguments) {
    ++single_points;
    return point(arguments...);
  };
  compare(
      lookup.kernels,
      [&](double* values) { lookup(Sample::size, in, values, all_of(in[0]), one_by_one(counted)); },
      [&](size_t i) { return at(point, i); }, exact);
}

/// For Kernels::alternate.
template <class Vectors, class Point>
void compare_alternating(const Kernels& kernels, const Vectors& vectors, const Point& point,
                         const Exact& exact, double tolerance = 2e-4) {
  const auto many = [&](double* values) {
    kernels.alternate(
        Sample::size, [&](size_t i, size_t n) { return vectors(i, n, values + i); },
        [&](size_t i) {
          ++single_points;
          values[i] = point(i);
        });
  };
  compare(kernels, many, point, exact, tolerance);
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
    const auto times_energy = [&](size_t i, double value) { return s.E[i] * value; };
    const Exact exact = exact_values([&](size_t i) { return table(s.Ep[i], s.E[i]); }, times_energy);
    for (const Kernels& k : supported_kernels()) {
      compare<2>(
          {k, k.spectra, &table}, {s.Ep.data(), s.E.data()},
          [&](double Ep, double E) { return k.spectrum(table, Ep, E); }, exact);
    }
    for (const double Ep : {table.range.low * 5, 3e7, 1e11}) {
      const Exact row = exact_values([&](size_t i) { return table(Ep, s.E[i]); }, times_energy);
      for (const Kernels& k : supported_kernels()) {
        compare_alternating(
            k,
            [&](size_t i, size_t n, double* out) {
              return k.spectrum_row(*table.part_at(Ep), Ep, n, &s.E[i], out);
            },
            [&](size_t i) { return k.spectrum(table, Ep, s.E[i]); }, row);
      }
    }
  }
}

TEST_CASE("distributions") {
  for (const auto& table : tables<DistributionTable>()) {
    const Sample s(table);
    const Kernels plain = supported_kernels().back();
    const Exact by_rapidity = exact_values([&](size_t i) { return table(s.Ep[i], s.E[i], s.y[i]); },
                                           [&](size_t i, double value) { return s.E[i] * value; });
    const Exact on_shell = exact_values([&](size_t i) { return table.on_shell(s.Ep[i], s.E[i], s.minus[i]); },
                                        [&](size_t i, double /*value*/) { return by_rapidity[i][1]; });
    const Exact densities =
        exact_values([&](size_t i) { return plain.density(table, &s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i]); },
                     [&](size_t i, double value) { return value / (1 + std::abs(s.k[3 * i + 2])); });
    for (const Kernels& k : supported_kernels()) {
      compare<3>(
          {k, k.distributions, &table}, {s.Ep.data(), s.E.data(), s.y.data()},
          [&](auto... point) { return k.distribution(table, point...); }, by_rapidity);
      compare<3>(
          {k, k.on_shells, &table}, {s.Ep.data(), s.E.data(), s.minus.data()},
          [&](auto... point) { return k.on_shell(table, point...); }, on_shell);
      compare_alternating(
          k,
          [&](size_t i, size_t n, double* out) {
            TargetFrames frames;
            const size_t done = k.target_frames(table.range, table.mass, 0, std::min(n, block_size),
                                                {&s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i]}, frames);
            Distribution(table, k).block(done, {frames.Ep.data(), frames.E.data(), frames.minus.data()}, out);
            for (size_t j = 0; j < done; ++j) out[j] *= frames.factor[j];
            return done;
          },
          [&](size_t i) { return k.density(table, &s.p1[3 * i], &s.p2[3 * i], &s.k[3 * i]); }, densities);
    }
  }
}

TEST_CASE("spectra for photon targets") {
  for (const auto& table : tables<PhotonTable>()) {
    // A float holds few digits of the distance from a limit, where the leading nucleon peaks.
    const double tolerance = table.chart.mass >= mass::proton ? 2e-3 : 5e-4;
    std::mt19937_64 engine(7);
    const auto uniform = [&] { return std::uniform_real_distribution<double>()(engine); };
    const Range range = table.range();
    std::vector<double> eps_r, x;
    for (size_t i = 0; i < Sample::size; ++i) {
      eps_r.push_back(std::min(
          range.high, range.low * (1 + 1e-3 * std::pow(1e3 * range.high / range.low, 1.01 * uniform()))));
      const auto [low, high] = table.chart.limits(eps_r[i]);
      const std::array odd_shares{0.0, 5e-324, 1e-30, 1 - 1e-16};
      const double least = table.chart.has_floor > 0 ? low : 1e-3 * low;
      x.push_back(uniform() < 0.03 ? odd_shares[engine() % odd_shares.size()]
                                   : std::min(0.999, least * std::pow(high / least, 1.1 * uniform() - 0.05)));
    }
    const Exact exact = exact_values([&](size_t i) { return table(eps_r[i], x[i]); },
                                     [&](size_t i, double value) { return x[i] * value; });
    for (const Kernels& k : supported_kernels()) {
      const auto point = [&](size_t i) {
        double value = 0;
        k.photon_spectrum(table, eps_r[i], x[i], &value);
        return value;
      };
      compare_alternating(
          k,
          [&](size_t i, size_t n, double* out) {
            return k.photon_spectra(table, n, {&eps_r[i], &x[i]}, out);
          },
          point, exact, tolerance);
    }
  }
}

TEST_CASE("rings") {
  for (const auto& table : tables<DistributionTable>()) {
    for (const double Ep : {table.range.low * 5, 3e7, 1e11}) {
      const auto sum_with = [&](const Kernels& kernels) {
        const Distribution distribution(table, kernels);
        RingSum sum(distribution, Ep);
        for (int i = 1; i < 300; ++i) {
          const double E = table.mass + 0.1 * std::pow(Ep, i / 300.0);
          const double least = (square(table.mass) + 0.01 * (i % 5)) / E;
          sum.add({E, least, std::min(0.3, i % 3 / E)}, 1 / E, {i % 7 == 0 ? 0.5 : 0});
        }
        return sum.take();
      };
      const double exact = sum_with(plain_kernels());
      CHECK(exact > 0);
      for (const Kernels& kernels : supported_kernels())
        CHECK(std::abs(sum_with(kernels) / exact - 1) < 2e-4);
    }
  }
}

TEST_CASE("samples") {
  // Under an emulator, inverting takes long. One table of each kind of chart will do.
  std::set<bool> seen;
  for (const auto& table : tables<DistributionTable>()) {
    if (table.mass > mass::charged_pion || !seen.insert(table.top.has_threshold()).second) continue;
    const Quantiles quantiles = inverted(table, best_kernels());
    const Range protons = quantiles.protons.range;
    std::mt19937_64 engine(7);
    Draws uniforms;
    for (size_t i = 0; i < block_size; ++i) {
      const double share = static_cast<double>(i) / (block_size - 1);
      uniforms.Ep[i] =
          std::min(protons.high, protons.low * std::pow(protons.high / protons.low, share * share));
      for (Column& u : uniforms.numbers)
        u[i] = engine() % 16 < 2 ? static_cast<double>(engine() % 2)
                                 : std::uniform_real_distribution<double>()(engine);
    }
    Draws exact = uniforms;
    plain_kernels().draw(quantiles, block_size, exact);
    for (const Kernels& kernels : supported_kernels()) {
      Draws drawn = uniforms;
      std::feclearexcept(FE_ALL_EXCEPT);
      kernels.draw(quantiles, block_size, drawn);
      CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
      for (size_t i = 0; i < block_size; ++i) {
        const auto& [x, y, z] = exact.numbers;
        INFO(std::string(kernels.name), ", Ep = ", uniforms.Ep[i], ", uniforms ", uniforms.numbers[0][i], " ",
             uniforms.numbers[1][i]);
        const double p = std::hypot(x[i], y[i], z[i]);
        const double pT_error = std::hypot(drawn.numbers[0][i] - x[i], drawn.numbers[1][i] - y[i]);
        CHECK(std::abs(drawn.numbers[2][i] - z[i]) < 2e-4 * p);
        // At the kinematic limit, which only the uniforms 0 and 1 reach, the room for a pT cancels.
        const bool is_extreme =
            std::ranges::any_of(uniforms.numbers, [&](const Column& u) { return u[i] == std::round(u[i]); });
        CHECK(pT_error <= (is_extreme ? 2e-2 : 2e-4) * std::hypot(x[i], y[i]) + 1e-6 * std::min(p, 1.0));
      }
    }
  }
}
