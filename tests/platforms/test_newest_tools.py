"""The newest GCC and CMake that conda-forge has, with warnings as errors."""

import json
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from product import ROOT, from_conda_forge, run

SYSTEM_HEADERS = ("boost", "CLI", "hwy")


@pytest.fixture(scope="module")
def newest(tmp_path_factory):
    """A configured build, and CMake."""
    home = tmp_path_factory.mktemp("newest")
    tools, build = home / "tools", home / "build"
    packages = ["gxx_linux-64>=16", "gfortran_linux-64>=16", "cmake>=4", "zlib"]
    from_conda_forge(tools, *packages)
    # These compilers have a C library of their own, so they may see no other headers of the system.
    (home / "include").mkdir()
    for name in SYSTEM_HEADERS:
        (home / "include" / name).symlink_to(f"/usr/include/{name}")
    settings = {
        **{
            f"CMAKE_{language}_COMPILER": tools / f"bin/x86_64-conda-linux-gnu-{name}"
            for language, name in {"C": "gcc", "CXX": "g++", "Fortran": "gfortran"}.items()
        },
        "CMAKE_CXX_FLAGS": f"-isystem {home}/include",
        "CMAKE_EXE_LINKER_FLAGS": f"-Wl,-rpath,{tools}/lib -Wl,-rpath-link,{tools}/lib",
        "CMAKE_PREFIX_PATH": f"{tools};/usr",
        "PPYIELD_HIGHWAY": home / "include",
        "PPYIELD_WERROR": "ON",
        "CMAKE_DISABLE_FIND_PACKAGE_SWIG": "ON",
    }
    options = [f"-D{name}={value}" for name, value in settings.items()]
    command = [tools / "bin/cmake", "-S", ROOT, "-B", build, "-G", "Ninja", *options]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return build, tools / "bin/cmake"


def test_the_demo_builds_and_runs(newest):
    build, cmake = newest
    run(cmake, "--build", build, "--target", "ppyield-demo", "ppyield_tables")
    assert "number" in run(build / "bin/ppyield-demo")


def test_the_syntax_of_all_else(newest):
    build, _ = newest
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = [
        [*shlex.split(entry["command"]), "-fsyntax-only"]
        for entry in entries
        if entry["file"].endswith((".c", ".cpp", ".cxx"))
        and not entry["output"].startswith((f"{build}/lib/", f"{build}/capi/"))
    ]
    for program in ("ppyield-tablegen", "ppyield_command"):
        assert any(f"/{program}.dir/" in word for command in commands for word in command)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda command: run(*command, cwd=build), commands))
