"""The leptons of `sibyll` against Kamae's, with AAfrag's as a second opinion."""

import aafragpy
import numpy as np
from masses import PROTON
from matplotlib.figure import Figure

from . import reference
from .drawing import NAMES, SIBYLL, Array, panels, report
from .models import protons

SECONDARIES = {-11: "posi", 12: "nu_e", 14: "nu_mu", 11: "el", -12: "anu_e", -14: "anu_mu"}


def aafrag_emissivity(pdg: int, Ep: Array, density: Array, E: Array) -> Array:
    millibarn_per_GeV = aafragpy.get_cross_section(SECONDARIES[pdg], "p-p", Ep, E, outside_bounds="zeros")[0]
    flux = 2.99792458e10 * np.sqrt(1 - (PROTON / Ep) ** 2) * density
    return np.asarray(1e-27 * np.trapezoid(millibarn_per_GeV * flux[:, None], Ep, axis=0))


def models_lepton_peers() -> Figure:
    figure, grid = panels(2, 3, sharex=True, sharey=True)
    figure.set_size_inches(10, 5)
    E = np.geomspace(3, 1e3, 30)  # AAfrag has no protons under 5 GeV
    for axes, pdg in zip(grid, SECONDARIES, strict=True):
        for index, style in ((2.0, "-"), (2.4, "--")):
            Ep, density = protons(index)
            kamae = reference.rows("peer_emissivity", model="kamae", index=index, pdg=pdg)
            ours = SIBYLL.emissivity(pdg, Ep, density, kamae["E"])
            axes.plot(kamae["E"], ours / kamae["rate"], f"C0.{style}", label=f"Kamae et al., index {index}")
            ratio = SIBYLL.emissivity(pdg, Ep, density, E) / aafrag_emissivity(pdg, Ep, density, E)
            axes.plot(E, ratio, f"C1{style}", label=f"AAfrag, index {index}")
            report(f"{pdg} over AAfrag, index {index}", ratio)
        axes.axhline(1, color="grey", lw=0.8)
        axes.set(xscale="log", title=NAMES[pdg], ylim=(0.5, 2.2))
    figure.supxlabel("Lepton energy [GeV]", fontsize="medium")
    figure.supylabel("Emissivity of sibyll over the other's", fontsize="medium")
    grid[2].legend(fontsize="small")
    return figure


FIGURES = (models_lepton_peers,)
