"""The rates for many samples of a fit's parameters, as an error band needs them.

Evaluating the protons takes nearly all the time. Smooth ones need only a few of the nodes, and some pilot samples
show how few.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._folding import SPECTRAL_INDEX, Folding

Indices = NDArray[np.int_]

STRIDES = (10, 6, 3)  # among the nodes, in the order in which they are tried
STENCIL = 6  # nodes of the polynomial between them
TYPICAL_PILOTS = 32  # beside the samples in which a parameter is least or greatest
SAMPLES_AT_ONCE = 256  # so that their protons stay in the processor's cache
# A pilot's rate may be off by the first share, plus the second of the scatter of the rates' logarithms.
TOLERANCE = 1e-3
TOLERANCE_OF_SCATTER = 1e-2


def _interpolation(nodes: Floats, few: Floats) -> Floats:
    """The matrix from densities at `few` to those at `nodes`. Both are geometric, with the same ends."""
    position = np.linspace(0, len(few) - 1, len(nodes))
    first = np.clip(position.astype(int) - (STENCIL // 2 - 1), 0, len(few) - STENCIL)
    matrix = np.zeros((len(nodes), len(few)))
    for i in range(STENCIL):
        factors = [(position - first - other) / (i - other) for other in range(STENCIL) if other != i]
        matrix[np.arange(len(nodes)), first + i] = np.prod(factors, axis=0)
    return matrix * (few / nodes[:, None]) ** SPECTRAL_INDEX


def _agree(rates: Floats, exact: Floats) -> bool:
    """For the pilots, which lie along the last axis. A rate that overflows is left out, as Gammapy leaves it out."""
    usable = np.isfinite(exact)
    typical = np.nan_to_num(abs(exact[..., :TYPICAL_PILOTS]))
    logarithms = np.log(np.maximum(typical, np.finfo(float).tiny))
    deviations = abs(logarithms - np.median(logarithms, axis=-1, keepdims=True))
    scatter = np.median(deviations, axis=-1, keepdims=True)
    allowed = (TOLERANCE + TOLERANCE_OF_SCATTER * scatter) * abs(exact)
    return bool(np.all(abs(rates[usable] - exact[usable]) <= allowed[usable]))


def rates_of_samples(
    folding: Folding,
    E: Floats,
    parameters: Sequence[Floats],
    at_nodes: Callable[[Indices], Floats],
    at_energies: Callable[[Floats, Indices], Floats],
) -> Floats:
    """As Folding.rates, with a last axis for the samples.

    `at_nodes` gives the chosen samples' protons with their lines spread over the nodes, and `at_energies` as they are.
    """
    count = len(parameters[0]) if parameters else 1

    def in_groups(rates: Callable[[Indices], Floats]) -> Floats:
        groups = np.split(np.arange(count), range(SAMPLES_AT_ONCE, count, SAMPLES_AT_ONCE))
        return np.concatenate([rates(group) for group in groups], axis=-1)

    def exact(chosen: Indices) -> Floats:
        return folding.rates(E, at_nodes(chosen))

    def from_few(stride: int) -> Callable[[Indices], Floats]:
        few = np.geomspace(folding.nodes[0], folding.nodes[-1], max(STENCIL, len(folding.nodes) // stride))
        matrix = folding.rates(E, _interpolation(folding.nodes, few))
        return lambda chosen: matrix @ at_energies(few[:, None], chosen)

    if count > SAMPLES_AT_ONCE:
        extremes = [find(values) for values in parameters for find in (np.argmin, np.argmax)]
        pilots = np.array([*range(TYPICAL_PILOTS), *extremes])
        of_pilots = exact(pilots)
        for stride in STRIDES:
            quick = from_few(stride)
            if _agree(quick(pilots), of_pilots):
                return in_groups(quick)
    return in_groups(exact)
