// Cross sections from the model that PPYIELD_MODEL names, for calls that have no status to report a failure
// with.
#ifndef PPYIELD_DROPIN_CHANNELS_H
#define PPYIELD_DROPIN_CHANNELS_H

#include <stdatomic.h>

#include "ppyield.h"

// GeV.
static const double proton_mass = 0.93827208816;
static const double neutron_mass = 0.93956542052;

/// A beam on a target, in AAfrag's order.
enum Channel { P_P, P_HE, HE_P, HE_HE, C_P, AL_P, FE_P, CHANNELS };

/// Whether the model is open. The first call opens it, and names it if PPYIELD_VERBOSE is set, or says why it
/// cannot.
int ppy_dropin_has_model(void);

/// dsigma/dE in mb/GeV, for the total energies of the whole beam nucleus and of the secondary, once the model
/// is open. It is 0 outside the model's range, and NaN after any other failure.
double ppy_dropin_dsigma_dE(enum Channel channel, int pdg, double beam_energy, double E);

/// Likewise for two protons: the inelastic cross section in mb, and d2sigma/dEdy.
double ppy_dropin_sigma(double Ep);
double ppy_dropin_d2sigma_dEdy(int pdg, double Ep, double E, double y);

/// Writes a line to standard error, the first time for each flag.
void ppy_dropin_warn(atomic_flag* said, const char* format, ...) __attribute__((format(printf, 2, 3)));

#endif
