"""Spectral models for Gammapy. Nothing else in the package needs it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import astropy.constants as const
import astropy.units as u
import numpy as np
from gammapy.modeling import Parameter
from gammapy.modeling.models import SPECTRAL_MODEL_REGISTRY, SpectralModel

from ._conditions import Component, Given
from ._folding import Folding, PhotonField
from ._inputs import numeric
from ._model import listed
from ._spectral import SourceModel, codes_of, in_GeV

__all__ = ["PhotoHadronicSpectralModel", "PionDecaySpectralModel"]

FIELD_UNITS = {"energy": u.GeV, "density": u.Unit("cm-3 GeV-1")}


class _Surroundings(Component):
    n_H = Parameter("n_H", "1 cm-3", frozen=True)
    distance = Parameter("distance", "1 kpc", frozen=True)


class _PhotonSurroundings(Component):
    photon_norm = Parameter("photon_norm", 1, frozen=True)
    distance = Parameter("distance", "1 kpc", frozen=True)


class _Collisions:
    """What a pickle of release 0.2.0 holds in place of a Folding."""


class PionDecaySpectralModel(SourceModel):
    """The flux of photons or neutrinos from protons or nuclei in a gas.

    Parameters
    ----------
    protons : SpectralModel
        Times `scale`, the number of protons per total energy. For nuclei the energy is per nucleon.
    scale : Quantity
        A factor that is not fitted, which gives that product the unit of 1/energy.
    n_H : Quantity
        The density of the target, or of its hydrogen if it is "ism". A frozen parameter.
    distance : Quantity, optional
        The luminosity distance, a frozen parameter. By default it is 1 kpc, or that of `redshift` in Planck18.
    particles : str, int, or a sequence of them
        What to add up, such as "gamma" or ["nu_mu", "nu_mu_bar"]. "neutrinos" is all four, before oscillation.
    beam, target : str or dict
        Nuclei or mixtures, as for ppyield.Model.mixture.
    model : str
        The name or the path of ppyield's model.
    energy_min, energy_max : Quantity, optional
        The range of the protons. By default it is that of the model.
    redshift, doppler_factor : float, optional
        Each is a frozen parameter if it is given. The protons and the target are those in the source's frame.
    magnetic_field, adiabatic_time : Quantity, optional
        Likewise. They cool pions, kaons and muons before these decay.
    """

    tag = ["PionDecaySpectralModel", "ppyield"]  # noqa: RUF012 (Gammapy wants a list)
    _surroundings_type = _Surroundings
    n_H = _Surroundings.n_H
    distance = _Surroundings.distance

    def __init__(
        self,
        protons: SpectralModel,
        scale: u.Quantity | str = "1e46 TeV-1",
        n_H: Given = n_H.quantity,
        distance: Given | None = None,
        particles: str | int | Sequence[str | int] = "gamma",
        beam: str | Mapping[str, float] = "p",
        target: str | Mapping[str, float] = "p",
        model: str = "sibyll",
        energy_min: u.Quantity | str | None = None,
        energy_max: u.Quantity | str | None = None,
        *,
        redshift: Given | None = None,
        doppler_factor: Given | None = None,
        magnetic_field: Given | None = None,
        adiabatic_time: Given | None = None,
    ) -> None:
        limits = in_GeV(energy_min), in_GeV(energy_max)
        folding = Folding(str(model), listed(beam), listed(target), codes_of(particles), *limits)
        optional = redshift, doppler_factor, magnetic_field, adiabatic_time
        super().__init__(protons, scale, folding, n_H, distance, optional)

    def __setstate__(self, state: dict[str, Any]) -> None:
        is_of_release_0_2 = "_collisions" in state
        if is_of_release_0_2:
            state["_folding"] = Folding(**vars(state.pop("_collisions")))
            state["_surroundings"] = _Surroundings(n_H=state.pop("n_H"), distance=state.pop("distance"))
            state["_scale"] = state.pop("scale")
        self.__dict__.update(state)
        if is_of_release_0_2:
            self.covariance = state["_covariance"].data.copy()  # which hands it on to the protons


class PhotoHadronicSpectralModel(SourceModel):
    """The flux of photons or neutrinos from protons in a field of isotropic photons.

    Parameters
    ----------
    photons : Quantity, or a pair of them
        The temperature of a black body; or ascending energies, and the photons per volume and energy there.
    photon_norm : float
        A factor on that field. A frozen parameter.
    energy_min, energy_max : Quantity, optional
        The range of the protons. By default it is that in which the model covers their collisions with this field.

    The others are those of PionDecaySpectralModel.
    """

    tag = ["PhotoHadronicSpectralModel", "ppyield-photons"]  # noqa: RUF012
    _surroundings_type = _PhotonSurroundings
    photon_norm = _PhotonSurroundings.photon_norm
    distance = _PhotonSurroundings.distance

    def __init__(
        self,
        protons: SpectralModel,
        photons: u.Quantity | str | Sequence[u.Quantity] | Mapping[str, Any],
        scale: u.Quantity | str = "1e46 TeV-1",
        *,
        photon_norm: Given = 1,
        distance: Given | None = None,
        particles: str | int | Sequence[str | int] = "gamma",
        beam: str | Mapping[str, float] = "p",
        model: str = "sophia",
        energy_min: u.Quantity | str | None = None,
        energy_max: u.Quantity | str | None = None,
        redshift: Given | None = None,
        doppler_factor: Given | None = None,
        magnetic_field: Given | None = None,
        adiabatic_time: Given | None = None,
    ) -> None:
        limits = in_GeV(energy_min), in_GeV(energy_max)
        folding = Folding(
            str(model), listed(beam), "photon", codes_of(particles), *limits, _field_of(photons)
        )
        optional = redshift, doppler_factor, magnetic_field, adiabatic_time
        super().__init__(protons, scale, folding, photon_norm, distance, optional)

    @property
    def photons(self) -> tuple[u.Quantity, u.Quantity]:
        """The field's energies and densities, without `photon_norm`."""
        energy, density = self._folding.field
        return energy * FIELD_UNITS["energy"], density * FIELD_UNITS["density"]

    def _target_for_yaml(self) -> dict[str, Any]:
        columns = zip(FIELD_UNITS, self.photons, strict=True)
        return {
            "photons": {name: {"data": each.value.tolist(), "unit": str(each.unit)} for name, each in columns}
        }


def _black_body(temperature: u.Quantity) -> tuple[u.Quantity, u.Quantity]:
    kT = temperature.to(u.GeV, u.temperature_energy())
    if not 0 < kT.value < np.inf:
        raise ValueError(f"the photons' temperature is {temperature}, but must be positive")
    x = np.geomspace(1e-4, 100, 400)  # photons' energies over kT
    return x * kT, (x * kT) ** 2 / (np.pi**2 * (const.hbar * const.c) ** 3 * np.expm1(x))


def _field_of(photons: Any) -> PhotonField:
    """A mapping is what YAML holds."""
    if isinstance(photons, Mapping):
        photons = [u.Quantity(photons[name]["data"], photons[name]["unit"]) for name in FIELD_UNITS]
    elif isinstance(photons, str) or getattr(photons, "isscalar", False):
        photons = _black_body(u.Quantity(photons))
    if not (
        isinstance(photons, Sequence) and len(photons) == 2 and all(hasattr(each, "unit") for each in photons)
    ):
        raise TypeError(
            "photons is a temperature such as '2.725 K', or the pair (energy, density), each with its unit"
        )
    return np.array(numeric("eps", photons[0]), float), np.array(numeric("photons", photons[1]), float)


SPECTRAL_MODEL_REGISTRY.extend([PionDecaySpectralModel, PhotoHadronicSpectralModel])
