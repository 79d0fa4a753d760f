"""The library is compiled and linked for an Apple processor. Nothing here runs it."""

import re
import shutil
from pathlib import Path

from product import ROOT, run


def test_cross_build(packages, tmp_path):
    # These headers are portable, but this machine's others must stay out of sight.
    headers = tmp_path / "include"
    headers.mkdir()
    for name in ("hwy", "zlib.h", "zconf.h"):
        (headers / name).symlink_to(f"/usr/include/{name}")
    shutil.copy(Path(__file__).with_name("libz.tbd"), tmp_path)
    options = {
        "CMAKE_SYSTEM_NAME": "Darwin",
        "CMAKE_SYSTEM_PROCESSOR": "arm64",
        "CMAKE_C_COMPILER": f"{packages.zig};cc;-target;aarch64-macos.13.3",
        "CMAKE_CXX_COMPILER": f"{packages.zig};c++;-target;aarch64-macos.13.3",
        "CMAKE_Fortran_COMPILER": "",
        "CMAKE_INSTALL_NAME_TOOL": shutil.which("llvm-install-name-tool-19"),
        "CMAKE_FIND_ROOT_PATH": tmp_path,
        "CMAKE_FIND_ROOT_PATH_MODE_PACKAGE": "ONLY",
        "PPYIELD_HIGHWAY": headers,
        "PPYIELD_WERROR": "ON",
        "ZLIB_INCLUDE_DIR": headers,
        "ZLIB_LIBRARY": tmp_path / "libz.tbd",
    }
    build = tmp_path / "build"
    run(
        "cmake",
        "-S",
        ROOT,
        "-B",
        build,
        "-G",
        "Ninja",
        *(f"-D{name}={value}" for name, value in options.items()),
    )
    run("cmake", "--build", build, "--target", "ppyield", "ppyield_dropin")

    library = build / "lib/libppyield.dylib"
    assert "arm64 dynamically linked shared library" in run("file", "--dereference", library)
    exported = re.findall(
        r"^0x\w+ +_(\S+)", run("llvm-objdump-19", "--macho", "--exports-trie", library), re.MULTILINE
    )
    on_linux = run(
        "nm", "--dynamic", "--defined-only", "--just-symbols", packages.prefix / "lib/libppyield.so"
    )
    of_zig = (
        "_Znw",
        "_Zna",
        "_Zdl",
        "_Zda",
        "__dso_handle",
        "_mh_dylib_header",
    )  # it links new and delete in
    assert {name for name in exported if not name.startswith(of_zig)} == set(on_linux.split())
    assert "_dladdr" in run("llvm-nm-19", "--undefined-only", library)
    assert "NEON" in run("strings", "--bytes=4", library)
