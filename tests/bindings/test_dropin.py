"""The calls of cparamlib and AAfrag, from programs that know only those."""

import csv
import subprocess

import numpy as np
import pytest
from product import ROOT

PROTON, NEUTRON = 0.93827208816, 0.93956542052
# Each reads a call from each line, and prints its result.
CPARAMLIB = """#include <stdio.h>
typedef struct { double a[9], b[8], c[5], d[5]; } PARAMSET;
typedef void Prepare(double, PARAMSET*);
Prepare gamma_param, elec_param, posi_param, nue_param, numu_param, antinue_param, antinumu_param;
double sigma_incl_tot(int, double, double, PARAMSET*);
int main(void) {
  Prepare* prepare[] = {gamma_param, elec_param, posi_param, nue_param, numu_param, antinue_param, antinumu_param};
  PARAMSET params;
  double id, E, prepared, Tp;
  gamma_param(10, NULL);
  while (scanf("%lf %lf %lf %lf", &id, &E, &prepared, &Tp) == 4) {
    prepare[(int)id % 7](prepared, &params);
    printf("%.17g\\n", sigma_incl_tot((int)id, E, Tp, prepared < 0 ? NULL : &params));
  }
}"""
AAFRAG = """implicit none
double precision :: spec_gam, spec_elpos, spec_nu, spec_pap, spec_nan, spec_ad, spec_ah, E_p, E_s
integer :: kind, q, k, status
call init
do
  read (*, *, iostat=status) kind, E_p, E_s, q, k
  if (status /= 0) exit
  if (kind == 1) print *, spec_gam(E_p, E_s, q, k)
  if (kind == 2) print *, spec_elpos(E_p, E_s, q, k)
  if (kind == 3) print *, spec_nu(E_p, E_s, q, k)
  if (kind == 4) print *, spec_pap(E_p, E_s, q, k)
  if (kind == 5) print *, spec_nan(E_p, E_s, q, k)
  if (kind == 6) print *, spec_ad(E_p, E_s, q, k)
  if (kind == 7) print *, spec_ah(E_p, E_s, q, k)
end do
end"""
KAMAE_CODES = [22, 11, -11, 12, 14, -12, -14]
AAFRAG_CODES = {22: (1, 1), 11: (2, 1), -11: (2, 2), 12: (3, 1), -12: (3, 2), 14: (3, 3), -14: (3, 4)}
CHANNELS = [
    (1, 1, 1, 1),
    (1, 1, 4, 2),
    (4, 2, 1, 1),
    (4, 2, 4, 2),
    (12, 6, 1, 1),
    (27, 13, 1, 1),
    (56, 26, 1, 1),
]


def relinked(product, compiler, name, source, *options):
    library = product.prefix / "lib"
    program = product.folder / f"{name}{len(options)}.out"
    flags = [f"-L{library}", f"-Wl,-rpath,{library}", "-lppyield_dropin", *options]
    product.run(compiler, product.write(name, source), *flags, "-o", program)

    def call(rows, **variables):
        lines = "".join(" ".join(map(str, row)) + "\n" for row in rows)
        done = subprocess.run(
            [program], input=lines, env=variables, capture_output=True, text=True, check=True
        )
        return np.array(done.stdout.split(), float), done.stderr.splitlines()

    return call


@pytest.fixture(scope="module")
def cparamlib(product):
    return relinked(product, "gcc", "kamae.c", CPARAMLIB)


@pytest.fixture(scope="module")
def aafrag(product):
    return relinked(product, "gfortran", "aafrag.f90", AAFRAG, "-ffpe-trap=invalid,zero,overflow")


def dsigma_dE(product, name, rows):
    program = f"""import ppyield
for nuclei, pdg, Ep, E in {rows}:
    model = ppyield.Model("{name}").nuclei(*nuclei)
    print(model.cross_section(Ep) * model.spectrum(pdg, Ep, E))"""
    return np.array(product.run("python", "-c", program).split(), float)


@pytest.mark.parametrize("variables", [{}, {"PPYIELD_MODEL": ""}, {"PPYIELD_MODEL": "extended"}])
def test_cparamlib_gives_the_models_numbers(product, cparamlib, variables):
    points = [(i, E, Tp) for i in range(7) for E, Tp in [(0.05, 1.0), (3.0, 100.0), (1e4, 5e5)]]
    values, said = cparamlib([(i, E, Tp, Tp) for i, E, Tp in points], **variables)
    rows = [(CHANNELS[0], KAMAE_CODES[i], Tp + PROTON, E) for i, E, Tp in points]
    expected = dsigma_dE(product, variables.get("PPYIELD_MODEL") or "sibyll", rows) * [
        E for _, E, _ in points
    ]
    assert values == pytest.approx(expected, rel=1e-9)
    assert values.min() > 0
    assert not said


@pytest.mark.parametrize("pdg", KAMAE_CODES)
def test_the_emissivity_is_near_that_of_the_real_cparamlib(cparamlib, pdg):
    """Another unit, or the base 10 in dlogE, would be a factor of 2.3 or more."""
    with open(ROOT / "tests/reference/peer_emissivity.csv") as file:
        rows = [row for row in csv.DictReader(file) if (row["model"], row["pdg"]) == ("kamae", str(pdg))]
    row = min((row for row in rows if float(row["index"]) == 2), key=lambda row: abs(float(row["E"]) - 100))
    E = float(row["E"])
    Tp = np.geomspace(E, 5e5, 400)
    sigma, _ = cparamlib([(KAMAE_CODES.index(pdg), E, T, T) for T in Tp])
    Ep = Tp + PROTON
    protons = np.sqrt(Ep**2 - PROTON**2) ** -2 * np.exp(-Ep / 1e5)
    assert 2.99792458e-17 * np.trapezoid(sigma / E * protons, Tp) == pytest.approx(
        float(row["rate"]), rel=0.5, abs=0
    )


def test_cparamlib_out_of_range(cparamlib):
    outside = [
        (0, 0.07, 0.48, 0.48),
        (0, 1, 6e5, 6e5),
        (0, 1, 6e5, 1e5),
        (0, 11, 10, 10),
        (0, 0, 10, 10),
        (0, 1, -1, 10),
    ]
    values, said = cparamlib(outside)
    assert (list(values), said) == ([0] * 6, [])
    # HERMES prepares for the proton's energy, but passes at most 1e5 GeV on.
    (capped, whole, beyond), _ = cparamlib([(0, 1e4, 4e5, 1e5), (0, 1e4, 4e5, 4e5), (0, 2e5, 4e5, 1e5)])
    assert capped == whole > beyond == 0
    values, said = cparamlib([(7, 1, 10, 10), (7, 1, 10, 10), (0, -1, 10, 10), (0, 1, "nan", 10)])
    assert np.isnan(values).all()
    assert len(said) == 2
    assert "particle 7" in said[0]


def test_aafrag_gives_the_models_numbers(product, aafrag):
    points = [(k, pdg) for k in range(7) for pdg in AAFRAG_CODES]
    values, said = aafrag([(AAFRAG_CODES[pdg][0], 1e4, 5, AAFRAG_CODES[pdg][1], k + 1) for k, pdg in points])
    rows = [(CHANNELS[k], pdg, 1e4 / CHANNELS[k][0], 5) for k, pdg in points]
    assert values == pytest.approx(25 * dsigma_dE(product, "sibyll", rows), rel=1e-9)
    assert not said


def test_aafrags_nucleons_have_kinetic_energies(product, aafrag):
    nucleons = {2212: (4, 1, PROTON), -2212: (4, 2, PROTON), 2112: (5, 1, NEUTRON), -2112: (5, 2, NEUTRON)}
    points = [(k, pdg) for k in (0, 1, 6) for pdg in nucleons]
    values, said = aafrag([(nucleons[pdg][0], 1e4, 0.8, nucleons[pdg][1], k + 1) for k, pdg in points])
    rows = [(CHANNELS[k], pdg, 1e4 / CHANNELS[k][0], 0.8 + nucleons[pdg][2]) for k, pdg in points]
    assert values == pytest.approx(0.64 * dsigma_dE(product, "sibyll", rows), rel=1e-6)
    assert values.min() > 0
    assert not said


def test_antinuclei_give_nan_and_one_line_each(aafrag):
    values, said = aafrag([(kind, 1e4, 5, 1, 1) for kind in (6, 6, 7, 7)])
    assert np.isnan(values).tolist() == [True] * 4
    assert [line.split(": ")[-1] for line in said] == [
        "antideuterons are not offered",
        "antihelium is not offered",
    ]


def test_the_cross_sections_are_near_those_of_the_real_aafrag(aafrag):
    """Energies per nucleon, or p-He taken for He-p, would be far off."""
    with open(ROOT / "tests/reference/aafrag_cross_sections.csv") as file:
        rows = list(csv.DictReader(file))
    calls = [
        (kind, row["E_p"], row["E_s"], q, row["k"])
        for row in rows
        for kind, q in [AAFRAG_CODES[int(row["pdg"])]]
    ]
    assert len(calls) == 49
    assert aafrag(calls)[0] == pytest.approx([float(row["value"]) for row in rows], rel=0.5)


def test_aafrag_out_of_range(aafrag):
    least = [4, 4, 5, 5, 16, 40, 100]
    values, said = aafrag([(1, E_p, 0.07, 9, k + 1) for k, E_p in enumerate(least)])
    assert values.min() > 0
    assert not said
    outside = [(1, 0.99 * E_p, 0.07, 1, k + 1) for k, E_p in enumerate(least)]
    outside += [
        (1, 3e9, 1, 1, 2),
        (1, 10, 9e-5, 1, 1),
        (2, 10, 1, 1, 0),
        (2, 10, 1, 1, 8),
        (1, 3e11, 1, 1, 1),
    ]
    values, said = aafrag(outside)
    assert list(values) == [0] * len(outside)
    for line, cause in zip(said, ["E_p = 3.96", "E_s = 9e-05", "k = 0", "model's range"], strict=True):
        assert cause in line
    values, said = aafrag([(2, 10, 1, 3, 1), (3, 10, 1, 0, 1)])
    assert np.isnan(values).all()
    assert len(said) == 1


def test_a_missing_model_gives_nan_and_one_line(cparamlib, aafrag):
    for call, row in [(cparamlib, (0, 1, 10, 10)), (aafrag, (1, 10, 1, 1, 2))]:
        values, said = call([row] * 3, PPYIELD_MODEL="nonesuch")
        assert np.isnan(values).tolist() == [True] * 3
        assert len(said) == 1
        assert "nonesuch" in said[0]
    (pp, nuclear, again), said = aafrag([(1, 1e4, 1, 1, k) for k in (1, 2, 3)], PPYIELD_MODEL="koers2006")
    assert pp > 0
    assert np.isnan([nuclear, again]).all()
    assert len(said) == 1


def test_a_static_program_keeps_its_own_init(product, aafrag):
    source = AAFRAG + "\nsubroutine init\nprint *, 7\nend"
    call = relinked(product, "gfortran", "own.f90", source, "-static", "-lppyield", "-lz", "-lstdc++", "-lm")
    values, _ = call([(1, 100, 1, 1, 3)], PPYIELD_DATA_PATH=product.prefix / "share/ppyield")
    assert list(values) == [7, *aafrag([(1, 100, 1, 1, 3)])[0]]


COMPONENTS = ["nd", "diff", "delta", "res"]
PREPARATIONS = [
    f"{particle}_param{ending}"
    for particle in ("gamma", "elec", "posi", "nue", "numu", "antinue", "antinumu")
    for ending in ("", *(f"_{name}" for name in COMPONENTS))
] + [f"gamma_pt_param{ending}" for ending in ("", "_nr", "_delta", "_res")]
CROSS_SECTIONS = [
    *(f"sigma_incl_{name}" for name in [*COMPONENTS, "tot"]),
    *(f"sigma_pp_{name}" for name in COMPONENTS),
    *(f"sigma_pt_{name}" for name in ("nr", "delta", "res", "tot")),
]


@pytest.mark.parametrize("library", ["libppyield_dropin.so", "libppyield_dropin.a"])
def test_every_function_of_both_libraries_is_there(product, library):
    assert len(PREPARATIONS + CROSS_SECTIONS) == 52
    of_aafrag = ["init_", *(f"spec_{name}_" for name in ("gam", "elpos", "nu", "pap", "nan", "ad", "ah"))]
    table = "--dynamic" if library.endswith(".so") else "--extern-only"
    names = product.run(
        "nm", table, "--defined-only", "--just-symbols", product.prefix / "lib" / library
    ).split()
    assert {name for name in names if not name.startswith("ppy_")} == {
        *PREPARATIONS,
        *CROSS_SECTIONS,
        *of_aafrag,
    }


def test_the_components_add_up_and_the_pT_distribution_integrates_to_the_spectrum(product):
    source = """#include <stdio.h>
typedef struct { double a[9], b[8], c[5], d[5]; } PARAMSET;
typedef struct { double a0, a1, b0, b1, b2, c0, c1, c2; } PARAMSET_PT;
void gamma_param_nd(double, PARAMSET*), gamma_param_diff(double, PARAMSET*), gamma_pt_param(double, double, PARAMSET_PT*, int);
typedef double Inclusive(int, double, double, PARAMSET*), Transverse(int, double, double, double, PARAMSET_PT*), Whole(double);
Inclusive sigma_incl_tot, sigma_incl_nd, sigma_incl_diff, sigma_incl_delta, sigma_incl_res;
Transverse sigma_pt_tot, sigma_pt_nr, sigma_pt_delta, sigma_pt_res;
Whole sigma_pp_nd, sigma_pp_diff, sigma_pp_delta, sigma_pp_res;
int main(void) {
  PARAMSET s;
  PARAMSET_PT t;
  double E, Tp, pT;
  while (scanf("%lf %lf %lf", &E, &Tp, &pT) == 3) {
    gamma_param_nd(Tp, &s), gamma_param_diff(Tp, &s), gamma_pt_param(E, Tp, &t, 0);
    printf("%g %g\\n", sigma_incl_tot(0, E, Tp, &s),
           sigma_incl_nd(0, E, Tp, &s) + sigma_incl_diff(0, E, Tp, &s) + sigma_incl_delta(0, E, Tp, &s) + sigma_incl_res(0, E, Tp, &s));
    printf("%g %g\\n", sigma_pt_tot(0, pT, E, Tp, &t),
           sigma_pt_nr(0, pT, E, Tp, &t) + sigma_pt_delta(0, pT, E, Tp, &t) + sigma_pt_res(0, pT, E, Tp, &t));
    printf("%g\\n", sigma_pp_nd(Tp) + sigma_pp_diff(Tp) + sigma_pp_delta(Tp) + sigma_pp_res(Tp));
  }
}"""
    call = relinked(product, "gcc", "components.c", source)
    angles = (np.arange(4000) + 0.5) * np.pi / 8000
    for E, Tp in [(0.1, 2), (20, 1e4)]:
        values, said = call([(E, Tp, E * np.sin(angle)) for angle in angles])
        whole, parts, over_pT, parts_over_pT, sigma = values.reshape(-1, 5).T
        assert (list(whole), list(over_pT)) == (list(parts), list(parts_over_pT))
        assert np.trapezoid(over_pT * E * np.cos(angles), angles) == pytest.approx(whole[0], rel=0.01)
        assert len(said) == 1
        assert "no separate components" in said[0]
    assert sigma[0] == pytest.approx(40.4, rel=0.05)  # Kafexhiu's formula at 1e4 GeV


@pytest.mark.parametrize("verbose", ["", "1"])
def test_preloading_replaces_a_codes_own_copy_of_cparamlib(product, cparamlib, verbose):
    """DRAGON2 and HERMES build cparamlib into their own shared library."""
    stand_in = "".join(f"void {name}(void) {{}}\n" for name in PREPARATIONS)
    stand_in += "".join(f"double {name}(void) {{ return -1; }}\n" for name in CROSS_SECTIONS)
    sources = (
        product.write("stand_in.c", stand_in),
        product.write("code.c", CPARAMLIB.replace("main", "propagate")),
    )
    product.run("gcc", "-O2", "-shared", "-fPIC", *sources, "-o", "libcode.so")
    main = product.write("main.c", "int propagate(void);\nint main(void) { propagate(); }")
    dropin = product.prefix / "lib/libppyield_dropin.so"
    product.run(
        "gcc", main, product.folder / "libcode.so", dropin, f"-Wl,-rpath,{dropin.parent}", "-o", "code"
    )

    def started(**variables):
        variables["PPYIELD_VERBOSE"] = verbose
        lines = "0 1 10 10\n" * 2
        done = subprocess.run(
            [product.folder / "code"], input=lines, env=variables, capture_output=True, text=True, check=True
        )
        return [float(word) for word in done.stdout.split()], done.stderr.splitlines()

    assert started() == ([-1, -1], [])  # the drop-in at the end of the link line changes nothing
    values, said = started(LD_PRELOAD=dropin)
    assert values == 2 * list(cparamlib([(0, 1, 10, 10)])[0])
    assert ["with the model sibyll" in line for line in said] == [True] * len(verbose)
