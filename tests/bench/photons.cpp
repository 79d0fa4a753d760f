// Photon targets, against the same calls for a gas.
#include "points.hpp"

namespace bench {
namespace {

/// Unsorted points inside the kinematic limits. Their Ep is eps_r, and their E is x.
std::shared_ptr<Points> photon_points(const ppy_model* model, int pdg, const Decades& decades) {
  auto points = std::make_shared<Points>(pion);
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform;
  for (int i = 0; i < n; ++i) {
    for (double value = 0; value == 0;) {
      points->Ep[i] = std::pow(10, std::lerp(decades.first, decades.last, uniform(random)));
      points->E[i] = std::pow(1e-6, uniform(random));
      require(ppy_photon_spectrum(model, pdg, points->Ep[i], points->E[i], &value));
    }
  }
  return points;
}

void add_photon_lookups(const ppy_model* model, const std::string& name, int pdg, const Decades& decades) {
  const auto p = photon_points(model, pdg, decades);
  add_each(name + " spectrum", p, [=](double eps_r, double x, double /*y*/, double& out) {
    ppy_photon_spectrum(model, pdg, eps_r, x, &out);
  });
  add_case(name + " spectrum, array", n, [=] {
    require(ppy_photon_spectrum_array(model, pdg, n, p->Ep.data(), p->E.data(), p->values.data()));
  });
  add_each(name + " cross section", p, [=](double eps_r, double /*x*/, double /*y*/, double& out) {
    ppy_photon_cross_section(model, eps_r, &out);
  });
  add_ratio(name + " spectrum", "pi+ spectrum", "<= 1");
  add_ratio(name + " spectrum, array", "pi+ spectrum, array", "<= 1");
  add_ratio(name + " cross section", "pi+ spectrum");
}

/// The burst of the reference tables, seen over six decades, with `fineness` times 100 photons and 200
/// protons.
struct Burst {
  static constexpr int energies = 100;
  std::vector<double> eps, photons, Ep, density, E, rate, loss;

  Burst(int fineness, double least_E)
      : eps(grid(1e-10, 1e-4, 100 * fineness)),
        Ep(grid(1e3, 3e10, 200 * fineness)),
        E(grid(least_E, 1e6 * least_E, energies)),
        rate(Ep.size()),
        loss(Ep.size()) {
    for (const double energy : eps)
      photons.push_back(1e20 * std::pow(energy / 1e-6, energy < 1e-6 ? -1 : -2.2));
    for (const double energy : Ep) density.push_back(std::exp(-energy / 1e9) / (energy * energy));
  }
  static std::vector<double> grid(double low, double high, int count) {
    std::vector<double> nodes(count);
    for (int i = 0; i < count; ++i) nodes[i] = low * std::pow(high / low, i / (count - 1.0));
    return nodes;
  }
};

void add_photon_sources(const ppy_model* model, const std::string& name, int pdg, double least_E) {
  for (const int fineness : {1, 10}) {
    add_case(name + (fineness == 1 ? " emissivity" : " emissivity, 10x nodes"), 1,
             [=, s = std::make_shared<Burst>(fineness, least_E)] {
               require(ppy_photon_emissivity(model, pdg, std::ssize(s->eps), s->eps.data(), s->photons.data(),
                                             std::ssize(s->Ep), s->Ep.data(), s->density.data(),
                                             Burst::energies, s->E.data(), s->rate.data()));
             });
  }
  const auto s = std::make_shared<Burst>(1, least_E);
  add_case(name + " emissivity, cooled", 1, [=] {
    require(ppy_photon_emissivity_cooled(model, pdg, 1e5, 1, std::ssize(s->eps), s->eps.data(),
                                         s->photons.data(), std::ssize(s->Ep), s->Ep.data(),
                                         s->density.data(), Burst::energies, s->E.data(), s->rate.data()));
  });
  add_case(name + " rates", 1, [=] {
    require(ppy_photon_rates(model, std::ssize(s->eps), s->eps.data(), s->photons.data(), std::ssize(s->Ep),
                             s->Ep.data(), s->rate.data(), s->loss.data()));
  });
  add_ratio(name + " emissivity", "gamma emissivity", "<= 4");
  add_ratio(name + " emissivity, 10x nodes", name + " emissivity", "<= 10");
  add_ratio(name + " emissivity, cooled", "gamma emissivity");
  add_ratio(name + " rates", "gamma emissivity");
}

}  // namespace

void add_photon_targets(const ppy_model* sophia, const ppy_model* pairs) {
  add_photon_lookups(sophia, "sophia pi+", PPY_PI_PLUS, {-0.8, 8});
  add_photon_lookups(pairs, "bethe-heitler e+", PPY_POSITRON, {-2.9, 8});
  add_photon_sources(sophia, "sophia nu_mu", PPY_NU_MU, 1e3);
  add_photon_sources(pairs, "bethe-heitler e+", PPY_POSITRON, 10);
}

}  // namespace bench
