"""The packages of ./run dist: what they need and show, and that they work in Debian 11."""

import platform
import re
import shutil
import sys

import pytest
from product import BUILD, ROOT, TRAPS, columns, from_conda_forge, run

BINDINGS = ROOT / "tests/bindings"
GLIBC = {
    "libc.so.6",
    "libm.so.6",
    "libpthread.so.0",
    "libdl.so.2",
    "ld-linux-x86-64.so.2",
    "ld-linux-aarch64.so.1",
}
SPECTRUM = ["spectrum", "--particle", "gamma", "--proton-energy", "1e6", "--beam", "He4"]
FIRST_CALL = pytest.approx(0.4085, rel=5e-3)  # the README's


def inside(root, *command, **variables):
    """Runs a command that sees only this root and its own processes, and has no network."""
    isolated = ["unshare", "--net", "--pid", "--fork", "--mount-proc", f"--root={root}"]
    return run(
        *isolated, *command, PYTHONPATH="", JAVA_HOME="", PATH="/usr/bin:/bin", LC_ALL="C.UTF-8", **variables
    )


@pytest.fixture(scope="session")
def debian11(packages, tmp_path_factory):
    """Debian 11 with its own Fortran compiler and Java runtime."""
    root = tmp_path_factory.mktemp("debian11")
    bootstrap = ["debootstrap", "--variant=minbase", "--include=gfortran,libc6-dev,openjdk-11-jre-headless"]
    run(*bootstrap, "--download-only", "bullseye", root)
    # Unpacking is enough, and takes a tenth of the time of installing.
    for package in root.glob("var/cache/apt/archives/*.deb"):
        run("dpkg", "--extract", package, root)
    shutil.copytree(packages.folder, root / "packages", symlinks=True)
    return root


@pytest.fixture
def only_glibc(debian11, packages, tmp_path):
    """A root with Debian 11's glibc, the unpacked .tar.gz, and nothing else."""
    (glibc,) = debian11.glob("var/cache/apt/archives/libc6_*.deb")
    run("dpkg", "--extract", glibc, tmp_path)
    (tmp_path / "proc").mkdir()
    shutil.copytree(packages.prefix, tmp_path / "opt", symlinks=True)
    return tmp_path


def test_they_need_only_glibc_2_28(packages):
    files = [path for path in packages.folder.rglob("*") if path.is_file() and not path.is_symlink()]
    binaries = [path for path in files if path.read_bytes().startswith(b"\x7fELF")]
    assert len(binaries) == 6  # two commands, two libraries, and the modules of Python and Java
    for binary in binaries:
        headers = run("objdump", "--private-headers", binary)
        assert set(re.findall(r"NEEDED +(\S+)", headers)) <= GLIBC | {"libppyield.so.0"}, binary
        assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers))) <= 28, binary
        assert all(path.startswith("$ORIGIN") for path in re.findall(r"R(?:UN)?PATH +(\S+)", headers)), binary
    assert packages.wheel.name.endswith(f"-cp310-abi3-manylinux_2_28_{platform.machine()}.whl")


@pytest.mark.parametrize(
    ("file", "start"),
    [
        ("prefix/lib/libppyield.so", "ppy_"),
        ("prefix/lib/libppyield.a", "ppy_"),
        ("site/ppyield/_ppyield_c.abi3.so", "PyInit_"),
        ("jar/ppyield/native/libppyield_jni.so", "Java_"),
    ],
)
def test_what_is_inside_is_hidden(packages, file, start):
    table = "--extern-only" if file.endswith(".a") else "--dynamic"
    names = run("nm", table, "--defined-only", "--just-symbols", packages.folder / file).split()
    assert names
    assert [name for name in names if not name.startswith(start)] == []


def test_the_static_library_needs_only_glibc_2_28(packages, tmp_path):
    target = ["-target", f"{platform.machine()}-linux-gnu.2.28", f"-I{packages.prefix}/include"]
    inputs = [BINDINGS / "cmake/consumer.c", packages.prefix / "lib/libppyield.a", "-lunwind"]
    run(packages.zig, "cc", *target, "-O2", "-s", *inputs, "-o", tmp_path / "consumer")
    assert float(run(tmp_path / "consumer", PPYIELD_DATA_PATH=packages.prefix / "share/ppyield")) > 0


def test_the_commands_with_nothing_but_glibc(only_glibc):
    native = columns(run(BUILD / "bin/ppyield", *SPECTRUM))
    assert columns(inside(only_glibc, "/opt/bin/ppyield", *SPECTRUM)) == pytest.approx(
        native, rel=1e-4, abs=0
    )
    table = "/opt/share/ppyield/koers2006.ppy"
    inside(only_glibc, "/opt/bin/ppyield-tablegen", "--check", "--model", "koers2006", "--output", table)


@pytest.mark.parametrize("linking", ["-static", "-Wl,-rpath,/packages/prefix/lib"])
def test_fortran_in_debian_11(debian11, linking):
    """Their failures unwind the C++ stack too."""
    for source in ("fortran77_test.f", "module_test.f90"):
        shutil.copy(BINDINGS / source, debian11)
        module = ["/packages/prefix/include/ppyield.f90"] if source.endswith("f90") else []
        folders = ["-I/packages/prefix/include", "-L/packages/prefix/lib"]
        inside(debian11, "gfortran", TRAPS, *module, source, *folders, linking, "-lppyield", "-pthread")
        inside(
            debian11, "./a.out", PPYIELD_DATA_PATH="/packages/prefix/share/ppyield"
        )  # it stops with a code if it fails


def test_java_in_debian_11(debian11, packages):
    (debian11 / "First.java").write_text("""public class First { public static void main(String[] arguments) {
      try { ppyield.Model.open("nonesuch"); } catch (ppyield.PpyieldException expected) {
        System.out.println(ppyield.Model.open("sibyll").spectrum(22, 1e6, 10.0)); } } }""")
    run("javac", "--release", "11", "-cp", packages.jar, debian11 / "First.java")
    (java,) = debian11.glob("usr/lib/jvm/java-11-*/bin/java")
    printed = inside(debian11, java.relative_to(debian11), "-cp", f"/packages/{packages.jar.name}:.", "First")
    assert float(printed) == FIRST_CALL


@pytest.mark.parametrize("version", ["3.10", "3.14"])
def test_one_wheel_for_every_python_in_debian_11(debian11, packages, version):
    home = debian11 / version
    from_conda_forge(home, f"python={version}", "pip")
    run(home / "bin/python", "-m", "pip", "install", "--no-compile", packages.wheel)
    program = """import ppyield
model = ppyield.Model("sibyll")
try:
    model.spectrum("gamma", -1.0, 10.0)
except ppyield.Error:
    print(model.spectrum("gamma", 1e6, 10.0), *model.spectrum("gamma", 1e6, [10.0] * 20))"""
    printed = inside(debian11, f"/{version}/bin/python", "-Werror", "-c", program)
    assert list(map(float, printed.split())) == [FIRST_CALL] * 21


def test_the_wheel_passes_the_python_suite(packages):
    suite = ["-m", "pytest", "-q", "--noconftest", "-p", "no:cacheprovider", BINDINGS / "python_suite.py"]
    assert " passed" in run(
        sys.executable, *suite, PYTHONPATH=packages.folder / "site", PREFIX=packages.prefix
    )


def test_the_library_passes_the_tests_of_numbers_and_traps(packages):
    """It has another C++ runtime, and older versions of glibc's mathematics."""
    library = packages.prefix / "lib"
    program = BUILD / "bin/ppyield-tests"
    assert str(library) in run("ldd", program, LD_LIBRARY_PATH=library)
    for name in ("accuracy", "collision", "compatibility", "errors", "host", "nuclei"):
        printed = run(program, f"--source-file=*/{name}_test.cpp", LD_LIBRARY_PATH=library)
        assert re.search(r"test cases: +[1-9].*SUCCESS", printed, re.DOTALL)
    special = ["-m", "pytest", "-q", "-p", "no:cacheprovider", BINDINGS / "test_special_values.py"]
    assert " passed" in run(sys.executable, *special, PPYIELD_LIBRARY=library / "libppyield.so")


def test_cmake_compiles_the_fortran_module(packages, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.22)
        project(simulation Fortran)
        find_package(ppyield REQUIRED)
        add_executable(simulation "{BINDINGS}/module_test.f90")
        target_link_libraries(simulation PRIVATE ppyield::fortran)""")
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={packages.prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert run(tmp_path / "build/simulation") == "passed\n"
