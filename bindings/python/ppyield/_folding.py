"""The rates that a spectrum of protons gives, from matrices that are kept between the steps of a fit."""

from __future__ import annotations

import copy
import os
import random
import threading
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._codes import Status
from ._model import Model
from ._native import Error

# Energies in GeV, and densities in 1/(cm^3 GeV). For a gas it is empty.
PhotonField = tuple[Floats, ...]

NODES_PER_DECADE = 100  # of the protons' energy: an exponential cut-off is then followed to 0.1%
SPECTRAL_INDEX = 2.0  # of the power law that is exact between the nodes
ENERGIES_PER_MATRIX = 1024  # which bounds it to 9 MB
CACHED_BYTES = 512 << 20
CACHED_MODELS = 16

# Where the protons differ by this share from what the nodes make of them, they hold a line. That is so for a
# Gaussian under 1.6 steps wide, and the nodes add up a wider one exactly.
LINE_CONTRAST = 0.05
NEGLIGIBLE_LINE = 1e-8  # of the protons at a tenth of its energy
# A line is sampled on a finer grid, which closes in on it from these distances in ln Ep.
DISTANCES_FROM_LINE = np.geomspace(1e-13, 0.1, 700)
FINE_STEPS = 8  # for each of the nodes' steps
MOST_LINES = 64


class Cache:
    """When it is full it drops entries at random. A fit asks for its energy axes in turn, so the least recently
    used is the next that it needs."""

    def __init__(self, capacity: int, size_of: Callable[[Any], int]) -> None:
        self._capacity, self._size_of = capacity, size_of
        self._entries: dict[Hashable, Any] = {}
        self._random = random.Random(0)
        self._lock = threading.Lock()
        os.register_at_fork(after_in_child=lambda: setattr(self, "_lock", threading.Lock()))

    def get(self, key: Hashable, make: Callable[[], Any]) -> Any:
        value = self._entries.get(key)
        if value is None:
            value = make()
            with self._lock:
                size = self._size_of(value) + sum(map(self._size_of, self._entries.values()))
                while size > self._capacity and self._entries:
                    size -= self._size_of(self._entries.pop(self._random.choice(list(self._entries))))
                self._entries[key] = value
        return value


_models = Cache(CACHED_MODELS, lambda _: 1)
_matrices = Cache(CACHED_BYTES, lambda matrix: matrix.nbytes)


class Folding:
    """Everything that a fit leaves fixed. Its key has the tables' checksum, since a name can be reused."""

    field: PhotonField = ()

    def __init__(
        self,
        model: str,
        beam: str,
        target: str,
        particles: tuple[int, ...],
        least_Ep: float | None,
        greatest_Ep: float | None,
        field: PhotonField = (),
    ) -> None:
        tables = Model(model)
        self.model = str(tables._handle.source)  # a path is now absolute
        self.beam, self.target, self.particles, self.field = beam, target, particles, field
        self.least_Ep, self.greatest_Ep = least_Ep, greatest_Ep
        collisions = (tables.model_provenance(), self.model, beam, target)
        self._key = (collisions, particles, least_Ep, greatest_Ep, *(each.tobytes() for each in field))
        self._yields: Model = _models.get(collisions, lambda: tables.mixture(beam, target))
        lowest, highest = tables.energy_range()
        low = lowest if least_Ep is None else least_Ep
        high = self._highest_covered(lowest, highest) if greatest_Ep is None else greatest_Ep
        if not 0 < low < high <= highest:
            raise ValueError(
                f"the protons' energies, {low:g} to {high:g} GeV, must ascend and end by {highest:g} GeV"
            )
        self._place_nodes(low, high)

    def _place_nodes(self, low: float, high: float) -> None:
        self.nodes: Floats = np.geomspace(low, high, 2 + int(NODES_PER_DECADE * np.log10(high / low)))
        self._step = float(np.log(high / low)) / (len(self.nodes) - 1)

    def _highest_covered(self, lowest: float, highest: float) -> float:
        """Faster protons would meet too many of the field's photons beyond the model's tables."""
        if not self.field:
            return highest
        energies = np.geomspace(
            lowest, highest, 1 + round(NODES_PER_DECADE / 10 * np.log10(highest / lowest))
        )
        for index, Ep in enumerate(energies):
            try:
                self._yields.photon_rates(self.field[0], self.field[1], Ep)
            except Error as error:
                if error.status != Status.RANGE or index < 2:
                    raise
                return float(energies[index - 1])
        return highest

    def within(self, low: float | None, high: float | None) -> Folding:
        """For the total energy in a part of the range. It gives no rates."""
        low = self.nodes[0] if low is None else max(low, self.nodes[0])
        high = self.nodes[-1] if high is None else min(high, self.nodes[-1])
        if not low < high:
            raise ValueError(
                f"the limits must ascend, and overlap the protons' energies, {self.nodes[0]:g} to {self.nodes[-1]:g} GeV"
            )
        part = copy.copy(self)
        part._place_nodes(low, high)
        return part

    def total_energy(self, protons: Floats) -> float:
        """In GeV, of the beam's first nucleus."""
        weighted = protons * self.nodes**2
        return self._yields.beam_nucleus()[0] * self._step * float(np.sum(weighted[1:] + weighted[:-1])) / 2

    def __deepcopy__(self, memo: object) -> Folding:
        return self  # it never changes

    def rates(self, E: Floats, protons: Floats) -> Floats:
        """In 1/(s GeV) for one target per cm^3, or for the field. The axes of E are followed by those of `protons` after its first."""
        flat = E.ravel()
        pieces = [flat[i : i + ENERGIES_PER_MATRIX] for i in range(0, flat.size or 1, ENERGIES_PER_MATRIX)]
        rates = np.concatenate([self._matrix(piece).T @ protons for piece in pieces])
        return rates.reshape(E.shape + protons.shape[1:])

    def cooling(self, E: Floats, protons: Floats, B_gauss: float, t_adiabatic_s: float) -> Floats:
        """The factor by which losses change those rates."""
        emissivity: Any = (
            self._yields.photon_emissivity_cooled if self.field else self._yields.emissivity_cooled
        )
        # A fit may try protons that are negative, or overflow.
        shape = np.nan_to_num(abs(protons))
        shape /= shape.max() or 1
        cooled, plain = (
            np.asarray(
                sum(emissivity(pdg, *losses, *self.field, self.nodes, shape, E) for pdg in self.particles)
            )
            for losses in ((B_gauss, t_adiabatic_s), (0.0, np.inf))
        )
        return np.asarray(np.divide(cooled, plain, out=np.ones_like(plain), where=plain > 0))

    def _matrix(self, E: Floats) -> Floats:
        def make() -> Floats:
            prepare: Any = (
                self._yields.photon_emissivity_matrix if self.field else self._yields.emissivity_matrix
            )
            each = (prepare(pdg, SPECTRAL_INDEX, *self.field, self.nodes, E) for pdg in self.particles)
            return np.asarray(sum(each))

        matrix: Floats = _matrices.get((self._key, E.tobytes()), make)
        return matrix

    def _place_of(self, Ep: Floats) -> tuple[NDArray[np.int_], Floats]:
        """The node below each energy, and the share of the way from there to the next."""
        position = np.log(Ep / self.nodes[0]) / self._step
        below = np.clip(position.astype(int), 0, len(self.nodes) - 2)
        return below, position - below

    def probes(self, suspects: Floats) -> Floats:
        """Energies at which a line at any of the suspects would show, even if that is a node. They lie along the
        first axis, as the suspects do."""
        both = np.concatenate([suspects, suspects * np.exp(self._step / 2)])
        return np.asarray(np.clip(both, self.nodes[0], self.nodes[-1]))

    def missed(self, at_nodes: Floats, probes: Floats, at_probes: Floats) -> Floats:
        """By how much the nodes miss the protons at each probe, where that shows a line, and else 0."""
        below, share = self._place_of(probes)
        low, high = (np.take_along_axis(at_nodes, below + i, axis=0) for i in (0, 1))
        straight = low + (high - low) * share
        # In a cut-off the protons sag, down to the power law between the nodes.
        sagging = abs(low) ** abs(1 - share) * abs(high) ** abs(share)
        miss = np.maximum(at_probes - straight, np.minimum(straight, sagging) - at_probes)
        slower = np.take_along_axis(at_nodes, np.maximum(0, below - NODES_PER_DECADE), axis=0)
        is_line = miss > np.maximum(LINE_CONTRAST * at_probes, NEGLIGIBLE_LINE * slower)
        return np.where(is_line, miss * probes**2, 0)

    def peaks(self, at_nodes: Floats) -> Floats:
        """The nodes that stand out from both of their neighbours."""
        left, middle, right = at_nodes[:-2], at_nodes[1:-1], at_nodes[2:]
        is_peak = (middle >= np.maximum(left, right)) & (
            (left + right) / 2 < (1 - 4 * LINE_CONTRAST) * middle
        )
        found: Floats = self.nodes[1:-1][is_peak]
        return found

    def spread(self, protons: Callable[[Floats], Floats], lines: Floats, corners: Floats) -> Floats:
        """Densities at the nodes that keep the energy of protons with lines, and with corners anywhere."""
        near_lines = lines[:MOST_LINES, None] * np.exp(
            np.concatenate([-DISTANCES_FROM_LINE, DISTANCES_FROM_LINE])
        )
        even = np.geomspace(self.nodes[0], self.nodes[-1], FINE_STEPS * (len(self.nodes) - 1) + 1)
        edges = np.unique(np.clip(np.concatenate([even, corners, near_lines.ravel()]), even[0], even[-1]))
        Ep = np.sqrt(edges[:-1] * edges[1:])
        below, upper = self._place_of(Ep)

        def shared(values: Floats) -> Floats:
            """Each interval goes to its two nodes, in the shares with which they are interpolated."""
            weighted = values * np.diff(np.log(edges))
            places = np.concatenate([below, below + 1])
            return np.asarray(np.bincount(places, np.concatenate([weighted * (1 - upper), weighted * upper])))

        return (
            shared(protons(Ep) * Ep**SPECTRAL_INDEX) / shared(np.ones_like(Ep)) / self.nodes**SPECTRAL_INDEX
        )
