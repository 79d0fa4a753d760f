#include "lib/photon/field.hpp"

#include "lib/model/proton_checks.hpp"
#include "lib/source/rates.hpp"

namespace ppyield {
// Tuned against tests/capi/photon_sources_test.cpp, with ./run tune.
namespace {

constexpr double rate_panel = 0.3;  // in ln eps
constexpr double greatest_share_left_out = 1e-3;

/// Integrals over the photons, in mb / cm^3.
struct Sums {
  double collisions = 0;
  double loss = 0;      ///< each weighted by the share of the energy that is lost
  double left_out = 0;  ///< above the tables, with the cross section at their top

  [[nodiscard]] bool are_whole() const {
    return left_out <= greatest_share_left_out * (collisions + left_out);
  }
};

Sums sums_at(const PhotonBeam& beam, const Population& photons, double Ep) {
  const double twice_gamma = 2 * Ep / beam.mass();
  const double top =
      std::min({beam.cross_section->top, beam.isotropic_cross_section->top, beam.isotropic_loss->top});
  Sums sums;
  for (size_t i = 0; i + 1 < photons.nodes().size(); ++i) {
    const Range energies{beam.cross_section->threshold / twice_gamma, photons.top()};
    if (photons.nodes()[i + 1] <= energies.low) continue;
    for_each_photon(photons.cell(i), energies, rate_panel, 1, [&](double eps, double number) {
      const double head_on = std::min(twice_gamma * eps, top);
      const double covered = square(head_on / (twice_gamma * eps));
      sums.collisions += number * covered * (*beam.isotropic_cross_section)(head_on);
      sums.loss += number * covered * (*beam.isotropic_loss)(head_on);
      if (covered < 1) sums.left_out += number * (1 - covered) * (*beam.cross_section)(top);
    });
  }
  return sums;
}

void check_whole(const Model& model, const Sums& sums, double Ep) {
  if (sums.are_whole()) return;
  throw Error(
      Fault::range, "a nucleon of ", Ep, " GeV has more than ", greatest_share_left_out,
      " of its collisions above ", model.info().name,
      "'s range, which ends at eps_r = ", model.photon_beam().cross_section->top,
      " GeV in its frame; end the photons or the nucleons at a lower energy, and check that eps is in GeV");
}

}  // namespace

void check_reach(const Model& model, const Population& photons, const Range& Ep_range) {
  const PhotonBeam& beam = model.photon_beam();
  for (double Ep = Ep_range.high; 2 * Ep / beam.mass() * photons.top() > beam.cross_section->top;) {
    check_whole(model, sums_at(beam, photons, Ep), Ep);
    if (Ep <= Ep_range.low) return;
    Ep = std::max(Ep / 2, Ep_range.low);
  }
}

void photon_rates(const Model& model, const Population& photons, In Ep, Out collisions, Out loss) {
  const PhotonBeam& beam = model.photon_beam();
  ElementFailures failures;
  for (size_t i = 0; i < Ep.size(); ++i) {
    if (!is_proton_energy(model, Ep[i])) {
      collisions[i] = loss[i] = failures.add(i, [&] { checked_proton_energy(model, Ep[i]); }, "Ep");
      continue;
    }
    const Sums sums = sums_at(beam, photons, Ep[i]);
    if (!sums.are_whole()) {
      collisions[i] = loss[i] = failures.add(i, [&] { check_whole(model, sums, Ep[i]); }, "Ep");
      continue;
    }
    collisions[i] = light_times_millibarn * beam.weight * sums.collisions;
    loss[i] = light_times_millibarn * beam.weight * sums.loss * Ep[i];
  }
  failures.throw_if_any();
}

}  // namespace ppyield
