"""The spectral models of sources that hold photons, move, or cool their mesons. test_suites.py runs this."""

import csv
import pickle
from pathlib import Path

import astropy.units as u
import numpy as np
import ppyield
import pytest
from astropy.cosmology import Planck18
from astropy.table import Table
from gammapy.datasets import FluxPointsDataset
from gammapy.estimators import FluxPoints
from gammapy.modeling import Fit
from gammapy.modeling import models as gm
from gammapy_suite import FLUX, E, remnant, same
from ppyield.gammapy import PhotoHadronicSpectralModel, PionDecaySpectralModel

TESTS = Path(__file__).parents[1]
SPHERE = 4 * np.pi * 3.0856776e21**2  # cm^2, at 1 kpc
BURST = [0.1, 1e3, 1e5] * u.eV, [1e15, 1e11, 1e11 * 100**-2.2] / (u.eV * u.cm**3)
CONDITIONS = {"redshift": 0.3, "doppler_factor": 12, "magnetic_field": "1e7 G", "adiabatic_time": "0.1 s"}


def in_light(photons=BURST, cutoff=1e9, **options):
    protons = gm.ExpCutoffPowerLawNormSpectralModel(index=2, lambda_=1 / (cutoff * u.GeV), reference="1 GeV")
    return PhotoHadronicSpectralModel(protons, photons, "1 GeV-1", **options)


EACH_KIND = pytest.mark.parametrize("kind", [remnant, in_light])


@pytest.mark.parametrize(("field", "photons", "cutoff"), [("burst", BURST, 1e9), ("cmb", "2.725 K", 3e11)])
def test_the_flux_from_photons_is_that_of_the_reference(field, photons, cutoff):
    with (TESTS / "reference/photon_emissivity.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if (row["field"], row["pdg"]) == (field, "22")]
    flux = in_light(photons, cutoff, photon_norm=3)([float(row["E"]) for row in rows] * u.GeV)
    assert flux.to_value(FLUX) * SPHERE / 3 == pytest.approx(
        [float(row["rate"]) for row in rows], rel=0.04, abs=0
    )


@EACH_KIND
def test_a_boost_and_a_redshift_move_the_whole_spectrum(kind):
    """The energy flux grows as delta^4 and does not feel z beyond the distance; the number flux goes as delta^3 (1 + z)."""
    energy = np.geomspace(1e-5, 1e11, 800) * u.GeV
    at_rest, moving = (
        kind(distance="1 Gpc")(energy),
        kind(distance="1 Gpc", redshift=1, doppler_factor=10)(energy),
    )
    for power, factor in [(2, 1e4), (1, 2e3)]:
        before, after = (
            np.trapezoid(energy**power * flux, np.log(energy.value)) for flux in (at_rest, moving)
        )
        assert same(after, factor * before, 2e-3)


def test_a_redshift_gives_the_distance():
    assert same(remnant(redshift=0.3).distance.quantity, Planck18.luminosity_distance(0.3))


def test_cooling_is_the_librarys():
    model = remnant(particles="nu_mu", magnetic_field="1e7 G", adiabatic_time="1 ms", energy_max="1e7 GeV")
    Ep = np.geomspace(1.22, 1e7, 3000)
    protons = 1e43 * (Ep / 1e3) ** -2.2 * np.exp(-Ep / 1e5)
    expected = ppyield.Model("sibyll").emissivity_cooled("nu_mu", 1e7, 1e-3, Ep, protons, E) / SPHERE
    assert model(E).to_value(FLUX) == pytest.approx(expected, rel=3e-3, abs=0)
    model = in_light(particles="nu_e", magnetic_field="1e5 G", energy_max="1e10 GeV")
    Ep = np.geomspace(100, 1e10, 3000)
    expected = ppyield.Model("sophia").photon_emissivity_cooled(
        12, 1e5, np.inf, *BURST, Ep, Ep**-2 * np.exp(-Ep / 1e9), 1e3 * E
    )
    assert model(1e3 * E).to_value(FLUX) == pytest.approx(expected / SPHERE, rel=5e-3, abs=0)


@pytest.mark.parametrize(("beam", "nucleons"), [("p", 1), ("He4", 4)])
def test_the_energy_in_protons_and_its_error(beam, nucleons):
    """For the index 2 it is norm ln(E2 / E1), and its derivative by the index is -norm (ln^2 E2 - ln^2 E1) / 2."""
    model = PionDecaySpectralModel(
        gm.PowerLawNormSpectralModel(norm=3, tilt=2), energy_max="1 PeV", beam=beam
    )
    names = model.parameters.names
    covariance = np.zeros((len(names), len(names)))
    chosen = [names.index("norm"), names.index("tilt")]
    covariance[np.ix_(chosen, chosen)] = [[0.04, 0.001], [0.001, 1e-4]]
    model.covariance = covariance
    slopes = np.array([np.log(100), -3 * (np.log(1e3) ** 2 - np.log(10) ** 2) / 2])
    energy, error = model.proton_energy("10 TeV")
    assert energy.unit == u.erg
    assert same(energy, nucleons * 3e46 * np.log(100) * u.TeV, 1e-6)
    assert same(
        error, nucleons * 1e46 * np.sqrt(slopes @ covariance[np.ix_(chosen, chosen)] @ slopes) * u.TeV, 1e-4
    )
    with pytest.raises(ValueError, match="overlap"):
        model.proton_energy("2 PeV")


def test_the_options_can_be_read_back():
    model = remnant(beam="cr", target={"p": 1, "He4": 0.1}, particles=[22, "nu_mu"])
    assert (model.beam, model.particles, model.model) == ("cr", ("gamma", "nu_mu"), "sibyll")
    assert same(remnant(beam=model.beam, target=model.target, particles=model.particles)(E), model(E))
    assert in_light().target == "photon"
    assert same(in_light().photons[1], BURST[1])


@EACH_KIND
def test_all_of_it_survives_yaml_and_copies(kind, tmp_path):
    model = kind(particles="neutrinos", **CONDITIONS)
    model.doppler_factor.frozen = False
    model.doppler_factor.error = model.protons.norm.error = 0.5
    gm.Models([gm.SkyModel(model, name="source")]).write(tmp_path / "models.yaml")
    read = gm.Models.read(tmp_path / "models.yaml")["source"].spectral_model
    for twin in (read, model.copy(), pickle.loads(pickle.dumps(model))):
        assert same(twin(1e3 * E), model(1e3 * E))
        assert twin.parameters.free_parameters.names == model.parameters.free_parameters.names
        assert (twin.particles, twin.doppler_factor.error) == (model.particles, 0.5)
        assert same(twin.proton_energy()[1], model.proton_energy()[1], 1e-6)
    assert model(1e3 * E).max() > 0


@pytest.mark.parametrize("form", ["yaml", "pickle"])
def test_a_file_of_release_0_2_0_loads_with_its_covariance(form):
    if form == "yaml":
        model = gm.Models.read(TESTS / "compatibility/gammapy-0.2.0.yaml")["source"].spectral_model
    else:
        model = pickle.loads((TESTS / "compatibility/gammapy-0.2.0.pickle").read_bytes())
    options = {"particles": "neutrinos", "beam": "cr", "target": "ism", "energy_max": "1 PeV"}
    assert same(model(E), remnant(3.0, 2.1, n_H="7 cm-3", distance="2 kpc", **options)(E))
    assert model.covariance.data[0, 1] == pytest.approx(0.001)


def test_a_fit_finds_the_doppler_factor():
    model = in_light(cutoff=1e6, doppler_factor=10)
    energy = np.geomspace(1e4, 3e6, 15) * u.GeV
    table = Table(
        {"e_ref": energy, "dnde": model(energy), "dnde_err": 0.05 * model(energy)}, meta={"SED_TYPE": "dnde"}
    )
    model.freeze()
    model.doppler_factor.value, model.doppler_factor.min, model.doppler_factor.frozen = 9, 1, False
    assert Fit().run(FluxPointsDataset(gm.SkyModel(model), FluxPoints.from_table(table))).success
    assert model.doppler_factor.value == pytest.approx(10, abs=0.01)
    median, below, above = model.evaluate_error(energy, n_samples=40)
    assert same(median, model(energy), 0.02)
    assert np.all(((below + above) / median > 0.005) & ((below + above) / median < 0.1))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"photons": 2.7}, "a temperature such as"),
        ({"photons": "-1 K"}, "positive"),
        ({"photons": (BURST[0][::-1], BURST[1])}, "ascend"),
        ({"beam": "He4"}, "a proton or a neutron"),
        ({"model": "sibyll"}, "sophia"),
        ({"redshift": -2}, "redshift"),
        ({"doppler_factor": 0}, "doppler_factor"),
        ({"magnetic_field": "-1 G"}, "magnetic_field"),
    ],
)
def test_bad_options_are_refused_at_once(options, cause):
    with pytest.raises((TypeError, ValueError, ppyield.Error), match=cause):
        in_light(**options)
