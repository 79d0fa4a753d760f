// Emissivities, prepared steps and samples.
#include <array>
#include <cmath>
#include <memory>
#include <random>
#include <vector>

#include "bench.hpp"

namespace bench {
namespace {

constexpr int energies = 100;

/// The source of peers.py: a power law with a cut-off from 1.3 GeV to 1 PeV, seen from 0.1 GeV to 100 TeV.
struct Source {
  int nodes;
  std::vector<double> Ep, density, E, rate, matrix;

  explicit Source(int count, double top = 1e6)
      : nodes(count), rate(energies), matrix(static_cast<size_t>(count) * energies) {
    for (int i = 0; i < nodes; ++i) {
      Ep.push_back(1.3 * std::pow(top / 1.3, i / (nodes - 1.0)));
      density.push_back(std::exp(-10 * Ep.back() / top) / (Ep.back() * Ep.back()));
    }
    for (int j = 0; j < energies; ++j) E.push_back(0.1 * std::pow(top, j / (energies - 1.0)));
  }
};

void add_plain(const ppy_model* model, const std::string& name, int pdg, int nodes = 200) {
  add_case(name, 1, [=, s = std::make_shared<Source>(nodes)] {
    require(ppy_emissivity(model, pdg, nodes, s->Ep.data(), s->density.data(), energies, s->E.data(),
                           s->rate.data()));
  });
}

void add_emissivities(const ppy_model* model) {
  add_plain(model, "gamma emissivity", PPY_GAMMA);
  add_plain(model, "nu_mu emissivity", PPY_NU_MU);
  add_plain(model, "p emissivity", PPY_PROTON);
  add_ratio("p emissivity", "gamma emissivity");
  add_plain(model, "gamma emissivity, 2000 nodes", PPY_GAMMA, 2000);
  const auto s = std::make_shared<Source>(200);
  for (const int pdg : {PPY_GAMMA, PPY_NU_MU}) {
    const std::string name = pdg == PPY_GAMMA ? "gamma emissivity" : "nu_mu emissivity";
    add_case(name + ", cooled", 1, [=] {
      require(ppy_emissivity_cooled(model, pdg, 1e7, 1e-2, s->nodes, s->Ep.data(), s->density.data(),
                                    energies, s->E.data(), s->rate.data()));
    });
    add_ratio(name + ", cooled", name, "<= 8");
  }
  require(ppy_emissivity_matrix(model, PPY_GAMMA, 2, s->nodes, s->Ep.data(), energies, s->E.data(),
                                s->matrix.data()));
  add_case("prepared step", 1, [=] {
    require(
        ppy_emissivity_step(model, s->nodes, energies, s->matrix.data(), s->density.data(), s->rate.data()));
  });
  add_ratio("gamma emissivity", "prepared step", ">= 50");
  add_ratio("gamma emissivity, 2000 nodes", "gamma emissivity", "<= 10");
}

/// A plasma's protons end at 100 TeV, so that their head-on collisions are in the model's range.
void add_directions(const ppy_model* model) {
  add_plain(model, "gamma emissivity, 100 nodes", PPY_GAMMA, 100);
  for (const int nodes : {100, 1000}) {
    const std::string size = ", " + std::to_string(nodes) + " nodes";
    add_case("jet" + size, 1, [=, s = std::make_shared<Source>(nodes)] {
      require(ppy_jet_emissivity(model, PPY_GAMMA, 0.1, 0.05, nodes, s->Ep.data(), s->density.data(),
                                 energies, s->E.data(), s->rate.data()));
    });
    add_case("plasma" + size, 1, [=, s = std::make_shared<Source>(nodes, 1e5)] {
      require(ppy_plasma_emissivity(model, PPY_GAMMA, nodes, s->Ep.data(), s->density.data(), nodes,
                                    s->Ep.data(), s->density.data(), energies, s->E.data(), s->rate.data()));
    });
  }
  add_ratio("jet, 100 nodes", "gamma emissivity, 100 nodes", "<= 100");
  add_ratio("plasma, 100 nodes", "gamma emissivity, 100 nodes", "<= 1000");
  add_ratio("jet, 1000 nodes", "jet, 100 nodes", "<= 10");
  add_ratio("plasma, 1000 nodes", "plasma, 100 nodes", "<= 10");
}

/// A Monte Carlo code: every collision has its own energy, from 2 GeV to 400 TeV, and draws one photon.
void add_samples(const ppy_model* model, const std::string& prefix) {
  constexpr size_t count = 1 << 14;
  struct Draws {
    std::vector<double> Ep, uniforms, momenta;
  };
  const auto d = std::make_shared<Draws>();
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform;
  for (size_t i = 0; i < count; ++i) d->Ep.push_back(2 * std::pow(2e5, uniform(random)));
  for (size_t i = 0; i < 3 * count; ++i) d->uniforms.push_back(uniform(random));
  d->momenta = d->uniforms;
  const auto add = [&](const std::string& name, const char* aim, const std::function<void()>& work) {
    add_case(prefix + name, count, work);
    add_ratio("formula distribution", prefix + name, aim);
  };
  add("sample", "0.2", [=] {
    for (size_t i = 0; i < count; ++i)
      ppy_sample(model, PPY_GAMMA, d->Ep[i], 1, &d->uniforms[3 * i], &d->momenta[3 * i]);
  });
  add("sample, array", "", [=] {
    require(ppy_sample_array(model, PPY_GAMMA, count, d->Ep.data(), d->uniforms.data(), d->momenta.data()));
  });
  add("sample of moving protons", "", [=] {
    const std::array<double, 3> target{0.5, 0, -1};
    for (size_t i = 0; i < count; ++i) {
      const std::array<double, 3> beam{0, 0, d->Ep[i]};
      ppy_collision_sample(model, PPY_GAMMA, beam.data(), target.data(), 1, &d->uniforms[3 * i],
                           &d->momenta[3 * i]);
    }
  });
}

}  // namespace

void add_sources(const ppy_model* sibyll) {
  add_emissivities(sibyll);
  add_directions(sibyll);
  add_samples(sibyll, "");
}

void add_sources_of_nuclei(const ppy_model* mixture) {
  for (const auto& [pdg, name] :
       {std::pair{PPY_GAMMA, "gamma emissivity"}, {PPY_NU_MU, "nu_mu emissivity"}}) {
    add_plain(mixture, std::string("cr on ism, ") + name, pdg);
    add_ratio(std::string("cr on ism, ") + name, name, "<= 2");
  }
  add_samples(mixture, "cr on ism, ");
}

}  // namespace bench
