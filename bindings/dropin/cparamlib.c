// The functions of cparamlib, the library of Kamae et al. (2006) and Karlsson and Kamae (2008). Callers keep
// its header.
//
// It has four components: non-diffractive (nd), diffractive (diff), the Delta (delta) and other resonances
// (res). Its pT distributions join the first two (nr). Here the first holds the whole, so that sums are
// right.
#include <math.h>
#include <stddef.h>

#include "channels.h"

/// The start of cparamlib's PARAMSET and PARAMSET_PT, which hold coefficients. Only the energies that those
/// would be for are kept. Tp is 0 where they would be 0, and E is that of the pT distributions.
struct Parameters {
  double Tp;
  double E;
};

static void prepare(double Tp, struct Parameters* parameters) {
  // cparamlib's limits in GeV, outside which its cross sections are 0.
  const double least = 0.487;
  const double greatest = 512000.1;
  if (parameters != NULL) parameters->Tp = Tp <= least || Tp >= greatest ? 0 : Tp;
}

// A function without parameters ignores its arguments, which the caller of a C function may pass all the
// same.
#define DEFINE_PREPARATIONS(particle)                                                                     \
  PPY_API void particle##_param(double Tp, struct Parameters* parameters) { prepare(Tp, parameters); }    \
  PPY_API void particle##_param_nd(double Tp, struct Parameters* parameters) { prepare(Tp, parameters); } \
  PPY_API void particle##_param_diff(void) {}                                                             \
  PPY_API void particle##_param_delta(void) {}                                                            \
  PPY_API void particle##_param_res(void) {}
DEFINE_PREPARATIONS(gamma)
DEFINE_PREPARATIONS(elec)
DEFINE_PREPARATIONS(posi)
DEFINE_PREPARATIONS(nue)
DEFINE_PREPARATIONS(numu)
DEFINE_PREPARATIONS(antinue)
DEFINE_PREPARATIONS(antinumu)

static void prepare_pT(double E, double Tp, struct Parameters* parameters) {
  prepare(Tp, parameters);
  if (parameters != NULL) parameters->E = E;
}

// A fourth argument says whether Tp has changed.
PPY_API void gamma_pt_param(double E, double Tp, struct Parameters* parameters) {
  prepare_pT(E, Tp, parameters);
}
PPY_API void gamma_pt_param_nr(double E, double Tp, struct Parameters* parameters) {
  prepare_pT(E, Tp, parameters);
}
PPY_API void gamma_pt_param_delta(void) {}
PPY_API void gamma_pt_param_res(void) {}

/// The code of one of cparamlib's particles, or 0 if the result must be NaN.
static int code_of(int particle) {
  enum { PARTICLES = 7 };
  static const int codes[PARTICLES] = {PPY_GAMMA, PPY_ELECTRON, PPY_POSITRON, PPY_NU_E,
                                       PPY_NU_MU, PPY_NU_E_BAR, PPY_NU_MU_BAR};
  static atomic_flag said = ATOMIC_FLAG_INIT;
  if (!ppy_dropin_has_model()) return 0;
  if (particle >= 0 && particle < PARTICLES) return codes[particle];
  ppy_dropin_warn(&said, "the result is NaN for the particle %d; they run from 0 to 6", particle);
  return 0;
}

/// dsigma/dlnT in mb, at the secondary's kinetic energy T. As in cparamlib, the proton's energy is the one
/// that was prepared, and Tp only ends the spectrum. Some codes pass a lower one here.
static double inclusive(int particle, double T, double Tp, const struct Parameters* parameters) {
  const int pdg = code_of(particle);
  if (pdg == 0) return NAN;
  if (parameters == NULL || parameters->Tp == 0 || T >= Tp) return 0;
  // The models' leptons have no mass, so T is also their total energy.
  return T * ppy_dropin_dsigma_dE(P_P, pdg, parameters->Tp + proton_mass, T);
}

/// d2sigma/dlnE dpT in mb/GeV, forwards and backwards together. As in cparamlib, both energies are those that
/// were prepared. With pT = E / cosh(y), |dy/dpT| = E / (pT pz).
static double over_pT(int particle, double pT, const struct Parameters* parameters) {
  const int pdg = code_of(particle);
  if (pdg == 0) return NAN;
  if (parameters == NULL || parameters->Tp == 0 || pT <= 0 || pT >= parameters->E) return 0;
  const double Ep = parameters->Tp + proton_mass;
  const double E = parameters->E;
  const double pz = sqrt(E - pT) * sqrt(E + pT);
  const double y = log(E + pz) - log(pT);
  return (ppy_dropin_d2sigma_dEdy(pdg, Ep, E, y) + ppy_dropin_d2sigma_dEdy(pdg, Ep, E, -y)) / pT * E *
         (E / pz);
}

/// Returns its argument, which stands for one of cparamlib's components.
static double component(double value) {
  static atomic_flag said = ATOMIC_FLAG_INIT;
  if (!ppy_dropin_has_model()) return NAN;
  ppy_dropin_warn(
      &said,
      "the model has no separate components: the non-diffractive one holds the whole, and the others are 0");
  return value;
}

PPY_API double sigma_incl_tot(int particle, double T, double Tp, const struct Parameters* parameters) {
  return inclusive(particle, T, Tp, parameters);
}
PPY_API double sigma_incl_nd(int particle, double T, double Tp, const struct Parameters* parameters) {
  return component(inclusive(particle, T, Tp, parameters));
}
PPY_API double sigma_incl_diff(void) { return component(0); }
PPY_API double sigma_incl_delta(void) { return component(0); }
PPY_API double sigma_incl_res(void) { return component(0); }

PPY_API double sigma_pt_tot(int particle, double pT, double E, double Tp,
                            const struct Parameters* parameters) {
  (void)E, (void)Tp;
  return over_pT(particle, pT, parameters);
}
PPY_API double sigma_pt_nr(int particle, double pT, double E, double Tp,
                           const struct Parameters* parameters) {
  (void)E, (void)Tp;
  return component(over_pT(particle, pT, parameters));
}
PPY_API double sigma_pt_delta(void) { return component(0); }
PPY_API double sigma_pt_res(void) { return component(0); }

/// The inelastic cross section in mb, for the proton's momentum in GeV/c.
PPY_API double sigma_pp_nd(double momentum) {
  if (!ppy_dropin_has_model()) return NAN;
  return component(momentum <= 0 ? 0 : ppy_dropin_sigma(hypot(momentum, proton_mass)));
}
PPY_API double sigma_pp_diff(void) { return component(0); }
PPY_API double sigma_pp_delta(void) { return component(0); }
PPY_API double sigma_pp_res(void) { return component(0); }
