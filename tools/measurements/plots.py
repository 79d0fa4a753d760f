"""One picture for each experiment, with a panel for each of its series."""

import math
import re
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .comparison import Comparison
from .points import Interval, Point, Series

NAMES = {211: "π⁺", -211: "π⁻", 111: "π⁰", 321: "K⁺", -321: "K⁻", 310: "$K_S$", 22: "γ"}  # noqa: RUF001
NAMES |= {2212: "p", -2212: r"$\bar p$", 2112: "n", -2112: r"$\bar n$"}
XF, PT = "$x_F$", "$p_T$ [GeV]"
# The variable along the horizontal axis, by its index, and the two axes' labels.
AXES = {
    "dn_dxF": (0, XF, "$dn/dx_F$"),
    "dsigma_dxF": (0, XF, r"$d\sigma/dx_F$ [mb]"),
    "mean_pT_at_xF": (0, XF, "Mean $p_T$ [GeV]"),
    "dn_dy": (0, "$y$", "$dn/dy$"),
    "dsigma_dpT2": (0, "$p_T^2$ [GeV²]", r"$d\sigma/dp_T^2$ [mb/GeV²]"),
    "d2n_dy_dpT": (1, PT, r"$d^2n/dy\,dp_T$ [1/GeV]"),
    "invariant_n_y_pT": (1, PT, r"$E\,d^3n/dp^3$ [1/GeV²]"),
    "invariant_sigma_y_pT": (1, PT, r"$E\,d^3\sigma/dp^3$ [mb/GeV²]"),
    "invariant_sigma_xF_pT": (1, PT, r"$E\,d^3\sigma/dp^3$ [mb/GeV²]"),
    "invariant_n_pz_pT": (0, "$p_z$ [GeV]", r"$E\,d^3n/dp^3$ [1/GeV²]"),
    "dsigma_dE_in_eta": (0, "$E$ [GeV]", r"$d\sigma/dE$ [mb/GeV]"),
    "lab_d2sigma_dT_dOmega": (0, "$T$ [GeV]", r"$d^2\sigma/dT\,d\Omega$ [mb/GeV sr]"),
    "lab_d2sigma_dp_dOmega": (0, "$p$ [GeV]", r"$d^2\sigma/dp\,d\Omega$ [mb/GeV sr]"),
    "lab_d2sigma_dp_dtheta": (0, "$p$ [GeV]", r"$d^2\sigma/dp\,d\theta$ [mb/GeV rad]"),
    "lab_d2sigma_dp_dpT": (0, "$p$ [GeV]", r"$d^2\sigma/dp\,dp_T$ [mb/GeV²]"),
}
LINEAR = ("dn_dy", "mean_pT_at_xF")

ByModel = dict[str, Comparison]


def draw_panel(axes: Axes, series: Series, by_model: ByModel, colours: dict[str, str]) -> None:
    """Where the other variable has several bins, each lies a factor 10 under the one before."""
    along, xlabel, ylabel = AXES[series.observable]

    def other(point: Point) -> tuple[Interval, ...]:
        return point.bins[:along] + point.bins[along + 1 :]

    measured = max((each.points for each in by_model.values()), key=len)
    factors = {key: 0.1**step for step, key in enumerate(sorted({other(point) for point in measured}))}
    for key, factor in factors.items():
        x, values, errors = np.transpose(
            [(np.mean(p.bins[along]), p.value, p.error) for p in measured if other(p) == key]
        )
        axes.errorbar(x, factor * values, factor * errors, fmt="k.", ms=3, lw=0.6, label="measured", zorder=3)
        for name, each in by_model.items():
            curve = sorted(
                (np.mean(p.bins[along]), value)
                for p, value in zip(each.points, each.predictions, strict=True)
                if other(p) == key
            )
            axes.plot(
                [x for x, _ in curve],
                [factor * value for _, value in curve],
                color=colours[name],
                lw=1,
                label=name,
            )
    if series.observable not in LINEAR:
        scaled = [factors[other(point)] * point.value for point in measured]
        axes.set_yscale("log", nonpositive="mask")
        axes.set_ylim(min(scaled) / 4, max(scaled) * 4)
    particles = " + ".join(NAMES.get(code, str(code)) for code in series.codes)
    axes.set_title(f"{series.name.replace('$', '')}, {particles}", fontsize="medium")
    axes.set(xlabel=xlabel, ylabel=ylabel)


def draw(comparisons: dict[Series, ByModel], models: list[str], folder: Path) -> None:
    """A set's name up to its first underscore names the experiment, and the file."""
    experiments: dict[str, list[Series]] = {}
    for series, by_model in comparisons.items():
        if by_model and series.observable in AXES:
            experiments.setdefault(re.sub(r"\W", "-", series.name.split("_")[0]).lower(), []).append(series)
    folder.mkdir(parents=True, exist_ok=True)
    colours = {name: f"C{index}" for index, name in enumerate(models)}
    for experiment, members in experiments.items():
        columns = min(len(members), 4)
        rows = math.ceil(len(members) / columns)
        figure = Figure(figsize=(1 + 2.9 * columns, 1.8 + 2.2 * rows), layout="constrained")
        for index, series in enumerate(members, 1):
            draw_panel(figure.add_subplot(rows, columns, index), series, comparisons[series], colours)
        legend = {
            label: handle
            for axes in figure.axes
            for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
        figure.legend(
            legend.values(), legend.keys(), loc="outside upper center", ncols=len(legend), fontsize="small"
        )
        figure.savefig(folder / f"{experiment}.png", dpi=80, metadata={"Software": None})
