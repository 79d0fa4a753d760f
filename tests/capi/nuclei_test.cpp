// Nuclei and mixtures: their handles, their symmetries, and that all their functions agree with each other.
#include "tests/support/sources.hpp"

using namespace ppyield;
using namespace support;

namespace {

using Names = std::pair<const char*, const char*>;
constexpr std::array<Names, 5> sample_pairs{
    {{"p", "He4"}, {"Fe56", "p"}, {"n", "p"}, {"He3", "Zn64"}, {"n", "n"}}};

std::vector<Particle> all_particles() {
  std::vector<Particle> all(mesons.begin(), mesons.end());
  all.insert(all.end(), decay_products.begin(), decay_products.end());
  return all;
}

double moment_of_spectrum(const Particle& made, double Ep, int power) {
  return log_sum(1e-6, Ep, 3000, [&](double T) {
    return std::pow(made.mass + T, power) * value_of(ppy_spectrum, made.pdg, Ep, made.mass + T);
  });
}

}  // namespace

TEST_CASE("a proton on a proton is the parent, and a pair outlives its parent") {
  ppy_model* parent = nullptr;
  ppy_model* same = nullptr;
  ppy_model* helium = nullptr;
  REQUIRE(ppy_open("extended", &parent) == PPY_OK);
  REQUIRE(ppy_nuclei(parent, 1, 1, 1, 1, &same) == PPY_OK);
  REQUIRE(ppy_nuclei(parent, 4, 2, 1, 1, &helium) == PPY_OK);
  ppy_close(parent);
  const auto numbers = [](const ppy_model* model) {
    const OnModel on(model);
    return std::array{value_of(ppy_cross_section, 30.0), value_of(ppy_spectrum, 14, 1e4, 3.0),
                      value_of(ppy_distribution, 321, 5.0, 1.0, 1.0), value_of(ppy_energy_fraction, 22, 1e7)};
  };
  CHECK(numbers(same) == numbers(extended()));
  CHECK(numbers(helium) == numbers(mixture("He4", "p", extended()).get()));
  const char* name = nullptr;
  CHECK(ppy_model_name(helium, &name) == PPY_OK);
  CHECK(std::string(name) == "extended (He4 on p)");
  ppy_close(same);
  ppy_close(helium);
}

TEST_CASE("what is no nucleus, and a model without nuclei, get a message") {
  ppy_model* pair = nullptr;
  for (const auto& [A, Z] :
       {std::pair{0, 0}, {4, 5}, {4, -1}, {2, 2}, {2, 0}, {56, 2}, {INT32_MIN, INT32_MAX}}) {
    check_failure(ppy_nuclei(sibyll(), A, Z, 1, 1, &pair), PPY_ERROR_ARGUMENT, "is no nucleus");
    if (A != 0)  // that target is a photon
      check_failure(ppy_nuclei(sibyll(), 1, 1, A, Z, &pair), PPY_ERROR_ARGUMENT, "the target with A");
  }
  check_failure(ppy_nuclei(sibyll(), 208, 82, 1, 1, &pair), PPY_ERROR_ARGUMENT, "limit of A = 64");
  for (const auto& [words, cause] : std::initializer_list<Names>{{"", "unknown beam ''"},
                                                                 {"Xx4", "unknown beam 'Xx4'"},
                                                                 {"4He4", "unknown beam"},
                                                                 {"He1", "is no nucleus"},
                                                                 {"P", "ambiguous"},
                                                                 {"p=1,He4=0,1", "unknown beam '1'"},
                                                                 {"p=-1", "abundance '-1'"},
                                                                 {"p=nan", "abundance"},
                                                                 {"p=", "abundance ''"},
                                                                 {"p=0", "no abundance"},
                                                                 {"p,H", "twice"},
                                                                 {"He99999999999", "unknown beam"}}) {
    check_failure(ppy_mixture(sibyll(), words, "p", &pair), PPY_ERROR_ARGUMENT, cause);
  }
  check_failure(ppy_mixture(sibyll(), "p", nullptr, &pair), PPY_ERROR_ARGUMENT, "target is a null pointer");
  check_failure(ppy_nuclei(koers(), 1, 1, 4, 2, &pair), PPY_ERROR_UNAVAILABLE, "'sibyll'");
  const std::string old_file = small_table("extended");
  ppy_model* old = nullptr;
  REQUIRE(ppy_open_memory(old_file.data(), std::ssize(old_file), &old) == PPY_OK);
  check_failure(ppy_mixture(old, "cr", "ism", &pair), PPY_ERROR_UNAVAILABLE, "'sibyll'");
  CHECK(pair == nullptr);
  ppy_close(old);
}

TEST_CASE("a nucleus has many spellings") {
  for (const char* name : {"He4", "4He", "he-4", " HE ", "alpha", "He4 = 1.0D0", "He:1, p:0"}) {
    int A = 0;
    int Z = 0;
    const OnNuclei pair(name, "H");
    REQUIRE(ppy_beam_nucleus(current_model(), &A, &Z) == PPY_OK);
    CHECK(std::pair{A, Z} == std::pair{4, 2});
    CHECK(value_of(ppy_cross_section, 120.0) == near(93, 0.01));
  }
}

TEST_CASE("two neutrons make the mirror image of two protons") {
  for (const Particle& meson : mesons) {
    for (const auto& [Ep, kinetic] : {std::pair{1.6, 0.1}, {5.0, 0.5}, {1e2, 3.0}, {1e8, 1e6}}) {
      const int mirror = meson.mirror;
      const double scale = particle(mirror).mass / meson.mass;
      const double E = meson.mass + kinetic;
      const OnSibyll protons;
      const double spectrum = scale * value_of(ppy_spectrum, mirror, Ep, scale * E);
      const double distribution = scale * value_of(ppy_distribution, mirror, Ep, scale * E, 0.8);
      const OnNuclei neutrons("n", "n");
      INFO(meson.name, " at ", Ep);
      CHECK(value_of(ppy_spectrum, meson.pdg, Ep, E) + 1e-300 == near(spectrum + 1e-300, 1e-3));
      CHECK(value_of(ppy_distribution, meson.pdg, Ep, E, 0.8) + 1e-300 == near(distribution + 1e-300, 1e-4));
    }
  }
}

TEST_CASE("helium on a proton is a proton on helium, seen from the other side") {
  const Owned forward = mixture("He4", "p");
  const Owned backward = mixture("p", "He4");
  Random random;
  double worst = 0;
  for (const Particle& made : all_particles()) {
    for (int i = 0; i < 6; ++i) {
      const double E1 = random.log_uniform(4, 1e5);
      const double E2 = random.log_uniform(1, 1e2);
      const double E = made.mass + random.log_uniform(0.1, 0.1 * E1);
      const auto spectrum = [&](const Owned& model, double first, double second) {
        const OnModel on(model.get());
        return value_at(ppy_collision_spectrum, E, made.pdg, first, second, 2.5);
      };
      worst = worse(worst, std::abs(spectrum(forward, E1, E2) / spectrum(backward, E2, E1) - 1));
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 3e-3);
}

TEST_CASE("distributions integrate to spectra, and spectra to their moments") {
  Random random;
  std::array<double, 2> worst{};
  for (const auto& [beam, target] : sample_pairs) {
    const OnNuclei pair(beam, target);
    for (const Particle& made : all_particles()) {
      for (const double Ep :
           {random.log_uniform(4.5, 10), random.log_uniform(10, 50), random.log_uniform(50, 1e11)}) {
        INFO(std::string(beam), " on ", std::string(target), ": ", made.name, " at ", Ep);
        const double E = made.mass + random.log_uniform(0.03, 0.1 * Ep);
        const double top = made.mass > 0 ? std::acosh(E / made.mass) : std::log(1 + 1e5 * E) + 3;
        const double integral = midpoint_sum(std::max(-top, top - 25), top, 1000, [&](double y) {
          return value_of(ppy_distribution, made.pdg, Ep, E, y);
        });
        worst[0] = worse(worst[0], std::abs(integral / value_of(ppy_spectrum, made.pdg, Ep, E) - 1));
        worst[1] =
            worse(worst[1],
                  std::abs(moment_of_spectrum(made, Ep, 0) / value_of(ppy_multiplicity, made.pdg, Ep) - 1));
        worst[1] = worse(
            worst[1],
            std::abs(moment_of_spectrum(made, Ep, 1) / Ep / value_of(ppy_energy_fraction, made.pdg, Ep) - 1));
      }
    }
  }
  MESSAGE("worst distribution ", worst[0], ", moment ", worst[1]);
  CHECK(worst[0] < 5e-3);
  CHECK(worst[1] < 2e-3);
}

TEST_CASE("the products carry the mesons' energy, and never more than the beam's kinetic energy") {
  double greatest_share = 0;
  std::array<double, 2> worst_balance{};  // under 30 GeV, where the hemispheres overlap most, and above
  for (const auto& [beam, target] : {Names{"p", "p"},
                                     {"p", "Zn64"},
                                     {"n", "Fe56"},
                                     {"p", "n"},
                                     {"n", "n"},
                                     {"Fe56", "p"},
                                     {"Fe56", "Fe56"}}) {
    const OnNuclei pair(beam, target);
    int A = 0;
    int Z = 0;
    REQUIRE(ppy_beam_nucleus(current_model(), &A, &Z) == PPY_OK);
    for (const double T : log_grid(0.285, 0.99e11, 12)) {
      const double Ep = m_p + T;
      const auto carried = [&](int pdg) { return Ep * value_of(ppy_energy_fraction, pdg, Ep); };
      double of_products = 0;
      double of_mesons = 0;
      for (const Particle& product : decay_products) of_products += carried(product.pdg);
      for (const Particle& meson : mesons) of_mesons += carried(meson.pdg);
      greatest_share = worse(greatest_share, of_products / (A * T));
      const double prompt =
          log_sum(1e-4, Ep, 150, [&](double E) { return E * value_of(ppy_decay_spectrum, 22, 22, Ep, E); });
      double& worst = worst_balance.at(Ep < 30 ? 0 : 1);
      worst = worse(worst, std::abs(of_products / (of_mesons + prompt) - 1));
    }
  }
  MESSAGE("greatest share ", greatest_share, ", worst balance ", worst_balance[0], " and ", worst_balance[1]);
  CHECK(greatest_share < 1);
  CHECK(worst_balance[0] < snapshot(0.0185));
  CHECK(worst_balance[1] < 0.015);
}

TEST_CASE("the parents' shares add up") {
  Random random;
  double worst = 0;
  for (const auto& [beam, target] : {Names{"n", "He4"}, {"Fe56", "p"}, {"p", "Zn64"}}) {
    const OnNuclei pair(beam, target);
    for (int i = 0; i < 300; ++i) {
      const double Ep = random.log_uniform(2, std::array{10.0, 1e3, 1e11}.at(i % 3));
      const double E = random.log_uniform(0.01, 0.1 * Ep);
      for (const Particle& product : decay_products) {
        double sum = value_of(ppy_decay_spectrum, product.pdg, 22, Ep, E);
        for (const Particle& meson : mesons)
          sum += value_of(ppy_decay_spectrum, product.pdg, meson.pdg, Ep, E);
        worst = worse(worst, std::abs(sum / value_of(ppy_spectrum, product.pdg, Ep, E) - 1));
      }
    }
  }
  MESSAGE("worst ", worst);
  CHECK(worst < 2e-3);
}

TEST_CASE(
    "a meson gives the same number of each product, and the same share of its energy, whatever made it") {
  const auto per_meson = [](int product, int meson, double Ep, int power) {
    const double of_mesons =
        power == 0 ? value_of(ppy_multiplicity, meson, Ep) : Ep * value_of(ppy_energy_fraction, meson, Ep);
    return log_sum(1e-4, Ep, 150,
                   [&](double E) {
                     return std::pow(E, power) * value_of(ppy_decay_spectrum, product, meson, Ep, E);
                   }) /
           of_mesons;
  };
  Random random;
  std::array<double, 2> worst{};
  for (const auto& [beam, target] : {Names{"n", "n"}, {"n", "He4"}, {"Fe56", "p"}, {"p", "Zn64"}}) {
    const Owned pair = mixture(beam, target);
    for (const Particle& meson : mesons) {
      for (const Particle& product : decay_products) {
        for (const double Ep : {random.log_uniform(10, 300), random.log_uniform(300, 1e8)}) {
          for (const int power : {0, 1}) {
            const OnSibyll protons;
            const double expected = per_meson(product.pdg, meson.pdg, Ep, power);
            const OnModel nuclei(pair.get());
            if (expected > 0)
              worst.at(power) = worse(worst.at(power),
                                      std::abs(per_meson(product.pdg, meson.pdg, Ep, power) / expected - 1));
          }
        }
      }
    }
  }
  MESSAGE("worst number ", worst[0], ", energy ", worst[1]);
  CHECK(worst[0] < 0.01);
  CHECK(worst[1] < 0.04);
}

TEST_CASE("a molecule's formula is not taken for a nucleus") {
  ppy_model* pair = nullptr;
  for (const auto& [name, remedy] : {Names{"H2", "H=2"},
                                     {"h_2", "H=2"},
                                     {"H=1, H2=0.3", "H=2"},
                                     {"CO", "C=1, O=1"},
                                     {"co", "Co59"},
                                     {"13CO", "C13=1"},
                                     {"O2", "O=2"}}) {
    check_failure(ppy_mixture(sibyll(), "p", name, &pair), PPY_ERROR_ARGUMENT, "is ambiguous");
    check_failure(ppy_mixture(sibyll(), name, "p", &pair), PPY_ERROR_ARGUMENT, remedy);
  }
  for (const auto& [name, expected] : {std::pair{"2H", std::pair{2, 1}},
                                       {"H-2", {2, 1}},
                                       {"d", {2, 1}},
                                       {"Co", {59, 27}},
                                       {"CO56", {56, 27}},
                                       {"1000260560", {56, 26}}}) {
    std::pair found{0, 0};
    REQUIRE(ppy_beam_nucleus(mixture(name, "p").get(), &found.first, &found.second) == PPY_OK);
    CHECK(found == expected);
  }
}

TEST_CASE("arrays, grids, bins and collision densities give the scalar numbers") {
  Random random;
  const OnNuclei pair("He3", "O16");
  for (const int pdg : {311, -211, 111, 14}) {
    constexpr int64_t n = 700;
    Numbers Ep, E, y, p1, k;
    for (int i = 0; i < n; ++i) {
      Ep.push_back(random.log_uniform(1, i < 300 ? 10 : 1e4));
      E.push_back(random.log_uniform(0.1, 0.5 * Ep.back()));
      y.push_back(random.uniform(-1, 3));
      p1.insert(p1.end(), {0, 0, Ep.back()});
      k.insert(k.end(), {0.1, 0, E.back()});
    }
    Numbers spectra(n), distributions = E, densities(n), row(n);
    const Numbers at_rest(3 * n);
    REQUIRE(ppy_spectrum_array(current_model(), pdg, n, Ep.data(), E.data(), spectra.data()) == PPY_OK);
    REQUIRE(ppy_distribution_array(current_model(), pdg, n, Ep.data(), distributions.data(), y.data(),
                                   distributions.data()) == PPY_OK);
    REQUIRE(ppy_collision_density_array(current_model(), pdg, n, p1.data(), at_rest.data(), k.data(),
                                        densities.data()) == PPY_OK);
    const double slow = 7;
    REQUIRE(ppy_spectrum_grid(current_model(), pdg, 1, &slow, n, E.data(), row.data()) == PPY_OK);
    double worst = 0;
    const auto compare = [&](double value, double scalar) {
      worst = worse(worst, std::abs(value - scalar) / (scalar + 1e-3));
    };
    for (size_t i = 0; i < n; ++i) {
      compare(spectra[i], value_of(ppy_spectrum, pdg, Ep[i], E[i]));
      compare(row[i], value_of(ppy_spectrum, pdg, slow, E[i]));
      compare(distributions[i], value_of(ppy_distribution, pdg, Ep[i], E[i], y[i]));
      compare(densities[i], value_of(ppy_collision_density, pdg, &p1[3 * i], at_rest.data(), &k[3 * i]));
    }
    CHECK(worst < 2e-4);
    for (const double proton : {slow, 1e5}) {
      const std::array edges{0.0, proton};
      CHECK(value_of(ppy_binned_yield, pdg, 1, &proton, 1, edges.data()) ==
            near(value_of(ppy_multiplicity, pdg, proton), 1e-3));
      CHECK(value_at(ppy_collision_spectrum, 1.5, pdg, proton, m_p, 1.0) ==
            near(value_of(ppy_spectrum, pdg, proton, 1.5), 5e-3));
    }
    E[400] = E[600] = -1;
    check_failure(ppy_distribution_array(current_model(), pdg, n, Ep.data(), E.data(), y.data(), row.data()),
                  PPY_ERROR_ARGUMENT, "index 400");
    CHECK(std::ranges::count_if(row, [](double value) { return std::isnan(value); }) == 2);
  }
}

TEST_CASE("a mixture's emissivity is the sum over its pairs, cooled or not, and balances the beam's loss") {
  const Protons protons(log_grid(1, 1e6, 8), 2.4);
  const Numbers E = log_grid(0.03, 1e4, 2);
  for (const int pdg : {22, 14}) {
    const auto rates = [&](const char* beam, const char* target) {
      const OnNuclei on(beam, target);
      return std::array{protons.emissivity(pdg, E), protons.cooled(pdg, 1e7, 1e-3, E)};
    };
    const auto whole = rates("p=2, He4=0.3", "H=1, C=0.1");
    const std::array parts{rates("p", "p"), rates("p", "C"), rates("He4", "p"), rates("He4", "C")};
    for (size_t kind = 0; kind < 2; ++kind) {
      for (size_t j = 0; j < E.size(); ++j) {
        const auto of = [&](size_t part) { return parts.at(part)[kind][j]; };
        CHECK(whole[kind][j] == near(2 * of(0) + 0.2 * of(1) + 0.3 * of(2) + 0.03 * of(3), 1e-3));
      }
    }
  }
  const OnNuclei local("cr", "ism");
  const Numbers all = log_grid(1e-4, 1e6, 20);
  double emitted = 0;
  for (const Particle& product : decay_products)
    emitted += integral(all, protons.emissivity(product.pdg, all), 1);
  CHECK(emitted ==
        near(log_sum(1, 1e6, 2000,
                     [](double Ep) { return std::pow(Ep, -2.4) * value_of(ppy_energy_loss_rate, Ep); }),
             2e-3));
}

TEST_CASE("cross sections grow with each nucleon") {
  for (const double Ep : {1.6, 1e2, 1e11}) {
    double lighter = 0;
    for (int A = 4; A <= 64; A += 2) {
      ppy_model* pair = nullptr;
      REQUIRE(ppy_nuclei(sibyll(), 1, 1, A, A / 2, &pair) == PPY_OK);
      const Owned owned(pair, ppy_close);
      const OnModel on(pair);
      INFO(A, " at ", Ep);
      CHECK(value_of(ppy_cross_section, Ep) > lighter);
      lighter = value_of(ppy_cross_section, Ep);
    }
  }
}

TEST_CASE("a model without nuclei still takes a proton on a proton") {
  const double expected = value_of(ppy_spectrum, 211, 1e4, 3.0);
  const Owned protons = mixture("p", "H", koers());
  const OnModel on_protons(protons.get());
  CHECK(value_of(ppy_spectrum, 211, 1e4, 3.0) == expected);
}
