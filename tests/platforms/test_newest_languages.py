"""The newest Julia and JDK that conda-forge has, on the packages."""

import cases
import pytest
from product import ROOT, from_conda_forge, run
from test_languages import parsed
from test_suites import JUNIT


@pytest.fixture(scope="module")
def tools(tmp_path_factory):
    home = tmp_path_factory.mktemp("languages") / "tools"
    from_conda_forge(home, "julia>=1.12", "openjdk>=25")
    return home / "bin"


@pytest.fixture(scope="module")
def expected(packages, tmp_path_factory):
    """What every function gives in C."""
    folder, library = tmp_path_factory.mktemp("cases"), packages.prefix / "lib"
    (folder / "cases.c").write_text(cases.c_program())
    run(
        "gcc",
        "cases.c",
        f"-I{packages.prefix}/include",
        f"-L{library}",
        f"-Wl,-rpath,{library}",
        "-lppyield",
        cwd=folder,
    )
    return parsed(run(folder / "a.out"))


def test_julia(packages, tools, expected, tmp_path):
    folder = packages.prefix / "share/ppyield/julia"
    (tmp_path / "cases.jl").write_text(cases.julia_program())
    variables = {"JULIA_LOAD_PATH": f"{folder}:", "JULIA_DEPOT_PATH": f"{tmp_path}:", "JULIA_NUM_THREADS": 2}
    julia = [tools / "julia", "--depwarn=error"]
    # Inside this Julia an integral may differ in its last bits.
    lines = parsed(run(*julia, tmp_path / "cases.jl", **variables))
    assert lines == [
        [word if isinstance(word, str) else pytest.approx(word, rel=1e-12, abs=0) for word in line]
        for line in expected
    ]
    assert "PPYield" in run(*julia, folder / "PPYield/test/runtests.jl", **variables)


def test_java(packages, tools, expected, tmp_path):
    path = f"{JUNIT}:{packages.jar}:."
    (tmp_path / "Cases.java").write_text(cases.java_program())
    run(
        tools / "javac",
        "-cp",
        path,
        "-d",
        ".",
        "Cases.java",
        ROOT / "tests/bindings/java/ModelTest.java",
        cwd=tmp_path,
    )
    java = [tools / "java", "--enable-native-access=ALL-UNNAMED", "--illegal-native-access=deny", "-cp", path]
    assert parsed(run(*java, "Cases", cwd=tmp_path)) == expected
    suite = [f"-Dprefix={packages.prefix}", "org.junit.runner.JUnitCore", "ModelTest"]
    assert "OK (" in run(*java, *suite, cwd=tmp_path, LC_ALL="C.UTF-8")
