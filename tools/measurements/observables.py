"""What an experiment would measure if a model were right. Momenta are in the centre-of-mass frame unless named lab."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import ppyield
from masses import MASSES, PROTON
from numpy.typing import NDArray

from .points import Interval, Point, Series

Array = NDArray[np.float64]

K_SHORT = 310
LEAST_LHC_EP = 1e5  # GeV
GAUSS = np.polynomial.legendre.leggauss(14)
ALL_PT = (0.0, *np.geomspace(0.04, 40, 13))  # GeV; the edges of the panels of an integral over pT


@dataclass(frozen=True)
class Rule:
    """Nodes and weights."""

    x: Array
    weights: Array


def integral_over(edges: Sequence[float]) -> Rule:
    x, weights = GAUSS
    return Rule(
        np.concatenate([(a + b + (b - a) * x) / 2 for a, b in pairwise(edges)]),
        np.concatenate([(b - a) / 2 * weights for a, b in pairwise(edges)]),
    )


def mean_over(interval: Interval) -> Rule:
    """It serves a point too."""
    unit = integral_over((0, 1))
    return Rule(interval[0] + (interval[1] - interval[0]) * unit.x, unit.weights)


def double_sum(function: Callable[[Array, Array], Array], rows: Rule, columns: Rule) -> float:
    return float(
        np.sum(np.outer(rows.weights, columns.weights) * function(rows.x[:, None], columns.x[None, :]))
    )


class Collision:
    """One particle's yield at one proton energy, in each experiment's variables."""

    def __init__(self, model: ppyield.Model, pdg: int, Ep: float) -> None:
        self.model, self.pdg, self.Ep = model, pdg, Ep
        self.mass = MASSES[abs(pdg)]
        self.beam_energy = float(np.sqrt(PROTON * (Ep + PROTON) / 2))
        self.centre_y = float(np.arccosh(self.beam_energy / PROTON))

    def mT(self, pT: Array) -> Array:
        """A hair above the mass, so that rounding cannot put a particle along the beam outside its limits."""
        return np.hypot(self.mass, np.maximum(pT, 1e-4))

    def by_y(self, y: Array, pT: Array) -> Array:
        """E d3N/dp3, which is cosh(y) d2N/dEdy / (2 pi mT) in the lab."""
        lab_y = y + self.centre_y
        lab = self.model.distribution(self.pdg, self.Ep, self.mT(pT) * np.cosh(lab_y), lab_y)
        return np.asarray(lab * np.cosh(lab_y) / (2 * np.pi * self.mT(pT)))

    def by_pz(self, pz: Array, pT: Array) -> Array:
        return self.by_y(np.arcsinh(pz / self.mT(pT)), pT)

    def by_xF(self, xF: Array, pT: Array) -> Array:
        return self.by_pz(xF * self.beam_energy, pT)

    def per_y_and_pT(self, y: Array, pT: Array) -> Array:
        return 2 * np.pi * pT * self.by_y(y, pT)

    def per_xF_and_pT(self, xF: Array, pT: Array) -> Array:
        return np.asarray(2 * np.pi * pT * self.by_xF(xF, pT) / np.hypot(xF, self.mT(pT) / self.beam_energy))

    def per_pT_squared_and_y(self, pT_squared: Array, y: Array) -> Array:
        return np.pi * self.by_y(y, np.sqrt(pT_squared))

    def per_E_and_eta(self, E: Array, eta: Array) -> Array:
        p = np.sqrt(E**2 - self.mass**2)
        return np.asarray(2 * np.pi * p / np.cosh(eta) ** 2 * self.by_pz(p * np.tanh(eta), p / np.cosh(eta)))

    def per_lab_T_and_Omega(self, T: Array, degrees: Array) -> Array:
        p = np.sqrt(T * (T + 2 * self.mass))
        pz, pT = p * np.cos(np.radians(degrees)), p * np.sin(np.radians(degrees))
        return p * self.by_y(np.arcsinh(pz / self.mT(pT)) - self.centre_y, pT)

    def per_lab_p_and_Omega(self, p: Array, degrees: Array) -> Array:
        E = np.hypot(p, self.mass)
        return p / E * self.per_lab_T_and_Omega(E - self.mass, degrees)

    def per_lab_p_and_theta(self, p: Array, theta: Array) -> Array:
        return np.asarray(2 * np.pi * np.sin(theta) * self.per_lab_p_and_Omega(p, np.degrees(theta)))

    def per_lab_p_and_pT(self, p: Array, pT: Array) -> Array:
        return np.asarray(self.per_lab_p_and_theta(p, np.arcsin(pT / p)) / np.sqrt(p**2 - pT**2))

    def mean_pT(self, xF: Interval) -> float:
        rules = mean_over(xF), integral_over(ALL_PT)
        number = double_sum(self.per_xF_and_pT, *rules)
        return double_sum(lambda x, pT: pT * self.per_xF_and_pT(x, pT), *rules) / number if number > 0 else 0

    def observe(self, observable: str, bins: tuple[Interval, ...]) -> float | None:
        """Per inelastic collision, or None for an observable that is not known with so many variables."""
        mean_in_both = {
            "d2n_dy_dpT": self.per_y_and_pT,
            "invariant_n_y_pT": self.by_y,
            "invariant_sigma_y_pT": self.by_y,
            "invariant_n_pz_pT": self.by_pz,
            "invariant_sigma_xF_pT": self.by_xF,
            "lab_d2sigma_dT_dOmega": self.per_lab_T_and_Omega,
            "lab_d2sigma_dp_dOmega": self.per_lab_p_and_Omega,
            "lab_d2sigma_dp_dtheta": self.per_lab_p_and_theta,
            "lab_d2sigma_dp_dpT": self.per_lab_p_and_pT,
        }
        match observable, bins:
            case "multiplicity" | "sigma_inclusive", ():
                return float(self.model.multiplicity(self.pdg, self.Ep))
            case "dn_dxF" | "dsigma_dxF", (xF,):
                return double_sum(self.per_xF_and_pT, mean_over(xF), integral_over(ALL_PT))
            case "mean_pT_at_xF", (xF,):
                return self.mean_pT(xF)
            case "dn_dy", (y,):
                return double_sum(self.per_y_and_pT, mean_over(y), integral_over(ALL_PT))
            case "dsigma_dpT2", (pT_squared,):
                reach = self.centre_y + 5  # beyond a pion's limit, and nearly every photon
                return double_sum(
                    self.per_pT_squared_and_y,
                    mean_over(pT_squared),
                    integral_over(list(np.linspace(-reach, reach, 25))),
                )
            case "dsigma_dE_in_eta", (E, (low, high)):
                # An acceptance may reach to the beam; six units from its edge, 6e-6 of the solid angle is left.
                return double_sum(
                    self.per_E_and_eta,
                    mean_over(E),
                    integral_over(list(np.linspace(low, min(high, low + 6), 4))),
                )
            case _, (first, second) if observable in mean_in_both:
                return double_sum(mean_in_both[observable], mean_over(first), mean_over(second))
        return None


def prompt_share(pdg: int, Ep: float) -> float:
    """Experiments subtract the decays of hyperons from their antiprotons, and at the LHC from their protons too.

    The share that remains is that of Winkler (2017), which the models' antiprotons are made with.
    """
    if pdg != -2212 and not (pdg == 2212 and Ep > LEAST_LHC_EP):
        return 1.0
    return 1 / (1 + 0.81 * (0.31 + 0.30 / (1 + float((21316 / (2 * PROTON * (Ep + PROTON))) ** 0.9))))


def predict(model: ppyield.Model, series: Series, point: Point) -> float | None:
    """In the point's units, or None if the model cannot say."""
    low, high = model.energy_range()
    if not low <= point.Ep <= high:
        return None
    scale = float(model.cross_section(point.Ep)) if "sigma" in series.observable else 1.0
    # A nucleus' inelastic cross section includes its break-up, which makes no particles.
    if series.observable == ("sigma_inelastic" if series.is_pp else "sigma_production"):
        return scale
    is_mean = series.observable.startswith("mean_")
    shares = [
        share
        for code in series.codes
        for share in (
            [(311, 0.5), (-311, 0.5)]
            if code == K_SHORT
            else [(code, 1.0 if is_mean else prompt_share(code, point.Ep))]
        )
    ]
    if not shares or any(abs(pdg) not in MASSES or pdg not in model.particles() for pdg, _ in shares):
        return None
    total = 0.0
    for pdg, share in shares:
        value = Collision(model, pdg, point.Ep).observe(series.observable, point.bins)
        if value is None:
            return None
        total += share * value
    return scale * total
