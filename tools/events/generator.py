"""Inelastic events of a nucleon on a proton, in the centre-of-mass frame."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import chromo
import numpy as np
from masses import PROTON
from numpy.typing import NDArray

K_SHORT, K_LONG = 310, 130
# Everything else decays, hyperons too, as it does in a source. Muons and leptons are not recorded.
STABLE = (111, 211, -211, 321, -321, K_SHORT, K_LONG, 2112, -2112, 13, -13)

Reals = NDArray[np.float64]


@dataclass(frozen=True)
class Particles:
    """Those of several events. Momenta are in GeV."""

    pdg: NDArray[np.int64]
    pT: Reals
    pz: Reals
    E: Reals


def root_s(Ep: float) -> float:
    return math.sqrt(2 * PROTON * (Ep + PROTON))


def names() -> list[str]:
    return sorted(name for name, held in vars(chromo.models).items() if isinstance(held, type))


def version() -> str:
    return str(chromo.__version__)


def send_neutrons(sibyll: chromo.common.MCRun, Ep: float) -> None:
    """chromo 0.11 hands a neutron to SIBYLL as a nucleus with A = 1, which makes it a proton. This goes past that."""
    fortran = sibyll._lib
    neutron = fortran.isib_pdg2pid(2112)

    def generate() -> bool:
        fortran.sibyll(neutron, 1, root_s(Ep))
        fortran.decsib()
        fortran.sibhep()
        return True

    sibyll._generate = generate


def collide(name: str, beam: str, Ep: float, count: int, seed: int) -> Iterator[Particles]:
    """The final states, a thousand events at a time. A process can start a generator only once."""
    generator = getattr(chromo.models, name)(chromo.kinematics.CenterOfMass(root_s(Ep), "p", "p"), seed=seed)
    generator.final_state_particles = STABLE
    if beam == "n":
        send_neutrons(generator, Ep)
    columns = []
    for number, event in enumerate(generator(count), 1):
        final = event.status == 1
        columns.append(np.stack([event.pid, event.px, event.py, event.pz, event.en])[:, final])
        if number % 1000 == 0 or number == count:
            pdg, px, py, pz, E = np.concatenate(columns, axis=1)
            yield Particles(pdg.astype(np.int64), np.hypot(px, py), pz, E)
            columns = []
