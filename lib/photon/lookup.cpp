#include "lib/photon/lookup.hpp"

#include "lib/base/checks.hpp"

namespace ppyield {
namespace {

/// Throws unless the energy is valid, and under the top or above it by rounding alone.
double checked_photon_energy(const Model& model, double eps_r, double top) {
  check_energy("the photon's energy eps_r", eps_r);
  if (eps_r > with_slack(top)) {
    throw Error(Fault::range, "the photon's energy in the nucleon's frame, eps_r = ", eps_r,
                " GeV, is above ", model.info().name, "'s range, which ends at ", top, " GeV");
  }
  return std::min(eps_r, top);
}

double checked_spectrum(const Model& model, const PhotonTable& table, double eps_r, double x) {
  const double energy = checked_photon_energy(model, eps_r, table.range().high);
  check_finite("the share x", x);
  if (x < 0) throw Error(Fault::argument, "the share x = ", x, " is negative");
  double value = 0;
  if (energy > table.range().low && x < 1 && model.photon_beam().weight > 0)
    model.kernels().photon_spectrum(table, energy, x, &value);
  return value;
}

}  // namespace

double photon_cross_section(const Model& model, double eps_r) {
  const PhotonBeam& beam = model.photon_beam();
  return beam.weight * (*beam.cross_section)(checked_photon_energy(model, eps_r, beam.cross_section->top));
}

double photon_spectrum(const Model& model, int pdg, double eps_r, double x) {
  return checked_spectrum(model, model.photon_table(pdg), eps_r, x);
}

void photon_spectrum_array(const Model& model, int pdg, In eps_r, In x, Out values) {
  const PhotonTable& table = model.photon_table(pdg);
  const bool collides = model.photon_beam().weight > 0;
  ElementFailures failures;
  model.kernels().alternate(
      values.size(),
      [&](size_t i, size_t n) {
        return collides ? model.kernels().photon_spectra(table, n, {&eps_r[i], &x[i]}, &values[i]) : 0;
      },
      [&](size_t i) {
        const auto look_up = [&] { return checked_spectrum(model, table, eps_r[i], x[i]); };
        const bool is_valid =
            is_energy(eps_r[i]) && eps_r[i] <= with_slack(table.range().high) && is_energy(x[i]);
        values[i] = is_valid ? look_up() : failures.add(i, look_up);
      });
  failures.throw_if_any();
}

}  // namespace ppyield
