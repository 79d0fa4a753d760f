import shlex
import shutil
import subprocess

import pytest
from product import ROOT, Product, run


@pytest.fixture(scope="session")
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


@pytest.fixture(scope="session")
def product(tmp_path_factory, repository):
    installed = Product(tmp_path_factory.mktemp("product"))
    installed.install_wheel(repository)
    return installed


@pytest.fixture
def start(product):
    def started(line, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": b""} | options
        return subprocess.run(
            [product.prefix / "bin/ppyield", *shlex.split(line)], cwd=product.folder, **options
        )

    return started


@pytest.fixture
def output(start):
    def printed(line, **options):
        done = start(line, **options)
        assert done.returncode == 0, done.stderr
        notes = [note for note in done.stderr.splitlines() if b"the default model" not in note]
        reads_input = "--protons" in line or (line.startswith("photon-") and "--help" not in line)
        assert bool(notes) == reads_input  # it says how it read them
        return done.stdout.decode()

    return printed
