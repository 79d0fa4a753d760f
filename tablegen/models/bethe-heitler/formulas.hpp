// Pair production in the Born approximation: G. R. Blumenthal (1970), Phys. Rev. D 1, 1596, eq. 10.
//
// Energies are in units of the electron's mass, in the proton's frame. The photon has k > 2. A lepton has
// the energy E, the momentum p at the angle theta to the photon, and Delta = E - p cos(theta).
#pragma once

namespace ppyield::bethe_heitler {

/// dsigma/dDelta of one lepton in mb, for a Delta between 1 / greatest_delta(k) and greatest_delta(k).
double differential_cross_section(double k, double delta);
double greatest_delta(double k);

/// Its integral over Delta, times Delta^power.
double moment(double k, int power);

}  // namespace ppyield::bethe_heitler
