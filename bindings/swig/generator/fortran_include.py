"""The INCLUDE file for callers of the Fortran 77 entry points: constants, and interfaces for the compiler to check.

No statement is continued or passes column 72, so the file is valid in fixed form of any width and in free form.
"""

from __future__ import annotations

import string

from .api import NOTICE, Api, Function, Returns, Role

MARGIN = " " * 6
COLUMNS = 72
# Explicit kinds, since compilers' options change what INTEGER and DOUBLE PRECISION mean.
TYPES = {
    "INTEGER(8)": (Role.HANDLE, Role.NEW_HANDLE, Role.CLOSED_HANDLE),
    "CHARACTER(*)": (Role.TEXT, Role.TEXT_OUT),
    "INTEGER(4)": (Role.INT, Role.INT_OUT, Role.COUNT, Role.INTS_OUT),
    "REAL(8)": (Role.REAL, Role.REAL_OUT, Role.REALS, Role.REALS_OUT),
    "INTEGER(1)": (Role.BYTES,),
}
ENDINGS = {
    Returns.STATUS: [("IER", Role.INT_OUT, "")],
    Returns.TEXT: [("TEXT", Role.TEXT_OUT, "")],
    Returns.NOTHING: [],
}


def _interface(function: Function) -> list[str]:
    """Empty if the name and the arguments do not fit a line."""
    arguments = [(p.name.upper(), p.role, "(*)" if p.shape else "") for p in function.parameters]
    arguments += ENDINGS[function.returns]

    def head() -> str:
        return f"SUBROUTINE {function.name.upper()}({','.join(name for name, _, _ in arguments)})"

    if len(MARGIN + head()) > COLUMNS:
        arguments = [
            (letter, role, shape)
            for letter, (_, role, shape) in zip(string.ascii_uppercase, arguments, strict=False)
        ]
    if len(MARGIN + head()) > COLUMNS:
        return []
    lines = [head()]
    for type_name, roles in TYPES.items():
        if names := [name + shape for name, role, shape in arguments if role in roles]:
            lines.append(f"  {type_name} {', '.join(names)}")
    return [*lines, "END SUBROUTINE"]


def text(api: Api) -> str:
    lines = [f"INTEGER(4), PARAMETER :: {c.name} = {c.value}" for c in (*api.statuses, *api.particles)]
    lines += [
        "INTERFACE",
        *(line for function in api.functions for line in _interface(function)),
        "END INTERFACE",
        *(f"EXTERNAL {function.name.upper()}" for function in api.functions if not _interface(function)),
    ]
    return f"! {NOTICE}\n" + "".join(f"{MARGIN}{line}\n" for line in lines)
