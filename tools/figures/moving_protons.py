"""The paper's figures of pi0 in other frames and geometries."""

import numpy as np
from masses import MASSES
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from . import reference
from .drawing import KOERS, NAMES, PYTHIA, Array, panels, report

PION = 111
FAST, SLOW = 1e4, 1e2
POLAR_ENERGIES = {5.0: "-", 1.0: ":", 0.5: "--"}


def energy_rapidity_map(E: Array, y: Array, values: Array, title: str) -> Figure:
    figure, (axes,) = panels()
    mesh = axes.pcolormesh(E, y, np.ma.masked_less((E[:, None] * values).T, 1e-3), norm=LogNorm(1e-3, 3))
    figure.colorbar(mesh, label=r"$E\,d^2N/dE\,dy$")
    axes.set(xscale="log", xlabel="$E$ [GeV]", ylabel="$y$", title=title)
    return figure


def paper_05_map_at_rest() -> Figure:
    E, y = np.geomspace(MASSES[PION], 1e6, 400), np.linspace(-2, 17, 400)
    return energy_rapidity_map(
        E, y, KOERS.distribution(PION, 1e6, E[:, None], y), r"$\pi^0$, $10^6$ GeV on a proton at rest"
    )


def paper_06_map_head_on() -> Figure:
    E, y = np.geomspace(MASSES[PION], 730, 400), np.linspace(-10, 10, 400)
    values = np.array([KOERS.head_on_distribution(PION, 730, 730, energy, y) for energy in E])
    return energy_rapidity_map(E, y, values, r"$\pi^0$, 730 on 730 GeV")


def paper_07_photons() -> Figure:
    figure, (at_rest, head_on) = panels(1, 2)
    E = np.geomspace(1e-3, 1e6, 600)
    at_rest.plot(E, E * KOERS.spectrum(PION, 1e6, E), label=NAMES[PION])
    at_rest.plot(E, E * KOERS.decay_spectrum(22, PION, 1e6, E), "--", label=r"$\gamma$ from $\pi^0$")
    at_rest.plot(E, E * KOERS.spectrum(22, 1e6, E), ":", label=r"$\gamma$ from all mesons")
    at_rest.plot(*reference.spectrum(PION, 1e6)[:2], **PYTHIA)

    E = np.geomspace(1e-3, 730, 1200)
    pions = KOERS.collision_spectrum(PION, 730, 730, np.pi, E)
    # The paper's integral over the pions, in their rapidity: dE / p = d(arcosh(E / m)).
    m = MASSES[PION]
    rapidity = np.linspace(0, np.arccosh(730 / m), 2000)
    parents = KOERS.collision_spectrum(PION, 730, 730, np.pi, m * np.cosh(rapidity))
    above = np.cumsum(parents[::-1])[::-1] * rapidity[1]
    head_on.plot(E, E * pions, label=NAMES[PION])
    head_on.plot(
        E, 2 * E * np.interp(abs(np.log(2 * E / m)), rapidity, above), "--", label=r"$\gamma$ from $\pi^0$"
    )
    head_on.plot(
        E, E * KOERS.collision_spectrum(22, 730, 730, np.pi, E), ":", label=r"$\gamma$ from all mesons"
    )
    for axes, title in ((at_rest, "$10^6$ GeV on a proton at rest"), (head_on, "730 on 730 GeV")):
        axes.set(
            xscale="log",
            xlabel="$E$ [GeV]",
            ylabel=r"$E\,dN/dE$",
            title=title,
            ylim=(0, axes.get_ylim()[1] * 1.3),
        )
        axes.legend(ncols=2, loc="upper center")
    return figure


def polar_panel(title: str) -> tuple[Figure, Axes]:
    figure, (axes,) = panels(subplot_kw={"projection": "polar"})
    figure.set_size_inches(5.4, 5)
    axes.set(yscale="log", title=title)
    return figure, axes


def paper_08_azimuth() -> Figure:
    figure, axes = polar_panel(
        r"$\pi^0$: $d^2N/dE\,d\phi$ [1/(GeV rad)]" + "\n$10^4$ GeV towards 0°, $10^2$ GeV towards 135°"
    )
    phi = np.linspace(0, 2 * np.pi, 1441)
    near_a_proton = np.minimum(np.minimum(phi, 2 * np.pi - phi), abs(phi - 0.75 * np.pi)) < np.radians(5)
    for E, style in POLAR_ENERGIES.items():
        values = KOERS.collision_azimuth_distribution(PION, FAST, SLOW, 0.75 * np.pi, E, phi)
        axes.plot(phi, np.maximum(values, 1e-3), style, label=f"{E:g} GeV")
        print(f"  {E:g} GeV: {values[near_a_proton].sum() / values.sum():.0%} within 5 degrees of a proton")
    axes.set(ylim=(1e-3, 10))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def paper_09_angles() -> Figure:
    figure, (axes,) = panels()
    E = np.geomspace(MASSES[PION], FAST, 300)
    for share, label in ((1, r"$\pi$, head-on"), (5 / 8, r"$5\pi/8$"), (1 / 8, r"$\pi/8$")):
        axes.plot(E, E * KOERS.collision_spectrum(PION, FAST, SLOW, share * np.pi, E), label=label)
    axes.plot(E, E * KOERS.isotropic_spectrum(PION, FAST, SLOW, E), "k:", label="Isotropic")
    axes.set(xscale="log", xlabel="$E$ [GeV]", ylabel=r"$E\,dN/dE$", title=r"$\pi^0$, $10^4$ on $10^2$ GeV")
    axes.legend(title="Angle")
    fast = np.geomspace(1e3, 3e3, 20)
    spectra = [KOERS.collision_spectrum(PION, FAST, SLOW, angle, fast) for angle in (np.pi / 8, np.pi)]
    report("pi/8 over head-on, 1e3 to 3e3 GeV", spectra[0] / spectra[1])
    return figure


def paper_10_isotropic() -> Figure:
    figure, axes = polar_panel(
        r"$\pi^0$: $d^2N/dE\,d\theta$ [1/(GeV rad)]" + "\n$10^4$ GeV towards 0°, in a gas of $10^2$ GeV"
    )
    theta = np.pi * np.linspace(0, 1, 600) ** 2
    for E, style in POLAR_ENERGIES.items():
        values = np.maximum(KOERS.isotropic_distribution(PION, FAST, SLOW, E, theta), 1e-2)
        axes.plot(np.r_[-theta[::-1], theta], np.r_[values[::-1], values], style, label=f"{E:g} GeV")
        print(f"  {E:g} GeV: the peak is at {np.degrees(theta[values.argmax()]):.1f} degrees")
    axes.set(ylim=(1e-2, 10))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


FIGURES = (
    paper_05_map_at_rest,
    paper_06_map_head_on,
    paper_07_photons,
    paper_08_azimuth,
    paper_09_angles,
    paper_10_isotropic,
)
