"""The two kinds of table: what is counted in each, and its rows."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from masses import MASSES, PROTON

from .generator import K_LONG, K_SHORT, Particles, Reals, root_s

RECORDED = (211, -211, 111, 321, -321, 311, -311, 22, 2212, -2212, 2112, -2112)
Counts = dict[int, Reals]


def select(particles: Particles, pdg: int) -> Particles:
    """Either neutral kaon gets all of K_S + K_L; a table's `settled` parts them."""
    chosen = np.isin(particles.pdg, (K_SHORT, K_LONG) if abs(pdg) == 311 else pdg)
    return Particles(particles.pdg[chosen], particles.pT[chosen], particles.pz[chosen], particles.E[chosen])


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

    # A diffractive proton keeps nearly all its momentum. These are shares of the greatest x_F.
    peak_edges = (0.9, 0.95, 0.97, 0.98, 0.99)

    def __init__(self, Ep: float) -> None:
        self.Ep = Ep

    def xF_edges(self, pdg: int) -> list[float]:
        """Up to x_F = 0.1 there are six bins a decade, from a pz of about 50 MeV."""
        first = min(math.floor(6 * math.log10(2 * 0.05 / root_s(self.Ep))), -7)
        logarithmic = [float(f"{10 ** (step / 6):.4g}") for step in range(first, -6)]
        linear = [step / 40 for step in (*range(4, 12), *range(12, 41, 2))]
        if pdg == 2212:
            s, pion = root_s(self.Ep) ** 2, MASSES[111]
            greatest = math.sqrt((s - (2 * PROTON + pion) ** 2) * (s - pion**2)) / s  # in pp -> p p pi0
            peak = [round(share * greatest, 5) for share in self.peak_edges]
            narrowest = 0.02
            linear = [*(edge for edge in linear if edge < peak[0] - narrowest), *peak, 1]
        return [0, *logarithmic, *linear]

    def count(self, particles: Particles, pdg: int) -> Reals:
        xF = 2 * np.abs(particles.pz) / root_s(self.Ep)
        return np.asarray(np.histogram2d(xF, particles.pT, (self.xF_edges(pdg), self.pT_edges))[0])

    @staticmethod
    def settled(counts: Counts) -> Counts:
        """A proton holds no valence quark of K- or of anti-K0, so each bin of x_F has as many of one as of the other.

        The rest of K_S + K_L is K0. Running sums along pT are rounded, which keeps a sparse row's total.
        """
        both = counts[311]
        share = np.minimum(counts[-321].sum(axis=1) / np.maximum(both.sum(axis=1), 1), 0.5)
        anti = np.diff(np.round(share[:, None] * both.cumsum(axis=1)), prepend=0)
        return counts | {311: both - anti, -311: anti}

    def rows(self, pdg: int, events: int, counts: Reals) -> Iterator[str]:
        for (low, high), row in zip(pairwise(self.xF_edges(pdg)), counts, strict=True):
            yield f"{self.Ep:g},{events},{pdg},{low:g},{high:g}," + ",".join(f"{n:.0f}" for n in row)


class TargetFrame:
    """Spectra with the target at rest, for checking a model. Events of two protons count with their mirror images.

    A row has the sums per collision of 1, E/Ep and (E/Ep)^1.7, and the mean pT and its error. The code 311 stands for
    K_S + K_L.
    """

    header = "Ep,pdg,E_low,E_high,count,relative_error,energy_fraction,z_1.7,mean_pT,pT_error"

    def __init__(self, Ep: float, beam: str) -> None:
        """There are four bins a decade, from 0.1 GeV."""
        self.Ep = Ep
        self.directions = (1, -1) if beam == "p" else (1,)
        self.edges = [0, *(10 ** (step / 4) for step in range(-4, math.ceil(4 * math.log10(Ep)) + 1))]

    def count(self, particles: Particles, pdg: int) -> Reals:
        boost = math.sqrt((self.Ep + math.sqrt(self.Ep**2 - PROTON**2)) / PROTON)
        # E - |pz| comes from mT, since the difference itself would lose its digits.
        plus = particles.E + np.abs(particles.pz)
        minus = (particles.pT**2 + MASSES[abs(pdg)] ** 2) / plus
        forward, backward = (plus * boost + minus / boost) / 2, (minus * boost + plus / boost) / 2
        E = np.concatenate([np.where(sign * particles.pz > 0, forward, backward) for sign in self.directions])
        pT, x = np.tile(particles.pT, len(self.directions)), E / self.Ep
        return np.array(
            [np.histogram(E, self.edges, weights=w)[0] for w in (np.ones_like(x), x, x**1.7, pT, pT**2)]
        ).T

    @staticmethod
    def settled(counts: Counts) -> Counts:
        return {pdg: sums for pdg, sums in counts.items() if pdg != -311}

    def rows(self, pdg: int, events: int, counts: Reals) -> Iterator[str]:
        for (low, high), (n, x, z, pT, pT_squared) in zip(pairwise(self.edges), counts, strict=True):
            if n > 0:
                per_collision = 1 / (len(self.directions) * events)
                pT_error = math.sqrt(max(pT_squared / n - (pT / n) ** 2, 0) / n)
                yield (
                    f"{self.Ep:g},{pdg},{low:.6g},{high:.6g},{n * per_collision:.5g},{n**-0.5:.2g},"
                    f"{x * per_collision:.5g},{z * per_collision:.5g},{pT / n:.4g},{pT_error:.2g}"
                )
