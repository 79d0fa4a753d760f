"""One fit to 30 flux points in Gammapy, with ppyield's spectral model and with naima's PionDecay."""

import time
import timeit
from unittest import mock

import astropy.units as u
import numpy as np
from astropy.table import Table
from gammapy.datasets import FluxPointsDataset
from gammapy.estimators import FluxPoints
from gammapy.modeling import Fit
from gammapy.modeling.models import (
    ExpCutoffPowerLawNormSpectralModel,
    ExpCutoffPowerLawSpectralModel,
    NaimaSpectralModel,
    SkyModel,
)
from naima.models import ExponentialCutoffPowerLaw, PionDecay
from ppyield import _samples
from ppyield.gammapy import PionDecaySpectralModel

ENERGY = np.geomspace(0.3, 3e4, 30) * u.GeV


def with_ppyield(norm, index, cutoff):
    protons = ExpCutoffPowerLawNormSpectralModel(
        norm=norm, index=index, lambda_=1 / cutoff, reference="1 TeV"
    )
    protons.lambda_.min = 0
    return PionDecaySpectralModel(protons, beam="cr", target="ism")


def with_naima(norm, index, cutoff):
    """With its defaults: the fast lookup table, and the nuclear enhancement."""
    protons = ExponentialCutoffPowerLaw(norm * 1e46 / u.TeV, 1 * u.TeV, index, cutoff)
    model = NaimaSpectralModel(PionDecay(protons, nh=1 / u.cm**3))
    model.e_0.frozen = model.beta.frozen = True
    model.e_cutoff.min = 0
    return model


def without_physics(norm, index, cutoff):
    """A bare formula for the photons, which shows what Gammapy itself costs."""
    amplitude = norm * 1e-12 * u.Unit("cm-2 s-1 TeV-1")
    model = ExpCutoffPowerLawSpectralModel(amplitude=amplitude, index=index, lambda_=10 / cutoff)
    model.lambda_.min = 0
    return model


def fit(make):
    """Each fits its own flux, with the same scatter and from the same start."""
    truth = make(3.0, 2.1, 50 * u.TeV)(ENERGY)
    dnde = truth * (1 + 0.05 * np.random.default_rng(1).normal(size=ENERGY.size))
    table = Table({"e_ref": ENERGY, "dnde": dnde, "dnde_err": 0.05 * truth}, meta={"SED_TYPE": "dnde"})
    dataset = FluxPointsDataset(SkyModel(make(1.0, 2.3, 100 * u.TeV)), FluxPoints.from_table(table))
    start = time.perf_counter()
    result = Fit().run(dataset)
    seconds = time.perf_counter() - start
    assert result.success
    model = dataset.models[0].spectral_model
    return seconds, result.optimize_result.nfev, timeit.timeit(lambda: model(ENERGY), number=10) / 10, model


libraries = {"ppyield": with_ppyield, "naima": with_naima, "a formula": without_physics}
fits = [[fit(make) for make in libraries.values()] for _ in range(5)]
best = np.min([[each[:3] for each in row] for row in fits], axis=0)
print(f"\n{'Gammapy fit':14}{'s':>8}{'over ppyield':>14}{'steps':>8}{'one call, ms':>14}{'over ppyield':>14}")
for name, (seconds, steps, call) in zip(libraries, best, strict=True):
    print(
        f"{name:14}{seconds:8.2f}{seconds / best[0, 0]:14.1f}{steps:8.0f}{1e3 * call:14.2f}{call / best[0, 2]:14.1f}"
    )
print("aim for the fit: >= 10")


def band_seconds(model):
    energy = np.geomspace(ENERGY[0], ENERGY[-1], 100)
    return min(timeit.repeat(lambda: model.evaluate_error(energy), number=1, repeat=3))


fitted, _, formula = (each[3] for each in fits[0])
band, of_formula = band_seconds(fitted), band_seconds(formula)
with mock.patch.object(_samples, "SAMPLES_AT_ONCE", 10**9):
    plainly = band_seconds(fitted)
print(f"\nan error band at 100 energies: {band:.2f} s, {band / of_formula:.1f} times the formula's")
print(
    f"with every sample at every node at once: {plainly:.2f} s, {plainly / band:.1f} times as long (aim >= 5)"
)
