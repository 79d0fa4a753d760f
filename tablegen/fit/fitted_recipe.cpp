#include "tablegen/fit/fitted_recipe.hpp"

#include <numbers>

#include "tablegen/fit/blended_yield.hpp"
#include "tablegen/grids/centre_grids.hpp"
#include "tablegen/low_energy/cross_sections.hpp"
#include "tablegen/low_energy/proton_neutron.hpp"

namespace ppyield {
namespace {

constexpr double highest_Ep = 1e11;

void add_particle(Workshop& workshop, int pdg, const BlendedYield& yield) {
  const Range& range = workshop.range();
  const Curve scale = workshop.make(
      text("normalisation of particle ", pdg),
      Plan<Curve>{{.original = [&](const Point& p) { return yield.scale(p.Ep); }, .probes_per_node = 0.5},
                  {{.grid = {axis_above_threshold(yield.reaction(), range)},
                    .cells = {700},
                    .tolerance = {promise::spectrum.relative / 10}}}});
  const auto spectrum = [&](const Point& p) { return scale(p.Ep) * yield.at(p.Ep).spectrum(p.E); };
  const auto distribution = [&](const Point& p) {
    return 2 * std::numbers::pi * p.E * scale(p.Ep) *
           yield.at(p.Ep).in_target_frame(2 * p.E / (1 + p.r), p.minus());
  };
  const bool is_prompt = pdg == code::photon;
  const int parent = is_prompt ? pdg : 0;
  const Origin origin{yield.reaction(), is_prompt ? std::optional(Range{0, 1}) : std::nullopt};
  workshop.add({section::spectrum, pdg, parent},
               Plan<SpectrumTable>{{.original = spectrum, .probes_per_node = 1, .tame_tails = true},
                                   centre_grids<2>(origin, range, promise::spectrum)});
  workshop.add(
      {section::distribution, pdg, parent},
      Plan<DistributionTable>{{.original = distribution, .tame_tails = true},
                              coarser_in_tails(centre_grids<3>(origin, range, promise::meson_distribution))});
}

void add_tables(Workshop& workshop, const Fits& fits) {
  constexpr double least_top = 10;  // every kaon needs room above its threshold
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
  for (const auto& [pdg, fit] : fits.of)
    add_particle(workshop, pdg, {pdg, fit, blend_below(fits.energies.low)});
}

}  // namespace

ModelRecipe fitted_recipe(const Fits& fits, const std::string& name, const std::string& citation) {
  const bool blended = blend_below(fits.energies.low).has_value();
  return {
      .name = name,
      .citation = citation +
                  (blended ? "; at low energy G. D. Badhwar, S. A. Stephens and R. L. Golden (1977), "
                             "Phys. Rev. D 15, 820, S. A. Stephens and G. D. Badhwar (1981), Astrophys. "
                             "Space Sci. 76, 213, and C. D. Dermer (1986), Astrophys. J. 307, 47"
                           : "") +
                  "; cross section of E. Kafexhiu et al. (2014), Phys. Rev. D 90, 123014",
      .range = {blended ? mass::proton : fits.energies.low, std::min(highest_Ep, 10 * fits.energies.high)},
      .fitted = fits.energies,
      .inputs = {fits.input},
      .add_tables = [fits](Workshop& workshop) { add_tables(workshop, fits); }};
}

}  // namespace ppyield
