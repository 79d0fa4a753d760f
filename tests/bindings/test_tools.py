"""The tools that make histograms from an event generator, and that compare models with measurements."""

import csv
import io
import re

import numpy as np
import pytest
from product import ROOT, run

HEADER = "set,projectile,target,Ep,pdg,observable,var1_low,var1_high,var2_low,var2_high,value,error\n"


def tool(product, *arguments):
    return product.run(
        "python", "-m", *arguments, PYTHONPATH=f"{product.site}:{ROOT}/tools", OMP_NUM_THREADS=1
    )


def test_histograms_are_seeded_conserve_charge_and_can_be_fitted(product, tmp_path):
    def made(name, *options):
        tool(
            product,
            "events",
            "Sibyll23e",
            tmp_path / name,
            "--events",
            4000,
            "--energies",
            100,
            400,
            *options,
        )
        return (tmp_path / name).read_text()

    text = made("two.csv", "--jobs", 2)
    assert made("one.csv", "--jobs", 1) == text
    assert made("other.csv", "--seed", 2).splitlines()[2:] != text.splitlines()[2:]

    table = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=2)
    codes = (211, 321, 2212, 2112)
    net = {
        pdg: (table[table[:, 2] == pdg, 5:].sum() - table[table[:, 2] == -pdg, 5:].sum()) / 8000
        for pdg in codes
    }
    assert net[211] + net[321] + net[2212] == pytest.approx(2, abs=0.01)
    assert net[2212] + net[2112] == pytest.approx(2, abs=0.01)

    report = product.run(
        product.prefix / "bin/ppyield-tablegen", "--histograms", tmp_path / "two.csv", "--fit-only", "-q"
    )
    rows = list(csv.DictReader(io.StringIO(report)))
    assert len(rows) == 24
    for row in rows:  # there are only some hundred antinucleons
        assert float(row["number_ratio"]) == pytest.approx(1, abs=0.1 if int(row["pdg"]) < -2000 else 0.03)

    # The model has nucleons, and without the protons' finer bins it has none.
    rough = ["--min-energy", 150, "--max-energy", 300, "--accuracy", 0.05, "-q", "-o", tmp_path / "own.ppy"]
    product.run(product.prefix / "bin/ppyield-tablegen", "--histograms", tmp_path / "two.csv", *rough)
    program = "import sys, ppyield; print(ppyield.Model(sys.argv[1]).multiplicity('p', 200))"
    own, shipped = (
        float(product.run("python", "-c", program, name)) for name in (tmp_path / "own.ppy", "sibyll")
    )
    assert own == pytest.approx(shipped, rel=0.03)
    (tmp_path / "coarse.csv").write_text(re.sub(r"(?m)^\d+,\d+,2212,0\.9.*\n", "", text))
    report = product.run(
        product.prefix / "bin/ppyield-tablegen", "--histograms", tmp_path / "coarse.csv", "--fit-only", "-q"
    )
    assert len(report.splitlines()) == 1 + 16


def test_sophias_histograms_conserve_the_energy_and_the_model_has_its_cross_section(product, tmp_path):
    tool(product, "events", "Sophia20", tmp_path / "events.csv", "--events", 3000, "--energies", 0.3, 20)
    rows = [
        np.array(line.split(","), float)
        for line in (tmp_path / "events.csv").read_text().splitlines()
        if line[0].isdigit()
    ]
    shares = dict.fromkeys([(2212, 0.3), (2212, 20), (2112, 0.3), (2112, 20)], 0.0)
    for beam, eps_r, _, events, _, low, high, *counts in (row for row in rows if len(row) > 3):
        z = np.linspace(low, high, 2 * len(counts) + 1)[1::2]
        shares[beam, eps_r] += counts @ (1 / (1 + np.exp(-z))) / events
    assert list(shares.values()) == pytest.approx([1] * 4, abs=2e-3)  # a moving target gives 0.963

    program = """
import sys, numpy as np, ppyield
from events.sophia import Sophia
generator, model = Sophia(int(sys.argv[1]), 1), ppyield.Model("sophia").mixture(sys.argv[2])
eps_r = 0.152 + 10 ** np.random.default_rng(1).uniform(-4, [[1], [8]], (2, 2000)).ravel()
exact = [1e-3 * generator.fortran.crossection(energy, 3, generator.code) for energy in eps_r]
print(np.abs(model.photon_cross_section(eps_r) / exact - 1).max())
"""
    for beam in [(2212, "p"), (2112, "n")]:
        printed = product.run("python", "-c", program, *beam, PYTHONPATH=f"{product.site}:{ROOT}/tools")
        assert 0 < float(printed.split()[-1]) < 0.01


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["Nonesuch", "a.csv"], "Sibyll23e"),
        (["Sibyll23e", "no/such.csv"], "cannot write"),
        (["Sibyll23e", "a.csv", "--events", "nan"], "whole number"),
        (["Sibyll23e", "a.csv", "--energies", "20", "--events", "5"], "failed at 20 GeV"),
    ],
)
def test_histograms_refuses(product, arguments, cause):
    with pytest.raises(RuntimeError, match=cause):
        tool(product, "events", *arguments)
    assert not (product.folder / "a.csv").exists()


def test_every_observable_integrates_to_the_multiplicity(product):
    program = """
import numpy as np, ppyield
from measurements.observables import Collision, integral_over, double_sum
c = Collision(ppyield.Model("sibyll"), 211, 8.0)
def over(name, edges):
    rule = integral_over(edges)
    return sum(w * c.observe(name, ((x, x),)) for x, w in zip(rule.x, rule.weights))
def sphere(function, edges):
    per_degree = lambda x, degrees: 2 * np.pi * np.sin(np.radians(degrees)) * np.pi / 180 * function(x, degrees)
    return double_sum(per_degree, integral_over(edges), integral_over([0, 5, 15, 40, 90, 180]))
lab = [0, 0.1, 0.3, 1, 2, 4, 8]
print(*np.array([
    over("dn_dy", [-4, -2, 0, 2, 4]), over("dn_dxF", [-1, -0.2, 0, 0.2, 1]), over("dsigma_dpT2", [0, 0.03, 0.2, 1, 3]),
    sphere(c.per_lab_T_and_Omega, lab), sphere(c.per_lab_p_and_Omega, lab),
    double_sum(c.per_lab_p_and_theta, integral_over(lab), integral_over([0, 0.1, 0.3, 0.7, 1.6, np.pi])),
    double_sum(c.per_E_and_eta, integral_over([c.mass, 0.15, 0.4, 2]), integral_over([-7, -2, 0, 2, 7])),
]) / c.observe("multiplicity", ()))
"""
    printed = product.run("python", "-c", program, PYTHONPATH=f"{product.site}:{ROOT}/tools")
    assert [float(word) for word in printed.split()] == pytest.approx([1] * 7, abs=3e-3)


def test_the_comparison_takes_nuclei_and_removes_hyperons_from_antiprotons(product, tmp_path):
    # Prompt antiprotons by the formula of Korsmeier et al., and a bin of LHCb's, Phys. Rev. Lett. 121 (2018) 222001.
    rows = """formula,p,p,158,-2212,invariant_sigma_xF_pT,0.0,0.0,0.1,0.1,6.11039e-01,
LHCb_pHe,p,He4,6500,-2212,lab_d2sigma_dp_dpT,12,14,0.6,0.7,0.428,0.041
"""
    (tmp_path / "toy.csv").write_text(HEADER + rows)
    medians = [
        float(line.split(",")[-2])
        for line in tool(product, "measurements", tmp_path, "sibyll").splitlines()[1:]
    ]
    assert medians == [pytest.approx(1, abs=0.02), pytest.approx(1, abs=0.2)]  # LHCb's error is 10%


def test_the_miss_and_the_plots(product, tmp_path):
    # Kafexhiu's cross section at 1e4 GeV is 40.42 mb, by hand. The last row is of a particle that no model has.
    rows = """toy, p, p, 1e4, , sigma_inelastic,,,,, 20.21, 5.0525
toy_1,p,p,158,211,dn_dy,0,0.2,,,0.7,
toy_1,p,p,158,3122,dn_dy,0,0.2,,,0.1,

"""
    (tmp_path / "toy.csv").write_text(HEADER + rows, encoding="utf-8-sig", newline="\r\n")
    printed = tool(product, "measurements", tmp_path, "sibyll", "koers2006", "--plots", tmp_path / "plots")
    lines = printed.splitlines()
    assert lines[1] == "toy,,sigma_inelastic,sibyll,1,2.00,0.75"
    assert [line.split(",")[3] for line in lines[2:]] == ["koers2006", "sibyll"]
    assert [path.name for path in (tmp_path / "plots").iterdir()] == ["toy.png"]

    (tmp_path / "toy.csv").write_text(HEADER + rows.replace("0.7", "n/a"))
    with pytest.raises(RuntimeError, match="line 3: value is 'n/a'"):
        tool(product, "measurements", tmp_path)


def test_tuned_constants_name_a_test_that_exists():
    named = [re.findall(r"^// Tuned against (\S+),", path.read_text(), re.M) for path in ROOT.glob("lib/*/*")]
    tests = {test for found in named for test in found}
    assert len(tests) > 5
    assert [test for test in tests if not (ROOT / test).exists()] == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lib/direction/jet.cpp", "nonesuch", 1], "does not set one constant nonesuch"),
        (["lib/direction/jet.cpp", "angle_panel", "1/2"], "1/2 is not a number"),
        (["lib/base/rounding.hpp", "rounding_slack", 1], "has no line"),
    ],
)
def test_tune_refuses(tmp_path, arguments, cause):
    with pytest.raises(RuntimeError, match=cause):
        run(ROOT / "tools/tune", tmp_path, *arguments, cwd=ROOT)
