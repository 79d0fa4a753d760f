"""The ways to get the library: packages built here, a git URL, pkg-config and CMake."""

import os
import shutil
from pathlib import Path

import pytest
from product import BUILD, ROOT, TABLES, pip, run

CONSUMER = Path(__file__).parent / "cmake"
QUICK_BUILD = [
    "-DCMAKE_CXX_FLAGS=-DHWY_COMPILE_ONLY_STATIC",
    "-DCMAKE_BUILD_TYPE=None",
    "-DCMAKE_UNITY_BUILD=ON",
    "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0",
]
FORMULA = pytest.approx(0.2260900783, rel=1e-3)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The URL of a repository that holds the working tree."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    run("git", "init", "--initial-branch=main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "-m",
        "Test",
        cwd=folder,
    )
    return folder.as_uri()


def build_consumer(folder, *options):
    messages = run("cmake", "-S", CONSUMER, "-B", folder, "-G", "Ninja", *options)
    run("cmake", "--build", folder)
    assert float(run(folder / "shared")) == FORMULA
    assert float(run(folder / "static", PPYIELD_DATA_PATH=TABLES)) == FORMULA
    return messages


def test_pkg_config(product):
    flags = product.run("pkg-config", "--cflags", "--libs", "ppyield").split()
    product.run(
        "gcc",
        "-std=c99",
        "-Wall",
        "-Wextra",
        "-Wpedantic",
        "-Werror",
        CONSUMER / "consumer.c",
        *flags,
        "-o",
        "shared",
    )
    assert float(product.run("./shared", LD_LIBRARY_PATH=product.prefix / "lib")) == FORMULA

    # A static program finds the tables relative to itself.
    flags = product.run("pkg-config", "--static", "--cflags", "--libs", "ppyield").replace(
        "-lppyield", "-l:libppyield.a"
    )
    product.run(
        "g++", "-x", "c++", CONSUMER / "consumer.c", *flags.split(), "-o", product.prefix / "bin/static"
    )
    assert float(product.run(product.prefix / "bin/static")) == FORMULA
    (product.prefix / "bin/static").rename(product.prefix / "bin/wind.solver")
    on_the_path = f"{product.prefix}/bin:{os.environ['PATH']}"
    assert float(product.run("wind.solver", PATH=on_the_path)) == FORMULA


def test_deb_and_tarball(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (deb,) = tmp_path.glob("*.deb")
    (tarball,) = tmp_path.glob("*.tar.gz")
    assert "libhwy1" in run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, tmp_path / "deb")
    build_consumer(tmp_path / "from-deb", f"-DCMAKE_PREFIX_PATH={tmp_path}/deb/usr")
    shutil.unpack_archive(tarball, tmp_path / "a tar é")
    (prefix,) = (tmp_path / "a tar é").iterdir()
    build_consumer(tmp_path / "from-tar", f"-DCMAKE_PREFIX_PATH={prefix}")


def test_cmake_from_git_without_swig_java_or_python(repository, tmp_path):
    absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("SWIG", "Java", "Python3", "CLI11")]
    messages = build_consumer(
        tmp_path,
        f"-DREPOSITORY={repository}",
        f"-DPPYIELD_TABLES={TABLES}",
        *QUICK_BUILD,
        *absent,
    )
    assert "leaving out the Fortran 2008 module, the Julia package and the jar" in messages
    (library,) = tmp_path.glob("_deps/ppyield-build/lib/libppyield.so")
    assert "ppy_spectrum_array_\n" in run("nm", "--dynamic", library)


def test_pip_from_git(repository, tmp_path):
    pip("install", f"git+{repository}", "--target", tmp_path, SKBUILD_CMAKE_ARGS=";".join(QUICK_BUILD))
    program = "import ppyield; print(ppyield.Model('koers2006').spectrum(211, 1e3, 3))"
    assert float(run("python", "-c", program, cwd=tmp_path)) == FORMULA


def test_the_generator_as_a_command(product):
    generator = product.prefix / "bin/ppyield-tablegen"
    for arguments, cause in [
        (["--model", "nonesuch"], "koers2006"),
        (["--model", "koers2006", "--min-energy", "5"], "outside"),
        (["-o", "no/such.ppy"], "No such file"),
        (["--histograms", product.write("bad.csv", "1,2\n")], "bad.csv, line 1"),
    ]:
        with pytest.raises(RuntimeError, match=cause):
            product.run(generator, *arguments)
    assert not list(product.folder.glob("*.ppy*"))
