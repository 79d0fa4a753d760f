"""From any of Gammapy's spectral models to densities of protons at the nodes of a Folding."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import astropy.units as u
import numpy as np
from gammapy.modeling.models import SpectralModel

from ._arrays import Floats
from ._folding import Folding
from ._samples import rates_of_samples

PER_GEV = u.Unit("GeV-1")


def components(model: SpectralModel) -> Iterator[SpectralModel]:
    """Those of a compound model that are not compound themselves."""
    if hasattr(model, "_models"):
        for part in model._models:
            yield from components(part)
    else:
        yield model


def _fixed_energies(protons: SpectralModel) -> list[float]:
    """In GeV: those of templates, and the parameters of a model that another one hides, as ScaleSpectralModel does."""
    found: list[float] = []
    for part in components(protons):
        for name, held in vars(part).items():
            if isinstance(held, SpectralModel):
                found += _energies_among(
                    [parameter.quantity for parameter in held.parameters]
                ) + _fixed_energies(held)
            elif name in ("energy", "_energy") and isinstance(held, u.Quantity):
                found += held.to_value(u.GeV).ravel().tolist()
    return found


@functools.lru_cache
def _in_GeV(unit: u.UnitBase) -> float | None:
    return float(unit.to(u.GeV)) if unit.is_equivalent(u.GeV) else None


def _energies_among(values: Sequence[u.Quantity]) -> list[Any]:
    """In GeV."""
    return [value.value * factor for value in values if (factor := _in_GeV(value.unit))]


@dataclass(frozen=True)
class Protons:
    """`values` are those of the model's parameters, and `samples` have an array for each."""

    model: SpectralModel
    scale: u.Quantity
    folding: Folding

    def per_GeV(self, Ep: Floats, values: Sequence[u.Quantity] | None = None) -> Floats:
        """Without values, for the model's own."""
        found = self.model(Ep << u.GeV) if values is None else self.model.evaluate(Ep << u.GeV, *values)
        return np.asarray((self.scale * found).to_value(PER_GEV))

    def densities(self, values: Sequence[u.Quantity] | None = None) -> Floats:
        """At the nodes. A line between them is looked for at each parameter that is an energy, and in templates."""
        folding = self.folding
        density: Callable[[Floats], Floats] = functools.partial(self.per_GeV, values=values)
        if values is None:
            values = [parameter.quantity for parameter in self.model.parameters]
        corners = np.array(_fixed_energies(self.model))
        probes = folding.probes(np.concatenate([_energies_among(values), corners]))
        at_nodes, at_probes = np.split(density(np.concatenate([folding.nodes, probes])), [len(folding.nodes)])
        missed = folding.missed(at_nodes, probes, at_probes)
        lines = np.concatenate(
            [probes[np.argsort(-missed)[: np.count_nonzero(missed)]], folding.peaks(at_nodes)]
        )
        return folding.spread(density, lines, corners) if lines.size else at_nodes

    def rates_of_samples(self, E: Floats, values: Sequence[u.Quantity]) -> Floats:
        samples = np.broadcast_arrays(*map(np.ravel, values), subok=True)
        return rates_of_samples(
            self.folding,
            E,
            [np.asarray(sample) for sample in samples],
            lambda chosen: self._densities_of_samples([sample[chosen] for sample in samples]),
            lambda Ep, chosen: self._samples_at(Ep, [sample[chosen] for sample in samples]),
        )

    def _samples_at(self, Ep: Floats, samples: Sequence[u.Quantity]) -> Floats:
        found = self.per_GeV(Ep, samples)
        return np.broadcast_to(found, (len(Ep), len(samples[0]) if samples else 1))

    def _densities_of_samples(self, samples: Sequence[u.Quantity]) -> Floats:
        """As densities, with a column for each sample."""
        folding = self.folding
        at_nodes = self._samples_at(folding.nodes[:, None], samples)
        suspects = [
            np.broadcast_to(E, at_nodes.shape[1])
            for E in (*_energies_among(samples), *_fixed_energies(self.model))
        ]
        probes = folding.probes(np.reshape(suspects, (-1, at_nodes.shape[1])))
        with_lines = folding.missed(at_nodes, probes, self._samples_at(probes, samples)).any(axis=0) | (
            folding.peaks(at_nodes[:, 0]).size > 0
        )
        if with_lines.any():
            at_nodes = at_nodes.copy()
        for i in np.flatnonzero(with_lines):
            at_nodes[:, i] = self.densities([sample[i] for sample in samples])
        return at_nodes
