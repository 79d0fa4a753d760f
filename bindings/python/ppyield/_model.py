"""Opening and closing a model, and the conveniences that the C interface lacks."""

from __future__ import annotations

import copy
import os
from collections.abc import Mapping
from operator import index
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _ppyield_c as c
from ._arrays import Floats, shaped
from ._codes import Status
from ._functions import ModelFunctions
from ._handle import Handle, Nuclei
from ._inputs import numeric

NEUTRON_OVER_PROTON = 0.93956542052 / 0.93827208816  # in mass, and so in energy: a decay keeps the velocity
BEYOND_ALL = 1e300  # GeV; it keeps a product finite


def listed(mixture: str | Mapping[str, float]) -> str:
    if isinstance(mixture, str):
        return mixture
    if not isinstance(mixture, Mapping):
        raise TypeError(f"a beam or a target is a name or a dict of abundances, not {mixture!r}")
    for name in mixture:
        if not isinstance(name, str) or not set(name).isdisjoint(",=:"):
            raise ValueError(f"{name!r} is not the name of a nucleus")
    return ", ".join(f"{name}={float(abundance)!r}" for name, abundance in mixture.items())


def names_of(nuclei: Nuclei, usual_target: str) -> list[str]:
    """Of the beam and the target. A and Z become the PDG's code of that nucleus."""
    if len(nuclei) == 4:
        return [f"100{Z:03}{A:03}0" if A else "photon" for A, Z in (nuclei[:2], nuclei[2:])]
    return [str(name) for name in nuclei or ("p", usual_target)]


class Model(ModelFunctions):
    """A model, opened by name, such as "sibyll", by the path of its table file, or from that file's bytes.

    Any thread may use it or close it, and lookups release the GIL. It can be pickled and copied.
    """

    def __init__(self, source: str | os.PathLike[str] | bytes) -> None:
        if isinstance(source, (bytes, bytearray)):
            self._handle = Handle(bytes(source))
        else:
            self._handle = Handle(source if isinstance(source, str) else os.fsdecode(os.path.abspath(source)))

    def nuclei(self, beam_A: int, beam_Z: int, target_A: int, target_Z: int) -> Model:
        """A model for a beam nucleus on a target nucleus, with energies per nucleon. It shares this one's tables."""
        return self._with_nuclei(tuple(map(index, (beam_A, beam_Z, target_A, target_Z))))

    def mixture(
        self, beam: str | Mapping[str, float] | None = None, target: str | Mapping[str, float] | None = None
    ) -> Model:
        """The same by name, such as "He4", "ism" or "cr", or for abundances by number: {"p": 1, "He4": 0.1}.

        A beam or a target that is not given stays as it is in this model.
        """
        own_beam, own_target = names_of(self._handle.nuclei, "photon" if self._takes_photons() else "p")
        return self._with_nuclei(
            (own_beam if beam is None else listed(beam), own_target if target is None else listed(target))
        )

    def _takes_photons(self) -> bool:
        return c.ppy_photon_cross_section(self._handle.address, 0.0, np.empty(())) == Status.OK

    def _with_nuclei(self, nuclei: Nuclei) -> Model:
        derived = copy.copy(self)
        derived._handle = self._handle.with_nuclei(nuclei)
        return derived

    def close(self) -> None:
        """Makes later lookups raise an Error. Running ones finish. Closing twice is fine."""
        self._handle = Handle()

    def __enter__(self) -> Model:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Model({self.model_name()!r})" if self._handle.address else "<closed Model>"

    def particles(self, n: int | None = None) -> NDArray[np.intc]:
        """The codes of the model's particles, padded with zeros if n is given."""
        return super().particles(self.particle_count() if n is None else n)

    def collision_density(self, pdg: int | str, p1: ArrayLike, p2: ArrayLike, k: ArrayLike) -> Any:
        """The yield d3N/dEdOmega in 1/(GeV sr). The momenta lie along the last axis, and the other axes broadcast."""
        momenta = [numeric("p1", p1), numeric("p2", p2), numeric("k", k)]
        if any(vector.shape[-1:] != (3,) for vector in momenta):
            raise ValueError("the last axis of p1, p2 and k must hold the 3 components")
        shape = np.broadcast_shapes(*(vector.shape for vector in momenta))
        if len(shape) == 1:
            return super().collision_density(pdg, *momenta)
        rows = (np.broadcast_to(vector, shape).reshape(-1, 3) for vector in momenta)
        return self.collision_density_array(pdg, *rows).reshape(shape[:-1])

    def antiproton_emissivity(self, Ep: ArrayLike, density: ArrayLike, E: ArrayLike) -> Any:
        """The emissivity of antiprotons in 1/(cm^3 s GeV), with those that the antineutrons decay to."""
        direct = self.emissivity("p_bar", Ep, density, E)
        parent_E = NEUTRON_OVER_PROTON * np.minimum(numeric("E", E).astype(float), BEYOND_ALL)
        return direct + NEUTRON_OVER_PROTON * self.emissivity("n_bar", Ep, density, parent_E)

    def emissivity_step(self, matrix: ArrayLike, density: ArrayLike) -> Floats:
        """The rates for these densities, from what emissivity_matrix returned, in the shape of its energies."""
        rows = numeric("matrix", matrix)
        if rows.ndim <= 2:
            return super().emissivity_step(rows, density)
        rate: Floats = shaped(super().emissivity_step(rows.reshape(len(rows), -1), density), rows.shape[1:])
        return rate
