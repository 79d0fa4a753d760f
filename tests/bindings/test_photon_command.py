"""The commands for photon targets: the three ways to give a field, against the reference tables."""

import csv

import numpy as np
import pytest
from product import ROOT, columns

# 1e20 (eps / 1 keV)^-a per cm^3 and GeV. The energy density is the integral of eps times that.
BURST_GEV = 1e8 * (1 - 1e-4 + (1 - 100**-0.2) / 0.2)
BURST = f"--broken-power-law 0.1eV,1keV,100keV --photon-indices 1,2.2 --energy-density {BURST_GEV}GeV/cm3"
FIELDS = {"cmb": "--black-body 2.725K", "burst": BURST}
RATES = "photon-rates --proton-energy 1e5,1e7"
EV = np.array([0.1, 1e3, 1e5])
PER_EV = 1e11 * np.array([1e4, 1, 100**-2.2])


def reference_rows(name, field, model, **others):
    wanted = {"field": field, "model": model, **others}
    with (ROOT / f"tests/reference/{name}.csv").open() as file:
        return [row for row in csv.DictReader(file) if wanted.items() <= row.items()]


def table(header, x, y, separator=","):
    return (header + "".join(f"\n{a:.9g}{separator}{b:.9g}" for a, b in zip(x, y, strict=True))).encode()


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize(
    ("model", "pdg", "tolerance"), [("sophia", "14", 0.04), ("bethe-heitler", "-11", 0.01)]
)
def test_rates_and_emissivities_match_the_reference(output, field, model, pdg, tolerance):
    rows = reference_rows("photon_rates", field, model)
    line = f"photon-rates -m {model} {FIELDS[field]} --proton-energy {','.join(row['Ep'] for row in rows)}"
    expected = [[float(row[name]) for row in rows] for name in ("collisions", "loss")]
    assert columns(output(line))[1:] == pytest.approx(np.array(expected), rel=tolerance, abs=0)

    rows = reference_rows("photon_emissivity", field, model, pdg=pdg)
    rows = rows[:5]  # photon_sources_test.cpp has the rest
    low, cutoff = {"cmb": (1e8, 3e11), "burst": (1e3, 1e9)}[field]
    Ep = np.geomspace(low, 30 * cutoff, 500)
    line = f"photon-emissivity -m {model} {FIELDS[field]} --particle={pdg} --protons - --energy {','.join(row['E'] for row in rows)}"
    rates = columns(output(line, input=table("E,n", Ep, Ep**-2 * np.exp(-Ep / cutoff))))[1]
    assert rates == pytest.approx([float(row["rate"]) for row in rows], rel=tolerance, abs=0)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (table("eps [eV],n [cm-3 eV-1]", EV, PER_EV), ""),
        (table("# E (keV)  dn/dE (1/(m3 keV))", EV / 1e3, PER_EV * 1e9, "  "), ""),
        (table("nu [Hz],u [erg/cm3]", EV * 2.417989242e14, EV**2 * PER_EV * 1.602176634e-12), ""),
        (table("wavelength [nm];n [cm-3]", 1239.841984 / EV[::-1], (EV * PER_EV)[::-1], ";"), ""),
        (b"\xef\xbb\xbf" + table("eps [eV],n [cm-3 eV-1]", EV, PER_EV).replace(b"\n", b"\r\n"), ""),
        (table("eps [eV]\tn [cm-3 eV-1]", EV, PER_EV, "\t").decode().encode("utf-16"), ""),
        (table("eps [eV],n [cm-3 eV-1]", EV, PER_EV), "--photon-units keV,cm-3"),  # the header comes first
        (table("", EV, PER_EV, " 7 "), "--photon-columns 1,3 --photon-units 'eV,cm-3 eV-1'"),
    ],
    ids=range(8),
)
def test_a_file_in_any_unit_gives_the_same_field(output, text, options):
    expected = columns(output(f"{RATES} {BURST}"))
    assert columns(output(f"{RATES} --photons - {options}", input=text)) == pytest.approx(
        expected, rel=1e-6, abs=0
    )


def test_fields_add_up_and_a_black_body_can_be_diluted(start, output):
    assert b"energy density 0.26 eV/cm3" in start("photon-rates --black-body 2.725K").stderr
    file = table("eps [eV],n [cm-3 eV-1]", EV, PER_EV)
    thermal = "--black-body 1keV --energy-density"
    half, both = (
        columns(output(f"{RATES} {line}", input=file))[1:]
        for line in (f"{thermal} 1e6erg/cm3", f"{thermal} '2e6 erg cm-3' --photons -")
    )
    assert both == pytest.approx(2 * half + columns(output(f"{RATES} {BURST}"))[1:], rel=1e-6, abs=0)


def test_neutrons_nuclei_and_cooling(output):
    line = f"photon-emissivity {BURST} --protons - --energy 1PeV -p nu_e,nu_e_bar"
    of_protons, of_neutrons, cooled = (
        columns(output(f"{line} {options}", input=b"1e3 1\n1e8 1e-10\n"))[1:, 0]
        for options in ("", "--beam n", "--magnetic-field 1e6G")
    )
    assert of_neutrons[::-1] == pytest.approx(of_protons, rel=0.2, abs=0)
    assert (cooled < 0.1 * of_protons).all()
    proton, helium = (
        columns(output(f"{RATES} {BURST} -m bethe-heitler --beam {beam}"))[1:] for beam in ("p", "He4")
    )
    assert helium == pytest.approx(4 * proton, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("line", "text", "status", "words"),
    [
        ("photon-rates", "", 2, "--black-body, --broken-power-law or --photons"),
        ("photon-rates --black-body 2.7", "", 2, "with its unit"),
        ("photon-rates --black-body 1eV --energy-density 1erg", "", 2, "not an energy per volume"),
        ("photon-rates --broken-power-law 1eV,2eV,3eV", "", 2, "requires"),
        (f"photon-rates {BURST.replace('1keV', '1MeV')}", "", 2, "must ascend"),
        ("photon-rates --photons -", "1 2\n3 4", 1, "has no unit"),
        ("photon-rates --photons -", "E [eV],F [erg cm-2 s-1]\n1,2\n3,4", 1, "needs one like cm-3 eV-1"),
        ("photon-rates --photons -", "log E [eV],n [cm-3]\n1,2\n3,4", 1, "logarithm"),
        ("photon-rates --photons -", "E [eV],n [cm-3]\n1,2\n3,4\n2,1", 1, "line 4"),
        ("photon-rates --photons -", "E [eV],n [cm-3]\n1,2\n3,-4", 1, "line 3"),
        ("photon-rates --black-body 1eV --beam Fe", "", 1, "bethe-heitler"),
        ("photon-rates --black-body 1eV -m sibyll", "", 1, "'sophia'"),
        ("photon-emissivity -p gamma --photons - --protons -", "", 2, "only one of"),
        ("spectrum -p gamma --proton-energy 1PeV -m sophia", "", 1, "photon-emissivity"),
    ],
)
def test_a_mistake_gets_a_message_and_no_output(start, line, text, status, words):
    done = start(line, input=text.encode())
    assert (done.returncode, done.stdout) == (status, b"")
    assert words in done.stderr.decode()
