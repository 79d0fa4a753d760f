"""Files of protons whose bins, weights, nuclei or order could be misread. Each is read rightly, or gets a message."""

import itertools
import random

import numpy as np
import pytest
from product import ROOT, columns

FILES = ROOT / "tests/protons"
COMMAND = "emissivity -m sibyll -p gamma --energy 1,10"
UNIT = "[m-2 s-1 sr-1 GeV-1]"
HEADER = f"Ek [GeV],flux {UNIT}\n"
ROWS = "1,1100\n10,22\n1000,9e-5\n"
HELIUM = "--beam He4 --energy-per nucleon"


@pytest.fixture
def read(start):
    """The result, or None after a refusal, and what the command said besides its account of the file."""

    def result_and_words(text, options=""):
        done = start(f"{COMMAND} --protons - {options}", input=text.encode())
        if done.returncode != 0:
            assert (done.returncode, done.stdout) == (1, b"")
            return None, done.stderr.decode()
        return columns(done.stdout.decode())[1], done.stderr.decode().split("\n", 1)[1]

    return result_and_words


def close_to(expected, tolerance=1e-7):
    return pytest.approx(expected, rel=tolerance, abs=0)


# The values come from an independent conversion of each file, and are good to three digits. If the model
# changes, multiply each by the new result over the old one.
@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("helium-without-beam.csv", "--beam He4", [2.443e-27, 9.298e-30]),
        ("bin-header.txt", "", [2.773e-27, 2.635e-29]),
        ("bin-edges.csv", "", [2.707e-27, 2.508e-29]),
        ("bin-edges.csv", "--columns 1,3", [2.707e-27, 2.508e-29]),
        ("bin-edges.csv", "--columns R_max,flux", [2.707e-27, 2.508e-29]),
        ("bin-edges.csv", "--columns 1,2,3", [2.707e-27, 2.508e-29]),
        ("bin-ranges.csv", "", [8.722e-29, 4.511e-30]),
        ("weight-in-comment.txt", "--spectrum-kind 'E^2.7 flux'", [1.972e-27, 3.077e-29]),
        (
            "weight-in-label.txt",
            "--kinetic --spectrum-kind 'E^2.7 flux' --spectrum-unit 'm-2 s-1 sr-1 GeV-1'",
            [1.972e-27, 3.077e-29],
        ),
        ("weight-in-label.txt", "", [1.972e-27, 3.077e-29]),
        ("rigidity-called-P.csv", "--beam He4", [2.627e-27, 1.106e-29]),
        ("flux-called-J.csv", "", [1.020e-26, 3.340e-29]),
        ("text-column-first.csv", "", [1.020e-26, 3.340e-29]),
        ("text-column-first.csv", "--columns 2,3", [1.020e-26, 3.340e-29]),
        ("unsorted-rows.csv", "", [1.020e-26, 3.340e-29]),
        ("kinetic-per-nucleon-name.csv", "--beam He4", [2.443e-27, 9.298e-30]),
        ("unit-nuc-1.csv", "--beam He4", [2.443e-27, 9.298e-30]),
    ],
)
def test_a_file_gives_the_right_value(read, name, options, expected):
    result, words = read((FILES / name).read_text(), options)
    assert result == close_to(expected, 4e-3), words


@pytest.mark.parametrize(
    ("name", "options", "named"),
    [
        ("first-energy-empty.csv", "", "line 2: column 1 is empty"),
        ("helium-without-beam.csv", "", "--beam He4"),
        ("weight-in-comment.txt", "", "--spectrum-kind"),
        ("weight-in-label.txt", "--spectrum-unit 'm-2 s-1 sr-1 GeV-1'", "--spectrum-kind"),
        ("phi-without-unit.csv", "", "is a flux, and has no unit"),
    ],
)
def test_a_file_is_refused(read, name, options, named):
    result, words = read((FILES / name).read_text(), options)
    assert result is None
    assert named in words


def each_row(form):
    return "".join(form.format(*row.split(","), i=i) + "\n" for i, row in enumerate(ROWS.splitlines()))


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"Ek [GeV],{name} {UNIT}\n{ROWS}"
            for name in ("J", "j", "J(E)", "Phi", "J_p", "proton flux", "H flux")
        ),
        f"Ek (GeV),J (m^2 s sr GeV)^-1\n{ROWS}",
        f"# Ek [GeV] J {UNIT}\n" + each_row("{} {}"),
        *(
            f"Ek [GeV],flux [{unit}]\n{ROWS}"
            for unit in ("#/m2/s/sr/GeV", "m-2 s-1 str-1 GeV-1", "# m-2 s-1 sr-1 GeV-1")
        ),
        f"date,{HEADER}" + each_row("2011-05-19,{},{}"),
        f"Period 2011 2018\n# experiment species Ek[GeV] flux{UNIT}\n"
        + each_row("AMS02(2011/05-2018/05) H {} {}"),
        f"time;{HEADER.replace(',', ';')}" + each_row("19.05.2011 12:00;{};{}"),
        f",source,{HEADER}" + each_row("{i},Voyager 1,{},{}"),
        f"source,{HEADER}AMS,1,1100\n,10,22\n,1000,9e-5\n",
        f"source,{HEADER}" + each_row(",{},{}"),
        f"Ek [GeV]\tnote\tflux {UNIT}\terror\n" + each_row("{}\t\t{}\t1e-6"),
        *(
            f"# {title}\n{HEADER}{ROWS}"
            for title in (
                "dN/dE ~ E^-2.7",
                "Protons and helium of AMS",
                "flux fitted with R^2 = 0.99",
                "Index alpha, B = 3 uG, N bins",
                "Weighted mean of three exposure times",
            )
        ),
    ],
    ids=lambda text: ascii(text[:60]),
)
def test_ordinary_forms_are_read_without_a_warning(read, text):
    result, words = read(text)
    assert (result, words) == (close_to(read(HEADER + ROWS)[0]), "")


@pytest.mark.parametrize(
    "header",
    [
        *(
            f"Ek [{unit}],flux [(m2 s sr {unit})^-1]"
            for unit in ("GeV/u", "GeV/amu", "AGeV", "A GeV", "GeV nuc^-1", "GeV nucleon-1")
        ),
        "Ek [GeV/n],flux [m-2 s-1 sr-1 GeV-1 nuc]",
        *(
            f"{name} [GeV],flux {UNIT}"
            for name in ("Ek/n", "E_kin/A", "T/n", "E_{k/n}", "Ek per nucleon", "KE/nuc", "EKN", "Ekin/u")
        ),
    ],
)
def test_every_spelling_of_per_nucleon(read, header):
    assert read(f"{header}\n{ROWS}", "--beam He4") == (close_to(read(HEADER + ROWS, HELIUM)[0]), "")


@pytest.mark.parametrize("name", ["P [GV],dJ/dP", "p (GV),flux", "momentum [GV/c],flux"])
def test_volts_mean_rigidity(read, name):
    result, expected = (
        read(f"{each} [m-2 s-1 sr-1 GV-1]\n{ROWS}", "--beam He4") for each in (name, "R [GV],flux")
    )
    assert result == (close_to(expected[0]), "")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (f"Ek_min [GeV],Ek_max [GeV],flux {UNIT}", "{0},{1},{2}"),
        (f"Ekin high (GeV);Ekin low (GeV);flux {UNIT}", "{1};{0};{2}"),
        (f"Tlo [GeV],Thi,error,flux {UNIT}", "{0},{1},1e-9,{2}"),
        (f"Ek [GeV],Ek [GeV],flux {UNIT}", "{0},{1},{2}"),
        (f"date,Ek_low [GeV],Ek_up [GeV],flux {UNIT},stat", "2011-05-20,{0},{1},{2},1e-9"),
        (f"Ek [GeV],Ek low,Ek high,flux {UNIT}", "{3},{0},{1},{2}"),
        (f"Ek_low [GeV],Ek [GeV],Ek_high [GeV],flux {UNIT}", "{0},{3},{1},{2}"),
        *(
            (f"Ek [GeV],flux {UNIT}", "{0}" + dash + "{1},{2}")
            for dash in ("-", " - ", "--", "\u2013", " to ")
        ),
        *(
            (f"# Ek [GeV] flux {UNIT} stat", "{0}" + dash + "{1} {2} 1e-9")
            for dash in ("-", " - ", " \u2013 ")
        ),
        (f"Ek [GeV]\tflux {UNIT}", "{0:.2e}-{1:.2e}\t{2}"),
    ],
)
def test_a_bin_is_taken_at_its_geometric_mean(read, header, row):
    # The first two could be numbers of Fortran's, whose exponents have lost their letter.
    edges = [9.5, 100, 150, 1000, 3000.0]
    bins = [
        (low, high, 1e4 * (low * high) ** -1.35, (low * high) ** 0.5)
        for low, high in itertools.pairwise(edges)
    ]
    points = "".join(f"{mean},{flux}\n" for _, _, flux, mean in bins)
    result, words = read("\n".join([header, *(row.format(*each) for each in bins)]))
    assert (result, words) == (close_to(read(HEADER + points)[0]), "")


def test_a_database_export_with_text_before_and_after_the_numbers(read):
    notes = """# Col.1 - QUANTITY NAME
# Col.2 - SUB-EXP NAME
# Col.3 - EAXIS TYPE: EKN, EK, R, or ETOT
# Col.4 - <E>: mean value bin [GeV/n, GeV, GV, or GeV]
# Col.5 - EBIN_LOW
# Col.6 - EBIN_HIGH
# Col.7 - QUANTITY VALUE: [#/sr/s/m2/EAxis] if flux , no unit if ratio
"""
    rows = each_row(
        "He Balloon(2011/05-2013/11) EKN {0} 0.9e{i} 1.1e{i} {1} 1e-6 1e-6 2015Made.Up 500 1 2011/05/19 0"
    )
    options = "--columns 4,7 --kinetic --energy-unit GeV/n --spectrum-unit '#/sr/s/m2/GeV'"
    assert read(notes + rows, f"{options} --beam He4") == (close_to(read(HEADER + ROWS, HELIUM)[0]), "")
    assert read(notes + rows)[0] is None
    result, words = read(notes + rows, options)
    assert result is None
    assert "--beam He4" in words


def test_rows_in_any_order(read):
    rows = [f"{T},{T**-2.7}\n" for T in np.geomspace(1, 1e3, 30)]
    expected, _ = read(HEADER + "".join(rows))
    random.Random(1).shuffle(rows)
    result, words = read(HEADER + "".join(rows))
    assert result == close_to(expected)
    assert "out of order" in words


BINS = "10 20 7.8\n20 40 1.2\n40 80 0.185\n"
WEIGHTS = [
    "Flux multiplied by E^2.7",
    "flux x R^2.7",
    "The second column is E**2.6 * J",
    "y: $E^{2.7}\\,dN/dE$",
    "Fluxes are scaled with E\u00b2",
    "E2.7 flux",
    "values weighted by the energy squared",
    "flux times (E/GeV)^3",
    "The flux has been multiplied by the kinetic energy",
    "plotted: E*flux",
]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        *((f"# {title}\n{HEADER}{ROWS}", "--spectrum-kind") for title in WEIGHTS),
        (f"{HEADER}{ROWS}# Fluxes are multiplied by E^2.7\n", "line 5"),
        (f"{HEADER.strip()} # times E^2.7\n{ROWS}", "--spectrum-kind"),
        (f"# multiplied by E^2.7\nEk [GeV],E^2 flux [m-2 s-1 sr-1 GeV]\n{ROWS}", "--spectrum-kind"),
        (f"# Proton flux\n{ROWS}", "--spectrum-unit"),
        (f"E,flux_max\n{ROWS}", "is a flux, and has no unit"),
        *(
            (f"Ek [GeV],{name} {UNIT}\n{ROWS}", f"--beam {beam}")
            for name, beam in [
                ("helium_flux", "He4"),
                ("J_He", "He4"),
                ("3He flux", "He3"),
                ("C flux", "C12"),
                ("flux (O)", "O16"),
                ("iron", "Fe56"),
            ]
        ),
        (f"Ek [GeV],antiproton flux {UNIT}\n{ROWS}", "names antiproton"),
        (f"species,{HEADER}" + each_row("He,{},{}"), "--beam He4"),
        (f"{HEADER.strip()},element\n" + each_row("{},{},O"), "--beam O16"),
        (
            f"species,{HEADER}H,1,1100\nH,10,22\nHe,20,0.2\nHe,1000,8e-6\n",
            "line 4: it names helium, after hydrogen",
        ),
        (f"date,{HEADER}2011,1,1100\n2011,10,22\n2012,1,900\n", "line 4: the energy repeats that of line 2"),
        (
            f"source,{HEADER}AMS,1,1100\nAMS,10,22\nBESS,2,700\nBESS,20,4\n",
            "another spectrum may start at line 4",
        ),
        (f"{HEADER}{ROWS}# a second run\n2,700\n20,4\n", "another spectrum may start at line 5"),
        ("E\tn\terror\n\t1600\t30\n9\t25\t1\n90\t0.05\t0.002\n", "line 2: column 1 is empty"),
        ("E,n,error\n,1600,30\n,25,1\n", "--columns"),
        ("E n error\n  1600 30\n9 25 1\n90 0.05 0.002\n", "line 3: it has 3 columns, but line 2 has 2"),
        (f"source,{HEADER}AMS,,1100\nAMS,10,22\nAMS,20,4\n", "line 2: column 2 is empty"),
        ("10 GeV,25,1\n90 GeV,0.05,0.002\n", "--columns"),
        ("E,n\n10,1-100\n20,1\n", "'1-100' in column 2"),
        (f"Ek [GeV],flux {UNIT}\n0-10,22\n10-20,4\n", "a bin must start above 0"),
        (f"Ek_low [GeV],flux {UNIT}\n{ROWS}", "one edge of each bin"),
        (f"# Ek [GeV] flux {UNIT} stat\n{BINS}", "edges of bins"),
        (f"Emin [GeV] Emax [TeV] flux {UNIT}\n{BINS}", "--energy-unit"),
        ("E [GeV],n [cm-3]\n10-20,1\n20-40,1\n", "--spectrum-unit"),
        (BINS, "--columns 1,2,3"),
    ],
    ids=lambda text: ascii(text[:50]),
)
def test_what_would_be_a_guess_is_refused(read, text, named):
    result, words = read(text)
    assert result is None
    assert named in words


@pytest.mark.parametrize(
    ("text", "options", "named"),
    [
        (f"# Helium of AMS-02\n{HEADER}{ROWS}", "", "--beam He4"),
        (f"# 12C from a balloon\n{HEADER}{ROWS}", "", "--beam C12"),
        (f"Ek [GeV],He flux {UNIT}\n{ROWS}", "--beam cr", "--beam He4"),
        (f"Ek [GeV],proton flux {UNIT}\n{ROWS}", HELIUM, "--beam p"),
        (f"Ek [GeV/n],flux {UNIT}\n{ROWS}", "", "--beam"),
        (f"# Scaled by 1e4\n{HEADER}{ROWS}", "", "--spectrum-unit"),
        (f"# n = E^2 exp(-E/kT)\n{HEADER}{ROWS}", "", "--spectrum-kind"),
        (f"# The energy is the lower edge\n{HEADER}{ROWS}", "", "edges of bins"),
        (f"Ek_low [GeV],flux {UNIT}\n{ROWS}", "--columns 1,2", "one edge of each bin"),
        (f"Ek [GeV],x,flux {UNIT}\n10,12,7.8\n20,24,1.2\n", "", "edges of bins"),
        (f"W [GeV],n [cm-3 GeV-1]\n{ROWS}", "", "--energy-kind"),
        (f"E/n [GeV],n [cm-3 GeV-1]\n{ROWS}", "--beam He4", "--energy-kind"),
    ],
    ids=lambda text: ascii(text[:50]),
)
def test_a_doubt_gets_a_warning(read, text, options, named):
    result, words = read(text, options)
    assert result is not None
    assert words.startswith("ppyield: warning: ")
    assert named in words


def test_the_file_describes_the_first_nucleus_whatever_its_abundance(read, start, tmp_path):
    expected, _ = read(HEADER + ROWS, "--beam p=1,He4=0.1")
    assert read(HEADER + ROWS, "--beam p=90,He4=9")[0] == close_to(expected, 1e-5)
    assert read(HEADER + ROWS, "--beam p:2d0")[0] == close_to(read(HEADER + ROWS)[0], 1e-3)
    (tmp_path / "slow.csv").write_text("E,n\n2,1\n3,1\n")
    both = f"plasma -m sibyll -p gamma --energy 0.3 --protons {tmp_path}/slow.csv --target-protons {tmp_path}/slow.csv"
    rates = [
        columns(start(f"{both} --target {target}").stdout.decode()) for target in ("p=1,He=0.1", "p=90,He=9")
    ]
    assert rates[0] == close_to(rates[1], 1e-5)
    done = start(f"{COMMAND} --protons - --beam p=0,He4=1", input=(HEADER + ROWS).encode())
    assert done.returncode == 2
    assert b"the first nucleus" in done.stderr


@pytest.mark.parametrize(
    "text",
    [
        *(f"{name} [GeV],flux {UNIT}\n{ROWS}" for name in ("Total kinetic energy", "Ek_TOA", "T_LIS")),
        f"E [GeV] (kinetic),flux {UNIT}\n{ROWS}",
        f"Ek [GeV],flux (B=3uG) {UNIT}\n{ROWS}",
        f"{HEADER.strip()},Phi [MV]\n" + each_row("{},{},500"),
        f"Ek,unit,flux {UNIT}\n1e3,MeV,1100\n1e4,MeV,22\n1e6,MeV,9e-5\n",
        f"Ek [GeV],Ek [GeV] LOW,Ek [GeV] HIGH,flux {UNIT}\n1,0.5,3,1100\n10,3,30,22\n1000,30,3e3,9e-5\n",
        f"Ek [GeV],mean kinetic energy [GeV],flux {UNIT}\n0.5-3,1,1100\n3-30,10,22\n30-3e3,1000,9e-5\n",
        f'{HEADER}"(0.5, 2]",1100\n"(2, 50]",22\n"(50, 20000]",9e-5\n',
        f"# Diffusion D = D0 * R^0.33 in H2\n{HEADER}{ROWS}",
    ],
    ids=lambda text: ascii(text[:50]),
)
def test_names_and_columns_that_only_look_like_others(read, text):
    assert read(text) == (close_to(read(HEADER + ROWS)[0]), "")


def test_a_total_energy_is_no_edge(read):
    rows = "2,1\n10,1e-2\n"
    assert read(f"Total energy [GeV],n\n{rows}") == (close_to(read(f"E,n\n{rows}")[0]), "")


@pytest.mark.parametrize(
    "title",
    [
        "W = int E dN/dE dE = 1e50 erg",
        "n(p) = 4 pi p^2 f(p)",
        "Fluxes are NOT multiplied by E^2.7",
        "E^2 dN/dE peaks at 10 GeV",
    ],
)
def test_a_weight_in_another_use_does_not_stop_the_command(read, title):
    assert read(f"# {title}\n{HEADER}{ROWS}")[0] == close_to(read(HEADER + ROWS)[0])


@pytest.mark.parametrize(
    ("text", "named"),
    [
        *(
            (f"# Ek [GeV] flux {UNIT}\n1 9.5 {factor}\n10 2.1 {factor}\n", "power of ten")
            for factor in ("\u00d710^2", "x 10^-2", "E+02")
        ),
        (f"{HEADER.strip()},exponent\n" + each_row("{},{},2"), "'exponent'"),
        (f"Ek,unit,flux {UNIT}\n500,MeV,1100\n600,GeV,22\n", "one unit"),
        *(
            (f"species,{HEADER}" + each_row(name + ",{},{}"), "--beam")
            for name in ("1H-bar", "2H", "AllParticles")
        ),
        (f"Z,A,{HEADER}" + each_row("2,4,{},{}"), "--beam He4"),
        *(
            (f"Ek [GeV],{name} {UNIT}\n{ROWS}", "--beam")
            for name in (
                "HeFlux",
                "fluxHe",
                "heliumflux",
                "flux_he4",
                "flux_Z2",
                "D flux",
                "e- flux",
                "all-particle flux",
            )
        ),
        *(
            (f"# {title}\n{HEADER}{ROWS}", "--beam")
            for title in (
                "Z = 2, A = 4",
                "Alpha particles",
                "Species: C",
                "Helium flux, analysed as for protons",
            )
        ),
        *(
            (f"Ek [GeV],{name} {UNIT}\n{ROWS}", "--spectrum-kind")
            for name in ("flux_E2", "FluxE3", "flux_R27", "scaled_flux")
        ),
        *(
            (f"# {title}\n{HEADER}{ROWS}", "--spectrum-kind")
            for title in (
                "Flux x <E>^2.7",
                "flux*pow(E,2.7)",
                "E3J(E)",
                "Flux (x 1e4)",
                "Integral flux above E",
            )
        ),
        (f"date,{HEADER}May,10,20\nJune,11,10\nMay,100,0.04\n", "several spectra"),
        (f"Ek [GeV],width [GeV],flux {UNIT}\n10,10,7.8\n20,20,1.2\n40,40,0.18\n", "widths"),
        (f"source,{HEADER}AMS,#DIV/0!,1300\n" + each_row("AMS,{},{}"), "line 2: '#DIV/0!'"),
        (f"source Ek[GeV] flux{UNIT}\nAMS 1300\n" + each_row("AMS {} {}"), "line 2"),
        (f"{HEADER}5-10,\n10-20,4\n20-40,1\n", "line 2: column 2 is empty"),
        (f"{HEADER}0.5*,1300*\n{ROWS}", "line 2"),
    ],
    ids=lambda text: ascii(text[:50]),
)
def test_nothing_else_in_a_file_is_passed_over(read, text, named):
    assert named in read(text)[1]
