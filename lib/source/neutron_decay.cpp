#include "lib/source/neutron_decay.hpp"

#include "lib/base/checks.hpp"
#include "lib/numerics/quadrature.hpp"
#include "lib/source/population.hpp"

// At rest the electron has the momentum q and the energy e, with dN/dq = q^2 (release - e)^2, and the
// neutrino takes the rest of the release. Both are isotropic. So a neutron with the rapidity y spreads a
// lepton of the momentum k at rest evenly over a width of 2 k sinh y, and the neutrons' own dE is m sinh y
// dy.
namespace ppyield {
namespace {

constexpr double release = mass::neutron - mass::proton;

/// The integral of dN/dq over the electron's `momenta`, each times `factor(q, e)`.
double over_momenta(const Range& momenta, const auto& factor) {
  return integrate<7>(momenta.low, momenta.high, 1, [&](double q) {
    const double e = std::sqrt(square(q) + square(mass::electron));
    return factor(q, e) * square(q * (release - e));
  });
}

double electron_momentum(double e) { return std::sqrt(std::max(0.0, square(e) - square(mass::electron))); }

/// An electron or a neutrino of one energy, and the neutrons that can make it.
class Lepton {
 public:
  Lepton(bool is_electron, double E)
      : is_electron_(is_electron),
        E_(E),
        own_y_(is_electron ? std::acosh(E / mass::electron)
                           : std::log(E) - std::log(release - mass::electron)),
        per_decay_(1 / over_momenta({0, electron_momentum(release)}, [](double, double) { return 1.0; })) {}

  [[nodiscard]] Range neutron_rapidities() const {
    const double reach = std::acosh(release / mass::electron);
    return is_electron_ ? Range{std::max(0.0, own_y_ - reach), own_y_ + reach}
                        : Range{std::max(0.0, own_y_), HUGE_VAL};
  }

  /// sinh(y) dN/dE.
  [[nodiscard]] double spread(double y) const {
    const Range momenta =
        is_electron_ ? Range{mass::electron * std::sinh(std::abs(own_y_ - y)),
                             std::min(mass::electron * std::sinh(own_y_ + y), electron_momentum(release))}
                     : Range{electron_momentum(std::max(0.0, release - E_ * std::exp(y))),
                             electron_momentum(std::max(0.0, release - E_ * std::exp(-y)))};
    if (momenta.low >= momenta.high) return 0;
    return per_decay_ * over_momenta(momenta, [&](double q, double e) {
             constexpr double least_k = 1e-30;  // GeV; rounding may leave a neutrino none
             return 0.5 / std::max(is_electron_ ? q : release - e, least_k);
           });
  }

 private:
  bool is_electron_;
  double E_;
  double own_y_;  ///< an electron's rapidity, or the least of a neutron that makes this neutrino
  double per_decay_;
};

double lepton_spectrum(const Lepton& lepton, const Population& neutrons) {
  constexpr double panel_width = 0.1;  // in rapidity; each factor e in the neutrons' spectrum adds a panel
  constexpr double most_panels = 60;
  const auto rapidity = [](double E) { return std::acosh(std::max(1.0, E / mass::neutron)); };
  const Range reach = lepton.neutron_rapidities();
  double sum = 0;
  for (size_t i = 0; i + 1 < neutrons.nodes().size(); ++i) {
    const double from = std::max(reach.low, rapidity(neutrons.nodes()[i]));
    const double to = std::min(reach.high, rapidity(std::min(neutrons.nodes()[i + 1], neutrons.top())));
    if (from >= to) continue;
    const Population::Cell cell = neutrons.cell(i);
    if (cell.is_empty()) continue;
    const double e_folds = std::min(most_panels, std::abs(cell.slope) * (to - from));
    sum += integrate<3>(from, to, 1 + static_cast<int>((to - from) / panel_width + e_folds),
                        [&](double y) { return cell(mass::neutron * std::cosh(y)) * lepton.spread(y); });
  }
  return mass::neutron * sum;
}

/// A proton keeps its neutron's velocity.
double proton_spectrum(double E, const Population& neutrons) {
  constexpr double heavier = mass::neutron / mass::proton;
  const In nodes = neutrons.nodes();
  if (E < mass::proton || !with_slack(Range{nodes.front(), nodes.back()}).contains(heavier * E)) return 0;
  const auto above = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, heavier * E);
  return heavier * neutrons.cell(static_cast<size_t>(above - nodes.begin()) - 1)(heavier * E);
}

}  // namespace

void neutron_decay(int pdg, In En, In neutrons, In E, Out rate) {
  const auto is_either = [&](int code) { return pdg == code || pdg == -code; };
  if (!is_either(code::proton) && !is_either(code::electron) && !is_either(code::nu_e)) {
    throw Error(Fault::particle, "a neutron's decay makes no particle ", pdg,
                "; it makes 2212, 11 and -12, and an antineutron's -2212, -11 and 12");
  }
  const Population parents("En", En, "neutrons", neutrons, mass::neutron);
  const double least_E = is_either(code::electron) ? mass::electron : 0;
  for (size_t j = 0; j < E.size(); ++j) {
    rate[j] = 0;
    if (!is_energy(E[j]) || E[j] <= least_E || E[j] > parents.top()) continue;
    rate[j] = is_either(code::proton) ? proton_spectrum(E[j], parents)
                                      : lepton_spectrum({is_either(code::electron), E[j]}, parents);
  }
  reject_bad_energies(E, rate);
}

}  // namespace ppyield
