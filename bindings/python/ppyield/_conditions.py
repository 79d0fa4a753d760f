"""The optional parameters of a source in Gammapy: how it moves, and what cools its mesons.

A model has only those that it was given, so that the others do not change the size of its covariance.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import astropy.units as u
from gammapy.modeling import Parameter
from gammapy.modeling.models import ModelBase

Given: TypeAlias = u.Quantity | Parameter | str | float


class Component(ModelBase):  # type: ignore[misc]
    """It only holds parameters."""

    tag = "ppyield"
    _type = "spectral"


class Redshift(Component):
    redshift = Parameter("redshift", 0, frozen=True)


class Boost(Component):
    doppler_factor = Parameter("doppler_factor", 1, frozen=True)


class Synchrotron(Component):
    magnetic_field = Parameter("magnetic_field", "0 G", frozen=True)


class Expansion(Component):
    adiabatic_time = Parameter("adiabatic_time", "1 s", frozen=True)


OPTIONAL = {kind.default_parameters[0].name: kind for kind in (Redshift, Boost, Synchrotron, Expansion)}


@dataclass(frozen=True)
class Conditions:
    redshift: float = 0
    doppler_factor: float = 1
    B_gauss: float = 0
    t_adiabatic_s: float = math.inf

    @classmethod
    def of(cls, values: Mapping[str, u.Quantity]) -> Conditions:
        """From the optional parameters that a model has."""

        def number(name: str, unit: str, usual: float, low: float) -> float:
            value = float(values[name].to_value(unit)) if name in values else usual
            if value != usual and not low < value < math.inf:
                raise ValueError(f"{name} is {values[name]}, but must be finite and above {low}")
            return value

        return cls(
            number("redshift", "", cls.redshift, -1),
            number("doppler_factor", "", cls.doppler_factor, 0),
            number("magnetic_field", "G", cls.B_gauss, 0),
            number("adiabatic_time", "s", cls.t_adiabatic_s, 0),
        )

    @property
    def blueshift(self) -> float:
        """An observed energy E over that in the source's frame, E'."""
        return self.doppler_factor / (1 + self.redshift)

    @property
    def brightening(self) -> float:
        """E^2 times the flux is doppler_factor^4 E'^2 times the rate, over the sphere at the luminosity distance."""
        return self.doppler_factor**4 / self.blueshift**2

    @property
    def cools(self) -> bool:
        return self.B_gauss > 0 or self.t_adiabatic_s < math.inf


def default_distance(redshift: float) -> u.Quantity:
    if redshift <= 0:
        return 1 * u.kpc
    from astropy.cosmology import Planck18

    return Planck18.luminosity_distance(redshift)
