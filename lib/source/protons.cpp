#include "lib/source/protons.hpp"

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
    throw Error(Fault::argument, "a grid of protons needs 2 or more nodes, and n", name, " is ", Ep.size());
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

Population::Population(const Model& model, In Ep, In density) : Ep_(Ep), density_(density) {
  check_proton_grid(Ep);
  check_densities(density);
  const ModelInfo& info = model.info();
  for (size_t i = 0; i < Ep.size(); ++i) {
    if (density[i] == 0) continue;
    check_node(model, Ep, i, "; outside the range the density must be 0");
    top_ = std::min(Ep[std::min(i + 1, Ep.size() - 1)], info.range.high);
    scale_ = std::max(scale_, density[i]);
  }
}

Population::Population(std::string_view energy_name, In E, std::string_view density_name, In density)
    : Ep_(E), density_(density) {
  check_proton_grid(E, energy_name);
  check_densities(density, density_name);
  for (size_t i = 0; i < E.size(); ++i) {
    if (density[i] == 0) continue;
    try {
      Proton::with_energy(energy_name, E[i]);
    } catch (const Error& error) {
      throw Error(error.fault(), at_index(i, energy_name), error.what(), "; the density there must be 0");
    }
    top_ = std::min(E[std::min(i + 1, E.size() - 1)], greatest_momentum);
    scale_ = std::max(scale_, density[i]);
  }
}

Population::Cell Population::cell(size_t index) const {
  Cell cell{{Ep_[index], Ep_[index + 1]}, {density_[index], density_[index + 1]}, 0, 0};
  if (cell.densities.low > 0 && cell.densities.high > 0) {
    cell.log_density = std::log(cell.densities.low);
    cell.slope = (std::log(cell.densities.high) - cell.log_density) /
                 std::log1p((cell.span.high - cell.span.low) / cell.span.low);
  }
  return cell;
}

double Population::Cell::operator()(double Ep) const {
  Ep = std::clamp(Ep, span.low, span.high);
  if (densities.low > 0 && densities.high > 0)
    return std::exp(log_density + slope * std::log1p((Ep - span.low) / span.low));
  return std::lerp(densities.low, densities.high, (Ep - span.low) / (span.high - span.low));
}

double collision_rate(const Curve& cross_section, double Ep) {
  return light_times_millibarn * std::sqrt((Ep - mass::proton) * (Ep + mass::proton)) / Ep *
         cross_section(Ep);
}

double energy_loss_rate(const Model& model, double Ep) {
  const double proton = checked_proton_energy(model, Ep);
  double fraction = 0;
  for (const Species& species : model.info().particles) {
    if (species.mass == 0) fraction += energy_fraction(model, species.pdg, proton);
  }
  return collision_rate(model.cross_section(), proton) * fraction * proton;
}

}  // namespace ppyield
