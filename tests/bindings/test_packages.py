"""The ways to get the library: packages built here, a git URL, pkg-config and CMake."""

import os
import shutil
from pathlib import Path

import pytest
from product import BUILD, TABLES, run

CONSUMER = Path(__file__).parent / "cmake"
QUICK_BUILD = [
    "-DCMAKE_CXX_FLAGS=-DHWY_COMPILE_ONLY_STATIC",
    "-DCMAKE_BUILD_TYPE=None",
]
FORMULA = pytest.approx(0.2260900783, rel=1e-3)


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


def test_a_static_fortran_program(product):
    flags = product.run("pkg-config", "--static", "--cflags", "--libs", "ppyield").split()
    product.run("gfortran", "-static", CONSUMER.parent / "fortran77_test.f", *flags, "-o", "whole")
    product.run("./whole", PPYIELD_DATA_PATH=TABLES)  # it stops with a code if it fails
    assert "statically linked" in product.run("file", "whole")


def test_deb_and_tarball(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (deb,) = tmp_path.glob("*.deb")
    (tarball,) = tmp_path.glob("*.tar.gz")
    assert "zlib1g" in run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, tmp_path / "deb")
    build_consumer(tmp_path / "from-deb", f"-DCMAKE_PREFIX_PATH={tmp_path}/deb/usr")
    shutil.unpack_archive(tarball, tmp_path / "a tar é")
    (prefix,) = (tmp_path / "a tar é").iterdir()
    build_consumer(tmp_path / "from-tar", f"-DCMAKE_PREFIX_PATH={prefix}")


def test_cmake_from_git_with_only_zlib_and_highway(repository, tmp_path):
    absent = [
        f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
        for name in ("SWIG", "Java", "Python3", "CLI11", "Boost", "Eigen3")
    ]
    messages = build_consumer(
        tmp_path,
        f"-DREPOSITORY={repository}",
        *QUICK_BUILD,
        *absent,
    )
    assert "leaving out the jar" in messages
    assert "leaving out the generator" in messages
    # Their headers are on this machine, so see that none was read.
    headers = run("ninja", "-C", tmp_path, "-t", "deps")
    assert "/hwy/" in headers
    assert not [name for name in ("/boost/", "/eigen3/", "/CLI/") if name in headers]
    (library,) = tmp_path.glob("_deps/ppyield-build/lib/libppyield.so")
    assert "ppy_spectrum_array_\n" in run("nm", "--dynamic", library)


def test_the_generator_as_a_command(product):
    generator = product.prefix / "bin/ppyield-tablegen"
    for arguments, cause in [
        (["--model", "nonesuch"], "koers2006"),
        (["--model", "koers2006", "--min-energy", "5"], "outside"),
        (["-o", "no/such.ppy"], "No such file"),
        (["--check"], "cannot read table file 'extended.ppy'"),
        (["--check", "--model", "koers2006", "-o", TABLES / "extended.ppy"], "stale"),
        (["--histograms", product.write("bad.csv", "1,2\n")], "bad.csv, line 1"),
    ]:
        with pytest.raises(RuntimeError, match=cause):
            product.run(generator, *arguments)
    assert not list(product.folder.glob("*.ppy*"))
