"""The C model: how it is opened, shared, sent to another process and freed."""

from __future__ import annotations

import functools
import os
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from . import _ppyield_c as c
from ._codes import Status
from ._native import Error, check, text_at

# The arguments of ppy_nuclei or of ppy_mixture, or none.
Nuclei = tuple[int, ...] | tuple[str, ...]


def terminated(text: str) -> bytes:
    if "\0" in text:
        raise ValueError("a name or path cannot hold a NUL character")
    return os.fsencode(text) + b"\0"


def address_from(function: Callable[..., int], *arguments: object) -> int:
    address = np.zeros((), np.uintp)
    check(function(*arguments, address))
    return int(address)


class Handle:
    """The C model, or without a source none. A lookup holds a reference, so it is freed only after the last."""

    def __init__(self, source: str | bytes | None = None) -> None:
        self.address = 0
        self.source = source
        self.nuclei: Nuclei = ()
        if isinstance(source, bytes):
            self.address = address_from(c.ppy_open_memory, source, len(source))
        elif source is not None:
            self.address = address_from(c.ppy_open, terminated(source))
        if isinstance(source, str) and ("/" in source or source.endswith(".ppy")):
            self.source = os.path.abspath(source)

    def checksum(self) -> str | None:
        """Of the tables, wherever they came from."""
        if not self.address:
            return None
        return text_at(np.array(address_from(c.ppy_model_provenance, self.address))).split()[-1]

    def with_nuclei(self, nuclei: Nuclei) -> Handle:
        names = [terminated(name) for name in nuclei if isinstance(name, str)]
        derived = Handle()
        derived.address = address_from(
            c.ppy_mixture if names else c.ppy_nuclei, self.address, *(names or nuclei)
        )
        derived.source, derived.nuclei = self.source, nuclei
        return derived

    def __del__(self, close: Callable[[int], None] = c.ppy_close) -> None:
        # The module may be gone by now, if Python is exiting.
        close(self.address)

    def __deepcopy__(self, memo: object) -> Handle:
        return self  # a model never changes

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = self.source, self.checksum()
        return (reopened_with_nuclei, (*arguments, self.nuclei)) if self.nuclei else (reopened, arguments)


@functools.lru_cache(maxsize=4)  # a pool sends its workers the model again with each task
def reopened(source: str | bytes | None, checksum: str | int | None) -> Handle:
    """A pickle of release 0.2.0 has the CRC-32 of the file at a path, and nothing for a name."""
    handle = Handle(source)
    found = zlib.crc32(Path(str(source)).read_bytes()) if isinstance(checksum, int) else handle.checksum()
    if checksum not in (None, found):
        raise Error(
            Status.FILE,
            f"{source!r} has changed since the pickled model was opened from it; to send the tables themselves,"
            " open the model from its file's bytes",
        )
    return handle


@functools.lru_cache(maxsize=32)
def reopened_with_nuclei(source: str | bytes, checksum: str | int | None, nuclei: Nuclei) -> Handle:
    return reopened(source, checksum).with_nuclei(nuclei)
