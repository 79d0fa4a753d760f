// The grids on which the formulas of formulas.hpp are tabulated.
#include "tablegen/models/koers2006/recipe.hpp"

#include "tablegen/models/koers2006/coefficients.hpp"
#include "tablegen/models/koers2006/formulas.hpp"

namespace ppyield {
namespace {

using koers2006::Meson;

/// The spectrum vanishes linearly at both limits; the grid ends where that has set in.
Plan<SpectrumTable> spectrum_plan(const Particle& meson, const Range& range) {
  constexpr double octaves_under_mass = 14;
  constexpr double octaves_to_Ep = 9;
  const double start = std::log2(meson.mass) - octaves_under_mass;
  return {{[fit = Meson(meson.pdg)](const Point& p) { return fit.spectrum(p.Ep, p.E); }},
          {{.chart = TargetChart{.mass = meson.mass},
            .grid = {{range}, {.start = start, .span = octaves_to_Ep - start}},
            .cells = {18, 80},
            .tolerance = promise::spectrum}}};
}

/// The distribution is finite at threshold and at both limits of rapidity, and for kaons at Ep too. Its
/// formula continues smoothly beyond them, so the grid need not follow them.
Plan<DistributionTable> distribution_plan(const Particle& meson, const Range& range) {
  const Meson fit(meson.pdg);
  const double soft_low = meson.mass / (fit.is_pion() ? 100 : 1);
  const double soft_high = fit.is_pion() ? 0 : 0.25;
  const double start = std::log2(soft_low / (1 + soft_high));
  constexpr double octaves_to_Ep = 7;
  const double top = fit.is_pion() ? octaves_to_Ep : -std::log2(soft_high);
  const double R_on_the_beam = square(meson.mass) / 4;
  constexpr double octaves_of_R = 22;
  const auto original = [fit](const Point& p) {
    const double y = -std::log(p.r) / 2;
    return fit.unbounded_distribution(p.Ep, p.E, y) * square(std::cosh(y));
  };
  return {
      {original},
      {{.chart = TargetChart{.mass = meson.mass,
                             .soft_low = soft_low,
                             .soft_high = soft_high,
                             .minus_limit = koers2006::minus_limit,
                             .least_R = 1e-20},
        .grid = {{range}, {.start = start, .span = top - start}, {std::log2(R_on_the_beam), octaves_of_R}},
        .cells = fit.is_pion() ? std::array<size_t, 3>{20, 58, 22} : std::array<size_t, 3>{17, 68, 52},
        .tolerance = promise::meson_distribution}}};
}

void add_cross_sections(Workshop& workshop) {
  // Just above the threshold the cross section is a parabola, which the spline's tangent continues.
  const ProtonAxis axis{{koers2006::threshold + 1e-7, workshop.range().high}, koers2006::threshold};
  workshop.add_curve({section::cross_section}, axis, koers2006::sigma_inelastic);
  workshop.add_curve({section::total_cross_section}, axis, [](double Ep) {
    return koers2006::total_over_inelastic * koers2006::sigma_inelastic(Ep);
  });
}

void add_summary_results(Workshop& workshop) {
  const ProtonAxis axis{workshop.range()};
  for (const Particle& meson : mesons) {
    const Meson fit(meson.pdg);
    workshop.add_curve({section::multiplicity_fit, meson.pdg}, axis,
                       [&](double Ep) { return fit.multiplicity_fit(Ep); });
    workshop.add({section::published_fraction, meson.pdg}, fit.published_fraction());
  }
  workshop.add({section::published_fraction, code::photon}, koers2006::photon_fraction);
  workshop.add({section::primary_nucleon_fraction}, koers2006::primary_nucleon_fraction);
  workshop.add({section::secondary_nucleon_fraction}, koers2006::secondary_nucleon_fraction);
  workshop.add_curve({section::charged_fit}, axis, koers2006::charged_multiplicity_fit);
  workshop.add_curve({section::charged_from_pions}, axis, koers2006::charged_multiplicity_from_pions);
  workshop.add_curve({section::charged_maximum}, axis, koers2006::charged_multiplicity_maximum);
  // The lower bound falls under the two protons at 4.7e3 GeV, and under 0 at 3.6e3 GeV.
  const Range bounded{std::max(axis.range.low, 5e3), axis.range.high};
  if (bounded.high > 1.01 * bounded.low) {
    workshop.add_curve({section::charged_minimum}, {bounded}, koers2006::charged_multiplicity_minimum);
  }
}

void add_koers_tables(Workshop& workshop) {
  add_cross_sections(workshop);
  add_summary_results(workshop);
  for (const Particle& meson : mesons) {
    workshop.add({section::spectrum, meson.pdg}, spectrum_plan(meson, workshop.range()));
    workshop.add({section::distribution, meson.pdg}, distribution_plan(meson, workshop.range()));
  }
}

}  // namespace

ModelRecipe koers2006_recipe() {
  return {.name = "koers2006",
          .citation =
              "H. B. J. Koers, A. Pe'er and R. A. M. J. Wijers (2006), Parameterization of the energy and "
              "rapidity "
              "distributions of secondary pions and kaons produced in energetic proton-proton collisions, "
              "arXiv:hep-ph/0611219",
          .range = {1e3, 1e11},
          .fitted = {1e3, 1e6},
          .add_tables = add_koers_tables};
}

}  // namespace ppyield
