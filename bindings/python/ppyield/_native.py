"""Statuses and texts of the C interface."""

from __future__ import annotations

import ctypes

import numpy as np
from numpy.typing import NDArray

from . import _ppyield_c as c
from ._codes import Status


class Error(Exception):
    """A failure of the library. `status` is its kind, and the message names the cause."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message

    def __str__(self) -> str:
        return self.message


def check(status: int) -> None:
    if status != Status.OK:
        raise Error(Status(status), c.ppy_last_error())


def text_at(address: NDArray[np.uintp]) -> str:
    return ctypes.string_at(int(address)).decode(errors="replace")
