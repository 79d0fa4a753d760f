#include "lib/source/steps.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "lib/base/once.hpp"
#include "lib/physics/particles.hpp"
#include "lib/physics/rest_frame.hpp"

namespace ppyield {
namespace {

using namespace code;

/// A massive daughter decays again, which smooths its lines, so they may lie further apart.
constexpr Panels massive_panels{0.12, 0, 0.12};
constexpr Panels massless_panels{0.01, 0.25, 0.04};
constexpr double least_gamma = 1 + 1e-6;  // so that a daughter's box in energy has a width

Step make_step(int daughter, double polarisation, Lines lines) {
  const double m = mass_of(daughter);
  std::erase_if(lines, [](const Line& line) { return line.weight <= 0; });
  std::ranges::sort(lines, {}, &Line::energy);
  if (lines.size() > 1) lines = condense(lines, m > 0 ? massive_panels : massless_panels);
  Step step{daughter, polarisation, {}};
  for (const auto& [energy, weight] : lines) {
    step.lines.push_back(
        m > 0 ? StepLine{.weight = weight, .rapidity = std::acosh(std::max(energy / m, least_gamma))}
              : StepLine{.weight = weight, .log_energy = std::log(energy), .per_energy = 1 / energy});
  }
  return step;
}

std::vector<Step> meson_steps(int parent) {
  std::vector<Step> steps;
  std::map<int, Lines> continua;
  for (const Daughter& daughter : daughters(parent)) {
    if (daughter.energies.size() == 1) {
      steps.push_back(make_step(daughter.pdg, daughter.polarised ? 1 : 0, daughter.energies));
    } else {
      continua[daughter.pdg].insert(continua[daughter.pdg].end(), daughter.energies.begin(),
                                    daughter.energies.end());
    }
  }
  for (const auto& [daughter, lines] : continua) steps.push_back(make_step(daughter, 0, lines));
  return steps;
}

/// An asymmetry A is a mixture of +1 and -1, in the shares (1 + A) / 2 and (1 - A) / 2.
std::vector<Step> muon_steps(int parent) {
  std::vector<Step> steps;
  for (const Particle& product : products) {
    for (const double sign : {1, -1}) {
      Lines lines;
      for (const auto& [line, asymmetry] : muon_decay(parent, product.pdg))
        lines.push_back({line.energy, line.weight * (1 + sign * asymmetry) / 2});
      Step step = make_step(product.pdg, sign, lines);
      if (!step.lines.empty()) steps.push_back(std::move(step));
    }
  }
  return steps;
}

std::vector<Unstable> make_particles() {
  std::vector<Unstable> all;
  const auto add = [&](int pdg, double lifetime, bool charged) {
    all.push_back(
        {pdg, mass_of(pdg), lifetime, charged, std::abs(pdg) == muon ? muon_steps(pdg) : meson_steps(pdg)});
  };
  // The lifetimes are the Particle Data Group's, in seconds.
  for (const int pdg : {k_plus, -k_plus}) add(pdg, 1.2380e-8, true);
  add(k_short, 0, false);
  add(k_long, 5.116e-8, false);
  for (const int pdg : {pi_plus, -pi_plus}) add(pdg, 2.6033e-8, true);
  add(pi_zero, 0, false);
  for (const int pdg : {muon, -muon}) add(pdg, 2.1969811e-6, true);
  return all;
}

constinit Immortal<Once<std::vector<Unstable>>> all_particles;

}  // namespace

const std::vector<Unstable>& unstable_particles() { return all_particles.value.get(make_particles); }

bool leads_to(int parent, int product) {
  const auto found = std::ranges::find(unstable_particles(), parent, &Unstable::pdg);
  return parent == product ||
         (found != unstable_particles().end() && std::ranges::any_of(found->steps, [&](const Step& step) {
            return leads_to(step.daughter, product);
          }));
}

}  // namespace ppyield
