"""Julia: one `ccall` for each C function, and a method with arrays and exceptions for each that takes a model."""

from __future__ import annotations

from .api import NOTICE, Api, Function, Parameter, Returns, Role, count_in, wrapped

C_TYPES = {
    Role.HANDLE: "Ptr{Cvoid}",
    Role.NEW_HANDLE: "Ref{Ptr{Cvoid}}",
    Role.CLOSED_HANDLE: "Ptr{Cvoid}",
    Role.TEXT: "Cstring",
    Role.TEXT_OUT: "Ref{Ptr{UInt8}}",
    Role.INT: "Cint",
    Role.INT_OUT: "Ref{Cint}",
    Role.COUNT: "Int64",
    Role.REAL: "Cdouble",
    Role.REAL_OUT: "Ref{Cdouble}",
    Role.BYTES: "Ptr{UInt8}",
    Role.REALS: "Ptr{Cdouble}",
    Role.REALS_OUT: "Ptr{Cdouble}",
    Role.INTS_OUT: "Ptr{Cint}",
}
RESULTS = {Returns.STATUS: "Cint", Returns.NOTHING: "Cvoid", Returns.TEXT: "Cstring"}
INPUT_TYPES = {Role.INT: "Integer", Role.COUNT: "Integer", Role.REAL: "Real", Role.TEXT: "AbstractString"}
# How an output is made, and how it is read.
OUTPUTS = {
    Role.TEXT_OUT: ("Ref{{Ptr{{UInt8}}}}()", "unsafe_string({}[])"),
    Role.INT_OUT: ("Ref{{Cint}}()", "Int({}[])"),
    Role.REAL_OUT: ("Ref{{Cdouble}}()", "{}[]"),
    Role.REALS_OUT: ("Array{{Float64}}(undef, {})", "{}"),
    Role.INTS_OUT: ("Array{{Cint}}(undef, {})", "{}"),
}


def _ccall(function: Function) -> str:
    names = ", ".join(p.name for p in function.parameters)
    types = "".join(f"{C_TYPES[p.role]}, " for p in function.parameters)
    return f"{function.name}({names}) =\n    ccall((:{function.name}, SONAME), {RESULTS[function.returns]}, ({types}), {names})\n"


def _shape(parameter: Parameter) -> str:
    return ", ".join(reversed(parameter.shape))


def _signature(name: str, function: Function, filled: Parameter | None = None) -> str:
    """With `filled`, that of the form which takes this output from the caller."""
    typed = (
        f"{p.name}::{INPUT_TYPES.get(p.role) or f'AbstractArray{{<:Real,{len(p.shape)}}}'}"
        for p in function.inputs
    )
    start = f"{name}!({filled.name}::Contiguous{{{len(filled.shape)}}}, " if filled else f"{name}("
    return f"{start}{', '.join(['model::Model', *typed])})"


def _docstring(function: Function, filled: Parameter | None) -> str:
    arguments = ", ".join(["model", *(p.name for p in function.inputs)])
    if filled:
        usage = f"{function.short_name}!({filled.name}, {arguments}) -> {filled.name}"
        text = f"As `{function.short_name}`, but it fills the caller's array."
    else:
        returned = f" -> {', '.join(p.name for p in function.outputs)}" if function.outputs else ""
        usage = f"{function.short_name}({arguments}){returned}"
        text = function.doc
    shapes = [f"- `{p.name}`, of size ({_shape(p)}): {p.doc}" for p in function.parameters if p.shape]
    doc = wrapped("\n\n".join([text, *shapes]), "").replace("\\", "\\\\").replace("$", "\\$")
    return f'"""\n    {usage}\n\n{doc}\n"""\n'


def _method(function: Function, filled: Parameter | None = None) -> str:
    body = []
    counted = {p.name for p in function.inputs}
    arrays = function.with_role(Role.REALS)
    for array in arrays:
        for dimension, extent in enumerate(reversed(array.shape), 1):
            if not extent.isdigit() and extent not in counted:
                counted.add(extent)
                name, correction = count_in(extent)
                body.append(f"{name} = size({array.name}, {dimension}){correction}")
        body.append(f'{array.name} = dense("{array.name}", {array.name}, ({_shape(array)},))')
    if filled:
        inputs = ", ".join(array.name for array in arrays)
        body.append(f'check_output("{filled.name}", {filled.name}, ({_shape(filled)},), {inputs})')
    else:
        body += [f"{p.name} = {OUTPUTS[p.role][0].format(_shape(p))}" for p in function.outputs]
    passed = ", ".join("handle.pointer" if p.role is Role.HANDLE else p.name for p in function.parameters)
    results = ", ".join(OUTPUTS[p.role][1].format(p.name) for p in function.outputs) or "nothing"
    body += [
        "handle = model.handle",
        "GC.@preserve handle begin",
        f"    check({function.name}({passed}))",
        f"    return {results}",
        "end",
    ]
    code = "".join(f"    {line}\n" for line in body)
    head = f"{'' if arrays else '@inline '}function {_signature(function.short_name, function, filled)}"
    return f"{_docstring(function, filled)}{head}\n{code}end\nexport {function.short_name}{'!' if filled else ''}\n"


def _array_methods(function: Function, array_form: Function) -> str:
    name, (filled,) = function.short_name, array_form.outputs
    passed = ", ".join(["model", *(p.name for p in array_form.inputs)])
    return (
        f"{_signature(name, array_form)} =\n    {array_form.short_name}({passed})\n"
        f"{_signature(name, array_form, filled)} =\n    {array_form.short_name}!({filled.name}, {passed})\n"
        f"export {name}!\n"
    )


def files(api: Api) -> dict[str, str]:
    parts = [f"# {NOTICE}\n"]
    for constant in (*api.statuses, *api.particles):
        name = constant.name.removeprefix("PPY_")
        parts.append(f'"{constant.doc}"\nconst {name} = {constant.value}\n')
    parts.append(f"export {', '.join(c.name.removeprefix('PPY_') for c in api.particles)}\n")
    parts += [*map(_ccall, api.functions), *map(_method, api.methods)]
    parts += [_method(f, f.filled_array) for f in api.methods if f.filled_array]
    parts += [_array_methods(f, form) for f in api.methods if (form := api.array_form(f))]
    return {"generated.jl": "\n".join(parts)}
