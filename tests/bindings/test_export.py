"""ppyield export: its tables are read as the other codes read them, and integrated to the library's emissivity."""

import gzip
import resource
import signal

import numpy as np
import pytest
from product import columns

PROTON = 0.93827208816
LIGHT_MILLIBARN = 2.99792458e-17  # cm^3/s
CHANNELS = [("p", "p"), ("p", "He4"), ("He4", "p"), ("He4", "He4")]


def emissivity_of_table(T, dsigma_dE):
    """For the protons of `emissivity` below, from a cross section at each of their kinetic energies."""
    beta = np.sqrt(T * (T + 2 * PROTON)) / (T + PROTON)
    return LIGHT_MILLIBARN * np.trapezoid(beta * T * (T + PROTON) ** -2.7 * dsigma_dE, np.log(T))


@pytest.fixture
def emissivity(output):
    def of_library(particles, E, channel, top, options="-m sibyll"):
        beam, target = CHANNELS[channel]
        line = f"emissivity {options} -p {particles} --beam {beam} --target {target} --energy {E:.17g} --protons -"
        return columns(output(line, input=f"1 1\n{top} {top**-2.7}\n".encode()))[1:].sum()

    return of_library


@pytest.fixture
def export(start, tmp_path):
    def exported(options, status=0, **how):
        done = start(f"export --folder '{tmp_path}/a b' {options}", **how)
        assert done.returncode == status, done.stderr
        return tmp_path / "a b", done.stderr.decode()

    return exported


def test_hermes(export, emissivity):
    folder, said = export("--for hermes")
    assert "2 of 2" in said
    assert "warning" not in said
    for name, particles in [("Gamma", "gamma"), ("Neutrino", "nu_e,nu_e_bar,nu_mu,nu_mu_bar")]:
        with gzip.open(folder / f"Interactions/AAfrag2021{name}.txt.gz", "rt") as file:
            table = np.loadtxt(file, skiprows=1, comments=None).reshape(1024, 768, 6)
        T, x = np.geomspace(1, 1e8, 1024), np.geomspace(1e-5, 1, 768)
        assert np.allclose(table[..., 0], T[:, None], rtol=1e-5, atol=0)
        assert np.allclose(table[..., 1], x, rtol=1e-5, atol=0)
        for channel, E in enumerate([3, 30, 300, 1e4]):
            at_E = [
                np.interp(np.log(E / each), np.log(x), row[:, 2 + channel], 0, 0)
                for each, row in zip(T, table, strict=True)
            ]
            assert emissivity_of_table(T, at_E) == pytest.approx(
                emissivity(particles, E, channel, 1e8), rel=5e-3, abs=0
            )


def test_dragon2(export, emissivity):
    folder, said = export("--for dragon2 --model extended")
    assert "lacks antiprotons" in said
    steps = np.arange(160)
    E, T = 0.01 * 10 ** ((steps + 0.5) / 16), 0.01 * 10 ** (steps / 16)
    for name, particle in [("Electron", "e-"), ("Positron", "e+")]:
        barn = np.loadtxt(folder / f"data/Fluka_{name}_production_new.dat", comments=None).reshape(
            160, 160, 4
        )
        for channel, i in enumerate([25, 40, 60, 90]):
            expected = emissivity(particle, E[i], channel, T[-1], "-m extended")
            assert emissivity_of_table(T, 1e3 * barn[i, :, channel]) == pytest.approx(
                expected, rel=5e-3, abs=0
            )
    for channel, name in enumerate(["pp", "pHe", "Hep", "HeHe"]):
        rows = np.loadtxt(folder / f"data/Winkler-ap_{name}.dat", skiprows=6, comments=None)
        T, kinetic = np.unique(rows[:, 0]), np.unique(rows[:, 1])
        table = rows.reshape(len(T), len(kinetic), 3)
        assert (table[..., 0] == T[:, None]).all()
        assert (table[..., 1] == kinetic).all()
        j = np.searchsorted(kinetic, 2 * 5**channel)
        expected = emissivity("p_bar", kinetic[j] + PROTON, channel, 1e8, "-m sibyll --with-antineutrons")
        assert emissivity_of_table(T, table[:, j, 2]) == pytest.approx(expected, rel=5e-3, abs=0)


def test_csv_has_the_users_grid_and_says_where_it_comes_from(export, emissivity):
    grid = "--min-proton-energy 10 --max-proton-energy 1PeV --proton-points 300 --energy 10,1TeV"
    folder, _ = export(f"--for csv -p gamma,e+ --target He4 {grid}")
    lines = (folder / "cross_sections.csv").read_text().splitlines()
    comments = "".join(line for line in lines if line.startswith("#"))
    for words in ("sibyll (p on He4)", "SIBYLL 2.3e", "CRC-32", "ppyield 0."):
        assert words in comments
    header, *rows = (line for line in lines if not line.startswith("#"))
    assert header == "Ep [GeV],E [GeV],gamma [mb/GeV],e+ [mb/GeV]"
    table = np.loadtxt(rows, delimiter=",").reshape(300, 2, 4)
    for j, particle in enumerate(["gamma", "e+"]):
        expected = emissivity(particle, table[0, j, 1], 1, 1e6)
        assert emissivity_of_table(table[:, j, 0] - PROTON, table[:, j, 2 + j]) == pytest.approx(
            expected, rel=5e-3, abs=0
        )


def test_what_a_model_lacks_is_named(export):
    _, said = export("--for dragon2 --model koers2006")
    for part in ("helium", "antiprotons", "energies outside its range"):
        assert f"lacks {part}, so those numbers are sibyll's" in said


def test_nothing_is_overwritten_unasked_or_by_a_failure(export, tmp_path):
    old = tmp_path / "a b/data/Winkler-ap_HeHe.dat"
    old.parent.mkdir(parents=True)
    old.write_text("old")

    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_100_000, 1_100_000))  # the leptons' tables fit

    assert "add --overwrite" in export("--for dragon2", 1)[1]
    assert (
        "Winkler-ap_pp.dat"
        in export("--for dragon2 --overwrite", 1, preexec_fn=small_disk)[1].splitlines()[-1]
    )
    assert {path.name: path.read_text() for path in old.parent.iterdir()} == {old.name: "old"}
    export("--for dragon2 --overwrite")
    assert len(list(old.parent.iterdir())) == 6
    assert old.read_text().startswith("# Antiprotons")


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("--for galprop", 2, "hermes,dragon2,csv"),
        ("--for csv", 2, "needs --particle"),
        ("--for hermes --points 5", 2, "only --for csv"),
        ("--for hermes --target ism", 2, "only --for csv"),
        ("--for csv -p gamma --points 1000000", 2, "more than 1e7 values"),
        ("--for csv -p gamma --proton-energy 1e12", 1, "above sibyll's range"),
        ("--for hermes -m sophia", 1, "photon"),
    ],
)
def test_a_mistake_writes_nothing(export, options, status, words):
    folder, said = export(options, status)
    assert words in said
    assert not folder.exists()
