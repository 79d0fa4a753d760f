// Samples, against the distributions that they are drawn from.
#include <algorithm>
#include <cfenv>

#include "tests/support/nucleons.hpp"

using namespace ppyield;
using namespace support;

namespace {

/// With a mean of 20 or more in a bin, a chi-square test reaches the bins that hold 1e-5 of the samples.
constexpr int64_t count = 2'000'000;

const Numbers& uniforms() {
  static const Numbers all = [] {
    Random random;
    Numbers numbers(3 * count);
    for (double& number : numbers) number = random.uniform();
    return numbers;
  }();
  return all;
}

/// How many standard deviations chi^2 is above its mean, in bins of ln(E - m) and of y less the beam's at
/// that E.
double chi_square_excess(int pdg, double Ep) {
  const double m = particle(pdg).mass;
  Numbers k(3 * count);
  REQUIRE(ppy_sample(current_model(), pdg, Ep, count, uniforms().data(), k.data()) == PPY_OK);
  const double width = std::log(Ep / 1e-4) / 24;
  constexpr double depth_step = 0.5;
  const auto top = [&](double E) { return m > 0 ? std::acosh(E / m) : std::log(1 + 3e3 * E) + 2; };
  std::map<std::pair<int, int>, double> seen;
  for (size_t i = 0; i < k.size(); i += 3) {
    const double mT = std::hypot(k[i], k[i + 1], m);
    const double E = std::hypot(mT, k[i + 2]);
    ++seen[{std::floor(std::log((E - m) / 1e-4) / width),
            std::floor((top(E) - std::asinh(k[i + 2] / mT)) / depth_step)}];
  }
  std::map<std::pair<int, int>, double> expected;
  double total = 0;
  for (int row = -2; row < 24; ++row) {
    for (int column = 0; column < 36; ++column) {
      const int steps = seen.contains({row, column}) ? 120 : 3;
      const bool is_peaked = pdg == 2212 && steps > 3;
      const auto at_T = [&](double T) {
        const double E = m + T;
        const double minus_limit = is_peaked ? m_p : 2 * m_p;  // of E - pz; the second is that of koers2006
        const double bottom = std::max({top(E) - (column + 1) * depth_step, m > 0 ? -top(E) : -99,
                                        2 * E > minus_limit ? std::log(2 * E / minus_limit - 1) / 2 : -99});
        const double upper = top(E) - column * depth_step;
        const auto at_y = [&](double y) { return value_of(ppy_distribution, pdg, Ep, E, y); };
        if (bottom >= upper) return 0.0;
        return is_peaked ? crowded_sum(bottom, upper, steps, at_y)
                         : midpoint_sum(bottom, upper, steps / 3, at_y);
      };
      const Range T{1e-4 * std::exp(row * width), 1e-4 * std::exp((row + 1) * width)};
      total += expected[{row, column}] = is_peaked && row == 23
                                             ? crowded_sum(T.low, T.high - m, 3 * steps, at_T)
                                             : log_sum(T.low, T.high, steps, at_T);
    }
  }
  double chi_square = 0;
  double bins = 0;
  for (const auto& [bin, share] : expected) {
    const double mean = share / total * count;
    if (mean < 20) continue;
    chi_square += square(seen[bin] - mean) / mean;
    ++bins;
  }
  REQUIRE(bins > 10);
  return (chi_square - bins) / std::sqrt(2 * bins);
}

}  // namespace

TEST_CASE("samples pass a chi-square test in energy and rapidity together") {
  for (const auto& [pdg, Ep] : {std::pair{211, 1e4}, {-321, 1e9}, {14, 1e6}})
    CHECK(chi_square_excess(pdg, Ep) < 3.5);
  for (const ppy_model* fitted : {extended(), sibyll()}) {
    const OnModel model(fitted);
    for (const auto& [pdg, Ep] :
         {std::pair{111, 1.5}, {22, 2.0}, {14, 1.7}, {321, 30.0}, {211, 1e11}, {22, 1e7}}) {
      INFO(pdg, " at ", Ep);
      CHECK(chi_square_excess(pdg, Ep) < 3.5);
    }
  }
}

TEST_CASE_FIXTURE(OnSibyll, "so do those of nucleons") {
  for (const auto& [pdg, Ep] :
       {std::pair{2212, 2.5}, {2212, 80.0}, {2212, 1e7}, {2112, 1.6}, {2112, 1e4}, {-2212, 30.0}}) {
    INFO(pdg, " at ", Ep);
    CHECK(chi_square_excess(pdg, Ep) < 3.5);
  }
}

TEST_CASE("so do those of nuclei") {
  for (const auto& [beam, target] : {std::pair{"p", "Fe56"}, {"He4", "p"}, {"n", "p"}}) {
    const OnNuclei model(beam, target);
    for (const auto& [pdg, Ep] : {std::pair{-211, 1.7}, {311, 60.0}, {14, 1e5}}) {
      INFO(std::string(beam), " on ", std::string(target), ": ", pdg, " at ", Ep);
      CHECK(chi_square_excess(pdg, Ep) < 3.5);
    }
  }
}

TEST_CASE_FIXTURE(OnSibyll,
                  "each uniform is the share of the particles beyond its sample, far into the tails") {
  Random random;
  const std::array tails{0.5, 0.1, 1e-2, 1e-3, 1e-4, 1e-5};
  std::array<std::array<double, tails.size()>, 2> worst{};  // of the energy, and of the angle
  for (const int pdg : {211, 111, -321, 22, -11, 14}) {
    const double m = particle(pdg).mass;
    for (int round = 0; round < 8; ++round) {
      const double Ep = random.log_uniform(6, round < 4 ? 50 : 1e11);
      const auto drawn = [&](double first, double second) {
        const std::array three{first, second, 0.3};
        Vector k{};
        REQUIRE(ppy_sample(sibyll(), pdg, Ep, 1, three.data(), k.data()) == PPY_OK);
        const double mT = std::hypot(k[0], k[1], m);
        return std::pair{std::hypot(mT, k[2]), std::asinh(k[2] / mT)};
      };
      const auto number = [&](double from, double to) {
        return log_sum(from - m, to - m, 2000,
                       [&](double T) { return value_of(ppy_spectrum, pdg, Ep, m + T); });
      };
      const double first = random.uniform(0.01, 0.99);
      const double E = drawn(first, 0.5).first;
      const double top = m > 0 ? std::acosh(E / m) : std::log(1 + 1e5 * E) + 6;
      const double bottom = std::max(m > 0 ? -top : -12, E > m_p ? std::log(E / m_p - 1) / 2 : -12);
      const auto at_E = [&](double from, double to) {
        return midpoint_sum(from, to, 2000,
                            [&](double y) { return value_of(ppy_distribution, pdg, Ep, E, y); });
      };
      for (size_t i = 0; i < tails.size(); ++i) {
        const auto note = [&](size_t which, double beyond, double all) {
          worst[which][i] = worse(worst[which][i], std::abs(beyond / all / tails[i] - 1));
        };
        note(0, number(m + 1e-9, drawn(tails[i], 0.5).first), value_of(ppy_multiplicity, pdg, Ep));
        note(0, number(drawn(1 - tails[i], 0.5).first, Ep), value_of(ppy_multiplicity, pdg, Ep));
        note(1, at_E(drawn(first, tails[i]).second, top), at_E(bottom, top));
        note(1, at_E(bottom, drawn(first, 1 - tails[i]).second), at_E(bottom, top));
      }
    }
  }
  for (size_t i = 0; i < tails.size(); ++i) {
    MESSAGE("tail ", tails[i], ": energy ", worst[0][i], ", angle ", worst[1][i]);
    // Ten million samples would not show such a miss, of which a hundredth have about one energy.
    const auto allowed = [&](double samples) { return 2e-3 + 1.5 / std::sqrt(samples * tails[i]); };
    CHECK(worst[0][i] < allowed(1e7));
    CHECK(worst[1][i] < allowed(1e5));
  }
}

TEST_CASE("an array gives the very samples of single calls, and all lie within the kinematic limits") {
  const Owned gas = mixture("He4", "ism");
  for (const ppy_model* model : {koers(), sibyll(), static_cast<const ppy_model*>(gas.get())}) {
    const OnModel on(model);
    Random random;
    for (const int pdg : {211, 321, 22}) {
      constexpr int64_t n = 20'001;
      Numbers Ep(n);
      for (double& energy : Ep) energy = random.log_uniform(model == koers() ? 1e3 : 3, 1e11);
      Numbers k(uniforms().begin(), uniforms().begin() + 3 * n);
      REQUIRE(ppy_sample_array(model, pdg, n, Ep.data(), k.data(), k.data()) == PPY_OK);
      int unequal = 0;
      int outside = 0;
      for (size_t i = 0; i < n; ++i) {
        Vector one{};
        ppy_sample(model, pdg, Ep[i], 1, &uniforms()[3 * i], one.data());
        unequal += static_cast<int>(!std::equal(one.begin(), one.end(), &k[3 * i]));
        outside += static_cast<int>(density(pdg, {0, 0, momentum(Ep[i], m_p, 0)[2]}, {}, one) == 0);
      }
      CHECK(unequal == 0);
      CHECK(outside == 0);
    }
  }
  const std::array Ep{1e3, 2.0, 1e3, -1.0};
  Numbers k(12);
  check_failure(ppy_sample_array(sibyll(), 321, 4, Ep.data(), uniforms().data(), k.data()), PPY_ERROR_RANGE,
                "at index 1 (counting from 0): a proton of 2 GeV");
  CHECK(std::ranges::count_if(k, [](double x) { return std::isnan(x); }) == 6);
}

TEST_CASE_FIXTURE(OnExtended, "samples of moving protons follow their spectrum within a cone") {
  constexpr int64_t draws = 200'000;
  const Vector axis{0.3, 0.5, 0.8};
  for (const auto& [p1, p2] : {std::pair{momentum(50, m_p, 0.4, 1), momentum(7, m_p, 2, -1)},
                               {momentum(1e3, m_p, 0.7, 1), Vector{}},
                               {Vector{}, momentum(20, m_p, 1)},
                               {Vector{0, 3, 4}, Vector{0, -6, -8}}}) {
    for (const int pdg : {211, 22}) {
      const double m = particle(pdg).mass;
      Numbers k(3 * draws);
      REQUIRE(ppy_collision_sample(extended(), pdg, p1.data(), p2.data(), draws, uniforms().data(),
                                   k.data()) == PPY_OK);
      double inside = 0;
      for (size_t i = 0; i < k.size(); i += 3) {
        const double p = std::hypot(k[i], k[i + 1], k[i + 2]);
        const double cosine =
            (k[i] * axis[0] + k[i + 1] * axis[1] + k[i + 2] * axis[2]) / (p * std::sqrt(0.98));
        inside +=
            static_cast<double>(cosine > std::cos(0.6) && std::hypot(p, m) > 0.5 && std::hypot(p, m) < 3);
      }
      const auto within = [&, a = p1, b = p2](double angle, double E) {
        return cone(pdg, a, b, axis, angle, E);
      };
      const double expected = draws * log_sum(0.5, 3, 20, [&](double E) { return within(0.6, E); }) /
                              number_in(pdg, 1e3, [&](double E) { return within(pi, E); });
      CHECK(expected > 1000);
      CHECK(std::abs(inside - expected) < 4 * std::sqrt(expected));
    }
  }
}

TEST_CASE("a momentum depends on its own uniforms alone, which may be 0 or 1") {
  const Numbers three{0, 0, 0, 1, 1, 1, 0.3, 0.6, 0.9, 0.5, 1.5, 0.5};
  Numbers all(12);
  Numbers one(3);
  std::feclearexcept(FE_ALL_EXCEPT);
  check_failure(ppy_sample(extended(), 14, 1e3, 4, three.data(), all.data()), PPY_ERROR_ARGUMENT, "index 3");
  CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
  CHECK(std::ranges::count_if(all, [](double x) { return std::isfinite(x); }) == 9);
  REQUIRE(ppy_sample(extended(), 14, 1e3, 1, &three[6], one.data()) == PPY_OK);
  CHECK(std::equal(one.begin(), one.end(), &all[6]));
  check_failure(ppy_sample(extended(), 321, 2, 1, three.data(), one.data()), PPY_ERROR_RANGE, "makes no K+");
}
