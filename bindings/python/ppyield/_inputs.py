"""From what users pass, with its units, masks and names, to plain numbers."""

from __future__ import annotations

from collections.abc import Sequence
from operator import index
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._codes import PARTICLE_NAMES, Particle, Status
from ._native import Error

LIGHT = 299792458.0  # m/s

# The units that an argument may be converted to, as astropy spells them, each with its factor to the C interface's.
UNITS: dict[str, dict[str, float]] = {
    **{name: {"GeV": 1.0} for name in ("Ep", "En", "E", "E1", "E2", "edges", "eps", "eps_r")},
    **{name: {"GeV": 1.0, "GeV s / m": LIGHT} for name in ("p1", "p2", "k")},
    **{name: {"rad": 1.0, "": 1.0} for name in ("angle", "half_angle", "phi", "theta")},
    **{name: {"": 1.0} for name in ("x", "y", "uniforms", "spectral_index")},
    **{name: {"1 / (cm3 GeV)": 1.0} for name in ("density", "density1", "density2", "photons")},
    "matrix": {"1 / s": 1.0},
    "B_gauss": {"G": 1.0},
    "t_adiabatic_s": {"s": 1.0},
}
# Any unit will do: only an axis' direction counts, and what neutrons decay to is in their own unit.
IN_ANY_UNIT = {"axis", "neutrons"}

# What a call for one point takes without any conversion.
PLAIN_NUMBERS = frozenset({float, int, np.float64})
PLAIN_CODES = frozenset({int, str, Particle, np.intc, np.int64})
CODES: dict[int | str, int] = {key: code for name, code in PARTICLE_NAMES.items() for key in (name, code)}


def particle_code(particle: int | str) -> int:
    if not isinstance(particle, str):
        return index(particle)
    for name, code in PARTICLE_NAMES.items():
        if particle.strip().lower() in (name.lower(), str(code)):
            return code
    raise Error(Status.PARTICLE, f"unknown particle {particle!r}; the names are {', '.join(PARTICLE_NAMES)}")


def _refuse_masked(name: str, values: Any, place: tuple[int, ...]) -> None:
    mask = np.ma.getmask(values)
    if np.any(mask):
        first = ", ".join(map(str, (*place, *np.argwhere(mask)[0])))
        raise ValueError(f"{name}{f'[{first}]' if first else ''} is masked; drop or fill the masked values")


def _converted(name: str, quantity: Any) -> NDArray[Any]:
    """Through the unit's own methods, so that astropy is never imported."""
    numbers = np.asarray(quantity)
    numbers = numbers.astype(np.result_type(numbers, np.float64), copy=False)
    if name in IN_ANY_UNIT:
        return numbers
    for unit, factor in UNITS[name].items():
        if quantity.unit.is_equivalent(unit):
            return np.asarray(quantity.unit.to(unit, numbers) * factor)
    wanted = next(iter(UNITS[name])) or "a pure number"
    raise TypeError(f"{name} has the unit '{quantity.unit}', which cannot be converted to {wanted}")


def plain(name: str, values: Any, place: tuple[int, ...] = ()) -> Any:
    """The argument without units or masks, which NumPy would drop silently, however deep in lists they are."""
    if isinstance(values, (float, int)) or (type(values) is np.ndarray and values.dtype.kind != "O"):
        return values
    _refuse_masked(name, values, place)
    if type(values) is np.ma.MaskedArray:
        values = values.data  # which may be a quantity
    unit = getattr(values, "unit", None)
    if hasattr(unit, "is_equivalent"):
        return _converted(name, values)
    if unit is not None or hasattr(values, "units"):
        raise TypeError(
            f"{name} has units that are not astropy's; pass plain numbers in GeV, cm, s and radians"
        )
    if hasattr(values, "__array__"):
        array = np.asarray(values)
        return plain(name, array.tolist(), place) if array.dtype.kind == "O" else array
    is_nested = isinstance(values, Sequence) and not isinstance(values, (str, bytes, memoryview))
    if is_nested and not set(map(type, values)) <= {float, int}:
        return [plain(name, item, (*place, i)) for i, item in enumerate(values)]
    return values


def numeric(name: str, values: Any) -> NDArray[Any]:
    array = np.asarray(plain(name, values))
    if array.dtype.kind == "O":  # such as integers beyond 64 bits
        return np.vectorize(float, otypes=[np.float64])(array)  # type: ignore[no-any-return]
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def one_number(name: str, value: Any) -> float:
    number = plain(name, value)
    if np.size(number) != 1:
        raise TypeError(f"{name} must be one number, not an array of the shape {np.shape(number)}")
    return float(np.ravel(number)[0] if np.ndim(number) else number)
