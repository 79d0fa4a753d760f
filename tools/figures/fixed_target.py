"""The paper's figures of spectra and rapidity distributions, for a proton of 1 PeV on a target at rest."""

import numpy as np
from masses import MASSES
from matplotlib.figure import Figure

from . import reference
from .drawing import KOERS, NAMES, PYTHIA, Array, panels, report

EP = 1e6


def paper_03_spectra() -> Figure:
    figure, axes = panels(2, 2, sharex="col", height_ratios=[3, 1])
    for top, bottom, pdg in zip(axes[:2], axes[2:], (211, 321), strict=True):
        E = np.geomspace(MASSES[pdg], EP, 600)
        centres, values, errors = reference.spectrum(pdg, EP)
        ratios = reference.over_pythia(KOERS, pdg, EP)
        top.plot(E, E * KOERS.spectrum(pdg, EP, E), label="koers2006")
        top.plot(centres, values, **PYTHIA)
        top.set(xscale="log", ylabel=r"$E\,dN/dE$", title=f"{NAMES[pdg]}, $E_p = 10^6$ GeV")
        top.legend()
        bottom.errorbar(centres, ratios - 1, errors * ratios, **PYTHIA)
        bottom.axhspan(-0.05, 0.05, alpha=0.2)
        bottom.set(xlabel="$E$ [GeV]", ylabel="fit / PYTHIA $-$ 1", ylim=(-0.5, 0.5))
        middle = (centres > 2 * MASSES[pdg]) & (centres < EP / 2)
        report(f"{pdg} over PYTHIA, 2 m to Ep/2", ratios[middle])
        report(f"{pdg} over PYTHIA, at the ends", ratios[~middle])
    return figure


def paper_04_rapidity() -> Figure:
    E = 1e3
    figure, axes = panels(2, 2, sharex="col", height_ratios=[3, 1])
    for top, bottom, pdg in zip(axes[:2], axes[2:], (211, 321), strict=True):
        y = np.linspace(6.3, 9.8, 800)
        at, values = reference.rapidity_points(pdg, EP, E)
        ratios = E * KOERS.distribution(pdg, EP, E, at) / values
        top.plot(y, E * KOERS.distribution(pdg, EP, E, y), label="koers2006")
        top.plot(at, values, **PYTHIA)
        top.set(ylabel=r"$E\,d^2N/dE\,dy$", title=f"{NAMES[pdg]}, $E_p = 10^6$ GeV, $E = 10^3$ GeV")
        top.legend()
        bottom.plot(at, ratios - 1, **PYTHIA)
        bottom.axhspan(-0.1, 0.1, alpha=0.2)
        bottom.set(xlabel="$y$", ylabel="fit / PYTHIA $-$ 1", ylim=(-0.5, 0.5))
        report(f"{pdg} over PYTHIA, above a tenth of the peak", ratios[values > values.max() / 10])
    return figure


def kelner(E: Array) -> dict[str, Array]:
    """E dN/dE of pi0 after Kelner, Aharonian and Bugayov (2006), for their two event generators."""
    x, L = E / EP, np.log(EP / 1e3)
    threshold = np.sqrt(1 - MASSES[111] / E)

    a = 3.67 + 0.83 * L + 0.075 * L**2
    B, r, alpha = a + 0.25, 2.6 / np.sqrt(a), 0.98 / np.sqrt(a)
    u = x**alpha
    D = 1 + r * u * (1 - u)
    sibyll = 4 * alpha * B * u * ((1 - u) / D) ** 4 * (1 / (1 - u) + r * (1 - 2 * u) / D)

    B = 5.58 + 0.78 * L + 0.10 * L**2
    r, alpha = 3.1 / B**1.5, 0.89 / (np.sqrt(B) * (1 - np.exp(-0.33 * B)))
    u = x**alpha
    qgsjet = 4 * alpha * B * u * ((1 - u) / (1 + r * u) ** 3) ** 4 * (1 / (1 - u) + 3 * r / (1 + r * u))
    return {"SIBYLL": sibyll * threshold, "QGSJET": qgsjet * threshold}


def paper_12_kelner() -> Figure:
    figure, (axes,) = panels()
    E = np.geomspace(1e3, 0.8 * EP, 300)
    ours = E * KOERS.spectrum(111, EP, E)
    axes.plot(E, ours, label="koers2006")
    for (name, theirs), style in zip(kelner(E).items(), ("--", ":"), strict=True):
        axes.plot(E, theirs, style, label=f"Kelner et al., {name}")
        report(f"over {name}, 1e3 to 1e5 GeV", (ours / theirs)[E <= 1e5])
        report(f"over {name}, 1e5 to 5e5 GeV", (ours / theirs)[(E > 1e5) & (E <= 5e5)])
    centres, values, _ = reference.spectrum(111, EP)
    axes.plot(centres[centres > 1e3], values[centres > 1e3], **PYTHIA)
    axes.set(xscale="log", yscale="log", xlabel="$E$ [GeV]", ylabel=r"$E\,dN/dE$", ylim=(1e-3, 5))
    axes.set(title=r"$\pi^0$, $E_p = 10^6$ GeV")
    axes.legend()
    return figure


FIGURES = (paper_03_spectra, paper_04_rapidity, paper_12_kelner)
