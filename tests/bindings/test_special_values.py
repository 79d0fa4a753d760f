"""Zero, denormal, huge, infinite and NaN values through every argument of every function, and each rounding mode."""

import ctypes
import os
import platform
import random
import sys

import cases
import numpy as np
import pytest
from generator.api import Role
from product import BUILD

LIBRARY = ctypes.CDLL(os.environ.get("PPYIELD_LIBRARY", str(BUILD / "lib/libppyield.so")))
LIBRARY.ppy_last_error.restype = ctypes.c_char_p
MATHS = ctypes.CDLL("libm.so.6")
TRAPS = {"x86_64": 0x0D, "aarch64": 0x07}[
    platform.machine()
]  # invalid, divide by zero and overflow, in fenv.h
# Downward, upward and towards zero, in fenv.h.
ROUNDING_MODES = {"x86_64": [0x400, 0x800, 0xC00], "aarch64": [0x800000, 0x400000, 0xC00000]}[
    platform.machine()
]
INTERNAL = 9

MAGNITUDES = [
    0.0,
    5e-324,
    1e-310,
    1e-300,
    1e-160,
    1e-45,
    1e-20,
    1.0,
    1e11,
    1e15,
    1e39,
    1e160,
    1e250,
    sys.float_info.max,
]
EDGES = [0.93827208816, 0.13957039, 0.1349768, 1.2179, 1.2307, 1e3, np.pi]
SPECIAL = [*MAGNITUDES, *(-value for value in MAGNITUDES), *EDGES, np.inf, -np.inf, np.nan]
CASES = [cases.Case(*case) for case in cases.CASES]
WITH_NUMBERS = [
    case for case in CASES if case.function.with_role(Role.REAL) or case.function.with_role(Role.REALS)
]


def name_of(case):
    return case.function.short_name


@pytest.fixture(
    scope="module", params=[b"koers2006", b"extended", b"sibyll", b"nuclei", b"sophia", b"bethe-heitler"]
)
def model(request):
    handle = ctypes.c_void_p()
    assert LIBRARY.ppy_open(request.param.replace(b"nuclei", b"sibyll"), ctypes.byref(handle)) == 0
    if request.param == b"nuclei":
        parent, handle = handle, ctypes.c_void_p()
        assert LIBRARY.ppy_mixture(parent, b"n=1, He4=2", b"Fe56", ctypes.byref(handle)) == 0
        LIBRARY.ppy_close(parent)
    yield handle
    LIBRARY.ppy_close(handle)


def call(model, case, values, null=None, rounding=0):
    """Returns the status, the real outputs, and the floating-point exceptions raised."""
    arguments, outputs = [], [np.zeros(0)]
    for p in case.function.parameters:
        if p.name == null:
            arguments.append(None)
        elif p.role is Role.HANDLE:
            arguments.append(model)
        elif p.role is Role.REALS:
            arguments.append(np.array(values[p.name], dtype=float).ctypes)
        elif p.is_output:
            room = np.full(case.size(p), -7.0)
            arguments.append(room.ctypes)
            outputs += [room] if p.role in (Role.REAL_OUT, Role.REALS_OUT) else []
        else:
            kind = {Role.INT: ctypes.c_int, Role.COUNT: ctypes.c_int64, Role.REAL: ctypes.c_double}[p.role]
            arguments.append(kind(values[p.name]))
    function = getattr(LIBRARY, case.function.name)
    MATHS.feclearexcept(TRAPS)
    assert MATHS.fesetround(rounding) == 0
    status = function(*arguments)
    raised, left_in = MATHS.fetestexcept(TRAPS), MATHS.fegetround()
    MATHS.fesetround(0)
    assert left_in == rounding
    return status, np.concatenate(outputs), raised


def check(model, case, changes):
    values = dict(case.values)
    for name, index, value in changes:
        values[name] = np.array(values[name], dtype=float)
        values[name].flat[index] = value
    status, outputs, raised = call(model, case, values)
    good = np.isfinite(outputs) & ((outputs >= 0) | ("sample" in name_of(case)))
    context = f"{changes}: status {status}, {LIBRARY.ppy_last_error()}, {outputs}"
    if status == 0:
        assert good.all(), context
        assert not raised, context
    else:
        assert status != INTERNAL, context
        assert np.isnan(outputs).any(), context
        assert (good | np.isnan(outputs)).all(), context


def places(case):
    """Each scalar; and of an array the whole, its first three elements and its last."""
    return [
        (p.name, index)
        for p in case.function.inputs
        if p.role in (Role.REAL, Role.REALS)
        for index in (slice(None), 0, 1, 2, -1)[: 1 if p.role is Role.REAL else None]
        if not isinstance(index, int) or index < np.size(case.values[p.name])
    ]


@pytest.mark.parametrize("case", WITH_NUMBERS, ids=name_of)
def test_one_special_value(model, case):
    for place in places(case):
        for value in SPECIAL:
            check(model, case, [(*place, value)])


@pytest.mark.parametrize("case", WITH_NUMBERS, ids=name_of)
def test_several_special_values_for_every_particle(model, case):
    choose = random.Random(1)
    for _ in range(150):
        changes = [(*choose.choice(places(case)), choose.choice(MAGNITUDES + EDGES)) for _ in range(2)]
        if "pdg" in case.values:
            particle = choose.choice(cases.API.particles).value
            case = cases.Case(
                name_of(case),
                *(particle if p.name == "pdg" else case.values[p.name] for p in case.function.inputs),
            )
        check(model, case, changes)


@pytest.mark.parametrize("case", CASES, ids=name_of)
def test_null_pointers_and_special_integers_are_errors(model, case):
    for p in case.function.parameters:
        if p.role is Role.INT:
            statuses = [
                call(model, case, case.values | {p.name: code})[0] for code in (0, 3122, -(2**31), 2**31 - 1)
            ]
        elif p.role is Role.COUNT:
            statuses = [call(model, case, case.values | {p.name: n})[0] for n in (-1, -(2**63))]
        else:
            statuses = [] if p.role is Role.REAL else [call(model, case, case.values, null=p.name)[0]]
        assert not {0, INTERNAL} & set(statuses), p.name


@pytest.mark.parametrize("rounding", ROUNDING_MODES)
@pytest.mark.parametrize("case", CASES, ids=name_of)
def test_each_rounding_mode_gives_the_same_numbers(model, case, rounding):
    status, outputs, raised = call(model, case, case.values, rounding=rounding)
    nearest_status, nearest, _ = call(model, case, case.values)
    assert status == nearest_status
    assert status != 0 or not raised
    np.testing.assert_allclose(outputs, nearest, rtol=2e-4)
