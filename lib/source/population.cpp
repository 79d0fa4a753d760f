#include "lib/source/population.hpp"

#include "lib/collision/pair.hpp"
#include "lib/model/proton_checks.hpp"

namespace ppyield {
namespace {

constexpr Range valid_densities{0, 1e250};

}  // namespace

void check_ascending(std::string_view name, In energies) {
  for (size_t i = 0; i < energies.size(); ++i) {
    if (!is_energy(energies[i])) check_energy(at_index(i, name) + "the energy", energies[i]);
    if (i > 0 && energies[i] <= energies[i - 1]) {
      throw Error(Fault::argument, at_index(i, name), energies[i], " GeV ",
                  energies[i] == energies[i - 1] ? "repeats" : "is below",
                  " the energy before it; the grid must ascend");
    }
  }
}

void check_proton_grid(In Ep, std::string_view name) {
  if (Ep.size() < 2)
    throw Error(Fault::argument, "the grid ", name, " needs 2 or more nodes, and has ", Ep.size());
  check_ascending(name, Ep);
}

void check_densities(In density, std::string_view name) {
  for (size_t i = 0; i < density.size(); ++i) {
    if (valid_densities.contains(density[i]) || (is_finite(density[i]) && density[i] == 0)) continue;
    check_finite(at_index(i, name) + "the density", density[i]);
    throw Error(Fault::argument, at_index(i, name), "the density ", density[i], " is ",
                density[i] < 0 ? "negative" : text("above the limit of ", valid_densities.high));
  }
}

void check_node(const Model& model, In Ep, size_t index, std::string_view remedy) {
  try {
    checked_proton_energy(model, Ep[index]);
  } catch (const Error& error) {
    throw Error(error.fault(), at_index(index, "Ep"), error.what(), remedy);
  }
}

void Population::survey(double limit, const auto& check) {
  for (size_t i = 0; i < Ep_.size(); ++i) {
    if (density_[i] == 0) continue;
    check(i);
    if (scale_ == 0) bottom_ = Ep_[i > 0 ? i - 1 : 0];
    top_ = std::min(Ep_[std::min(i + 1, Ep_.size() - 1)], limit);
    scale_ = std::max(scale_, density_[i]);
  }
}

Population::Population(const Model& model, In Ep, In density) : Ep_(Ep), density_(density) {
  check_proton_grid(Ep);
  check_densities(density);
  survey(model.info().range.high,
         [&](size_t i) { check_node(model, Ep, i, "; outside the range the density must be 0"); });
}

Population::Population(std::string_view energy_name, In E, std::string_view density_name, In density,
                       double rest_mass)
    : Ep_(E), density_(density) {
  check_proton_grid(E, energy_name);
  check_densities(density, density_name);
  survey(greatest_momentum, [&](size_t i) {
    try {
      if (rest_mass > mass::proton && with_slack(E[i]) < rest_mass)
        throw Error(Fault::range, E[i], " GeV is below the mass, ", rest_mass, " GeV; give total energies");
      Proton::with_energy(energy_name, E[i]);
    } catch (const Error& error) {
      throw Error(error.fault(), at_index(i, energy_name), error.what(), "; the density there must be 0");
    }
  });
}

Population Population::of_photons(In eps, In photons) {
  constexpr Range energies{1e-30, 1e15};  // GeV
  check_proton_grid(eps, "eps");
  check_densities(photons, "photons");
  Population field(eps, photons);
  field.survey(energies.high, [&](size_t i) {
    if (with_slack(energies).contains(eps[i])) return;
    throw Error(Fault::range, at_index(i, "eps"), "photon energy ", eps[i], " GeV is outside ", energies.low,
                " to ", energies.high, " GeV; the density there must be 0");
  });
  return field;
}

Population::Cell Population::cell(size_t index) const {
  PPYIELD_EXPECT(index + 1 < Ep_.size());
  Cell cell{{Ep_[index], Ep_[index + 1]}, {density_[index], density_[index + 1]}, 0, 0};
  if (cell.is_power_law()) {
    cell.log_density = std::log(cell.densities.low);
    cell.slope = (std::log(cell.densities.high) - cell.log_density) /
                 std::log1p((cell.span.high - cell.span.low) / cell.span.low);
  }
  return cell;
}

// A run of cells becomes one as long as the power law between its ends passes near all nodes inside it.
Population::Nodes Population::thinned(double tolerance) const {
  Nodes kept{{Ep_.front()}, {density_.front()}};
  const auto keep = [&](size_t i) {
    if (Ep_[i] == kept.Ep.back()) return;
    kept.Ep.push_back(Ep_[i]);
    kept.density.push_back(density_[i]);
  };
  Range slopes{-HUGE_VAL, HUGE_VAL};  // from the last node that was kept, of those power laws
  for (size_t i = 1; i < Ep_.size();) {
    if (density_[i] == 0 || kept.density.back() == 0) {
      keep(i - 1);
      keep(i++);
      slopes = {-HUGE_VAL, HUGE_VAL};
      continue;
    }
    const double length = std::log1p((Ep_[i] - kept.Ep.back()) / kept.Ep.back());
    const double slope = (std::log(density_[i]) - std::log(kept.density.back())) / length;
    if (slope < slopes.low || slope > slopes.high) {
      keep(i - 1);
      slopes = {-HUGE_VAL, HUGE_VAL};
      continue;
    }
    slopes = {std::max(slopes.low, slope - tolerance / length),
              std::min(slopes.high, slope + tolerance / length)};
    ++i;
  }
  keep(Ep_.size() - 1);
  return kept;
}

double Population::Cell::operator()(double Ep) const {
  Ep = std::clamp(Ep, span.low, span.high);
  if (is_power_law()) return std::exp(log_density + slope * std::log1p((Ep - span.low) / span.low));
  return std::lerp(densities.low, densities.high, (Ep - span.low) / (span.high - span.low));
}

double scaled_rate(double rate, double first_scale, double second_scale) {
  constexpr double greatest_decade = 300;
  if (rate <= 0) return 0;  // interpolation may end a spectrum just under 0
  const double exponent = std::log10(rate) + std::log10(first_scale) + std::log10(second_scale);
  if (exponent > greatest_decade)
    throw Error(Fault::argument, "densities of ", first_scale, " and ", second_scale,
                " give a rate above the limit of 1e300");
  return rate * std::min(first_scale, second_scale) * std::max(first_scale, second_scale);
}

}  // namespace ppyield
