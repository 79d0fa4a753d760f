"""The two kinds of table: what is counted in each, and its rows."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from masses import MASSES, NEUTRON, PROTON

from .generator import K_LONG, K_SHORT, Particles, Reals, root_s

RECORDED_MASSES = MASSES | {2212: PROTON, 2112: NEUTRON}
RECORDED = (211, -211, 111, 321, -321, 311, -311, 22, 2212, -2212, 2112, -2112)


def select(particles: Particles, pdg: int) -> Particles:
    chosen = np.isin(particles.pdg, (K_SHORT, K_LONG) if abs(pdg) == 311 else pdg)
    return Particles(particles.pdg[chosen], particles.pT[chosen], particles.pz[chosen], particles.E[chosen])


def events_behind(pdg: int, events: int) -> int:
    """K0 and its antiparticle each get half of K_S + K_L: all their counts, over twice the events."""
    return 2 * events if abs(pdg) == 311 else events


class CentreOfMass:
    """Counts in |x_F| and pT, as ppyield-tablegen reads them."""

    pT_edges = (
        0,
        0.05,
        0.1,
        0.15,
        0.2,
        0.25,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
        1,
        1.2,
        1.5,
        2,
        2.5,
        3,
        4,
        6,
        10,
        20,
        50,
        200,
    )
    header = "Ep,events,pdg,xF_low,xF_high," + ",".join(f"pT_{a:g}_{b:g}" for a, b in pairwise(pT_edges))

    def __init__(self, Ep: float) -> None:
        """Up to x_F = 0.1 there are six bins a decade, from a pz of about 50 MeV."""
        self.Ep = Ep
        first = min(math.floor(6 * math.log10(2 * 0.05 / root_s(Ep))), -7)
        logarithmic = [float(f"{10 ** (step / 6):.4g}") for step in range(first, -6)]
        linear = [step / 40 for step in (*range(4, 12), *range(12, 41, 2))]
        self.xF_edges = [0, *logarithmic, *linear]

    def count(self, particles: Particles, pdg: int) -> Reals:
        del pdg  # the bins are the same for all
        xF = 2 * np.abs(particles.pz) / root_s(self.Ep)
        return np.asarray(np.histogram2d(xF, particles.pT, (self.xF_edges, self.pT_edges))[0])

    def rows(self, pdg: int, events: int, counts: Reals) -> Iterator[str]:
        for (low, high), row in zip(pairwise(self.xF_edges), counts, strict=True):
            yield f"{self.Ep:g},{events},{pdg},{low:g},{high:g}," + ",".join(f"{n:.0f}" for n in row)


class TargetFrame:
    """Spectra with the target at rest, of the events and their mirror images, for checking a model.

    A row has the sums per collision of 1, E/Ep and (E/Ep)^1.7, and the mean pT and its error.
    """

    header = "Ep,pdg,E_low,E_high,count,relative_error,energy_fraction,z_1.7,mean_pT,pT_error"

    def __init__(self, Ep: float) -> None:
        """There are four bins a decade, from 0.1 GeV."""
        self.Ep = Ep
        self.edges = [0, *(10 ** (step / 4) for step in range(-4, math.ceil(4 * math.log10(Ep)) + 1))]

    def count(self, particles: Particles, pdg: int) -> Reals:
        boost = math.sqrt((self.Ep + math.sqrt(self.Ep**2 - PROTON**2)) / PROTON)
        # E - |pz| comes from mT, since the difference itself would lose its digits.
        plus = particles.E + np.abs(particles.pz)
        minus = (particles.pT**2 + RECORDED_MASSES[abs(pdg)] ** 2) / plus
        E = np.concatenate([plus * boost + minus / boost, minus * boost + plus / boost]) / 2
        pT, x = np.tile(particles.pT, 2), E / self.Ep
        return np.array(
            [np.histogram(E, self.edges, weights=w)[0] for w in (np.ones_like(x), x, x**1.7, pT, pT**2)]
        ).T

    def rows(self, pdg: int, events: int, counts: Reals) -> Iterator[str]:
        for (low, high), (n, x, z, pT, pT_squared) in zip(pairwise(self.edges), counts, strict=True):
            if n > 0:
                per_collision = 1 / (2 * events)
                pT_error = math.sqrt(max(pT_squared / n - (pT / n) ** 2, 0) / n)
                yield (
                    f"{self.Ep:g},{pdg},{low:.6g},{high:.6g},{n * per_collision:.5g},{n**-0.5:.2g},"
                    f"{x * per_collision:.5g},{z * per_collision:.5g},{pT / n:.4g},{pT_error:.2g}"
                )
