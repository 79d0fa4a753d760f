#include "lib/model/nuclei.hpp"

#include "lib/numerics/interpolate.hpp"
#include "lib/physics/glauber.hpp"
#include "lib/physics/scales.hpp"
#include "lib/table/nodes.hpp"

namespace ppyield {
namespace {

/// A nucleon that is hit nu times on average makes more than one that is hit once. In SIBYLL the forward pi0
/// rise by 7% on helium, where nu is 1.4, and by little more on oxygen, where it is 1.8.
double hardening(double nu) {
  constexpr double greatest_gain = 0.08;
  constexpr double further_hits = 0.25;
  return 1 - greatest_gain * std::expm1((1 - nu) / further_hits);
}

/// GeV. The hardening and the stray charge set in over these Ep.
constexpr Range correcting{resonance_region_end, 10 * resonance_region_end};

/// A nucleon's charge spreads further in rapidity than its pions do: as for Regge exchange, the share
/// sqrt(charge_reach / Ep) of it ends up in the other hemisphere. This matches the rise of pi- over pi+ in
/// SIBYLL from hydrogen to helium and oxygen.
constexpr double charge_reach = 1;  // GeV

/// From 0 to 1 across the range, with a continuous curvature.
double smooth_step(const Range& range, double Ep) {
  const double t = std::clamp(std::log(Ep / range.low) / std::log(range.high / range.low), 0.0, 1.0);
  return t * t * t * (10 - t * (15 - 6 * t));
}

/// Over these Ep the two hemispheres come apart. Below, each wounded nucleon fills both alike. In a file that
/// does not say, they part with the corrections.
Range parting_in(const TableFile& file) {
  if (!file.has({section::parting_start})) return correcting;
  const Range range{file.get<double>({section::parting_start}), file.get<double>({section::parting_end})};
  const bool is_possible = least_parted_Ep <= range.low && range.low < range.high;
  if (!is_possible) throw file.corrupt("it is corrupt: its hemispheres part at impossible energies");
  return range;
}

/// Two nucleons at one Ep.
struct Nucleons {
  double sigma_pp;
  // Of pn over pp; see section::pn_inelastic.
  double inelastic;
  std::array<double, Nuclei::kinds> inclusive;
  double parted;
  double corrected;
  double stray_charge;
};

/// Cross sections over that of pp, which add up over the ingredients of a mixture.
struct Rates {
  double collisions = 0;
  std::array<Weights, Nuclei::kinds> yields{};
};

/// One nucleus on another.
class Encounter {
 public:
  Encounter(const Ingredient& beam, const Ingredient& target,
            const std::array<const Shadowing*, 3>& shadowings)
      : beam_(beam.nucleus),
        target_(target.nucleus),
        nucleon_pairs_(beam.abundance * target.abundance * beam_.A * target_.A),
        shadowings_(shadowings) {}

  // The collision wounds A sigma_pB / sigma_AB of the beam's nucleons, and B sigma_pA / sigma_AB of the
  // target's. Each makes one hemisphere of a collision of two of its own kind, scaled by the pn ratio where
  // its partner is of the other kind.
  void add_to(Rates& rates, const Nucleons& nucleons) const {
    const double beam_protons = static_cast<double>(beam_.Z) / beam_.A;
    const double target_protons = static_cast<double>(target_.Z) / target_.A;
    const double unlike = beam_protons * (1 - target_protons) + (1 - beam_protons) * target_protons;
    const double mean_over_pp = std::lerp(1.0, nucleons.inelastic, unlike);
    const double sigma = mean_over_pp * nucleons.sigma_pp;
    const auto [of_both, of_beam, of_target] = shadowings_;
    rates.collisions += nucleon_pairs_ * mean_over_pp * (*of_both)(sigma);

    // A wounded nucleon has 1 / shadowing collisions in the other nucleus. It still leaves one nucleon.
    const std::array shadowings{(*of_target)(sigma), (*of_beam)(sigma)};
    const std::array gains{hardening(1 / shadowings[0]), hardening(1 / shadowings[1])};
    for (size_t kind = 0; kind < Nuclei::kinds; ++kind) {
      const double hardened = kind == Nuclei::nucleon ? 0 : nucleons.corrected;
      const double in_beam = nucleon_pairs_ * shadowings[0] * std::lerp(1.0, gains[0], hardened);
      const double in_target = nucleon_pairs_ * shadowings[1] * std::lerp(1.0, gains[1], hardened);
      const auto of_own_kind = [&](double own, double partner) {
        return std::lerp(own, partner, nucleons.stray_charge) *
               std::lerp(nucleons.inclusive[kind], 1.0, partner);
      };
      for (size_t term = 0; term < 2; ++term) {
        const double beam = term == 0 ? beam_protons : 1 - beam_protons;
        const double target = term == 0 ? target_protons : 1 - target_protons;
        const Weight apart{in_beam * of_own_kind(beam, target), in_target * of_own_kind(target, beam)};
        rates.yields[kind][term].forward += std::lerp(apart.mean(), apart.forward, nucleons.parted);
        rates.yields[kind][term].backward += std::lerp(apart.mean(), apart.backward, nucleons.parted);
      }
    }
  }

 private:
  Nucleus beam_;
  Nucleus target_;
  double nucleon_pairs_;
  std::array<const Shadowing*, 3> shadowings_;  ///< of both nuclei, and of a nucleon on each
};

class Encounters {
 public:
  Encounters(const TableFile& file, const Composition& beam, const Composition& target)
      : sigma_pp_(file.get<Curve>({section::cross_section})),
        inelastic_(file.get<Curve>({section::pn_inelastic})),
        neutral_(file.get<Curve>({section::pn_neutral})),
        charged_(file.get<Curve>({section::pn_charged})),
        parting_(parting_in(file)) {
    for (const Ingredient& first : beam.ingredients) {
      for (const Ingredient& second : target.ingredients) {
        const int A = first.nucleus.A;
        const int B = second.nucleus.A;
        list_.emplace_back(first, second, std::array{shadowing(A, B), shadowing(A, 1), shadowing(1, B)});
      }
    }
  }

  [[nodiscard]] Rates at(double Ep) const {
    const double inelastic = inelastic_.exact(Ep);
    const double corrected = smooth_step(correcting, Ep);
    const Nucleons nucleons{
        sigma_pp_.exact(Ep),       inelastic, {neutral_.exact(Ep), charged_.exact(Ep), inelastic},
        smooth_step(parting_, Ep), corrected, corrected * std::sqrt(charge_reach / Ep)};
    Rates rates;
    for (const Encounter& encounter : list_) encounter.add_to(rates, nucleons);
    return rates;
  }

 private:
  const Shadowing* shadowing(int A, int B) {
    const std::pair key{std::min(A, B), std::max(A, B)};
    return &shadowings_.try_emplace(key, key.first, key.second).first->second;
  }

  const Curve& sigma_pp_;
  const Curve& inelastic_;
  const Curve& neutral_;
  const Curve& charged_;
  Range parting_;
  std::map<std::pair<int, int>, Shadowing> shadowings_;
  std::vector<Encounter> list_;
};

}  // namespace

Nuclei Nuclei::of(const TableFile& file, Composition beam, Composition target) {
  if (!file.has({section::pn_inelastic})) {
    throw Error(Fault::unavailable, "this file of the model ", file.info().name,
                " has no tables for nuclei; use the model 'sibyll', or make a fitted model anew with "
                "ppyield-tablegen");
  }
  const Encounters encounters(file, beam, target);
  const auto& sigma_pp = file.get<Curve>({section::cross_section});
  const ProtonAxis& axis = sigma_pp.protons;
  const auto rates_at = [&](double Ep) {
    const Rates rates = encounters.at(Ep);
    if (!(rates.collisions > 0)) throw file.corrupt("it is corrupt: its pn ratio is 0");
    return rates;
  };

  const size_t cells = std::max(least_cells, sigma_pp.spline.cells[0]);
  std::vector<double> logarithms;
  for (size_t node = 0; node <= cells; ++node) {
    const double Ep = axis.energy(node_at<1>({cells}, node)[0]);
    logarithms.push_back(sigma_pp.spline({axis.coordinate(axis.logarithm(Ep))}) +
                         std::log2(rates_at(Ep).collisions));
  }
  Curve cross_section{axis, sigma_pp.accuracy, interpolate<1>({cells}, std::move(logarithms))};
  cross_section.speed_up();

  const auto per_collision = [&](Kind kind) {
    return WeightCurve(axis, [&](double Ep) {
      Rates rates = rates_at(Ep);
      for (Weight& weight : rates.yields[kind])
        weight = {weight.forward / rates.collisions, weight.backward / rates.collisions};
      return rates.yields[kind];
    });
  };
  return {std::move(beam),
          std::move(target),
          std::move(cross_section),
          {per_collision(neutral), per_collision(charged), per_collision(nucleon)}};
}

}  // namespace ppyield
