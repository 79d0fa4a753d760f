"""Between arrays of any shape and layout, and the contiguous doubles that C needs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._codes import Status
from ._handle import Handle
from ._inputs import numeric, particle_code
from ._native import Error, check

Floats = NDArray[np.float64]
Numbers = Union[float, Sequence[Any], NDArray[Any]]  # noqa: UP007

# Elements converted at a time. The buffers stay in the cache.
CHUNK = 4096


class Scalar(np.float64):
    """The result for one energy or angle. Like an array of one element, it can also be indexed with 0."""

    def __getitem__(self, key: Any) -> Any:
        is_for_a_scalar = key is None or (isinstance(key, tuple) and not key)
        return np.array(float(self) if is_for_a_scalar else [float(self)])[key]


def shaped(values: Floats, shape: tuple[int, ...]) -> Any:
    """With its last axis in this shape. For a scalar, a grid keeps its two axes."""
    if shape:
        return values.reshape(*values.shape[:-1], *shape)
    return Scalar(values[0]) if values.ndim == 1 else values


def dense(name: str, values: ArrayLike, shape: tuple[str, ...], counts: dict[str, int]) -> Floats:
    """The array itself if it holds contiguous doubles, or else a copy. The first array with a count sets it."""
    array: Floats = np.require(np.atleast_1d(numeric(name, values)), np.float64, ["C", "A"])
    for extent, actual in zip(shape, array.shape, strict=False):
        counts.setdefault(extent, int(extent) if extent.isdigit() else actual)
    needed = tuple(counts.get(extent, extent) for extent in shape)
    if array.shape != needed:
        raise ValueError(f"{name} has the shape {array.shape}, but needs ({', '.join(map(str, needed))})")
    return array


def check_chunk(status: int, first: int) -> None:
    """As `check`, with the message's index counted from the start of the whole array."""
    try:
        check(status)
    except Error as error:
        message = re.sub(r"^at index (\d+)", lambda match: f"at index {first + int(match[1])}", error.message)
        raise Error(error.status, re.sub(r"; (\d+ elements are bad)$", r"; at least \1", message)) from None


def check_point(status: int, place: int) -> None:
    """As `check`, for a function of one point, whose message has no index."""
    try:
        check(status)
    except Error as error:
        if error.status not in (Status.ARGUMENT, Status.RANGE):
            raise
        raise Error(error.status, f"at index {place} (counting from 0): {error.message}") from None


def chunks(arrays: list[NDArray[Any]]) -> Iterator[tuple[int, list[Floats]]]:
    """Pieces of the broadcast arrays, each with its first index. No array is expanded or converted as a whole."""
    first = 0
    for chunk in np.nditer(
        arrays,
        ["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.dtype(np.float64)] * len(arrays),
        order="C",
        casting="same_kind",
        buffersize=CHUNK,
    ):
        columns = [
            np.require(column, requirements=["C", "A"]) for column in (chunk if len(arrays) > 1 else [chunk])
        ]
        yield first, columns
        first += len(columns[0])


def broadcast(
    one: Callable[..., int],
    many: Callable[..., int] | None,
    handle: Handle,
    particles: list[int | str],
    reals: dict[str, Numbers],
    outputs: int,
) -> Any:
    """Calls the C function for one point, or for many if there is one, over broadcast arguments."""
    leading = [handle.address, *map(particle_code, particles)]
    arrays = [numeric(name, real) for name, real in reals.items()]
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
    results: list[Any] = [np.empty(shape) for _ in range(outputs)]
    flat = [result.reshape(-1) for result in results]
    if not shape:
        check(one(*leading, *map(float, arrays), *flat))
        results = [float(result) for result in results]
    elif many and all(
        a.shape == shape and a.dtype == np.float64 and a.flags.c_contiguous and a.flags.aligned
        for a in arrays
    ):
        check(many(*leading, flat[0].size, *arrays, *flat))
    elif many:
        for first, columns in chunks(arrays):
            check_chunk(many(*leading, len(columns[0]), *columns, *(each[first:] for each in flat)), first)
    else:
        for first, columns in chunks(arrays):
            for i, point in enumerate(zip(*columns, strict=True), first):
                check_point(one(*leading, *point, *[each[i:] for each in flat]), i)
    return results[0] if outputs == 1 else tuple(results)


def for_each_setting(
    call: Callable[..., Any], settings: dict[str, NDArray[Any]], free_name: str, free: NDArray[Any]
) -> Floats:
    """Broadcasts what C takes as single numbers against its one array, with a call for each different setting."""
    try:
        *columns, points = np.broadcast_arrays(*settings.values(), free)
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in {**settings, free_name: free}.items())
        raise ValueError(f"these shapes do not broadcast: {shapes}") from None
    rows, groups, counts = np.unique(
        np.stack([column.ravel() for column in columns], axis=1),
        axis=0,
        return_inverse=True,
        return_counts=True,
    )
    flat, result = points.ravel(), np.empty(points.size)
    places = np.split(np.argsort(groups.ravel(), kind="stable"), np.cumsum(counts)[:-1])
    for row, own in zip(rows, places, strict=False):  # without points there is no row, but one empty piece
        result[own] = call(*map(float, row), flat[own])
    return result.reshape(points.shape)
