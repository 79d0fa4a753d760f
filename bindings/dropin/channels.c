#include "channels.h"

#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  int beam_A, beam_Z, target_A, target_Z;
} nuclei[CHANNELS] = {
    [P_P] = {1, 1, 1, 1},  [P_HE] = {1, 1, 4, 2},   [HE_P] = {4, 2, 1, 1},   [HE_HE] = {4, 2, 4, 2},
    [C_P] = {12, 6, 1, 1}, [AL_P] = {27, 13, 1, 1}, [FE_P] = {56, 26, 1, 1},
};

// Each is opened at its first use, and stays open.
static _Atomic(ppy_model*) models[CHANNELS];

void ppy_dropin_warn(atomic_flag* said, const char* format, ...) {
  if (atomic_flag_test_and_set(said)) return;
  char line[2048];
  va_list values;
  va_start(values, format);
  (void)vsnprintf(line, sizeof line, format, values);
  va_end(values);
  (void)fprintf(stderr, "ppyield: %s\n", line);
}

static void announce(const ppy_model* model) {
  static atomic_flag said = ATOMIC_FLAG_INIT;
  const char* verbose = getenv("PPYIELD_VERBOSE");
  if (verbose == NULL || *verbose == '\0' || strcmp(verbose, "0") == 0) return;
  const char* name = NULL;
  const char* provenance = NULL;
  if (ppy_model_name(model, &name) == PPY_OK && ppy_model_provenance(model, &provenance) == PPY_OK)
    ppy_dropin_warn(&said, "the drop-in of release %s is in use, with the model %s (%s)", ppy_version(), name,
                    provenance);
}

static void open_model(void) {
  static atomic_flag said = ATOMIC_FLAG_INIT;
  const char* name = getenv("PPYIELD_MODEL");
  ppy_model* model = NULL;
  if (ppy_open(name != NULL && *name != '\0' ? name : "sibyll", &model) != PPY_OK)
    ppy_dropin_warn(&said, "every result is NaN, for want of the model (PPYIELD_MODEL): %s",
                    ppy_last_error());
  else
    announce(model);
  models[P_P] = model;
}

int ppy_dropin_has_model(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (models[P_P] != NULL) return 1;
  pthread_once(&once, open_model);
  return models[P_P] != NULL;
}

static int model_of(enum Channel channel, const ppy_model** model) {
  int status = PPY_OK;
  if (models[channel] == NULL) {
    ppy_model* pair = NULL;
    status = ppy_nuclei(models[P_P], nuclei[channel].beam_A, nuclei[channel].beam_Z, nuclei[channel].target_A,
                        nuclei[channel].target_Z, &pair);
    ppy_model* of_another_thread = NULL;
    if (!atomic_compare_exchange_strong(&models[channel], &of_another_thread, pair)) ppy_close(pair);
  }
  *model = models[channel];
  return status;
}

/// What a call gives after a failure of the library.
static double instead_of(int status) {
  static atomic_flag said_range = ATOMIC_FLAG_INIT;
  static atomic_flag said_failure = ATOMIC_FLAG_INIT;
  if (status == PPY_ERROR_RANGE) {
    ppy_dropin_warn(&said_range, "the result is 0 outside the model's range: %s", ppy_last_error());
    return 0;
  }
  ppy_dropin_warn(&said_failure, "the result is NaN: %s", ppy_last_error());
  return NAN;
}

double ppy_dropin_dsigma_dE(enum Channel channel, int pdg, double beam_energy, double E) {
  const int A = nuclei[channel].beam_A;
  const double Ep = A == 1 ? beam_energy : beam_energy / A;  // a division would delay the whole lookup
  const ppy_model* model = NULL;
  double dN_dE = 0;
  double sigma = 0;
  int status = model_of(channel, &model);
  if (status == PPY_OK) status = ppy_spectrum(model, pdg, Ep, E, &dN_dE);
  if (status == PPY_OK) status = ppy_cross_section(model, Ep, &sigma);
  return status == PPY_OK ? sigma * dN_dE : instead_of(status);
}

double ppy_dropin_sigma(double Ep) {
  double sigma = 0;
  const int status = ppy_cross_section(models[P_P], Ep, &sigma);
  return status == PPY_OK ? sigma : instead_of(status);
}

double ppy_dropin_d2sigma_dEdy(int pdg, double Ep, double E, double y) {
  double d2N_dEdy = 0;
  const int status = ppy_distribution(models[P_P], pdg, Ep, E, y, &d2N_dEdy);
  return status == PPY_OK ? ppy_dropin_sigma(Ep) * d2N_dEdy : instead_of(status);
}
