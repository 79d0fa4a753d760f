#include "tablegen/fit/fitted_recipe.hpp"

#include <numbers>

#include "lib/physics/scales.hpp"
#include "tablegen/fit/nucleon_yields.hpp"
#include "tablegen/grids/centre_grids.hpp"
#include "tablegen/low_energy/cross_sections.hpp"
#include "tablegen/low_energy/proton_neutron.hpp"

namespace ppyield {
namespace {

constexpr double highest_Ep = 1e11;

/// GeV. An isobar's pion may go either way, but above the resonances a fast particle is the beam's fragment.
constexpr Range hemispheres_part{least_parted_Ep, resonance_region_end};

/// A nucleon's takes the integrals of all other particles, so it gets few nodes, crowded at low energy.
Plan<Curve> normalisation_plan(const Reaction& reaction, const Range& range, const Original& scale) {
  const bool is_slow = reaction.is_leading();
  ProtonAxis protons = axis_above_threshold(reaction, range);
  protons.bend = is_slow ? 0.03 : 0;
  return {{.original = scale, .probes_per_node = is_slow ? 0.15 : 0.5},
          {{.grid = {protons},
            .cells = {is_slow ? 520U : 700U},
            .tolerance = {promise::spectrum.relative / (is_slow ? 3 : 10)}}}};
}

/// `yield_at(Ep)` times `scale_at(Ep)` is the particle's yield.
void add_particle(Workshop& workshop, const YieldSections& sections, int pdg, const Reaction& reaction,
                  const auto& yield_at, const auto& scale_at) {
  const Range& range = workshop.range();
  const Curve scale =
      workshop.make(text("normalisation of particle ", pdg),
                    normalisation_plan(reaction, range, [&](const Point& p) { return scale_at(p.Ep); }));
  const auto spectrum = [&](const Point& p) { return scale(p.Ep) * yield_at(p.Ep).spectrum(p.E); };
  const auto distribution = [&](const Point& p) {
    return 2 * std::numbers::pi * p.E * scale(p.Ep) *
           yield_at(p.Ep).in_target_frame(2 * p.E / (1 + p.r), p.minus());
  };
  const bool is_prompt = pdg == code::photon;
  const int parent = is_prompt ? pdg : 0;
  const Origin origin{reaction, is_prompt ? std::optional(Range{0, 1}) : std::nullopt};
  workshop.add({sections.spectrum, pdg, parent},
               Plan<SpectrumTable>{{.original = spectrum, .probes_per_node = 1, .tame_tails = true},
                                   centre_grids<2>(origin, range, promise::spectrum)});
  workshop.add(
      {sections.distribution, pdg, parent},
      Plan<DistributionTable>{{.original = distribution, .tame_tails = true},
                              coarser_in_tails(centre_grids<3>(origin, range, promise::meson_distribution))});
}

void add_nucleons(Workshop& workshop, const Fits& fits, const std::map<int, BlendedYield>& others) {
  const NucleonKind proton{code::proton, reaction_of(code::proton)};
  const NucleonYields yields(fits, others, axis_above_threshold(proton.reaction, workshop.range()),
                             workshop.workers());
  const auto add = [&](const YieldSections& sections, int pdg, const NucleonKind& kind) {
    add_particle(
        workshop, sections, pdg, kind.reaction, [&](double Ep) { return yields.at(kind, Ep); },
        [&](double Ep) { return yields.scale(kind, Ep); });
  };
  add(of_protons, code::proton, proton);
  add(of_protons, code::neutron, {code::neutron, reaction_of(code::neutron)});
  // With the protons' velocities, the fastest neutrons of two neutrons would have more energy than the beam.
  add(of_neutrons, code::neutron, proton.mirrored());
}

void add_tables(Workshop& workshop, const Fits& fits) {
  constexpr double least_top = 10;  // every hadron needs room above its threshold
  if (workshop.range().high < least_top)
    throw Error(Fault::range, "the highest energy must be at least ", least_top, " GeV for this model");
  const ProtonAxis axis =
      axis_above_threshold(reaction_of(code::pi_zero), {mass::proton, workshop.range().high});
  workshop.add_curve({section::cross_section}, axis, low_energy::inelastic_cross_section);
  using Ratios = low_energy::ProtonNeutronRatios;
  for (const auto& [name, member] : {std::pair{section::pn_inelastic, &Ratios::inelastic},
                                     {section::pn_neutral, &Ratios::neutral},
                                     {section::pn_charged, &Ratios::charged}}) {
    workshop.add_curve(
        {name}, axis, [ratio = member](double Ep) { return low_energy::proton_neutron_ratios(Ep).*ratio; },
        promise::rough_curve);
  }
  workshop.add({section::parting_start}, hemispheres_part.low);
  workshop.add({section::parting_end}, hemispheres_part.high);

  std::map<int, BlendedYield> others;
  for (const auto& [pdg, fit] : fits.of) {
    if (particle(pdg).baryon_number > 0) continue;
    const BlendedYield& yield =
        others.try_emplace(pdg, pdg, fit, blend_below(pdg, fits.energies.low)).first->second;
    add_particle(
        workshop, of_protons, pdg, yield.reaction(), [&](double Ep) { return yield.at(Ep); },
        [&](double Ep) { return yield.scale(Ep); });
  }
  if (fits.of.contains(code::proton)) add_nucleons(workshop, fits, others);
}

}  // namespace

ModelRecipe fitted_recipe(const Fits& fits, const std::string& name, const std::string& citation) {
  const bool blended = blend_below(code::pi_zero, fits.energies.low).has_value();
  return {
      .name = name,
      .citation =
          citation +
          (blended ? "; at low energy G. D. Badhwar, S. A. Stephens and R. L. Golden (1977), "
                     "Phys. Rev. D 15, 820, S. A. Stephens and G. D. Badhwar (1981), Astrophys. "
                     "Space Sci. 76, 213, and C. D. Dermer (1986), Astrophys. J. 307, 47"
                   : "") +
          (blended && fits.of.contains(code::proton)
               ? "; antinucleons of M. W. Winkler (2017), JCAP 02, 048, and M. Korsmeier, F. Donato and "
                 "M. di Mauro (2018), Phys. Rev. D 97, 103019"
               : "") +
          "; cross section of E. Kafexhiu et al. (2014), Phys. Rev. D 90, 123014",
      .range = {blended ? mass::proton : fits.energies.low, std::min(highest_Ep, 10 * fits.energies.high)},
      .fitted = fits.energies,
      .inputs = {fits.input},
      .add_tables = [fits](Workshop& workshop) { add_tables(workshop, fits); }};
}

}  // namespace ppyield
