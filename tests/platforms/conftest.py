import shutil
from types import SimpleNamespace

import pytest
from product import CACHED, ROOT, run


def pytest_collection_modifyitems(items):
    """The packages come last. By then the tests of the bindings have put the library's objects in the cache."""
    items.sort(key=lambda item: "packages" in item.fixturenames)


@pytest.fixture(scope="session")
def packages(tmp_path_factory):
    """What ./run dist writes, with the .tar.gz and the wheel unpacked beside it."""
    folder = tmp_path_factory.mktemp("packages") / "a folder"
    run(ROOT / "run", "dist", folder.name, cwd=folder.parent, CMAKE_CXX_COMPILER_LAUNCHER=CACHED)
    (tarball,), (wheel,), (jar,) = (folder.glob(pattern) for pattern in ("*.tar.gz", "*.whl", "*.jar"))
    shutil.unpack_archive(tarball, folder)
    shutil.unpack_archive(wheel, folder / "site", "zip")
    shutil.unpack_archive(jar, folder / "jar", "zip")
    prefix = (folder / tarball.name.removesuffix(".tar.gz")).rename(folder / "prefix")
    (zig,) = ROOT.glob("build-dist/venv/lib/*/site-packages/ziglang/zig")
    return SimpleNamespace(folder=folder, prefix=prefix, wheel=wheel, jar=jar, zig=zig)
