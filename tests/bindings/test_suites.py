"""Each language's own tests, and the examples, against the installed product."""

import os
import zipfile
from pathlib import Path

import numpy as np
import pytest
from product import ROOT, TRAPS

HERE = Path(__file__).parent
JUNIT = "/usr/share/java/junit4.jar:/usr/share/java/hamcrest.jar"


def test_fortran_module(product):
    assert (
        product.run(product.compile("gfortran", TRAPS, "-Wall", "-Werror", HERE / "module_test.f90"))
        == "passed\n"
    )


def test_fortran_threads_get_their_own_messages_whole(product):
    program = product.compile("gfortran", "-fopenmp", HERE / "messages_test.f90")
    assert product.run(program, OMP_NUM_THREADS=4) == "0\n"
    assert "slen." not in product.run(
        "nm", program
    )  # gfortran's static length, whether or not the race shows


def test_julia(product):
    assert "PPYield" in product.run("julia", product.julia_package / "test/runtests.jl")


def test_java(product):
    path = f"{JUNIT}:{product.jar}:."
    product.run("javac", "-Xlint:all,-path", "-Werror", "-cp", path, "-d", ".", HERE / "java/ModelTest.java")
    output = product.run(
        "java",
        "-Xcheck:jni",
        f"-Dprefix={product.prefix}",
        "-cp",
        path,
        "org.junit.runner.JUnitCore",
        "ModelTest",
        LC_ALL="C.UTF-8",
    )
    assert "OK (" in output
    assert "in native method" not in output
    names = zipfile.ZipFile(product.jar).namelist()
    assert "META-INF/maven/ppyield/ppyield/pom.xml" in names
    assert not [name for name in names if "SWIGTYPE" in name]
    assert "spectrumGrid" in (product.prefix / "share/doc/ppyield/javadoc/ppyield/Model.html").read_text()


def test_a_killed_java_program_leaves_no_files_and_finds_the_users_models(product, tmp_path):
    (tmp_path / "own.ppy").symlink_to(product.prefix / "share/ppyield/koers2006.ppy")
    (tmp_path / "scratch").mkdir()
    program = """public class Killed { public static void main(String[] arguments) {
      System.out.println(ppyield.Model.open("extended").modelName() + " " + ppyield.Model.open("own").modelName());
      Runtime.getRuntime().halt(0); } }"""
    options = [
        "--enable-native-access=ALL-UNNAMED",
        f"-Djava.io.tmpdir={tmp_path}/scratch",
        "-cp",
        product.jar,
    ]
    printed = product.run("java", *options, product.write("Killed.java", program), PPYIELD_DATA_PATH=tmp_path)
    assert printed == "extended koers2006\n"
    assert not list((tmp_path / "scratch").iterdir())


def test_python(product):
    assert " passed" in product.run(
        "pytest",
        "-q",
        "--noconftest",
        "-p",
        "no:cacheprovider",
        HERE / "python_suite.py",
        PYTHONWARNINGS="error",
    )


def test_gammapy(product):
    suite = [
        "-q",
        "--noconftest",
        "-p",
        "no:cacheprovider",
        HERE / "gammapy_suite.py",
        HERE / "gammapy_sources_suite.py",
    ]
    assert " passed" in product.run("pytest", *suite)


def test_demo_runs_with_traps_from_a_moved_installation(product):
    demo = product.compile("gfortran", TRAPS, product.prefix / "share/doc/ppyield/examples/demo.f")
    (row,) = (line.split() for line in product.run(demo).splitlines() if "number" in line)
    table = np.loadtxt(ROOT / "tablegen/models/sibyll/sibyll_cm.csv", delimiter=",", skiprows=2)
    counts = table[(table[:, 0] == 1e6) & (table[:, 2] == 211)]
    assert float(row[1]) == pytest.approx(counts[:, 5:].sum() / counts[0, 1], rel=0.01)


def test_mpi_and_openmp_give_the_serial_sum(product):
    examples = product.prefix / "share/doc/ppyield/examples"
    serial = float(product.run(product.compile("gfortran", examples / "example_openmp.f90")))
    threaded = product.compile("gfortran", "-fopenmp", examples / "example_openmp.f90")
    assert float(product.run(threaded, OMP_NUM_THREADS=4)) == pytest.approx(serial, rel=1e-12)

    # Shared memory between the ranks, and the loopback interface alone for the launcher.
    options = [
        "--oversubscribe",
        "--mca",
        "btl",
        "self,vader",
        "--mca",
        "pml",
        "ob1",
        "--mca",
        "oob_tcp_if_include",
        "lo",
        "--mca",
        "plm",
        "isolated",
    ]
    options += ["--allow-run-as-root"] if os.geteuid() == 0 else []
    program = product.compile("mpifort", examples / "example_mpi.f90")
    output = product.run("mpirun", *options, "-n", 4, program, product.prefix / "share/ppyield/sibyll.ppy")
    assert float(output) == pytest.approx(serial, rel=1e-12)
