"""The product as users get it: installed, moved, and used from outside the checkout."""

import io
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
TABLES = BUILD / "share/ppyield"
CACHED = ROOT / "tools/cached"
TRAPS = "-ffpe-trap=invalid,zero,overflow"


def run(*command, cwd=None, **variables):
    """Returns standard output. A missing tool or a failure is an exception that shows all output."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PPYIELD_")}
    environment = inherited | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(
        [str(word) for word in command], cwd=cwd, env=environment, capture_output=True, text=True, timeout=900
    )
    if done.returncode != 0:
        raise RuntimeError(f"{command} ended with {done.returncode}:\n{done.stdout}\n{done.stderr}")
    return done.stdout


def pip(*arguments, **variables):
    run(sys.executable, "-m", "pip", *arguments, "--no-deps", **variables)


def from_conda_forge(prefix, *packages):
    run("micromamba", "create", "--yes", "--quiet", "--prefix", prefix, "-c", "conda-forge", *packages)


class Product:
    def __init__(self, folder):
        self.folder = folder
        self.prefix = folder / "moved"
        self.site = folder / "site"
        run("cmake", "--install", BUILD, "--prefix", folder / "installed")
        (folder / "installed").rename(self.prefix)
        self.jar = self.prefix / "share/java/ppyield.jar"
        self.julia_package = self.prefix / "share/ppyield/julia/PPYield"
        self.variables = {
            "PREFIX": self.prefix,
            "PKG_CONFIG_PATH": self.prefix / "lib/pkgconfig",
            "PYTHONPATH": self.site,
            "JULIA_LOAD_PATH": f"{self.julia_package.parent}:",
            "JULIA_DEPOT_PATH": folder / "depot",
            "JULIA_NUM_THREADS": 2,
        }

    def install_wheel(self, repository):
        pip(
            "wheel",
            f"git+{repository}",
            "--wheel-dir",
            self.folder,
            "--config-settings=build-dir=build",
            CMAKE_CXX_COMPILER_LAUNCHER=CACHED,
        )
        (wheel,) = self.folder.glob("*.whl")
        pip("install", wheel, "--target", self.site)

    def run(self, *command, **variables):
        return run(*command, cwd=self.folder, **(self.variables | variables))

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def compile(self, compiler, *arguments):
        library = self.prefix / "lib"
        flags = [f"-I{self.prefix}/include", f"-L{library}", f"-Wl,-rpath,{library}"]
        program = self.folder / f"{Path(arguments[-1]).stem}-{compiler}"
        module = ["-lppyield_fortran"] if compiler in ("gfortran", "mpifort") else []
        self.run(compiler, "-O2", *arguments, *flags, *module, "-lppyield", "-o", program)
        return program


def columns(text):
    """The columns of the command's output."""
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, ndmin=2).T
