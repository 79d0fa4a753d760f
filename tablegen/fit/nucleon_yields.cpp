#include "tablegen/fit/nucleon_yields.hpp"

#include <boost/math/tools/roots.hpp>

#include "lib/numerics/interpolate.hpp"
#include "tablegen/low_energy/nucleon_shape.hpp"

namespace ppyield {
namespace {

double tilted_mean_energy(std::span<const InvariantYield::Portion> portions, double tilt) {
  double number = 0;
  double energy = 0;
  for (const InvariantYield::Portion& portion : portions) {
    const double tilted = portion.number * std::exp(tilt * portion.u);
    number += tilted;
    energy += tilted * portion.energy;
  }
  return energy / number;
}

/// Near the threshold the nucleons have too little kinetic energy to make up for an error in the pions'
/// number. So each unit of the tilt may leave this share of the energy unbalanced, which keeps it small
/// there.
double leniency(double excess) {
  constexpr double far_above = 1e-4;
  constexpr double at_threshold = 0.05;
  constexpr double end = 0.1;  // GeV
  return far_above + at_threshold / (1 + std::pow(excess / end, 4));
}

}  // namespace

NucleonYields::NucleonYields(const Fits& fits, const std::map<int, BlendedYield>& others,
                             const ProtonAxis& protons, const Workers& workers)
    : fits_(fits), others_(others), protons_(protons) {
  constexpr double cells_per_octave = 3;
  const auto cells = least_cells + static_cast<size_t>(cells_per_octave * protons.span());
  tilt_ = interpolate<1>({cells}, workers.map(cells + 1, [&](size_t node) {
    return balancing_tilt(protons.energy(static_cast<double>(node) / static_cast<double>(cells)));
  }));
}

InvariantYield NucleonYields::shape(const NucleonKind& kind, double Ep, double tilt) const {
  const FittedYield& fit = fits_.of.at(kind.pdg);
  return {kind.reaction, Ep,
          [&fit, tilt, weight = fit_weight(blend_below(kind.pdg, fits_.energies.low), Ep),
           slow = low_energy::NucleonShape(kind.reaction, kind.pdg == code::proton, Ep),
           coordinate = fit.axes.proton_coordinate(Ep),
           greatest_squared = kind.reaction.greatest_momentum_squared(Ep)](const CentreMomentum& momentum) {
            return tilt * momentum.squared() / greatest_squared +
                   (weight < 1 ? (1 - weight) * slow.logarithm(momentum) : 0) +
                   (weight > 0 ? weight * fit.logarithm(coordinate, momentum, greatest_squared) : 0);
          }};
}

// Each unit of the mesons' charge turns a proton into a neutron, and each antinucleon comes with its nucleon.
double NucleonYields::multiplicity(int pdg, double Ep) const {
  // pi+ sets in with a square root, which the protons' tables could not follow.
  constexpr double onset_width = 0.015;  // GeV
  const double excess = std::max(0.0, Ep - reaction_of(code::pi_plus).threshold());
  double charge = 0;
  for (const Particle& meson : mesons) {
    if (meson.charge != 0) charge += meson.charge * others_.at(meson.pdg).multiplicity(Ep);
  }
  charge *= -std::expm1(-std::pow(excess / onset_width, 3));
  const double number = (pdg == code::proton ? 2 - charge : charge) + others_.at(-pdg).multiplicity(Ep);
  if (number <= 0 && Ep > reaction_of(pdg).threshold()) {
    throw Error(Fault::argument, "at Ep = ", Ep, " GeV the other particles' charges leave no room for ",
                particle(pdg).name, "; check their counts, or leave the nucleons' rows out");
  }
  return number;
}

double NucleonYields::balancing_tilt(double Ep) const {
  constexpr double greatest_tilt = 20;
  const double root_s = std::sqrt(mandelstam_s(Ep));
  double left = root_s;
  for (const auto& [pdg, yield] : others_) {
    if (const double number = yield.multiplicity(Ep); number > 0) left -= number * yield.at(Ep).mean_energy();
  }
  std::vector<std::pair<double, std::vector<InvariantYield::Portion>>> made;
  for (const int pdg : {code::proton, code::neutron}) {
    const NucleonKind kind{pdg, reaction_of(pdg)};
    if (Ep > kind.reaction.threshold())
      made.emplace_back(multiplicity(pdg, Ep), shape(kind, Ep, 0).portions());
  }
  const auto surplus = [&](double tilt) {
    double energy = tilt * root_s * leniency(Ep - reaction_of(code::proton).threshold());
    for (const auto& [number, portions] : made) energy += number * tilted_mean_energy(portions, tilt);
    return energy - left;
  };
  if (surplus(-greatest_tilt) > 0 || surplus(greatest_tilt) < 0) {
    throw Error(
        Fault::argument, "at Ep = ", Ep, " GeV the nucleons cannot take the ", left / root_s,
        " of the energy that the other particles leave; check the counts, or leave the nucleons' rows out");
  }
  constexpr int bits = 30;
  std::uintmax_t most_steps = 100;
  return boost::math::tools::toms748_solve(surplus, -greatest_tilt, greatest_tilt,
                                           boost::math::tools::eps_tolerance<double>(bits), most_steps)
      .first;
}

}  // namespace ppyield
