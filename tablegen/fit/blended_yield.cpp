#include "tablegen/fit/blended_yield.hpp"

#include "tablegen/low_energy/antinucleon_shape.hpp"
#include "tablegen/low_energy/cross_sections.hpp"
#include "tablegen/low_energy/scaling_shape.hpp"

namespace ppyield {
namespace {

bool is_pion(int pdg) { return pdg == code::pi_zero || std::abs(pdg) == code::pi_plus; }
bool is_antinucleon(int pdg) { return particle(pdg).baryon_number < 0; }

}  // namespace

double fit_weight(const std::optional<Blend>& blend, double Ep) {
  constexpr double negligible = 1e-10;  // so that far from the blend only one shape is computed
  const double weight = blend ? std::erfc(std::log10(blend->centre / Ep) / blend->width) / 2 : 1;
  return weight < negligible ? 0 : std::min(1.0, weight * (1 + negligible));
}

std::optional<Blend> blend_below(int pdg, double first_histogram) {
  if (first_histogram > 300) return std::nullopt;
  // There SIBYLL meets the fit to the data. It is 15% above that at 158 GeV, and 41% at 60 GeV.
  if (is_antinucleon(pdg)) return Blend{.centre = 1e5, .width = 0.5};
  if (first_histogram < 100) return Blend{.centre = 35, .width = 0.22};  // 6% at 20 GeV, and 93% at 60 GeV
  return Blend{.centre = 100, .width = 0.33};                            // 1% at 30 GeV, and 98% at 300 GeV
}

BlendedYield::BlendedYield(int pdg, FittedYield fit, std::optional<Blend> blend)
    : pdg_(pdg), fit_(std::move(fit)), blend_(blend) {
  if (!blend) return;
  if (is_pion(pdg)) isobar_.emplace(pdg);
  if (pdg != code::photon && std::abs(pdg) != code::k_zero) return;
  // They carry the same energy as in the fit, at the centre of the blend.
  const double Ep = blend->centre;
  const InvariantYield fitted = shape(Ep, 1);
  match_ =
      fitted.number() * fitted.mean_energy() / (low_energy_multiplicity(Ep) * shape(Ep, 0).mean_energy());
}

double BlendedYield::low_energy_multiplicity(double Ep) const {
  const double per_collision = 1 / low_energy::inelastic_cross_section(Ep);
  if (is_pion(pdg_)) return per_collision * low_energy::inclusive_cross_section(pdg_, Ep);
  if (is_antinucleon(pdg_)) return per_collision * shape(Ep, 0).number();
  // Badhwar's form knows nothing of the recoil's phase space, which closes at the threshold.
  constexpr double onset_width = 0.6;  // GeV
  const double scale =
      -per_collision * match_ * std::expm1(-square((Ep - reaction().threshold()) / onset_width));
  if (pdg_ != code::photon) return scale * shape(Ep, 0).number();
  const double phase_space =
      reaction().greatest_momentum_squared(Ep) / reaction_of(code::pi_zero).greatest_momentum_squared(Ep);
  return scale * phase_space * low_energy::inclusive_cross_section(code::pi_zero, Ep);
}

// It is the same geometric mean as the shape.
double BlendedYield::multiplicity(double Ep) const {
  constexpr double least_excess = 1e-6;  // GeV; closer to the threshold the integrals lose their digits
  if (Ep < reaction().threshold() + least_excess) return 0;
  const double weight = fit_weight(blend_, Ep);
  return (weight > 0 ? std::pow(shape(Ep, 1).number(), weight) : 1) *
         (weight < 1 ? std::pow(low_energy_multiplicity(Ep), 1 - weight) : 1);
}

double BlendedYield::scale(double Ep) const {
  return fit_weight(blend_, Ep) == 1 ? 1 : multiplicity(Ep) / at(Ep).number();
}

InvariantYield BlendedYield::shape(double Ep, double weight) const {
  const double of_isobar = isobar_ ? low_energy::isobar_weight(Ep) : 0;  // within the low-energy shape
  std::optional<low_energy::Isobar::Shape> isobar;
  std::optional<low_energy::ScalingShape> scaling;
  std::optional<low_energy::AntinucleonShape> antinucleon;
  if (isobar_ && of_isobar > 0) isobar.emplace(*isobar_, Ep);
  if (weight < 1 && is_antinucleon(pdg_)) antinucleon.emplace(pdg_, Ep);
  if (weight < 1 && !antinucleon && of_isobar < 1) scaling.emplace(pdg_, Ep);
  return {reaction(), Ep,
          [=, this, coordinate = fit_.axes.proton_coordinate(Ep),
           greatest_squared = reaction().greatest_momentum_squared(Ep)](const CentreMomentum& momentum) {
            double low = antinucleon ? antinucleon->logarithm(momentum) : 0;
            if (isobar) low += of_isobar * isobar->logarithm(momentum);
            if (scaling) low += (1 - of_isobar) * scaling->logarithm(momentum);
            return (1 - weight) * low +
                   (weight > 0 ? weight * fit_.logarithm(coordinate, momentum, greatest_squared) : 0);
          }};
}

}  // namespace ppyield
