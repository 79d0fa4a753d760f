"""Python: typed methods and enums over the extension module that SWIG writes."""

from __future__ import annotations

import re

from .api import NOTICE, Api, Constant, Function, Parameter, Role, count_in, wrapped

# The type of an input, and its conversion.
INPUTS = {
    Role.INT: ("int | str", "particle_code({})"),
    Role.COUNT: ("int", "index({})"),
    Role.REAL: ("float", 'one_number("{0}", {0})'),
    Role.REALS: ("ArrayLike", "{}"),
}
# The dtype of an output's holder, and the type and the expression of its value.
OUTPUTS = {
    Role.TEXT_OUT: ("np.uintp", "str", "text_at({})"),
    Role.INT_OUT: ("np.intc", "int", "int({})"),
    Role.REAL_OUT: ("np.float64", "float", "float({})"),
    Role.REALS_OUT: ("np.float64", "Floats", "{}"),
    Role.INTS_OUT: ("np.intc", "NDArray[np.intc]", "{}"),
}


def _docstring(function: Function, note: str = "") -> str:
    shapes = [f"{p.name}, of shape ({', '.join(p.shape)}): {p.doc}" for p in function.parameters if p.shape]
    text = "\n\n".join(filter(None, [function.doc, "\n".join(shapes), note])).replace("\\", "\\\\")
    return f'        """{wrapped(text, " " * 8).lstrip()}\n        """\n'


def _head(function: Function, result: str, types: dict[str, str] | None = None) -> str:
    """`types` replaces the usual types of the parameters that it names."""
    typed = (f"{p.name}: {(types or {}).get(p.name, INPUTS[p.role][0])}" for p in function.inputs)
    return f"    def {function.short_name}({', '.join(['self', *typed])}) -> {result}:"


def _result(types: list[str]) -> str:
    return f"tuple[{', '.join(types)}]" if len(types) > 1 else "".join(types) or "None"


def _free_array(function: Function) -> Parameter | None:
    """The one array whose elements are each output's last axis. Its shape does not matter to C."""
    last_axes = {output.shape[-1:] for output in function.outputs}
    found = [p for p in function.with_role(Role.REALS) if {p.shape} == last_axes]
    return found[0] if len(found) == 1 else None


def _settings(function: Function, free: Parameter | None) -> list[str]:
    """The single numbers that may be arrays too, and then broadcast against the free one."""
    is_elementwise = free is not None and function.outputs[0].shape == free.shape
    return [p.name for p in function.with_role(Role.REAL)] if is_elementwise else []


def _over_settings(function: Function, settings: list[str], free: Parameter) -> list[str]:
    arrays = ", ".join(f'"{name}": numeric("{name}", {name})' for name in settings)
    call = f"self.{function.short_name}({', '.join(p.name for p in function.inputs)})"
    return [
        f"if not ({' and '.join(f'type({name}) in PLAIN_NUMBERS' for name in settings)}):",
        f"    _settings = {{{arrays}}}",
        "    if any(setting.ndim for setting in _settings.values()):",
        f'        return for_each_setting(lambda {", ".join(settings)}, {free.name}: {call}, _settings, "{free.name}", _free)',
    ]


def _method(function: Function) -> str:
    given = {p.name for p in function.inputs}

    def extent(name: str) -> str:
        if name.isdigit() or name in given:
            return name
        source = next(e for p in function.with_role(Role.REALS) for e in p.shape if count_in(e)[0] == name)
        return f'_counts["{source}"]{count_in(source)[1]}'

    def argument(parameter: Parameter) -> str:
        if parameter.role is Role.HANDLE:
            return "handle.address"
        if parameter.name not in given:
            return parameter.name if parameter.is_output else extent(parameter.name)
        return INPUTS[parameter.role][1].format(parameter.name)

    arrays = function.with_role(Role.REALS)
    # No C parameter starts with an underscore.
    body = ["_counts: dict[str, int] = {}"] if arrays else []
    free = _free_array(function)
    settings = _settings(function, free)
    if free:
        body += [f'_free = numeric("{free.name}", {free.name})', f"{free.name} = _free.reshape(-1)"]
        body += _over_settings(function, settings, free) if settings else []
    body += [f'{p.name} = dense("{p.name}", {p.name}, {p.shape!r}, _counts)' for p in arrays]
    for output in function.outputs:
        shape = "".join(f"{extent(name)}, " for name in output.shape)
        body.append(f"{output.name} = np.empty(({shape}), {OUTPUTS[output.role][0]})")
    body += [
        "handle = self._handle",
        f"check(c.{function.name}({', '.join(map(argument, function.parameters))}))",
    ]
    head = _head(function, _result([OUTPUTS[p.role][1] for p in function.outputs]))
    if free:
        outputs = function.outputs
        body.append(f"return {', '.join(f'shaped({p.name}, _free.shape)' for p in outputs)}")
        scalars = _result(["Scalar" if len(p.shape) == 1 else "Floats" for p in outputs])
        of_scalar = _head(function, scalars, {free.name: "float"})
        types = dict.fromkeys(settings, "Numbers")
        of_arrays = _head(function, _result(["Floats"] * len(outputs)), types)
        head = (
            f"    @overload\n{of_scalar} ...\n    @overload\n{of_arrays} ...\n{_head(function, 'Any', types)}"
        )
    elif function.outputs:
        body.append(f"return {', '.join(OUTPUTS[p.role][2].format(p.name) for p in function.outputs)}")
    note = f"{free.name} may have any shape, which the result takes." if free else ""
    note += f" Arrays of {', '.join(settings)} broadcast against it." if settings else ""
    return f"{head}\n{_docstring(function, note)}" + "".join(f"        {line}\n" for line in body)


def _broadcasts(function: Function) -> bool:
    roles = [p.role for p in function.inputs]
    ordered = [Role.INT] * roles.count(Role.INT) + [Role.REAL] * roles.count(Role.REAL)
    return Role.REAL in roles and roles == ordered and {p.role for p in function.outputs} == {Role.REAL_OUT}


def _shortcut(function: Function) -> str:
    """For plain numbers. A failure gives NaN, and is left to the general way, which has the message."""
    particles = [p.name for p in function.with_role(Role.INT)]
    reals = [p.name for p in function.with_role(Role.REAL)]
    tests = [
        *(f"type({name}) in PLAIN_NUMBERS" for name in reals),
        *(f"type({name}) in PLAIN_CODES" for name in particles),
    ]
    passed = ["handle.address", *(f"CODES.get({name}, 0)" for name in particles), *reals, "None"]
    return (
        f"        if {' and '.join(tests)}:\n"
        "            handle = self._handle\n"
        f"            value = c.{function.name}({', '.join(passed)})\n"
        "            if value == value:\n"
        "                return value\n"
    )


def _broadcasting_method(function: Function, array_form: Function | None) -> str:
    particles = ", ".join(p.name for p in function.with_role(Role.INT))
    as_arrays = {p.name: "Numbers" for p in function.with_role(Role.REAL)}
    reals = ", ".join(f'"{name}": {name}' for name in as_arrays)
    many = f"c.{array_form.name}" if array_form else "None"
    outputs = len(function.outputs)
    return (
        f"    @overload\n{_head(function, _result(['float'] * outputs))} ...\n"
        f"    @overload\n{_head(function, _result(['Floats'] * outputs), as_arrays)} ...\n"
        f"{_head(function, 'Any', as_arrays)}\n"
        f"{_docstring(function, 'Arrays broadcast against each other.')}"
        f"{_shortcut(function) if outputs == 1 else ''}"
        f"        return broadcast(c.{function.name}, {many}, self._handle, [{particles}], {{{reals}}}, {outputs})\n"
    )


_PARTICLE_TYPE = """class _ParticleType(enum.EnumMeta):
    def __iter__(cls) -> Iterator[Any]:
        every: Iterator[Any] = super().__iter__()
        return (particle for particle in every if abs(particle) not in (2212, 2112))

    def __reversed__(cls) -> Iterator[Any]:
        listed: list[Any] = list(cls.__iter__())
        return iter(listed[::-1])

    def __len__(cls) -> int:
        return len(list(cls.__iter__()))


"""


def _particle_name(constant: Constant) -> str:
    """As the command spells it."""
    name = constant.name.removeprefix("PPY_").lower()
    spellings = {"_plus": "+", "_minus": "-", "_zero": "0", "electron": "e-", "positron": "e+", "^k": "K"}
    spellings |= {"^anti(.+)": r"\1_bar", "proton": "p", "neutron": "n"}
    for word, spelling in spellings.items():
        name = re.sub(word, spelling, name)
    return name


def _enum(name: str, doc: str, constants: tuple[Constant, ...], prefix: str) -> str:
    members = "".join(f"    {re.sub(prefix, '', c.name)} = {c.value}  # {c.doc}\n" for c in constants)
    return f'class {name}(enum.IntEnum):\n    """{doc}"""\n\n{members}'


def files(api: Api) -> dict[str, str]:
    methods = (
        _broadcasting_method(f, api.array_form(f)) if _broadcasts(f) else _method(f) for f in api.methods
    )
    functions = f'''# {NOTICE}
# A float is also a Numbers, so the overloads overlap by design.
# mypy: disable-error-code="overload-overlap"
from __future__ import annotations

from operator import index
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _ppyield_c as c
from ._arrays import Floats, Numbers, Scalar, broadcast, dense, for_each_setting, shaped
from ._handle import Handle
from ._inputs import CODES, PLAIN_CODES, PLAIN_NUMBERS, numeric, one_number, particle_code
from ._native import check, text_at


class ModelFunctions:
    """Every function of the C interface that takes a model."""

    _handle: Handle

{chr(10).join(methods)}'''
    particles = _PARTICLE_TYPE + _enum(
        "Particle",
        "The particles, by their PDG codes. A loop over them takes the 14 that every model has: no nucleons.",
        api.particles,
        "^PPY_",
    ).replace("(enum.IntEnum)", "(enum.IntEnum, metaclass=_ParticleType)")
    statuses = _enum("Status", "The causes of failure.", api.statuses, "^PPY_(ERROR_)?")
    names = {_particle_name(particle): particle.value for particle in api.particles}
    results = {"int": "int", "void": "None"}
    stubs = "".join(
        f"def {f.name}(*arguments: object) -> {results.get(f.returns.value, 'str')}: ...\n"
        for f in api.functions
    )
    return {
        "_functions.py": functions,
        "_codes.py": f"# {NOTICE}\nimport enum\nfrom collections.abc import Iterator\nfrom typing import Any\n\n\n{particles}\n\n{statuses}\n\nPARTICLE_NAMES = {names}\n",
        "_ppyield_c.pyi": f"# {NOTICE}\n{stubs}",
    }
