"""Yields of protons on gas and on photons. Energies are total energies in GeV, and angles are in radians.

>>> Model("sibyll").spectrum(Particle.PI_PLUS, 1e4, [1.0, 10.0])
"""

from . import _ppyield_c
from ._codes import Particle, Status
from ._model import Model
from ._native import Error

__all__ = ["Error", "Model", "Particle", "Status"]
__version__ = _ppyield_c.ppy_version()
