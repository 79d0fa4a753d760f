"""Masses in GeV, for the Python tools."""

PROTON = 0.93827208816
# The hadrons and the photon, by the absolute value of their code.
MASSES = {
    22: 0.0,
    111: 0.1349768,
    211: 0.13957039,
    311: 0.497611,
    321: 0.493677,
    2112: 0.93956542052,
    2212: PROTON,
}
