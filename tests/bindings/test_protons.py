"""Files of protons, through the command: what is understood, what is converted, and what gets a message."""

import math
import random
import re

import numpy as np
import pytest
from astropy import units
from astropy.table import Table
from product import ROOT, columns

FILES = ROOT / "tests/protons"
PROTON = 0.93827208816
LIGHT = 2.99792458e10
ENERGIES = [2.5, 30.0, 450.0, 5000.5]
DENSITIES = [0.25, 1.5e-3, 2e-6, 1e-100]
CLEAN = "E,n\n" + "".join(f"{E},{n}\n" for E, n in zip(ENERGIES, DENSITIES, strict=True))
EMISSIVITY = "emissivity -p gamma --energy 0.5,20 --protons -"


def table(header, row, energy_factor=1.0, density_factor=1.0, shift=0.0):
    pairs = zip(ENERGIES, DENSITIES, strict=True)
    return header + "".join(row.format((E - shift) * energy_factor, n * density_factor) for E, n in pairs)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").replace(",", "\t").encode("utf-16"),
        CLEAN.replace(",", ";").replace(".", ",").encode(),
        table("Protons up to 1 PeV, run 3\n\n# E   n\n", "  {}   {}\n\n").encode(),
        table("", "{},{}\n").encode(),
        table("4\n", "{} {}\n").encode(),
        table("run 3\n", "{} {}\n").encode(),
        b" 0.25D+01  0.25D+00\n 0.3D+02  0.15D-02\n 0.45D+03  0.2D-05\n 0.50005D+04  1.0-100\n",
        "".join(reversed(table("", "{} {}\n").splitlines(keepends=True))).encode(),
        table("E [TeV],n [1/(cm3 GeV)]\n", "{},{}\n", 1e-3).encode(),
        table("Energy (MeV);dn/dE (cm^-3 MeV^-1)\n", "{};{}\n", 1e3, 1e-3).encode(),
        table("E_p [GeV],dN/dE_p [cm^-3 GeV^-1]\n", "{},{}\n").encode(),
        table("# A power law in momentum, E^-2 at high energy\n", "{},{}\n").encode(),
        table("E [10^3 GeV],n [1e-10 cm-3 GeV-1]\n", "{},{}\n", 1e-3, 1e10).encode(),
        table("E [m_p c^2],n [1/(pc3 GeV)]\n", "{},{}\n", 1 / PROTON, units.pc.to("cm") ** 3).encode(),
        table("density,energy\n", "{1},{0}\n").encode(),
        table("E,n,remark\n", "{},{},from the model\n").encode(),
    ],
    ids=lambda saved: ascii(saved[:24]),
)
def test_every_way_of_saving_protons_gives_the_same_result(output, saved):
    expected = columns(output(EMISSIVITY, input=CLEAN.encode()))
    assert columns(output(EMISSIVITY, input=saved)) == pytest.approx(expected, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    "header",
    [
        "lgE,lgn",
        "E [GeV],E^2 dn/dE",
        "E [GeV],dn/dlnE",
        "E [GeV],flux (cm-2 s-1 GeV-1)",
        "E [GeV],J",
        "E [GeV],Phi(E)",
        "E [GeV],I",
        "p [GeV/c],dn/dp",
        "Rigidity [GV],n",
        "gamma,dn/dgamma",
    ],
)
def test_another_quantity_without_its_unit_is_refused(start, header):
    done = start(EMISSIVITY, input=table(header + "\n", "{},{}\n").encode())
    assert (done.returncode, done.stdout) == (1, b"")
    assert b"line 1: " in done.stderr


def test_a_long_title_is_read(output):
    title = "# " + "E in GeV " * 500_000 + "\n"
    assert output(EMISSIVITY, input=table(title, "{},{}\n").encode()) == output(
        EMISSIVITY, input=CLEAN.encode()
    )


@pytest.mark.parametrize("header", ["T [GeV],dn/dT", "E_k [GeV],n", "KE,n", "kinetic energy,n"])
def test_a_header_may_say_that_the_energies_are_kinetic(output, header):
    said = output(EMISSIVITY, input=table(header + "\n", "{},{}\n").encode())
    assert (
        said
        == output(f"{EMISSIVITY} --kinetic", input=CLEAN.encode())
        != output(EMISSIVITY, input=CLEAN.encode())
    )


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        ("E;n\n1,500;2\n3000;1\n", "line 2: '1,500' is ambiguous"),
        ("2,5,0,25\n30,1\n", "line 1: it has 4 columns"),
        ("E,n\nNaN,1\n3,1\n4,1\n", "line 2: 'NaN'"),
        ("E,n\n,1\n3,1\n4,1\n", "line 2: column 1 is empty"),
        ("E,n\n2,\n3,1\n4,1\n", "line 2: column 2 is empty"),
        ("E,n\nabout 2,1\n3,1\n4,1\n", "line 2: 'about 2'"),
        ("\uff12 1\n3 1\n4 1\n", "line 1"),
        ("2O 1\n30 1\n40 1\n", "line 1: '2O'"),
        ("3,1,TeV\n4,1,TeV\n", "line 1: it ends in the unit 'TeV'"),
        ("E,n\n#DIV/0!,1\n3,1\n4,1\n", "line 2"),
        ("E,n\n3,1\n#N/A,1\n4,1\n", "line 3"),
        ("3,1\n3,1\n", "line 2: the energy repeats"),
        ("3,1\n4,-1\n", "line 2: the spectrum is negative"),
        ("0.3,1\n4,1\n", "line 1: the total energy 0.3 GeV is outside"),
        ("log10 E,n\n3,1\n4,1\n", "line 1: column 1 ('log10 E') holds logarithms"),
        ("E [Ry],n\n3,1\n4,1\n", "has the unknown unit 'Ry'; give it with --energy-unit"),
    ],
)
def test_doubtful_protons_get_a_message_with_the_line(start, saved, words):
    done = start(EMISSIVITY, input=saved.encode())
    assert (done.returncode, done.stdout) == (1, b"")
    assert words in done.stderr.decode()


def of_file(name, options="", energies="1,100"):
    return f"emissivity -p gamma --energy {energies} --protons {FILES / name} {options}"


FLUX_UNIT = "--spectrum-unit 'm-2 s-1 sr-1 GeV-1'"


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, "") for name in ("reference.csv", "flux.ecsv", "per-m3.ecsv", "per-m3.ipac")),
        *((name, "") for name in ("glued-unit.csv", "tev.ipac", "pandas-index.csv")),
        *((f"title-{kind}.txt", "") for kind in ("kpc", "name", "time")),
        ("flux-word.txt", FLUX_UNIT),
        ("weighted.txt", "--spectrum-unit cm-3"),
        ("weighted-2.txt", "--spectrum-unit 'GeV cm-3'"),
        ("momentum.txt", "--energy-unit GeV/c --spectrum-unit 'cm-3 GeV-3'"),
        ("tev-no-header.txt", "--energy-unit TeV --spectrum-unit 'cm-3 TeV-1'"),
    ],
)
def test_the_same_protons_in_another_form(output, name, options):
    assert columns(output(of_file(name, options)))[1] == pytest.approx(
        [9.443e-17, 1.920e-20], rel=0.01, abs=0
    )


@pytest.mark.parametrize(
    ("name", "options", "named"),
    [
        ("flux-word.txt", "", "is a flux, and has no unit; give it with --spectrum-unit"),
        ("flux-errors.txt", "", "--columns"),
        ("flux-errors.txt", "--columns 1,2", "--energy-kind"),
        ("flux-errors.txt", "--columns 1,2 --energy-kind kinetic", "--spectrum-unit"),
        ("weighted.txt", "", "--spectrum-unit"),
        ("weighted-2.txt", "", "--spectrum-unit"),
        ("momentum.txt", "", "--energy-unit"),
        ("momentum.txt", "--energy-unit GeV/c", "--spectrum-unit"),
        ("kinetic-title.txt", "", "--energy-kind kinetic"),
        ("tev-no-header.txt", "", "--energy-unit TeV"),
        ("tev-no-header.txt", "--energy-unit TeV", "--spectrum-unit"),
    ],
)
def test_what_a_file_leaves_open_is_asked_for(start, name, options, named):
    done = start(of_file(name, options))
    assert (done.returncode, done.stdout) == (1, b"")
    assert named in done.stderr.decode()


def test_kinetic_energies_are_a_power_law_in_themselves(output):
    assert output(of_file("kinetic-name.txt")) == output(of_file("kinetic-title.txt", "--kinetic"))
    assert columns(output(of_file("kinetic-two-rows.csv", "--kinetic"))) == pytest.approx(
        columns(output(of_file("kinetic-fine.csv"))), rel=1e-3, abs=0
    )
    fine = "".join(f"{T + PROTON} {T**-2}\n" for T in np.geomspace(1, 1e3, 600))
    assert columns(output(of_file("kinetic-name.txt"))) == pytest.approx(
        columns(output("emissivity -p gamma --energy 1,100 --protons -", input=fine.encode())),
        rel=1e-3,
        abs=0,
    )


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("flux-rigidity.txt", ""),
        ("flux-errors.txt", f"--columns 1,2 --energy-kind kinetic --energy-unit GeV {FLUX_UNIT}"),
    ],
)
def test_a_flux_is_a_power_law_in_its_own_variable(output, name, options):
    """These two files have the ends of reference.csv, but another curve between them."""
    x_ends, flux_ends = np.loadtxt(FILES / name, usecols=(0, 1)).T
    x, flux = np.geomspace(*x_ends, 600), np.geomspace(*flux_ends, 600)
    E = x + PROTON if "kinetic" in options else np.hypot(x, PROTON)
    beta = np.sqrt(1 - (PROTON / E) ** 2)
    density = 4 * np.pi * 1e-4 * flux / (beta * LIGHT) / (1 if "kinetic" in options else beta)
    plain = "".join(f"{a} {b}\n" for a, b in zip(E, density, strict=True))
    assert columns(output(of_file(name, options))) == pytest.approx(
        columns(output("emissivity -p gamma --energy 1,100 --protons -", input=plain.encode())),
        rel=1e-3,
        abs=0,
    )


def test_a_ramp_to_zero_gets_a_note(start):
    done = start(of_file("trailing-zero.csv", energies="1e4"))
    assert done.returncode == 0
    assert b"from line 3 to the 0 of line 4 the spectrum is a straight line" in done.stderr


def test_one_line_says_how_the_file_was_read(start):
    (line,) = start(of_file("reference.csv", "-m sibyll")).stderr.decode().splitlines()
    assert "column 1 is the total energy in GeV" in line
    # The integral of (E - m) / E^2 from 10 to 1e5 GeV.
    expected = 1e9 * (math.log(1e4) - PROTON * (0.1 - 1e-5))
    assert float(re.search(r"(\S+) eV/cm3", line)[1]) == pytest.approx(expected, rel=5e-3)


def test_a_name_that_means_nothing_is_read_as_before_with_a_warning(start, output):
    done = start(EMISSIVITY, input=table("foo,bar\n", "{},{}\n").encode())
    assert done.stdout.decode() == output(EMISSIVITY, input=CLEAN.encode())
    assert b"warning: column 2 ('bar') has no unit, and is taken as a density in 1/(cm3 GeV)" in done.stderr


def test_the_rate_grows_with_the_gas(output):
    one = columns(output(of_file("reference.csv")))[1]
    assert columns(output(of_file("reference.csv", "--gas-density 30")))[1] == pytest.approx(
        30 * one, rel=1e-8, abs=0
    )


@pytest.mark.parametrize("seed", range(24))
def test_any_variable_form_and_unit_that_astropy_writes(output, tmp_path, seed):
    choose = random.Random(seed).choice
    E = np.geomspace(2, 1e4, 400)
    density, p = E**-2.3, np.sqrt(E**2 - PROTON**2)
    name, x, slope, base = choose(
        [
            ("E_total", E, 1, "eV"),
            ("E_kin", E - PROTON, 1, "eV"),
            ("rigidity", p, E / p, "V"),
            ("momentum", p, E / p, "eV"),
        ]
    )
    scale, power, is_flux = choose("MGT"), choose([0, 0, 2]), choose([True, False])
    giga = units.Unit(f"G{base}")
    y = density / slope / giga / units.cm**3 * (x * giga) ** power
    if is_flux:
        y = y * LIGHT * units.cm / units.s * p / E / (4 * np.pi * units.sr)
    length = choose([units.cm, units.m])
    per = length**2 * units.s * units.sr if is_flux else length**3
    y = y.to(units.Unit(choose("MGT") + base) ** (power - 1) / per)
    weight = {"E_total": "E2", "E_kin": "T2", "rigidity": "R2", "momentum": "p2"}[name] if power else ""
    written = Table(
        {name: (x * giga).to(scale + base), weight + ("flux" if is_flux else "dens"): y, "error": y / 9}
    )
    written.write(tmp_path / "protons.txt", format=choose(["ascii.ecsv", "ascii.ipac"]))
    plain = "".join(f"{a} {b}\n" for a, b in zip(E, density, strict=True))
    assert columns(output(EMISSIVITY, input=(tmp_path / "protons.txt").read_bytes())) == pytest.approx(
        columns(output(EMISSIVITY, input=plain.encode())), rel=1e-3, abs=0
    )
