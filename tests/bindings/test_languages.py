"""Every function reaches every language, and gives the same numbers and messages there."""

import re

import cases
import pytest
from generator import LANGUAGES, api
from product import ROOT, TRAPS

FLANG = "flang-new-19"
DECLARED = set(re.findall(r"^PPY_API [^(]*?(ppy_\w+)\(", (ROOT / "capi/ppyield.h").read_text(), re.MULTILINE))


def parsed(output):
    def word(text):
        return float(text) if re.fullmatch(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text) else text

    return [[word(text) for text in line.split()] for line in output.splitlines()]


@pytest.fixture(scope="module")
def expected(product):
    lines = parsed(product.run(product.compile("gcc", product.write("cases.c", cases.c_program()))))
    assert [line[0] != 0 for line in lines] == [False] * len(cases.CASES) + [True] * len(cases.FAILURES)
    return lines


def test_every_function_has_a_case():
    without_a_model = {"version", "last_error", "refuse", "open", "open_memory", "close"}
    in_test_nuclei = {"nuclei", "mixture"}
    assert {
        f"ppy_{name}" for name in without_a_model | in_test_nuclei | {case[0] for case in cases.CASES}
    } == DECLARED


def test_the_library_exports_each_function_for_c_and_fortran_and_nothing_else(product):
    library = product.prefix / "lib/libppyield.so"
    exported = set(product.run("nm", "--dynamic", "--defined-only", "--format=just-symbols", library).split())
    assert exported == {name + ending for name in DECLARED for ending in ("", "_", "__")}
    dynamic = product.run("readelf", "--dynamic", library)
    assert "soname: [libppyield.so.0]" in dynamic
    assert set(re.findall(r"Shared library: \[lib([a-z+_]+)", dynamic)) <= {
        "z",
        "hwy",
        "stdc++",
        "m",
        "gcc_s",
        "c",
    }


@pytest.mark.parametrize(
    ("language", "folder"),
    [
        ("fortran77", "fortran"),
        ("fortran2008", "fortran"),
        ("julia", "julia/PPYield/src"),
        ("python-reference", "../docs"),
    ],
)
def test_the_committed_generated_files_are_current(language, folder):
    for name, text in LANGUAGES[language](cases.API).items():
        assert (ROOT / "bindings" / folder / name).read_text() == text, "./run generate"


def test_python_knows_the_unit_of_every_argument(product):
    names = {p.name for f in cases.API.methods for p in f.with_role(api.Role.REAL, api.Role.REALS)}
    program = "from ppyield._inputs import *; print(*UNITS, *IN_ANY_UNIT)"
    assert set(product.run("python", "-c", program).split()) == names


def test_a_new_function_reaches_every_language(tmp_path):
    header = (ROOT / "capi/ppyield.h").read_text()
    novelty = "/** New.\n * @param E [n] Energies.\n */\nint ppy_novelty(const ppy_model *model, int64_t n, const double *E, double *x);\n"
    (tmp_path / "ppyield.h").write_text(header + novelty)
    extended = api.parse(header_folder=tmp_path)
    for files in LANGUAGES.values():
        assert "novelty" in "".join(files(extended).values())
    (tmp_path / "ppyield.h").write_text(header + novelty.replace("[n] ", ""))
    with pytest.raises(ValueError, match="needs its shape"):
        api.parse(header_folder=tmp_path)


@pytest.mark.parametrize("module", [False, True])
def test_gfortran(product, expected, module):
    source = product.write("cases.f90", cases.fortran_program(module))
    assert parsed(product.run(product.compile("gfortran", TRAPS, source))) == expected


@pytest.mark.parametrize(
    ("flags", "module"),
    [
        ("-ff2c", False),
        ("-fsecond-underscore", False),
        ("-fdefault-real-8 -fdefault-double-8", False),
        ("-fno-underscoring", True),
    ],
)
def test_gfortran_with_the_flags_of_old_codes(product, expected, flags, module):
    source = product.write("cases.f90", cases.fortran_program(module))
    assert parsed(product.run(product.compile("gfortran", *flags.split(), source))) == expected


INCLUDING = """      PROGRAM P
      IMPLICIT NONE
      INCLUDE 'ppyield.inc'
      INTEGER*8 MODEL
      INTEGER IER
      DOUBLE PRECISION YIELD
      CALL PPY_OPEN('koers2006', MODEL, IER)
      CALL PPY_SPECTRUM(MODEL, PPY_PI_PLUS, 1D3, 3D0, YIELD, IER)
      IF (IER .EQ. PPY_OK) PRINT *, YIELD
      END
"""


@pytest.mark.parametrize(
    "command",
    [
        "gfortran -Wall -Werror p.f",
        "gfortran -ffixed-line-length-132 -ff2c p.f",
        "gfortran p.f90",
        f"{FLANG} p.f",
    ],
)
def test_the_include_file_lets_the_compiler_catch_a_wrong_type(product, command):
    *compiler, name = command.split()
    program = product.compile(*compiler, product.write(name, INCLUDING))
    assert float(product.run(program)) == pytest.approx(0.2260900783, rel=1e-3)
    for right, wrong in [("1D3", "1E3"), ("INTEGER*8", "INTEGER"), ("YIELD, IER", "YIELD")]:
        with pytest.raises(RuntimeError, match=r"(?i)argument"):
            product.compile(*compiler, product.write(name, INCLUDING.replace(right, wrong)))


def test_every_call_suits_the_include_file(product, expected):
    program = cases.fortran_program(False).replace(
        "integer(8) :: model", "include 'ppyield.inc'\ninteger(8) :: model"
    )
    assert "ppyield.inc" in program
    assert parsed(product.run(product.compile("gfortran", product.write("cases.f90", program)))) == expected


def test_flang_compiles_the_installed_module(product, expected):
    source = product.write("cases.f90", cases.fortran_program(True))
    program = product.compile(FLANG, product.prefix / "include/ppyield.f90", source)
    (product.folder / "ppyield.mod").unlink()
    assert parsed(product.run(program)) == expected


def test_flang_calls_the_entry_points(product, expected):
    assert (
        parsed(product.run(product.compile(FLANG, product.write("cases.f90", cases.fortran_program(False)))))
        == expected
    )
    product.run(product.compile(FLANG, ROOT / "tests/bindings/fortran77_test.f"))


def test_python(product, expected):
    assert parsed(product.run("python", product.write("run_cases.py", cases.python_program()))) == expected


def test_julia(product, expected):
    assert parsed(product.run("julia", product.write("cases.jl", cases.julia_program()))) == expected


def test_java(product, expected):
    alone = product.folder / "alone.jar"
    alone.write_bytes(product.jar.read_bytes())
    assert (
        parsed(product.run("java", "-cp", alone, product.write("Cases.java", cases.java_program())))
        == expected
    )
