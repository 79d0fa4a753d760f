import shlex
import subprocess

import pytest
from product import Product


@pytest.fixture(scope="session")
def product(tmp_path_factory):
    installed = Product(tmp_path_factory.mktemp("product"))
    installed.install_wheel()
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
        assert (done.stderr != b"") == ("--protons" in line)  # it says how it read them
        return done.stdout.decode()

    return printed
