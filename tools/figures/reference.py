"""PYTHIA's tables, in the form that a picture needs."""

from typing import Any

import numpy as np
import ppyield
from masses import MASSES, PROTON
from numpy.typing import NDArray

from .drawing import ROOT, Array


def rows(name: str, **wanted: object) -> NDArray[Any]:
    """The rows of a reference table whose columns have these values."""
    table = np.genfromtxt(
        ROOT / f"tests/reference/{name}.csv", delimiter=",", names=True, dtype=None, encoding="utf-8"
    )
    for column, value in wanted.items():
        table = table[table[column] == value]
    return table


def spectrum(pdg: int, Ep: float) -> tuple[Array, Array, Array]:
    """The centres of PYTHIA's bins, E dN/dE in each, and its relative error."""
    bins = rows("pythia_spectra", pdg=pdg, Ep=Ep)
    low, high = bins["E_low"], bins["E_high"]
    return np.sqrt(low * high), bins["count"] / np.log(high / low), bins["relative_error"]


def over_pythia(model: ppyield.Model, pdg: int, Ep: float) -> Array:
    """The model's count over PYTHIA's, in each of its bins."""
    bins = rows("pythia_spectra", pdg=pdg, Ep=Ep)
    return np.array(
        [model.binned_yield(pdg, [Ep], [row["E_low"], row["E_high"]]).item() / row["count"] for row in bins]
    )


def rapidity_points(pdg: int, Ep: float, E: float) -> tuple[Array, Array]:
    """y and E d2N/dEdy in the target's frame, for a fast meson: one point for each bin of pT in the histograms."""
    path = ROOT / "tablegen/models/extended/pythia_cm.csv"
    with path.open() as file:
        pT_bins = np.array([name.split("_")[1:] for name in file.readline().split(",")[5:]], dtype=float)
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    table = table[(table[:, 0] == Ep) & (table[:, 2] == pdg)]
    root_s = np.sqrt(2 * PROTON * (Ep + PROTON))
    pz_bins = table[:, 3:5] * root_s / 2
    points = []
    for column, (low, high) in enumerate(pT_bins[pT_bins[:, 1] <= 2.5]):
        mT = np.sqrt((low**2 + high**2) / 2 + MASSES[pdg] ** 2)
        y = np.arccosh(E / mT)
        edges = np.arcsinh(pz_bins / mT)  # rapidities in the centre-of-mass frame
        # d3p / E = pi d(pT^2) dy, and each bin holds both hemispheres.
        invariant = (
            table[:, 5 + column] / table[:, 1] / (2 * np.pi * (high**2 - low**2) * np.diff(edges)[:, 0])
        )
        centre_y = abs(y - np.arccosh(root_s / (2 * PROTON)))
        points.append((y, 2 * np.pi * mT**2 * np.interp(centre_y, edges.mean(axis=1), invariant)))
    return np.array(points)[:, 0], np.array(points)[:, 1]
