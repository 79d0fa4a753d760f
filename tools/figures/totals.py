"""The paper's figures of cross sections and multiplicities."""

import numpy as np
from masses import PROTON
from matplotlib.figure import Figure

from .drawing import KOERS, PYTHIA, Array, panels, pythia_style, report
from .reference import rows


def root_s(Ep: Array) -> Array:
    return np.sqrt(2 * PROTON * (Ep + PROTON))


def pythia_charged() -> tuple[Array, Array]:
    """The paper's estimate of the charged multiplicity, from PYTHIA's pions."""
    plus, minus = (rows("pythia_moments", pdg=pdg) for pdg in (211, -211))
    return plus["Ep"], 2 + 1.47 * (plus["multiplicity"] + minus["multiplicity"])


def paper_01_cross_section() -> Figure:
    figure, (axes,) = panels()
    Ep = np.geomspace(1.23, 1e7, 300)
    points = rows("pythia_moments", pdg=211)
    points = points[points["Ep"] <= 1e7]
    axes.plot(root_s(Ep), KOERS.cross_section(Ep), label="The paper's fit")
    axes.plot(root_s(points["Ep"]), points["sigma_inel"], **PYTHIA)
    axes.set(xscale="log", xlabel=r"$\sqrt{s}$ [GeV]", ylabel=r"$\sigma_\mathrm{inel}$ [mb]", ylim=0)
    axes.legend()
    report("fit over PYTHIA, 1e3 to 1e6 GeV", (KOERS.cross_section(points["Ep"]) / points["sigma_inel"])[1:5])
    return figure


def paper_02_charged_multiplicity() -> Figure:
    figure, (axes,) = panels()
    Ep = np.geomspace(1e3, 2e6, 100)
    axes.plot(root_s(Ep), KOERS.charged_multiplicity_fit(Ep), label="The paper's fit, non-diffractive")
    at, charged = (values[1:5] for values in pythia_charged())
    axes.plot(root_s(at), charged, **pythia_style(r"PYTHIA 6.416, inelastic: $2 + 1.47\,N(\pi^\pm)$"))
    axes.set(xscale="log", xlabel=r"$\sqrt{s}$ [GeV]", ylabel="Charged particles per collision", ylim=0)
    axes.legend()
    report("fit over PYTHIA", KOERS.charged_multiplicity_fit(at) / charged)
    return figure


def paper_11_extrapolation() -> Figure:
    figure, (axes,) = panels()
    Ep = np.geomspace(1e4, 1e11, 100)
    fit, estimate = KOERS.charged_multiplicity_fit(Ep), KOERS.charged_multiplicity_from_pions(Ep)
    least, most = KOERS.charged_multiplicity_minimum(Ep), KOERS.charged_multiplicity_maximum(Ep)
    axes.plot(Ep, fit, "-", label="Fit to data, extrapolated")
    axes.plot(Ep, estimate, ":", label="From the pions' distributions")
    axes.plot(Ep, least, "--", label="Minimum")
    axes.plot(Ep, most, "-.", label="Maximum")
    axes.plot(*(values[2:] for values in pythia_charged()), **pythia_style("From PYTHIA's pions"))
    axes.set(xscale="log", xlabel="$E_p$ [GeV]", ylabel="Charged particles per collision", ylim=0)
    axes.legend()
    print(
        f"  at 1e11 GeV: estimate {estimate[-1]:.0f}, fit {fit[-1]:.0f}, limits {least[-1]:.0f} and {most[-1]:.0f}"
    )
    report("estimate over the minimum", estimate / least)
    report("estimate over the maximum", estimate / most)
    return figure


FIGURES = (paper_01_cross_section, paper_02_charged_multiplicity, paper_11_extrapolation)
