"""What all pictures share."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import ppyield
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parents[2]
KOERS = ppyield.Model("koers2006")
EXTENDED = ppyield.Model("extended")
SIBYLL = ppyield.Model("sibyll")
NAMES = {
    211: r"$\pi^+$",
    111: r"$\pi^0$",
    321: r"$K^+$",
    22: r"$\gamma$",
    11: r"$e^-$",
    -11: r"$e^+$",
    12: r"$\nu_e$",
    -12: r"$\bar\nu_e$",
    14: r"$\nu_\mu$",
    -14: r"$\bar\nu_\mu$",
}
PYTHIA: dict[str, Any] = {
    "color": "black",
    "ls": "",
    "marker": "s",
    "ms": 3.5,
    "mfc": "none",
    "label": "PYTHIA 6.416",
}


def pythia_style(label: str) -> dict[str, Any]:
    return PYTHIA | {"label": label}


def panels(rows: int = 1, columns: int = 1, **options: Any) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(1.6 + 3.8 * columns, 2.6 + 1.2 * rows), layout="constrained")
    figure.subplots(rows, columns, **options)
    return figure, figure.axes


def draw_all(figures: Iterable[Callable[[], Figure]], folder: Path) -> None:
    """Each picture is named after the function that draws it."""
    for draw in figures:
        name = f"{draw.__name__.replace('_', '-')}.png"
        print(name)
        draw().savefig(folder / name, dpi=100, metadata={"Software": None})


def report(what: str, ratios: Array) -> None:
    print(f"  {what}: {ratios.min():.3f} to {ratios.max():.3f}")
