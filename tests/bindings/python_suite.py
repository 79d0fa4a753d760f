"""The Python package. test_suites.py runs this against the installed wheel."""

import copy
import multiprocessing
import pickle
import re
import subprocess
import sys
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import ppyield
import pytest
from astropy import constants, units
from astropy.table import Column, MaskedColumn
from astropy.utils.masked import Masked
from numpy.testing import assert_allclose

model = ppyield.Model("koers2006")
TABLE = Path(ppyield.__file__).parent / "koers2006.ppy"


def test_scalars_and_metadata():
    assert model.spectrum(ppyield.Particle.PI_PLUS, 1000, np.float32(3)) == pytest.approx(
        0.2260900783, rel=1e-3
    )
    assert type(model.spectrum(np.int64(211), 1e4, 10)) is float
    assert list(model.particles()) == list(ppyield.Particle)
    assert ppyield.__version__ == version("ppyield")
    assert (TABLE.parent / "py.typed").exists()
    for source in (TABLE, str(TABLE), TABLE.read_bytes()):
        assert repr(ppyield.Model(source)) == "Model('koers2006')"


@pytest.mark.parametrize(
    "E",
    [
        np.arange(1, 9000),
        np.arange(1.0, 200)[::-3],
        np.arange(1, 61, dtype=">f4").reshape(5, 12).T,
        [1, 2.5, 10**30],
        np.empty((0, 2)),
        np.frombuffer(b"x" + np.arange(1.0, 30).tobytes(), offset=1),
    ],
)
def test_any_array_gives_the_scalar_results(E):
    one_by_one = np.reshape([model.spectrum(111, 1e4, energy) for energy in np.ravel(E)], np.shape(E))
    assert_allclose(model.spectrum(111, 1e4, E), one_by_one, rtol=1e-4)
    assert_allclose(model.decay_spectrum(22, 211, 1e4, E), 0 * one_by_one)
    assert_allclose(model.spectrum_grid(111, 1e4, np.ravel(E))[0], one_by_one.ravel(), rtol=1e-4)


def test_broadcasting():
    Ep, E = np.array([1e4, 1e6]), np.geomspace(1, 1e3, 30)
    assert_allclose(model.spectrum(22, Ep[:, None], E), model.spectrum_grid(22, Ep, E), rtol=1e-4)
    assert model.distribution(22, Ep[:, None, None], E[:, None], [1, 2, 3]).shape == (2, 30, 3)
    assert list(model.cross_section(Ep)) == [model.cross_section(energy) for energy in Ep]
    k = np.random.default_rng(1).normal(size=(4, 5, 3))
    densities = model.collision_density(22, [0, 0, 1e4], [0, 0, -1], k)
    assert densities[2, 3] == pytest.approx(
        model.collision_density(22, [0, 0, 1e4], [0, 0, -1], k[2, 3]), rel=1e-4, abs=0
    )


def test_broadcasting_copies_no_argument():
    Ep, E = np.full((1000, 1), 1e4), np.arange(1, 2001)[::2]
    tracemalloc.start()
    result = model.spectrum(211, Ep, E)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.1 * result.nbytes


def test_errors():
    E = np.ones(10000)
    E[9000] = np.nan
    with pytest.raises(ppyield.Error, match=r"index 9000 .* NaN") as caught:
        model.spectrum(211, 1e4, E)
    assert pickle.loads(pickle.dumps(caught.value)).status == ppyield.Status.ARGUMENT
    for kind, misuse in [
        (ValueError, lambda: model.spectrum(211, [1e4, 1e5], [1, 2, 3])),
        (ValueError, lambda: model.spectrum_array(211, [1e4, 1e5], [1])),
        (ValueError, lambda: model.spectrum_array(211, [[1e4]], [[1]])),
        (ValueError, lambda: model.collision_density(211, [0, 1e4], [0, 0], [1, 1])),
        (ValueError, lambda: ppyield.Model("koers2006\0")),
        (TypeError, lambda: model.spectrum(211.5, 1e4, 1)),
        (TypeError, lambda: model.spectrum(211, 1e4, [1j])),
        (TypeError, lambda: model.spectrum(211, 1e4, None)),
        (TypeError, lambda: model.spectrum(211, 1e3 * units.cm, 1)),
        (TypeError, lambda: model.spectrum(211, 1e3 * units.one, 1)),
        (TypeError, lambda: model.spectrum(211, SimpleNamespace(units="TeV"), 1)),
        (ppyield.Error, lambda: model.spectrum("pion", 1e4, 1)),
        (OverflowError, lambda: model.spectrum(2**32 + 211, 1e4, 1)),
        (ppyield.Error, lambda: ppyield.Model(b"")),
    ]:
        with pytest.raises(kind):
            misuse()


@pytest.mark.parametrize(
    "Ep",
    [
        [[1, 2] * units.TeV],
        [(1 * units.TeV, 2e6 * units.MeV)],
        [[1000, 2 * units.TeV]],
        np.float32([[1, 2]]) * units.TeV,
        np.log10([[1, 2]]) * units.dex(units.TeV),
        Column([[1, 2]], unit="TeV"),
        Column([[1000, 2000]]),
        MaskedColumn([[1, 2]], unit="TeV"),
        np.ma.array([[1, 2]] * units.TeV),
        Masked([[1, 2]] * units.TeV),
    ],
)
def test_quantities_are_converted_wherever_they_are(Ep):
    assert_allclose(model.spectrum(211, Ep, 3), [model.spectrum(211, [1e3, 2e3], 3)], rtol=1e-6)


def test_each_kind_of_argument_has_its_unit():
    GeV, TeV = units.GeV, units.TeV
    assert_allclose(
        model.collision_spectrum(22, 10 * TeV, 1e2, 90 * units.deg, [1e3] * units.MeV),
        model.collision_spectrum(22, 1e4, 1e2, np.pi / 2, [1]),
    )
    assert_allclose(
        model.emissivity_cooled(
            14, 1e3 * units.T, 1 * units.ms, [1, 10] * TeV, [1, 1] / (units.m**3 * TeV), [5]
        ),
        model.emissivity_cooled(14, 1e7, 1e-3, [1e3, 1e4], [1e-9, 1e-9], [5]),
    )
    assert_allclose(
        model.collision_cone_spectrum(
            22, [0, 0, 10] * TeV / constants.c, [1, 0, 0] * GeV, [0, 0, 1] * units.pc, 1, [5]
        ),
        model.collision_cone_spectrum(22, [0, 0, 1e4], [1, 0, 0], [0, 0, 1], 1, [5]),
    )


def test_astropy_is_not_imported():
    program = "import ppyield, sys; ppyield.Model('koers2006').spectrum(22, [[1e4]], 1); print('astropy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program]) == b"False\n"


@pytest.mark.parametrize(
    ("E", "place"),
    [
        (np.ma.array([1, 2, 3], mask=[0, 1, 1]), "E[1]"),
        ([[1, 2], np.ma.array([1, 2], mask=[1, 0])], "E[1, 0]"),
        ([1, 2, np.ma.masked], "E[2]"),
        (MaskedColumn([1, 2], mask=[0, 1], unit="TeV"), "E[1]"),
        (Masked([1, 2] * units.GeV, mask=[0, 1]), "E[1]"),
        (np.ma.masked, "E"),
    ],
)
def test_a_masked_value_is_refused_by_its_index(E, place):
    for call in (lambda: model.spectrum(22, 1e4, E), lambda: model.emissivity(22, [1e3, 1e4], [1, 1], E)):
        with pytest.raises(ValueError, match=re.escape(f"{place} is masked")):
            call()


def test_output_energies_have_any_shape():
    E, protons = np.arange(1.0, 7).reshape(2, 3), ([1e3, 1e4], [1, 1e-2])
    for call in (
        lambda energies: model.emissivity(22, *protons, energies),
        lambda energies: model.collision_spectrum(22, 1e4, 10, 1, energies),
        lambda rapidities: model.head_on_distribution(22, 1e4, 10, 5, rapidities),
    ):
        flat = call(E.ravel())
        assert_allclose(call(E.T), flat.reshape(2, 3).T, rtol=1e-3)
        one = call(2.0)
        assert isinstance(one, float) and np.shape(one) == ()
        assert one == one[0] == pytest.approx(flat[1], rel=1e-3, abs=0)
    matrix = model.emissivity_matrix(22, 2, protons[0], E)
    assert_allclose(model.emissivity_step(matrix, protons[1]), model.emissivity(22, *protons, E), rtol=1e-3)
    assert model.spectrum_grid(22, protons[0], 1.0).shape == (2, 1)


def test_two_results_broadcast():
    sigma, flux = model.collision_cross_section([[1e4], [1e5]], 10, [1, 2, 3])
    assert (sigma[1, 2], flux[1, 2]) == model.collision_cross_section(1e5, 10, 3)
    with pytest.raises(ppyield.Error, match=r"index 1 .* radians"):
        model.collision_cross_section(1e4, 10, [1, 90])


def test_nucleons_have_names_but_a_loop_over_the_particles_leaves_them_out():
    sibyll = ppyield.Model("sibyll")
    named = ["PROTON", "ANTIPROTON", "NEUTRON", "ANTINEUTRON"]
    assert [ppyield.Particle(code).name for code in sibyll.particles()[14:]] == named
    assert len(ppyield.Particle) == 14
    for name, constant in zip(["p", "p_bar", "n", "n_bar"], named, strict=True):
        assert sibyll.spectrum(name, 1e4, 3) == sibyll.spectrum(ppyield.Particle[constant], 1e4, 3) > 0


def test_particles_have_the_commands_names():
    names = "pi+ pi- pi0 K+ K- K0 K0_bar gamma e- e+ nu_e nu_e_bar nu_mu nu_mu_bar"
    for name, code in zip(names.split(), ppyield.Particle, strict=True):
        assert (
            model.spectrum(name, 1e4, 3)
            == model.spectrum(name.upper(), 1e4, 3)
            == model.spectrum(code, 1e4, 3)
        )
    assert model.decay_spectrum("nu_mu", "K+", 1e4, 3) == model.decay_spectrum(14, 321, 1e4, 3)
    assert model.emissivity("gamma", [1e3, 1e4], [1, 1], 3) == model.emissivity(22, [1e3, 1e4], [1, 1], 3)


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))]
)
def test_a_copy_outlives_the_original(duplicate):
    for source in ("koers2006", TABLE, TABLE.read_bytes()):
        with ppyield.Model(source) as original:
            twin = duplicate(original)
        assert twin.spectrum(22, 1e4, 3) == model.spectrum(22, 1e4, 3)
        assert repr(duplicate(original)) == "<closed Model>"


def test_a_pool_of_processes_uses_the_model():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(model.cross_section, [1e4]) == [model.cross_section(1e4)]


def test_a_pickle_does_not_open_another_file_at_its_path(tmp_path):
    path = tmp_path / "own.ppy"
    path.symlink_to(TABLE)
    pickled = pickle.dumps(ppyield.Model(path))
    path.unlink()
    path.symlink_to(TABLE.with_stem("extended"))
    with pytest.raises(ppyield.Error, match="has changed"):
        pickle.loads(pickled)


def test_a_closed_model():
    with ppyield.Model("koers2006") as closed:
        assert closed.cross_section(1e4) > 0
    closed.close()
    with pytest.raises(ppyield.Error, match="closed"):
        closed.spectrum(211, 1e4, [1, 2])


def test_another_thread_runs_and_closes_during_a_lookup():
    shared = ppyield.Model("koers2006")
    started = threading.Event()
    energies = np.full(1500, 3.0)

    def look_up():
        started.set()
        return shared.isotropic_spectrum(22, 1e4, 1e2, energies)

    with ThreadPoolExecutor() as pool:
        future = pool.submit(look_up)
        started.wait()
        time.sleep(0.05)
        shared.close()
        assert not future.done()  # with the GIL held, this line would have waited for the lookup
        assert_allclose(future.result(), model.isotropic_spectrum(22, 1e4, 1e2, 3.0)[0])


def test_a_pickle_does_not_open_other_tables_of_its_name(tmp_path, monkeypatch):
    monkeypatch.setenv("PPYIELD_DATA_PATH", str(tmp_path))
    (tmp_path / "own.ppy").symlink_to(TABLE.with_stem("sibyll"))
    pickles = [pickle.dumps(each) for each in (ppyield.Model("own"), ppyield.Model("own").mixture("He4"))]
    (tmp_path / "own.ppy").unlink()
    (tmp_path / "own.ppy").symlink_to(TABLE.with_stem("extended"))
    for pickled in pickles:
        with pytest.raises(ppyield.Error, match="has changed"):
            pickle.loads(pickled)


def test_a_mixture_keeps_the_side_that_is_not_given():
    sibyll = ppyield.Model("sibyll")
    for chained, (beam, target) in [
        (sibyll.mixture(beam="cr").mixture(target="ism"), ("cr", "ism")),
        (sibyll.mixture(target={"H": 2}).mixture("n"), ("n", "H=2.0")),
        (sibyll.nuclei(2, 1, 16, 8).mixture(target="ism"), ("d", "ism")),
        (sibyll.nuclei(2, 1, 16, 8).mixture("p"), ("p", "O16")),
    ]:
        assert chained.model_name() == f"sibyll ({beam} on {target})"
        assert chained.cross_section(100) == sibyll.mixture(beam, target).cross_section(100)


def test_single_numbers_broadcast_against_the_energies():
    protons, E = ([1e3, 1e5], [1e-2, 1e-10]), [1.0, 10.0]
    degrees = np.array([[30], [0], [30]])
    rates = model.jet_emissivity("gamma", 0.1, degrees * units.deg, *protons, E)
    assert_allclose(
        rates,
        [model.jet_emissivity("gamma", 0.1, np.radians(each), *protons, E) for (each,) in degrees],
        rtol=1e-12,
    )
    assert model.jet_emissivity("gamma", [0.1, 0.2, 0.3], 0, *protons, 1.0).shape == (3,)
    assert model.jet_emissivity("gamma", 0.1, [], *protons, 1.0).shape == (0,)
    assert_allclose(
        model.collision_spectrum(211, [1e4, 1e5], 2.0, 1.0, E),
        [model.collision_spectrum(211, E1, 2.0, 1.0, each) for E1, each in zip([1e4, 1e5], E, strict=True)],
    )
    with pytest.raises(ValueError, match=r"theta \(3,\), E \(2,\)"):
        model.jet_emissivity("gamma", 0.1, [0, 1, 2], *protons, E)
    with pytest.raises(TypeError, match="Ep must be one number"):
        model.sample(211, [1e4, 1e5], [[0.5, 0.5, 0.5]])
