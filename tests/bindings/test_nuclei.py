"""Nuclei from every language, and from the command."""

import numpy as np
import pytest

PROTON = 0.93827208816

# Each prints the photons of helium on protons and of cosmic rays on the gas, after it has closed their parent, and then
# the status for an impossible nucleus.
C = """#include <ppyield.h>
#include <stdio.h>
int main(void) {
  ppy_model *parent, *pair, *mixed, *none;
  double a, b;
  ppy_open("sibyll", &parent);
  ppy_nuclei(parent, 4, 2, 1, 1, &pair);
  ppy_mixture(parent, "cr", "ism", &mixed);
  ppy_close(parent);
  ppy_spectrum(pair, 22, 1e4, 10, &a);
  ppy_spectrum(mixed, 22, 1e4, 10, &b);
  printf("%.17g %.17g %d\\n", a, b, ppy_nuclei(pair, 4, 5, 1, 1, &none));
}
"""
FORTRAN = """{head} :: parent, pair, mixed, none
real(8) :: a, b
character(20) :: gas = 'ism'
call ppy_open('sibyll', parent, ier)
call ppy_nuclei(parent, 4, 2, 1, 1, pair, ier)
call ppy_mixture(parent, 'cr', gas, mixed, ier)
call ppy_close(parent)
call ppy_spectrum(pair, 22, 1d4, 10d0, a, ier)
call ppy_spectrum(mixed, 22, 1d4, 10d0, b, ier)
call ppy_nuclei(pair, 4, 5, 1, 1, none, ier)
print '(2es25.17, i3)', a, b, ier
end
"""
PYTHON = """import pickle, ppyield
with ppyield.Model("sibyll") as parent:
    pair, mixed = parent.nuclei(4, 2, 1, 1), parent.mixture("cr", "ism")
    assert parent.mixture({"He4": 1}).spectrum(22, 1e4, 10) == pair.spectrum(22, 1e4, 10)
try:
    pair.nuclei(4, 5, 1, 1)
except ppyield.Error as error:
    print(*(pickle.loads(pickle.dumps(m)).spectrum(22, 1e4, 10) for m in (pair, mixed)), int(error.status))
"""
JULIA = """using PPYield, Serialization
pair, mixed = Model(parent -> (nuclei(parent, 4, 2, 1, 1), mixture(parent, "cr", "ism")), "sibyll")
GC.gc()
buffer = IOBuffer()
serialize(buffer, mixed)
status = try nuclei(pair, 4, 5, 1, 1) catch error error.status end
println(spectrum(pair, 22, 1e4, 10), " ", spectrum(deserialize(seekstart(buffer)), 22, 1e4, 10), " ", status)
"""
JAVA = """import ppyield.*;
public class Nuclei {
  public static void main(String[] arguments) {
    Model parent = Model.open("sibyll"), pair = parent.nuclei(4, 2, 1, 1), mixed = parent.mixture("cr", "ism");
    parent.close();
    try {
      pair.nuclei(4, 5, 1, 1);
    } catch (PpyieldException error) {
      System.out.println(pair.spectrum(22, 1e4, 10) + " " + mixed.spectrum(22, 1e4, 10) + " " + error.status().code());
    }
  }
}
"""


def test_every_language_gives_the_numbers_of_c(product):
    def numbers(*command):
        return [float(word) for word in product.run(*command).split()]

    expected = numbers(product.compile("gcc", product.write("nuclei.c", C)))
    assert expected[0] > expected[1] > 0
    assert expected[2] == 1
    for head in ("integer(8)", "use ppyield\ntype(ppy_model)"):
        assert (
            numbers(product.compile("gfortran", product.write("nuclei.f90", FORTRAN.format(head=head))))
            == expected
        )
    assert numbers("python", "-c", PYTHON) == expected
    assert numbers("julia", "-e", JULIA) == expected
    assert numbers("java", "-cp", product.jar, product.write("Nuclei.java", JAVA)) == expected


def emissivity(product, header, x, y, *options):
    rows = "".join(f"{a!r},{b!r}\n" for a, b in zip(x.tolist(), y.tolist(), strict=True))
    path = product.write("nuclei.csv", f"{header}\n{rows}")
    command = [
        "emissivity",
        "-m",
        "sibyll",
        "--beam",
        "Fe56",
        "--target",
        "ism",
        "-p",
        "gamma",
        "--energy",
        "1,100",
    ]
    output = product.run(product.prefix / "bin/ppyield", *command, "--protons", path, *options)
    return [float(line.split(",")[1]) for line in output.splitlines()[-2:]]


# One population of iron, with dn/dE = E^-2.5 per nucleon, in each file's own variables.
E = np.geomspace(1.5, 1e5, 300)
DENSITY, P = E**-2.5, np.sqrt(E**2 - PROTON**2)
R, PER_RIGIDITY = P * 56 / 26, DENSITY * P / E * 26 / 56
FILES = [
    ("R [GV],dn/dR [cm-3 GV-1]", R, PER_RIGIDITY, []),
    ("R [GV],R^2 dn/dR [cm-3 GV]", R, R**2 * PER_RIGIDITY, []),
    ("R [GV],dn/dE [cm-3 (GeV/n)-1]", R, DENSITY, []),
    ("Ek [GeV/n],dn/dE [cm-3 GeV-1]", E - PROTON, DENSITY, []),
    ("E [GeV/nucleus],dn/dE [cm-3 GeV-1]", 56 * E, DENSITY / 56, []),
    ("kinetic energy per nucleus [GeV],dn/dlnT [cm-3]", 56 * (E - PROTON), DENSITY * (E - PROTON), []),
    ("p [GeV/c],f [cm-3 GeV-3]", 56 * P, DENSITY / (4 * np.pi * E * P) / 56**3, ["--energy-per", "nucleus"]),
    ("gamma,dn/dgamma [cm-3]", E / PROTON, DENSITY * PROTON, []),
]


@pytest.fixture(scope="module")
def of_iron(product):
    program = """import numpy, ppyield
E = numpy.array([1.5, 1e5])
print(*ppyield.Model("sibyll").mixture("Fe56", "ism").emissivity(22, E, E**-2.5, [1, 100]))"""
    return [float(word) for word in product.run("python", "-c", program).split()]


@pytest.mark.parametrize(("header", "x", "y", "options"), FILES, ids=[file[0] for file in FILES])
def test_a_file_is_converted_with_the_beams_nucleus(product, of_iron, header, x, y, options):
    np.testing.assert_allclose(emissivity(product, header, x, y, *options), of_iron, rtol=1e-3)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--beam", "He9000"], "above the limit"),
        (["--target", "H1=1,He=x"], "abundance 'x' in the target"),
        (["--model", "koers2006", "--beam", "He4"], "use the model 'sibyll'"),
    ],
)
def test_the_command_refuses(product, options, words):
    with pytest.raises(RuntimeError, match=words):
        product.run(product.prefix / "bin/ppyield", "info", *options)


@pytest.fixture
def command(product):
    """It takes the protons' and helium's files, which have different indices, by the words P and HE."""
    files = {
        "P": product.write("first.csv", "1.5,1\n100,1e-5\n"),
        "HE": product.write("second.csv", "2,0.1\n300,1e-6\n"),
        "EMPTY": "",
    }

    def rates(words):
        arguments = [files.get(word, word) for word in f"{words} -m sibyll --energy 1,3".split()]
        output = product.run(product.prefix / "bin/ppyield", *arguments)
        return np.array([float(line.split(",")[1]) for line in output.splitlines()[-2:]])

    return rates


@pytest.mark.parametrize("start", ["emissivity --target ism", "jet --half-angle 0.2 --viewing-angle 0.1"])
def test_each_nucleus_may_have_its_own_file(command, start):
    parts = [command(f"{start} -p gamma --beam {beam}") for beam in ("p --protons P", "He4 --protons HE")]
    for files in ("--protons P HE", "--protons P --protons HE"):
        np.testing.assert_allclose(command(f"{start} -p gamma --beam p,He4 {files}"), sum(parts), rtol=1e-7)


def test_a_plasma_of_two_nuclei_counts_each_pair_once(command):
    def rate(words):
        return command(f"plasma -p pi0 {words}")

    parts = [
        rate("--protons P"),
        rate("--beam He4 --target He4 --protons HE"),
        rate("--target He4 --protons P --target-protons HE"),
    ]
    np.testing.assert_allclose(rate("--beam p,He4 --target p,He4 --protons P HE"), sum(parts), rtol=3e-3)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("emissivity -p gamma --protons P HE", "must list as many nuclei"),
        ("emissivity -p gamma --beam cr --protons P HE", "must list as many nuclei"),
        ("emissivity -p gamma --beam p=1,He4=0.1 --protons P HE", "no abundances"),
        ("emissivity -p gamma --beam p,H --protons P HE", "twice"),
        ("emissivity -p gamma --beam p,He4 --protons - -", "only one"),
        ("plasma -p gamma --protons P --target-protons P HE", "--target-protons has 2 files, so --target"),
        ("emissivity -p gamma --protons P --with-antineutrons", "does not name"),
    ],
)
def test_files_and_nuclei_must_match(command, words, cause):
    with pytest.raises(RuntimeError, match=cause):
        command(words)


def test_antiprotons_come_with_their_antineutrons_in_one_call(product, command):
    program = """import numpy, ppyield
model, protons, E = ppyield.Model("sibyll"), ([1.5, 100], [1, 1e-5]), [1.0, 3.0]
En = 0.93956542052 + numpy.geomspace(0.01, 10, 400)
decayed = model.neutron_decay("p_bar", En, model.emissivity("n_bar", *protons, En), E)
print(*model.emissivity("p_bar", *protons, E) + decayed, *model.antiproton_emissivity(*protons, E))"""
    in_two_steps, in_one = np.array(product.run("python", "-c", program).split(), float).reshape(2, 2)
    np.testing.assert_allclose(in_one, in_two_steps, rtol=1e-3)
    np.testing.assert_allclose(
        command("emissivity -p p_bar --protons P --with-antineutrons"), in_one, rtol=1e-5
    )


def test_the_default_grid_holds_the_protons_peak(product):
    words = "spectrum -m sibyll -p p --proton-energy 1e4"
    output = product.run(product.prefix / "bin/ppyield", *words.split())
    E, spectrum = np.loadtxt(output.splitlines()[1:], delimiter=",", unpack=True)
    share = product.run(
        "python", "-c", "import ppyield; print(ppyield.Model('sibyll').energy_fraction('p', 1e4))"
    )
    assert np.trapezoid(E * spectrum, E) / 1e4 == pytest.approx(float(share), rel=0.02)


def test_a_files_name_may_be_in_brackets_and_an_empty_second_population_is_none(product, command):
    product.write("[first]", "1.5,1\n100,1e-5\n")
    np.testing.assert_array_equal(
        command("emissivity -p gamma --protons [first]"), command("emissivity -p gamma --protons P")
    )
    np.testing.assert_array_equal(
        command("plasma -p pi0 --target-protons EMPTY --protons P"), command("plasma -p pi0 --protons P")
    )
