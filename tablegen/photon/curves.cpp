#include "tablegen/photon/curves.hpp"

#include "lib/numerics/interpolate.hpp"
#include "tablegen/grids/boost_spline.hpp"
#include "tablegen/photon/slice.hpp"

namespace ppyield {
namespace {

using Function = std::function<double(double)>;

constexpr size_t curve_cells = 1024;

double curve_node(const Range& energies, size_t index) {
  const PhotonCurve axis{energies.low, energies.high, {}};
  const double coordinate = static_cast<double>(index) / curve_cells;
  return std::min(energies.high, energies.low + std::exp2(axis.start + coordinate / axis.per_span));
}

PhotonCurve tabulated(const Range& energies, const Function& function, const Workers& workers) {
  constexpr int bits = 16;
  const auto at_node = [&](size_t i) { return std::log2(function(curve_node(energies, i))); };
  return {
      energies.low, energies.high,
      rounded(interpolate<1>({curve_cells}, workers.map(curve_cells + 1, at_node), solve_with_boost), bits)};
}

/// (2 / e^2) times the integral of eps_r f from the threshold to e.
Function isotropic_mean(PhotonCurve f) {
  return [f = std::move(f)](double e) {
    constexpr double depth = 12;  // in ln(eps_r - threshold); the integrand falls at least as its exponential
    constexpr int panels = 120;
    const double top = std::log(e - f.threshold);
    return 2 / square(e) * integrate<4>(top - depth, top, panels, [&](double t) {
             const double eps_r = f.threshold + std::exp(t);
             return std::exp(t) * eps_r * f(eps_r);
           });
  };
}

}  // namespace

void add_photon_curves(Workshop& workshop, int nucleon, const PhotonCollisions& collisions) {
  const Range& energies = collisions.energies;
  const auto add = [&](std::string_view name, const Function& function) {
    const auto misfit = [&](const PhotonCurve& curve) {
      constexpr size_t nodes_per_probe = 16;
      constexpr double tolerance = 1e-3;
      double worst = 0;
      for (size_t i = 0; i <= curve_cells; i += nodes_per_probe) {
        const double eps_r = curve_node(energies, i);
        worst = std::max(worst, std::abs(curve(eps_r) / function(eps_r) - 1));
      }
      return worst / tolerance;
    };
    workshop.add_all<PhotonCurve>(
        {{{name, 0, nucleon}, [&] { return tabulated(energies, function, workshop.workers()); }, misfit}});
  };
  add(section::photon_cross_section, collisions.cross_section);
  const auto& sigma = workshop.get<PhotonCurve>({section::photon_cross_section, 0, nucleon});
  add(section::isotropic_cross_section, isotropic_mean(sigma));
  const Function loss = [&](double eps_r) { return sigma(eps_r) * collisions.inelasticity(eps_r); };
  add(section::isotropic_loss, isotropic_mean(tabulated(energies, loss, workshop.workers())));
}

}  // namespace ppyield
