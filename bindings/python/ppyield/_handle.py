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
from ._native import Error, check


class Handle:
    """The C model, or without a source none. A lookup holds a reference, so it is freed only after the last."""

    def __init__(self, source: str | bytes | None = None) -> None:
        self.address = 0
        self.source = source
        self.file_checksum: int | None = None
        address = np.zeros((), np.uintp)
        if isinstance(source, bytes):
            check(c.ppy_open_memory(source, len(source), address))
        elif source is not None:
            if "\0" in source:
                raise ValueError("a name or path cannot hold a NUL character")
            check(c.ppy_open(os.fsencode(source) + b"\0", address))
        self.address = int(address)
        if isinstance(source, str) and ("/" in source or source.endswith(".ppy")):
            self.source = os.path.abspath(source)
            self.file_checksum = zlib.crc32(Path(source).read_bytes())

    def __del__(self, close: Callable[[int], None] = c.ppy_close) -> None:
        # The module may be gone by now, if Python is exiting.
        close(self.address)

    def __deepcopy__(self, memo: object) -> Handle:
        return self  # a model never changes

    def __reduce__(self) -> tuple[Any, ...]:
        return reopened, (self.source, self.file_checksum)


@functools.lru_cache(maxsize=4)  # a pool sends its workers the model again with each task
def reopened(source: str | bytes | None, file_checksum: int | None) -> Handle:
    handle = Handle(source)
    if handle.file_checksum != file_checksum:
        raise Error(Status.FILE, f"{source!r} has changed since the pickled model was opened from it")
    return handle
