"""The spectral model in real Gammapy. test_suites.py runs this against the installed package."""

import pickle
import shutil
from pathlib import Path

import astropy.units as u
import numpy as np
import ppyield
import pytest
from astropy.table import Table
from gammapy.datasets import FluxPointsDataset, SpectrumDataset
from gammapy.estimators import FluxPoints
from gammapy.maps import MapAxis, RegionGeom
from gammapy.modeling import Fit, Parameter
from gammapy.modeling import models as gm
from ppyield.gammapy import PionDecaySpectralModel

E = np.geomspace(0.1, 3e4, 12) * u.GeV
FLUX = "cm-2 s-1 GeV-1"


def remnant(norm=1.0, index=2.2, lambda_="0.01 TeV-1", **options):
    protons = gm.ExpCutoffPowerLawNormSpectralModel(
        norm=norm, index=index, lambda_=lambda_, reference="1 TeV"
    )
    return PionDecaySpectralModel(protons, **options)


def same(a, b, tolerance=1e-12):
    return u.allclose(a, b, rtol=tolerance)


@pytest.mark.parametrize(
    ("options", "codes"),
    [
        ({}, [22]),
        ({"particles": "neutrinos", "model": "extended"}, [12, -12, 14, -14]),
        ({"particles": ["nu_mu", -14], "beam": "He4", "target": {"p": 1, "He": 0.1}}, [14, -14]),
        ({"beam": "cr", "target": "ism", "energy_min": "30 GeV", "energy_max": 1 * u.PeV}, [22]),
    ],
)
def test_the_flux_is_the_emissivity_over_a_sphere(options, codes):
    model = remnant(n_H="2e7 m-3", distance="2000 pc", scale="1e47 TeV-1", **options)
    yields = ppyield.Model(options.get("model", "sibyll")).mixture(
        options.get("beam", "p"), options.get("target", "p")
    )
    Ep = np.geomspace(30, 1e6, 3000) if "energy_min" in options else np.geomspace(1.22, 1e7, 3000)
    protons = 1e44 * (Ep / 1e3) ** -2.2 * np.exp(-Ep / 1e5)
    expected = (
        20 * sum(yields.emissivity(pdg, Ep, protons, E) for pdg in codes) / (4 * np.pi * 6.171355e21**2)
    )
    assert model(E).to_value(FLUX) == pytest.approx(expected, rel=2e-3, abs=0)


def test_energies_of_any_unit_and_shape():
    model = remnant()
    assert same(model(E.to("erg").reshape(3, 4, 1)).ravel(), model(E), 1e-6)
    assert model(1 * u.TeV).isscalar
    assert model(1 * u.TeV).unit == "cm-2 s-1 TeV-1"
    assert model([] * u.TeV).shape == (0,)
    many = np.geomspace(1, 1e3, 2500) * u.GeV
    assert same(model(many)[[0, -1]], model(many[[0, -1]]), 1e-4)


def test_any_spectrum_of_protons():
    broken = gm.BrokenPowerLawSpectralModel(
        index1=2.2, index2=2.2, amplitude="1e-12 cm-2 s-1 TeV-1", ebreak="1 TeV"
    )
    assert same(PionDecaySpectralModel(broken, "1e58 cm2 s")(E), remnant(lambda_="0 TeV-1")(E), 1e-9)


def test_a_copy_is_independent():
    model = remnant(beam="cr")
    before = model(E)
    for twin in (model.copy(), pickle.loads(pickle.dumps(model)), gm.SkyModel(model).copy().spectral_model):
        twin.protons.norm.value = 2
        twin.n_H.value = 3
        assert same(twin(E), 6 * before)
    assert same(model(E), before)


def test_yaml(tmp_path):
    model = remnant(n_H="7 cm-3", particles="neutrinos", target="ism", energy_max="1 PeV", scale="3e40 MeV-1")
    model.n_H.frozen = False
    gm.Models([gm.SkyModel(model, name="source")]).write(tmp_path / "models.yaml")
    read = gm.Models.read(tmp_path / "models.yaml")["source"].spectral_model
    assert same(read(E), model(E))
    assert read.parameters.free_parameters.names == model.parameters.free_parameters.names


def test_integrals_over_bins():
    model = remnant()
    fine = np.geomspace(E[:-1], E[1:], 500)
    assert same(model.integral(E[:-1], E[1:]), np.trapezoid(model(fine), fine, axis=0), 1e-3)
    assert same(model.energy_flux(E[:-1], E[1:]), np.trapezoid(fine * model(fine), fine, axis=0), 1e-3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"scale": "1 TeV"}, "1/energy"),
        ({"particles": "tau"}, "unknown particle"),
        ({"particles": []}, "empty"),
        ({"beam": "Xx"}, "unknown beam"),
        ({"model": "nonesuch"}, "not found"),
        ({"energy_min": "1 PeV", "energy_max": "1 TeV"}, "must ascend"),
        ({"model": "koers2006", "energy_min": "10 GeV"}, "koers2006"),
        ({"energy_min": "0.5 GeV"}, "kinetic"),
    ],
)
def test_bad_options_are_refused_at_once(options, cause):
    with pytest.raises((ValueError, ppyield.Error), match=cause):
        remnant(**options)


def test_particles_in_any_form():
    both = remnant(particles=np.int64(22))(E) + remnant(particles="neutrinos")(E)
    assert same(remnant(particles=("gamma", "neutrinos", "nu_mu"))(E), both)


def test_a_fixed_option_cannot_be_set_in_vain():
    with pytest.raises(AttributeError, match="target is fixed"):
        remnant().target = "ism"


def test_protons_under_the_threshold_make_nothing():
    assert same(remnant(energy_min="1.2 GeV")(E), remnant()(E), 1e-5)


def test_a_fit_recovers_the_parameters_and_their_errors():
    options = {"beam": "cr", "target": "ism", "n_H": "10 cm-3"}
    truth = remnant(3.0, 2.1, "0.02 TeV-1", **options)
    energy = np.geomspace(0.3, 3e4, 30) * u.GeV
    error = 0.05 * truth(energy)
    dnde = truth(energy) + error * np.random.default_rng(1).normal(size=30)
    table = Table({"e_ref": energy, "dnde": dnde, "dnde_err": error}, meta={"SED_TYPE": "dnde"})
    model = remnant(1.0, 2.3, "0.01 TeV-1", **options)
    model.protons.lambda_.min = 0
    result = Fit().run(FluxPointsDataset(gm.SkyModel(model), FluxPoints.from_table(table)))
    assert result.success
    assert result.total_stat < 45
    for name, precision in [("norm", 0.03), ("index", 0.01), ("lambda_", 0.1)]:
        fitted, true = model.parameters[name], truth.parameters[name].value
        assert abs(fitted.value - true) < 3 * fitted.error < 3 * precision * true
    median, below, above = model.evaluate_error(energy, n_samples=100)
    assert same(median, model(energy), 0.01)
    assert np.all((below + above) / median < 0.2)
    assert np.all(abs(median - truth(energy)) < 2 * (below + above))
    assert same(
        model.integral_error(1 * u.GeV, 1 * u.TeV, n_samples=20)[0],
        model.integral(1 * u.GeV, 1 * u.TeV),
        0.01,
    )


def cutoff(**values):
    return gm.ExpCutoffPowerLawNormSpectralModel(
        **{"norm": 50, "index": 2.0, "lambda_": "0.01 TeV-1"} | values
    )


def compound(protons, **_):
    """Gammapy's own model with these protons as a component."""
    power_law = gm.PowerLawSpectralModel(index=0)
    power_law.freeze()
    return protons * power_law


def fitted(model):
    energy = np.geomspace(0.3, 30, 20) * u.TeV
    table = Table(
        {"e_ref": energy, "dnde": model(energy), "dnde_err": 0.05 * model(energy)}, meta={"SED_TYPE": "dnde"}
    )
    assert Fit().run(FluxPointsDataset(gm.SkyModel(model), FluxPoints.from_table(table))).success
    return model


def width(model, energy):
    median, below, above = model.evaluate_error(energy, n_samples=500)
    return ((below + above) / 2 / median).to_value("")


@pytest.mark.parametrize(
    ("protons", "scale", "errors"),
    [
        (lambda: remnant().protons, "1e46 TeV-1", {"index": 0.05, "lambda_": 0.002}),
        (
            lambda: remnant(lambda_="1 TeV-1").protons,
            "1e46 TeV-1",
            {"lambda_": 0.1},
        ),  # far beyond the cut-off
        (lambda: gm.BrokenPowerLawSpectralModel(index2=3), "1e58 cm2 s", {"ebreak": 0.2}),
        (lambda: gm.GaussianSpectralModel(mean="3 TeV", sigma="0.01 TeV"), "1e58 cm2 s", {"mean": 0.3}),
    ],
)
def test_many_samples_give_what_each_gives_alone(protons, scale, errors):
    model = PionDecaySpectralModel(protons(), scale=scale)
    normal = np.random.default_rng(1).normal
    samples = [(p.value + errors.get(p.name, 0) * normal(size=600)) * p.unit for p in model.parameters]
    together = model.evaluate(E[:, None], *samples)
    for i in range(50, 600, 55):
        assert same(together[:, i], model.evaluate(E, *(sample[i] for sample in samples)), 5e-3)


BESIDE_GAMMAPYS = pytest.mark.parametrize("kind", [compound, PionDecaySpectralModel])


@BESIDE_GAMMAPYS
def test_shared_protons_stay_shared_in_yaml(kind, tmp_path):
    protons = cutoff()
    models = gm.Models(
        [gm.SkyModel(kind(protons, particles=name), name=name) for name in ("gamma", "neutrinos")]
    )
    from_text = gm.Models.from_yaml(models.to_yaml())
    models.write(tmp_path / "models.yaml")
    for read in (from_text, gm.Models.read(tmp_path / "models.yaml")):
        assert len(read.parameters.unique_parameters.free_parameters) == 3
        before = read["neutrinos"].spectral_model(E)
        read["gamma"].parameters["norm"].value *= 2
        assert same(read["neutrinos"].spectral_model(E), 2 * before)


def test_a_shared_gas_stays_shared_in_yaml():
    first, second = remnant(), remnant()
    second.n_H = first.n_H
    models = gm.Models([gm.SkyModel(first), gm.SkyModel(second * gm.PowerLawNormSpectralModel())])
    read = gm.Models.from_yaml(models.to_yaml())
    read[0].spectral_model.n_H.value = 3
    assert same(read[1].spectral_model(E), 3 * second(E))


@BESIDE_GAMMAPYS
def test_the_protons_get_the_covariance_of_a_fit(kind):
    protons = cutoff()
    model = fitted(kind(protons))
    assert protons.covariance.data == pytest.approx(model.covariance.data[:5, :5], rel=1e-12, abs=0)
    assert abs(protons.covariance.correlation[0, 1]) > 0.1
    assert width(protons, 10 * u.TeV) < 0.025
    assert kind(protons).covariance.data[:5, :5] == pytest.approx(protons.covariance.data, rel=1e-12, abs=0)


def test_the_pivot_is_where_the_band_is_narrowest():
    model = fitted(PionDecaySpectralModel(cutoff()))
    pivot = model.pivot_energy
    assert 0.3 * u.TeV < pivot < 30 * u.TeV
    assert np.argmin(width(model, pivot * [0.3, 0.7, 1, 1.4, 3])) == 2
    assert np.isnan(remnant().pivot_energy)


@pytest.mark.parametrize(
    "entries",
    [
        [{"name": "n_H", "value": 2, "unit": "cm-3"}, {"name": "distance", "value": 1}],
        [{"name": "n_H", "value": 2}],
    ],
)
def test_yaml_that_leaves_things_out_takes_the_defaults(entries):
    data = remnant().to_dict()
    data["spectral"]["parameters"] = entries
    read = gm.Model.from_dict(data)
    assert read.parameters.free_parameters.names == remnant().parameters.free_parameters.names
    assert same(read(E), 2 * remnant()(E))
    entries.append({"name": "index", "value": 3})
    with pytest.raises(ValueError, match="under protons"):
        gm.Model.from_dict(data)


def test_a_parameter_can_be_tied_by_its_name():
    first, second = remnant(), remnant()
    second.index = first.parameters["index"]
    first.index.value = 2.5
    assert second.protons.index.value == 2.5
    assert same(second(E), remnant(index=2.5)(E))
    for model in (second, gm.PowerLawSpectralModel()):
        with pytest.raises(TypeError, match="Cannot assign"):
            model.index = 2.0
    with pytest.raises(AttributeError, match="no attribute 'tilt'"):
        second.tilt = Parameter("tilt", 2)
    with pytest.raises(AttributeError, match=r"protons\.model1\.index"):
        PionDecaySpectralModel(cutoff() + cutoff()).index = first.index


def test_no_assignment_leaves_a_datasets_counts_stale():
    axis = MapAxis.from_energy_bounds("0.1 TeV", "10 TeV", 4)
    dataset = SpectrumDataset.create(RegionGeom.create("icrs;circle(0,0,1)", axes=[axis]))
    dataset.exposure.data += 1e10
    model = remnant()
    dataset.models = gm.SkyModel(model)
    before = dataset.npred().data.sum()
    model.scale *= 2
    assert dataset.npred().data.sum() == pytest.approx(2 * before)
    model.n_H = Parameter("n_H", "3 cm-3")
    assert dataset.npred().data.sum() == pytest.approx(6 * before)
    model.protons = gm.ScaleSpectralModel(remnant(norm=2).protons)
    dataset.models = gm.SkyModel(model)  # as for any model whose number of parameters changes
    assert dataset.npred().data.sum() == pytest.approx(12 * before)
    model.protons = gm.ScaleSpectralModel(remnant(norm=3).protons)
    assert dataset.npred().data.sum() == pytest.approx(18 * before)
    with pytest.raises(ValueError, match="1/energy"):
        model.scale = "1 TeV"


def test_a_subclass_may_add_a_parameter():
    class Boosted(PionDecaySpectralModel):
        n_H, distance = PionDecaySpectralModel.n_H, PionDecaySpectralModel.distance
        boost = Parameter("boost", 2.0)

        def __call__(self, energy):
            return self.boost.value * super().__call__(energy)

    assert same(Boosted(remnant().protons)(E), 2 * remnant()(E))


def test_evaluate_takes_keywords_as_gammapys_models_do():
    model = remnant()
    values = {parameter.name: parameter.quantity for parameter in model.parameters}
    assert same(model.evaluate(E, **values), model(E))
    assert same(model.evaluate(E, *values.values()), model(E))
    assert same(model.evaluate(E, index=2.5, n_H=2e6 / u.m**3), 2 * remnant(index=2.5)(E))
    assert same(model.evaluate(E[:, None], index=[[2.2, 2.5]])[:, 1], remnant(index=2.5)(E))
    with pytest.raises(TypeError, match="each of"):
        model.evaluate(E, tilt=2)


def flux_of_line(Ep, energy):
    """Of 1e46 protons of one energy, at 1 kpc."""
    yields = ppyield.Model("sibyll")
    rate = 2.99792458e-17 * yields.cross_section(Ep) * yields.spectrum("gamma", Ep, energy.to_value("GeV"))
    return 1e46 * rate / (4 * np.pi * 3.0856776e21**2) * u.Unit(FLUX)


@pytest.mark.parametrize("seed", range(12))
def test_a_line_of_protons_of_any_width(seed):
    random = np.random.default_rng(seed)
    Ep, share = (
        10 ** random.uniform(2, 9),
        10 ** random.uniform(-7, -1.5) if seed % 2 else 10 ** random.uniform(-2.7, -1.5),
    )
    line = gm.GaussianSpectralModel(mean=Ep * u.GeV, sigma=share * Ep * u.GeV, amplitude="1 cm-2 s-1")
    energy = Ep * np.array([0.003, 0.03, 0.1]) * u.GeV
    model = PionDecaySpectralModel(line, "1e46 cm2 s")
    assert same(model(energy), flux_of_line(Ep, energy), 3e-3)
    continuum = gm.PowerLawSpectralModel(amplitude="1 cm-2 s-1 TeV-1", reference=Ep * u.GeV / 100)
    of_both = PionDecaySpectralModel(line + continuum, "1e46 cm2 s")(energy)
    assert same(of_both, model(energy) + PionDecaySpectralModel(continuum, "1e46 cm2 s")(energy), 3e-3)
    line.mean.error = 0.01 * Ep
    assert same(model.evaluate_error(energy, n_samples=4)[0], model(energy), 0.03)


def test_a_line_that_is_wrapped_or_ends_the_range():
    line = gm.GaussianSpectralModel(mean="995 GeV", sigma="0.1 GeV", amplitude="1 cm-2 s-1")
    energy = [10, 100] * u.GeV
    assert same(
        PionDecaySpectralModel(gm.ScaleSpectralModel(line), "1e46 cm2 s")(energy),
        flux_of_line(995, energy),
        3e-3,
    )
    assert same(
        PionDecaySpectralModel(line, "1e46 cm2 s", energy_max="1 TeV")(energy),
        flux_of_line(995, energy),
        0.01,
    )


def test_a_smooth_template_is_not_taken_for_lines(monkeypatch):
    monkeypatch.delattr(ppyield._folding.Folding, "spread")
    Ep = np.geomspace(0.9, 1e7, 500) * u.GeV
    template = gm.TemplateSpectralModel(Ep, remnant().protons(Ep))
    assert same(PionDecaySpectralModel(template)(E), remnant()(E), 1e-3)


def test_a_line_in_a_template():
    Ep = 10100 * np.array([1e-3, 0.999, 0.99901, 1.00099, 1.001, 1e3])
    template = gm.TemplateSpectralModel(
        Ep * u.GeV, np.array([1e-30, 1e-30, 1, 1, 1e-30, 1e-30]) / 19.998 / u.GeV
    )
    energy = [30, 300] * u.GeV
    assert same(PionDecaySpectralModel(template, 1e46)(energy), flux_of_line(10100, energy), 3e-3)


def test_a_path_means_the_tables_that_were_there(tmp_path, monkeypatch):
    models = {}
    for name in ("sibyll", "extended"):
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        shutil.copy(Path(ppyield.__file__).with_name(f"{name}.ppy"), "own.ppy")
        models[name] = remnant(model="own.ppy")
    for name, model in models.items():
        for twin in (model, pickle.loads(pickle.dumps(model)), gm.Model.from_dict(model.to_dict())):
            assert same(twin(E), remnant(model=name)(E))
    shutil.copy(tmp_path / "sibyll/own.ppy", "own.ppy")
    assert same(remnant(model="own.ppy")(E), remnant()(E))
    assert same(models["extended"](2 * E), remnant(model="extended")(2 * E))


def test_each_of_many_energy_axes_is_prepared_once(monkeypatch):
    model, calls, prepare = remnant(), [], ppyield.Model.emissivity_matrix
    monkeypatch.setattr(ppyield.Model, "emissivity_matrix", lambda *given: calls.append(1) or prepare(*given))
    for _ in range(2):
        for i in range(200):
            model.copy()(E * (1.0001 + i / 1000))
    assert len(calls) == 200
