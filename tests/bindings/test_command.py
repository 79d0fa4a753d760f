"""The installed command ppyield: its results, its messages and its exit status."""

import csv
import os
import re
import signal
from xml.etree import ElementTree

import numpy as np
import pytest
from astropy import units
from astropy.table import Table
from product import ROOT, columns

PROTON = 0.93827208816


def reference_row(name):
    with (ROOT / f"tests/reference/{name}.csv").open() as file:
        return list(csv.DictReader(file))[15]


def test_spectrum_and_distribution_are_the_papers(output):
    row = reference_row("koers_spectrum")
    line = f"spectrum -m koers2006 --particle={row['pdg']} --proton-energy {row['Ep']} --energy {row['E']}"
    assert columns(output(line))[1] == pytest.approx(float(list(row.values())[-1]), rel=1e-3, abs=0)
    row = reference_row("koers_distribution")
    line = f"distribution -m koers2006 --particle={row['pdg']} --proton-energy {row['Ep']} --energy {row['E']} --rapidity={row['y']}"
    assert columns(output(line))[1] == pytest.approx(float(list(row.values())[-1]), rel=3e-3, abs=0)


def test_the_commands_agree_with_each_other(output):
    common = "-p gamma,pi+ --proton-energy 1TeV --energy 5"
    spectrum = columns(output(f"spectrum {common}"))[1:, 0]
    y, *distributions = columns(output(f"distribution {common} --points 2000"))
    assert np.trapezoid(distributions, y) == pytest.approx(spectrum, rel=5e-3, abs=0)
    for command in ("isotropic", "collision --angle 90deg"):
        at_rest = columns(output(f"{command} {common} --target-energy {PROTON}"))[1:, 0]
        assert at_rest == pytest.approx(spectrum, rel=5e-3, abs=0)
    # A narrow line of protons, with one in all: c sigma is 3e10 cm/s times 34.9 mb.
    rate = columns(output("emissivity -p gamma,pi+ --energy 5 --protons -", input=b"999.5 1\n1000.5 1\n"))[
        1:, 0
    ]
    assert rate == pytest.approx(2.998e10 * 34.9e-27 * spectrum, rel=1e-2, abs=0)


def test_units_names_and_codes_are_interchangeable(output):
    results = {
        output(f"collision {particles} --proton-energy {energy} --target-energy 2 --angle {angle} --points 3")
        for particles, energy, angle in [
            ("-p nu_mu_bar,pi+", "1TeV", "180deg"),
            ("--particle -14 --particle 211", "1e6 MeV", "3.141592653589793"),
            ("-p NU_MU_BAR 211", "'0.001 PeV'", "3.141592653589793 rad"),
        ]
    }
    (result,) = results
    assert result.startswith("E [GeV],nu_mu_bar [1/GeV],pi+ [1/GeV]\n")


def test_each_help_has_an_example_that_runs_alike_in_any_locale_and_loads_in_astropy(output, product):
    product.write("protons.csv", "E,n\n2.5,0.25\n5000,1e-9\n")
    product.write("fast-protons.csv", "E,n\n250,0.25\n5e5,1e-9\n")
    product.run("localedef", "-i", "de_DE", "-f", "UTF-8", product.folder / "de_DE.UTF-8")
    german = {"LOCPATH": str(product.folder), "LC_ALL": "de_DE.UTF-8"}
    assert product.run("locale", "decimal_point", **german) == ",\n"
    for command in (
        "info",
        "spectrum",
        "distribution",
        "collision",
        "isotropic",
        "emissivity",
        "jet",
        "plasma",
        "photon-rates",
        "photon-emissivity",
    ):
        (example,) = re.findall(
            f"^Example: ppyield ({command} .*)", output(f"{command} --help"), re.MULTILINE
        )
        plain = output(example)
        assert output(example, env=os.environ | german) == plain
        table = Table.read(output(f"{example} --format ecsv"), format="ascii.ecsv")
        assert len(table) == plain.count("\n") - 1
        if command != "info":
            rates = {"emissivity": "1/(cm3 s GeV)", "plasma": "1/(cm3 s GeV)", "jet": "1/(cm3 s GeV sr)"}
            rates |= {"photon-rates": "1/s", "photon-emissivity": rates["emissivity"]}
            assert table.columns[1].unit == units.Unit(rates.get(command, "1/GeV"))
            assert list(table.columns[1]) == list(columns(plain)[1])
            assert table.columns[1].max() > 0


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("", 2, "the commands are info, spectrum"),
        ("spectra", 2, "the commands are info, spectrum"),
        ("spectrum -p gama --proton-energy 1PeV", 2, "gamma (22), e- (11)"),
        ("spectrum -p nu_tau --proton-energy 1PeV", 2, "before oscillation"),
        ("spectrum -p gamma --proton-energy 1Pv", 2, "eV, keV, MeV, GeV, TeV, PeV"),
        ("spectrum -p gamma --proton-energy 1meV", 2, "unknown unit"),
        ("spectrum -p gamma --proton-energy 1,000", 2, "is not a number"),
        ("spectrum -p gamma", 2, "--proton-energy is required"),
        ("spectrum -p gamma --proton-energy 5 --points 2000000", 2, "1000000"),
        ("spectrum -p gamma --proton-energy 1PeV -m koers", 1, "extended, koers2006"),
        ("spectrum -p gamma --proton-energy 300MeV", 1, "total, not kinetic"),
        ("collision -p gamma --proton-energy 1e3 --target-energy 5 --angle 90", 1, "radians"),
        ("collision -p gamma --proton-energy 1e3 --target-energy 5 --angle 90dg", 2, "deg, rad"),
        ("jet -p gamma --protons - --half-angle 5dg --viewing-angle 0", 2, "deg, rad"),
        ("plasma -p gamma --protons - --target-protons -", 2, "only one of"),
        ("plasma -p gamma --protons - --beam He", 2, "--target-protons"),
        ("spectrum -p gamma --proton-energy 5 --plot protons.csv", 2, "must end in .svg"),
        ("spectrum -p gamma --proton-energy 5 --plot no/such.svg", 1, "No such file"),
        ("emissivity -p gamma --protons none.csv", 1, "No such file"),
        ("emissivity -p gamma --protons /dev/zero", 1, "over the limit of 16 MiB"),
    ],
)
def test_a_mistake_gets_a_message_and_no_output(start, line, status, words):
    done = start(line)
    assert (done.returncode, done.stdout) == (status, b"")
    assert words in done.stderr.decode()


@pytest.mark.parametrize("signal_ignored", [False, True])
def test_a_closed_pipe_ends_quietly(start, signal_ignored):
    reader, writer = os.pipe()
    os.close(reader)
    done = start("spectrum -p gamma --proton-energy 1PeV", stdout=writer, restore_signals=not signal_ignored)
    os.close(writer)
    assert (done.returncode, done.stderr) == (
        128 + signal.SIGPIPE if signal_ignored else -signal.SIGPIPE,
        b"",
    )


@pytest.mark.parametrize("line", ["info", "--help", "spectrum -p gamma --proton-energy 1PeV"])
def test_a_full_disk_is_a_failure(start, line):
    with open("/dev/full", "wb") as full:
        done = start(line, stdout=full)
    assert done.returncode == 1
    assert b"No space left" in done.stderr


def test_a_spectrum_of_zeros_gets_a_note(start):
    done = start("spectrum -p gamma --proton-energy 1.1")
    assert done.returncode == 0
    assert b"total, not kinetic" in done.stderr


def test_a_jet_and_a_plasma_reduce_to_the_emissivity(output, start, product):
    product.write("fast.csv", "R [GV],n [1/(cm3 GV)]\n5,0.25\n5000,1e-9\n")
    product.write("cold.csv", f"T [GeV/n],n [1/(cm3 GeV)]\n0,{3e6}\n1e-6,{3e6}\n")
    common = "-m sibyll -p gamma,nu_mu --beam He4 --target C12 --protons fast.csv --energy 0.1,30"
    plain = columns(output(f"emissivity {common} --gas-density 3"))[1:]
    sphere = columns(output(f"jet {common} --gas-density 3 --half-angle 180deg --viewing-angle 1"))[1:]
    assert 4 * np.pi * sphere == pytest.approx(plain, rel=0.01, abs=0)
    assert columns(output(f"plasma {common} --target-protons cold.csv"))[1:] == pytest.approx(
        plain, rel=0.01, abs=0
    )

    # The same targets over momentum, where dn/dE diverges at rest.
    product.write("slow.csv", "p [GeV/c],dn/dp [1/(cm3 GeV)]\n0,300\n0.01,300\n")
    assert columns(output(f"plasma {common} --target-protons slow.csv"))[1:] == pytest.approx(
        plain, rel=0.01, abs=0
    )

    alone = "plasma -p gamma --energy 1 --protons fast.csv"
    twice = columns(output(f"{alone} --target-protons fast.csv"))[1]
    assert 2 * columns(output(alone))[1] == pytest.approx(twice, rel=1e-8, abs=0)
    assert b"--viewing-angle 10 " in start(f"jet {common} --half-angle 0 --viewing-angle 10").stderr


@pytest.mark.parametrize("Ep", [1.2182, 1.22, 1.3, 2.0])
def test_the_default_grid_resolves_a_spectrum_near_threshold(output, product, Ep):
    E, *spectra = columns(output(f"spectrum -m sibyll -p pi0,gamma --proton-energy {Ep}"))
    assert len(E) == 200
    assert np.all(np.diff(E) > 0)
    assert min(map(np.count_nonzero, spectra)) >= 50
    program = (
        f"import ppyield; print(*(ppyield.Model('sibyll').multiplicity(pdg, {Ep}) for pdg in (111, 22)))"
    )
    numbers = list(map(float, product.run("python", "-c", program).split()))
    assert np.trapezoid(spectra, E) == pytest.approx(numbers, rel=0.01, abs=0)


def test_a_grid_with_a_given_end_or_a_wide_spectrum_is_plain(output):
    for options, top in [("--proton-energy 1.22 --max-energy 1", 1), ("--proton-energy 1e3", 1e3)]:
        assert columns(output(f"spectrum -p pi0 {options}"))[0] == pytest.approx(np.geomspace(0.01, top, 200))


@pytest.mark.parametrize(
    ("line", "scale"),
    [
        ("spectrum -p pi+,gamma --proton-energy 1PeV", np.log),
        ("spectrum -p pi0 --proton-energy 1.22", np.log),
        ("distribution -p pi+,gamma --proton-energy 1PeV --energy 5", np.asarray),
    ],
)
def test_a_plot_shows_what_is_printed(output, product, line, scale):
    printed = output(f"{line} --plot 'a <plot>.svg'")
    assert printed == output(line)
    picture = ElementTree.parse(product.folder / "a <plot>.svg").getroot()
    texts = {element.text: element.get("transform") for element in picture if element.text}
    assert {name.split()[0] for name in printed.splitlines()[0].split(",")[1:]} <= set(texts)
    curve = next(element.get("d") for element in picture if element.get("stroke-width"))
    drawn = np.array(re.findall(r"[ML]([\d.]+),([\d.]+)", curve), float)
    assert len(drawn) > 100
    rows = columns(printed)[:2].T
    rows = rows[rows[:, 1] > 0] if scale is np.log else rows
    # The highest point, and its neighbours, are an affine image of the table's.
    around = np.arange(-30, 30)
    for axis in (0, 1):
        pixels = drawn[np.clip(np.argmin(drawn[:, 1]) + around, 0, None), axis]
        values = scale(rows[np.clip(np.argmax(rows[:, 1]) + around, 0, None), axis])
        assert np.corrcoef(pixels, values)[0, 1] == pytest.approx(1 - 2 * axis, abs=1e-3)


@pytest.mark.parametrize(
    "options", ["--proton-energy 1.1", "--proton-energy 5 --energy 0", "--proton-energy 5 --energy 1"]
)
def test_a_plot_of_next_to_nothing_is_still_a_picture(start, product, options):
    assert start(f"spectrum -p gamma {options} --plot little.svg").returncode == 0
    assert not re.search("nan|inf", (product.folder / "little.svg").read_text())
    assert len(ElementTree.parse(product.folder / "little.svg").getroot()) > 10


def test_the_default_model_is_named_in_one_line(start):
    line = "spectrum -p gamma --proton-energy 1PeV --energy 10"
    unsaid, said = start(line), start(f"{line} --model extended")
    assert (said.stdout, said.stderr) == (unsaid.stdout, b"")
    (note,) = unsaid.stderr.decode().splitlines()
    assert "extended" in note
    assert "--model sibyll" in note


@pytest.mark.parametrize("energy", ["100-150", "1.5-200"])
def test_a_range_is_no_energy(start, energy):
    done = start(f"spectrum -p gamma --proton-energy 1PeV --energy {energy}")
    assert done.returncode == 2
    assert b"is not a number" in done.stderr
