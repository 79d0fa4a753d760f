// Photon targets, through the C interface.
#pragma once

#include "tests/support/integrals.hpp"
#include "tests/support/sources.hpp"

namespace support {

struct OnSophia : OnModel {
  OnSophia() : OnModel(sophia()) {}
};
struct OnBetheHeitler : OnModel {
  OnBetheHeitler() : OnModel(pair_model()) {}
};
/// `sophia` for the nucleon of this code.
struct OnSophiaBeam : OnModel {
  explicit OnSophiaBeam(int nucleon)
      : OnModel(nullptr), owned(mixture(nucleon == PPY_PROTON ? "p" : "n", "photon", sophia())) {
    *current = owned.get();
  }

  Owned owned;
};

inline Numbers photon_spectra(int pdg, const Numbers& eps_r, const Numbers& x) {
  Numbers values(x.size());
  if (ppy_photon_spectrum_array(current_model(), pdg, std::ssize(x), eps_r.data(), x.data(), values.data()) !=
      PPY_OK)
    FAIL(std::string(ppy_last_error()));
  return values;
}

/// The sum of x^power over the particles of a collision between two shares, by steps that are even in ln(x /
/// (1 - x)).
inline double share_moment(int pdg, double eps_r, int power, ppyield::Range shares = {1e-18, 1 - 1e-7},
                           int steps = 20000) {
  const double first = std::log(shares.low / (1 - shares.low));
  const double step = (std::log(shares.high / (1 - shares.high)) - first) / steps;
  Numbers x;
  for (int i = 0; i < steps; ++i) x.push_back(1 / (1 + std::exp(-first - step * (i + 0.5))));
  const Numbers values = photon_spectra(pdg, Numbers(x.size(), eps_r), x);
  double sum = 0;
  for (size_t i = 0; i < x.size(); ++i) sum += step * x[i] * (1 - x[i]) * std::pow(x[i], power) * values[i];
  return sum;
}

struct Photons {
  Numbers eps;
  Numbers density;

  static Photons of(const Numbers& grid, const auto& law) {
    Photons photons{grid, {}};
    for (const double energy : grid) photons.density.push_back(law(energy));
    return photons;
  }
  static Photons black_body(double kelvin, double per_decade = 100) {
    constexpr double boltzmann = 8.617333262e-14;  // GeV / K
    constexpr double hbar_c = 1.973269804e-14;     // GeV cm
    const double kT = boltzmann * kelvin;
    return of(log_grid(1e-4 * kT, 60 * kT, per_decade), [&](double energy) {
      return ppyield::square(energy / std::numbers::pi) / std::pow(hbar_c, 3) / std::expm1(energy / kT);
    });
  }

  struct Rates {
    double collisions, loss;
  };
  [[nodiscard]] Rates rates(double Ep) const {
    Rates found{};
    if (ppy_photon_rates(current_model(), std::ssize(eps), eps.data(), density.data(), 1, &Ep,
                         &found.collisions, &found.loss) != PPY_OK)
      FAIL(std::string(ppy_last_error()));
    return found;
  }
  [[nodiscard]] Numbers emissivity(int pdg, const Protons& beam, const Numbers& E) const {
    Numbers rate(E.size());
    if (ppy_photon_emissivity(current_model(), pdg, std::ssize(eps), eps.data(), density.data(),
                              std::ssize(beam.Ep), beam.Ep.data(), beam.density.data(), std::ssize(E),
                              E.data(), rate.data()) != PPY_OK)
      FAIL(std::string(ppy_last_error()));
    return rate;
  }
  [[nodiscard]] Numbers cooled(int pdg, double B, double t, const Protons& beam, const Numbers& E) const {
    Numbers rate(E.size());
    if (ppy_photon_emissivity_cooled(current_model(), pdg, B, t, std::ssize(eps), eps.data(), density.data(),
                                     std::ssize(beam.Ep), beam.Ep.data(), beam.density.data(), std::ssize(E),
                                     E.data(), rate.data()) != PPY_OK)
      FAIL(std::string(ppy_last_error()));
    return rate;
  }
};

/// The two sources of the reference tables.
struct PhotonSource {
  Photons photons;
  Protons protons;

  static PhotonSource cmb() { return {Photons::black_body(2.725), {log_grid(1e8, 9e12, 100), 2, 3e11}}; }
  static PhotonSource burst() {
    return {{{1e-10, 1e-6, 1e-4}, {1e24, 1e20, 1e20 * std::pow(100, -2.2)}},
            {log_grid(1e3, 3e10, 100), 2, 1e9}};
  }
};

}  // namespace support
