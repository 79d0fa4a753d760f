"""Events of a photon on a nucleon at rest, from SOPHIA 2.0, and their histograms in the share x of a fast nucleon's energy."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import chromo
import numpy as np
from numpy.typing import NDArray

from .generator import STABLE, Reals

NAME = "Sophia20"
BEAMS = (2212, 2112)
THRESHOLD, TOP = 0.152, 1e8  # GeV, of the photon in the nucleon's frame
BINS = 96
HEADER = "beam,eps_r,sigma,events,pdg,z_low,z_high," + ",".join(f"n{number + 1}" for number in range(BINS))

# SOPHIA's own codes. It turns K0 and anti-K0 into K_L and K_S, which are counted together as 311.
CODES = {211: (7,), -211: (8,), 111: (6,), 321: (9,), -321: (10,), 311: (11, 12), 22: (1,)}
CODES |= {2212: (13,), -2212: (-13,), 2112: (14,), -2112: (-14,)}
ALONG_Z = 180 * math.pi / 3.141593  # degrees, for SOPHIA's value of pi
INELASTIC = 3  # asks `crossection` for all channels


def energies() -> list[float]:
    """Even in L / (1 + 0.15 L), with L = log2(eps_r): two thirds lie among the resonances."""
    bend, count = 0.15, 120
    first, last = (end / (1 + bend * end) for end in np.log2([THRESHOLD + 1e-3, TOP]))
    positions = np.linspace(first, last, count)
    return [float(f"{2 ** (position / (1 - bend * position)):.4g}") for position in positions]


def cross_section_energies() -> list[float]:
    """Even in the logarithm of the distance from the threshold, and five times closer among the resonances."""
    distances = [
        np.geomspace(1e-5, 0.02, 40, False),
        np.geomspace(0.02, 20, 200, False),
        np.geomspace(20, TOP, 90),
    ]
    return [float(f"{THRESHOLD + distance:.7g}") for distance in np.concatenate(distances)]


@dataclass(frozen=True)
class Batch:
    beam: int
    energy: float
    events: int
    seed: int

    def count(self) -> list[str]:
        """The rows of each particle; or, without events, those of the cross section alone."""
        sophia = Sophia(self.beam, self.seed)
        if self.events == 0:
            return [sophia.start_of_row(eps_r) for eps_r in cross_section_energies()]
        chunk = 10_000
        parts = [
            sophia.collide(self.energy, min(chunk, self.events - first))
            for first in range(0, self.events, chunk)
        ]
        z = {pdg: np.concatenate([part[pdg] for part in parts]) for pdg in CODES}
        start = f"{sophia.start_of_row(self.energy)},{self.events}"
        return [
            f"{start},{pdg},{low:g},{high:g},{','.join(map(str, counts))}"
            for pdg, (low, high), counts in histograms(z)
            if counts.any()
        ]


def histograms(
    z: dict[int, NDArray[np.float32]],
) -> Iterator[tuple[int, tuple[float, float], NDArray[np.int64]]]:
    """Each particle's bins are even between its least and its greatest z."""
    for pdg, values in z.items():
        if values.size == 0:
            continue
        span = math.floor(1e3 * values.min()) / 1e3, math.floor(1e3 * values.max() + 1) / 1e3
        counts = np.histogram(values.astype(np.float64), BINS, span)[0]
        if pdg == 311:
            # A nucleon holds no valence quark of K- or of anti-K0, so there are as many of one as of the other.
            anti = np.minimum(np.histogram(z[-321], BINS, span)[0], counts // 2)
            yield -pdg, span, anti
            counts -= anti
        yield pdg, span, counts


def batches(photon_energies: list[float], events: int, seed: int) -> Iterator[Batch]:
    for beam in BEAMS:
        yield Batch(beam, THRESHOLD, 0, 1)
        for eps_r in photon_energies:
            own_seed = np.random.default_rng([seed, beam, round(1e6 * eps_r)]).integers(1, 900_000_000)
            yield Batch(beam, eps_r, events, int(own_seed))


class Sophia:
    """It calls the Fortran itself, since chromo 0.11 gives the target a mean nucleon's energy, so that a proton moves."""

    def __init__(self, beam: int, seed: int) -> None:
        kinematics = chromo.kinematics.FixedTarget(1.0, "gamma", beam)
        self.generator = chromo.models.Sophia20(kinematics, seed=seed, keep_decayed_particles=False)
        self.generator.final_state_particles = STABLE
        self.fortran = self.generator._lib
        self.beam, self.code = beam, CODES[beam][0]
        self.mass = float(self.fortran.s_mass1.am[self.code - 1])

    def start_of_row(self, eps_r: float) -> str:
        millibarns = 1e-3 * self.fortran.crossection(eps_r, INELASTIC, self.code)
        return f"{self.beam},{eps_r:.7g},{millibarns:.5g}"

    def collide(self, eps_r: float, events: int) -> dict[int, NDArray[np.float32]]:
        """z = ln(x / (1 - x)) of each particle, where x = (E - pz) / m."""
        record = self.fortran.s_plist
        size, all_codes, all_momenta = record.np, record.llist, record.p
        code_lists: list[NDArray[np.int32]] = []
        momenta: list[Reals] = []
        for _ in range(events):
            self.fortran.eventgen(self.code, self.mass, eps_r, ALONG_Z)
            code_lists.append(all_codes[: int(size)].copy())
            momenta.append(all_momenta[: int(size)].copy())
        codes, sizes = np.concatenate(code_lists), [len(each) for each in code_lists]
        px, py, pz, E, mass = np.concatenate(momenta).T
        # Both E - pz and 1 - x would lose their digits as differences. The event's other particles share 1 - x.
        minus = np.where(pz > 0, (px**2 + py**2 + mass**2) / (E + np.abs(pz)), E - pz)
        others = np.repeat(np.add.reduceat(minus, np.cumsum([0, *sizes[:-1]])), sizes) - minus
        z = np.log(minus / others).astype(np.float32)
        return {pdg: z[np.isin(codes, own)] for pdg, own in CODES.items()}
