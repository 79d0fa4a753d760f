// The functions of AAfrag 2 (Kachelriess, Ostapchenko and Tjemsland), as Fortran calls them.
#include <math.h>

#include "channels.h"

// AAfrag's limits in GeV. A code may rely on its zeros outside them, where it adds another model.
static const struct {
  double least, greatest;
} beam_limits[CHANNELS] = {
    [P_P] = {4, 3.96e11}, [P_HE] = {4, 2.5e9},  [HE_P] = {5, 2.5e9},   [HE_HE] = {5, 2.5e9},
    [C_P] = {16, 2.5e9},  [AL_P] = {40, 2.5e9}, [FE_P] = {100, 2.5e9},
};
static const double least_secondary = 1e-4;

/// E_s^2 dsigma/dE_s in mb GeV, for the q-th of some particles in the k-th channel, both counted from 1. E_s
/// is a kinetic energy.
static double weighted_cross_section(double E_p, double E_s, int q, int k, const int* particles, int count,
                                     double mass) {
  static atomic_flag said_particle = ATOMIC_FLAG_INIT;
  static atomic_flag said_channel = ATOMIC_FLAG_INIT;
  static atomic_flag said_beam = ATOMIC_FLAG_INIT;
  static atomic_flag said_secondary = ATOMIC_FLAG_INIT;

  if (!ppy_dropin_has_model()) return NAN;
  if (q < 1 || q > count) {
    ppy_dropin_warn(&said_particle, "the result is NaN for the particle q = %d; they run from 1 to %d", q,
                    count);
    return NAN;
  }
  if (k < 1 || k > CHANNELS) {
    ppy_dropin_warn(&said_channel, "the result is 0 for the reaction k = %d; they run from 1 to %d", k,
                    CHANNELS);
    return 0;
  }
  const enum Channel channel = (enum Channel)(k - 1);
  const double least = beam_limits[channel].least;
  const double greatest = beam_limits[channel].greatest;
  if (E_p < least || E_p > greatest) {
    ppy_dropin_warn(&said_beam, "as in AAfrag, the result is 0 for E_p = %g, outside %g to %g GeV", E_p,
                    least, greatest);
    return 0;
  }
  if (E_s < least_secondary || E_s > greatest) {
    ppy_dropin_warn(&said_secondary, "as in AAfrag, the result is 0 for E_s = %g, outside %g to %g GeV", E_s,
                    least_secondary, greatest);
    return 0;
  }
  return E_s * E_s * ppy_dropin_dsigma_dE(channel, particles[q - 1], E_p, E_s + mass);
}

PPY_API double spec_gam_(const double* E_p, const double* E_s, const int* q, const int* k) {
  static const int photon[] = {PPY_GAMMA};
  (void)q;  // AAfrag ignores it
  return weighted_cross_section(*E_p, *E_s, 1, *k, photon, 1, 0);
}

PPY_API double spec_elpos_(const double* E_p, const double* E_s, const int* q, const int* k) {
  static const int leptons[] = {PPY_ELECTRON, PPY_POSITRON};
  return weighted_cross_section(*E_p, *E_s, *q, *k, leptons, 2, 0);
}

PPY_API double spec_nu_(const double* E_p, const double* E_s, const int* q, const int* k) {
  static const int neutrinos[] = {PPY_NU_E, PPY_NU_E_BAR, PPY_NU_MU, PPY_NU_MU_BAR};
  return weighted_cross_section(*E_p, *E_s, *q, *k, neutrinos, 4, 0);
}

PPY_API double spec_pap_(const double* E_p, const double* E_s, const int* q, const int* k) {
  static const int protons[] = {PPY_PROTON, PPY_ANTIPROTON};
  return weighted_cross_section(*E_p, *E_s, *q, *k, protons, 2, proton_mass);
}

PPY_API double spec_nan_(const double* E_p, const double* E_s, const int* q, const int* k) {
  static const int neutrons[] = {PPY_NEUTRON, PPY_ANTINEUTRON};
  return weighted_cross_section(*E_p, *E_s, *q, *k, neutrons, 2, neutron_mass);
}

// These two ignore their arguments, which the caller of a C function may pass all the same.
PPY_API double spec_ad_(void) {
  static atomic_flag said = ATOMIC_FLAG_INIT;
  if (ppy_dropin_has_model()) ppy_dropin_warn(&said, "spec_ad gives NaN: antideuterons are not offered");
  return NAN;
}

PPY_API double spec_ah_(void) {
  static atomic_flag said = ATOMIC_FLAG_INIT;
  if (ppy_dropin_has_model()) ppy_dropin_warn(&said, "spec_ah gives NaN: antihelium is not offered");
  return NAN;
}
