"""The models against PYTHIA and against published parameterisations."""

import numpy as np
import ppyield
from masses import PROTON
from matplotlib.figure import Figure

from . import reference
from .drawing import EXTENDED, KOERS, NAMES, PYTHIA, SIBYLL, Array, panels, report

MODELS = {"sibyll": SIBYLL, "extended": EXTENDED, "koers2006": KOERS}
MESONS = (211, -211, 111, 321, -321, 311, -311)


def protons(index: float) -> tuple[Array, Array]:
    """Ep and dn/dEp of the source in peer_emissivity.csv."""
    Ep = PROTON + np.geomspace(0.285, 5e5, 400)
    p = np.sqrt(Ep**2 - PROTON**2)
    return Ep, p**-index * np.exp(-Ep / 1e5) * Ep / p


def energies_of(model: ppyield.Model) -> Array:
    low, high = model.energy_range()
    return np.geomspace(max(low, 1.2), high, 400)


def overview() -> Figure:
    figure, (spectra, angles) = panels(1, 2)
    figure.set_size_inches(9.2, 3.1)
    E = np.geomspace(1e-2, 1e6, 400)
    for pdg in (22, 14, -11, 211, 321):
        spectra.plot(E, E * SIBYLL.spectrum(pdg, 1e6, E), label=NAMES[pdg])
    spectra.set(xscale="log", xlabel="$E$ [GeV]", ylabel=r"$E\,dN/dE$", title="1 PeV on a proton at rest")
    spectra.legend(loc="upper left")
    phi = np.linspace(-45, 180, 901)
    for energy in (0.5, 2, 10):
        values = SIBYLL.collision_azimuth_distribution(22, 1e4, 1e2, np.radians(135), energy, np.radians(phi))
        angles.plot(phi, energy * values, label=rf"$\gamma$, {energy:g} GeV")
    angles.set(
        yscale="log",
        ylim=(1e-2, 3e2),
        xlabel=r"Direction $\phi$ [deg]",
        ylabel=r"$E\,d^2N/dE\,d\phi$ [1/rad]",
    )
    angles.set(title="10 TeV towards 0°, 100 GeV towards 135°")
    angles.legend(loc="upper center")
    return figure


def models_totals() -> Figure:
    figure, (number, share) = panels(1, 2)
    for name, model in MODELS.items():
        Ep = energies_of(model)
        number.plot(Ep, model.multiplicity(211, Ep), label=name)
        share.plot(Ep, sum(model.energy_fraction(pdg, Ep) for pdg in MESONS), label=name)
    pions = reference.rows("pythia_moments", pdg=211)
    number.plot(pions["Ep"], pions["multiplicity"], **PYTHIA)
    share.plot(
        pions["Ep"],
        sum(reference.rows("pythia_moments", pdg=pdg)["energy_fraction"] for pdg in MESONS),
        **PYTHIA,
    )
    number.set(
        xscale="log", yscale="log", ylim=(0.1, 200), xlabel="$E_p$ [GeV]", ylabel=r"$\pi^+$ per collision"
    )
    share.set(xscale="log", ylim=(0, 1.2), xlabel="$E_p$ [GeV]", ylabel="The mesons' share of $E_p$")
    number.legend()
    return figure


def models_spectra() -> Figure:
    figure, axes = panels(2, 3, sharex="col", height_ratios=[2, 1])
    figure.set_size_inches(10, 4.6)
    for top, bottom, Ep in zip(axes[:3], axes[3:], (1e3, 1e6, 1e10), strict=True):
        E = np.geomspace(0.135, Ep, 600)
        centres, values, _ = reference.spectrum(111, Ep)
        for name, model in MODELS.items():
            top.plot(E, E * model.spectrum(111, Ep, E), label=name)
            bottom.plot(centres, reference.over_pythia(model, 111, Ep), ".-")
        top.plot(centres, values, **PYTHIA)
        top.set(
            xscale="log",
            yscale="log",
            ylim=(3e-3, 10),
            title=rf"$\pi^0$, $E_p = 10^{{{np.log10(Ep):.0f}}}$ GeV",
        )
        bottom.axhspan(0.95, 1.05, color="grey", alpha=0.2)
        bottom.set(xlabel="$E$ [GeV]", ylim=(0.6, 1.6))
    axes[0].set(ylabel=r"$E\,dN/dE$")
    axes[3].set(ylabel="over PYTHIA")
    axes[0].legend()
    return figure


def models_photon_peers() -> Figure:
    labels = {
        "kamae": "Kamae et al.",
        "kafexhiu_geant4": "Kafexhiu et al., Geant4",
        "kafexhiu_pythia8": "Kafexhiu et al., PYTHIA 8",
        "kafexhiu_sibyll": "Kafexhiu et al., SIBYLL",
    }
    figure, both = panels(1, 2, sharey=True)
    for axes, index in zip(both, (2.0, 2.4), strict=True):
        Ep, density = protons(index)
        for name, label in labels.items():
            peer = reference.rows("peer_emissivity", model=name, index=index, pdg=22)
            axes.plot(
                peer["E"], peer["rate"] / SIBYLL.emissivity(22, Ep, density, peer["E"]), ".-", label=label
            )
        # Protons under 1 TeV, which koers2006 lacks, make no photons above that.
        E, covered = np.geomspace(1e3, 1e4, 20), Ep >= 1e3
        ratio = KOERS.emissivity(22, Ep[covered], density[covered], E) / SIBYLL.emissivity(22, Ep, density, E)
        axes.plot(E, ratio, "k--", label="koers2006")
        axes.axhline(1, color="grey", lw=0.8)
        axes.set(
            xscale="log", xlabel="Photon energy [GeV]", title=f"Protons of index {index}", ylim=(0.5, 1.9)
        )
        report(f"koers2006 over sibyll, index {index}", ratio)
    both[0].set(ylabel="Emissivity over that of sibyll")
    both[1].legend(fontsize="small")
    return figure


def models_spread() -> Figure:
    figure, both = panels(1, 2, sharey=True)
    Ep, E = np.array([1.2, 1e11]), np.geomspace(0.03, 1e8, 191)
    for axes, index in zip(both, (2.0, 2.7), strict=True):
        for pdg in (22, 14, -14, -11, 11, 12):
            ratio = EXTENDED.emissivity(pdg, Ep, Ep**-index, E) / SIBYLL.emissivity(pdg, Ep, Ep**-index, E)
            axes.plot(E, ratio, label=NAMES[pdg])
            for low, high in ((0.03, 1), (1, 100), (100, 1e8)):
                report(f"{pdg}, index {index}, {low:g} to {high:g} GeV", ratio[(low <= E) & (high >= E)])
        axes.axhline(1, color="grey", lw=0.8)
        axes.set(xscale="log", xlabel="$E$ [GeV]", title=f"Protons of index {index}")
    both[0].set(ylabel="Emissivity of extended over sibyll")
    both[0].legend(ncols=2, fontsize="small")
    return figure


FIGURES = (overview, models_spread, models_totals, models_spectra, models_photon_peers)
