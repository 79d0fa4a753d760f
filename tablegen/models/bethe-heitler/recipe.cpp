#include "tablegen/models/bethe-heitler/recipe.hpp"

#include "common/particles.hpp"
#include "lib/numerics/interpolate.hpp"
#include "lib/table/nodes.hpp"
#include "tablegen/grids/boost_spline.hpp"
#include "tablegen/models/bethe-heitler/formulas.hpp"
#include "tablegen/photon/curves.hpp"
#include "tablegen/photon/slice.hpp"

namespace ppyield {
namespace {

constexpr Range pair_energies{2 * mass::electron, 1e8};  // eps_r in GeV
constexpr double share_per_delta = mass::electron / mass::proton;

/// The spectrum ends as a power of the distance from each limit, so the chart needs no softening.
constexpr double pair_softness = 1e-9;
constexpr double pair_bend = 0.07;
constexpr std::array<size_t, 2> pair_cells{240, 230};
/// In u. The grid reaches this far below log2 of the least x, and this far above that of x = 1.
constexpr double depth_of_grid = 8;

/// What the table stores at a place of its grid.
double stored_value(const PhotonChart& chart, const Grid& grid, const PhotonCurve& sigma,
                    const GridPoint<2>& at) {
  const double eps_r = grid.protons.energy(at[0]);
  const auto [low, high] = chart.limits(eps_r);
  const double ratio = std::exp2(grid.energies.x_at(std::log2(eps_r), at[1]));
  const double x = (low + ratio) / (1 + ratio / high);
  return std::log2((1 - low / high) / (share_per_delta * sigma(eps_r)) *
                   bethe_heitler::differential_cross_section(eps_r / mass::electron, x / share_per_delta));
}

void add_pair_tables(Workshop& workshop) {
  workshop.add({section::charge_power}, 2.0);
  const auto sigma = [](double eps_r) { return bethe_heitler::moment(eps_r / mass::electron, 0); };
  const auto sigma_curve = [&]() -> const PhotonCurve& {
    return workshop.get<PhotonCurve>({section::photon_cross_section, 0, code::proton});
  };
  const auto inelasticity = [&](double eps_r) {
    return 2 * share_per_delta * bethe_heitler::moment(eps_r / mass::electron, 1) / sigma_curve()(eps_r);
  };
  add_photon_curves(workshop, code::proton, {pair_energies, sigma, inelasticity});

  PhotonChart chart{PhotonChart::lepton, mass::proton,  mass::electron,
                    mass::proton,        pair_softness, pair_softness};
  chart.prepare();
  const ProtonAxis photons{
      {pair_energies.low * (1 + PhotonCurve::first_share), pair_energies.high}, 0, pair_bend};
  const Grid grid{photons, enclosing_axis(photons, [&](double eps_r) {
                    return Range{std::log2(chart.limits(eps_r).low) - depth_of_grid, depth_of_grid};
                  })};
  const auto at_node = [&](size_t i) {
    return stored_value(chart, grid, sigma_curve(), node_at(pair_cells, i));
  };
  const auto make = [&] {
    constexpr int bits = 12;
    const auto values = workshop.workers().map(node_count(pair_cells), at_node);
    return PhotonTable{chart, grid, rounded(interpolate(pair_cells, values, solve_with_boost), bits)};
  };
  const auto misfit = [&](const PhotonTable& table) {
    constexpr size_t nodes_per_probe = 97;
    constexpr double tolerance = 1e-3;  // in log2
    double worst = 0;
    for (size_t i = 0; i < node_count(pair_cells); i += nodes_per_probe)
      worst = std::max(worst, std::abs(table.spline(node_at(pair_cells, i)) - at_node(i)));
    return worst / tolerance;
  };
  for (const int pdg : {code::electron, -code::electron})
    workshop.add_all<PhotonTable>({{{section::photon_spectrum, pdg, code::proton}, make, misfit}});
}

}  // namespace

ModelRecipe bethe_heitler_recipe() {
  return {
      .name = "bethe-heitler",
      .citation =
          "Pair production in the Born approximation, H. Bethe and W. Heitler (1934), Proc. R. Soc. A 146, "
          "83, in the form of G. R. Blumenthal (1970), Phys. Rev. D 1, 1596",
      .range = energies_among_photons,
      .fitted = energies_among_photons,
      .target = no_nucleons,
      .add_tables = add_pair_tables};
}

}  // namespace ppyield
