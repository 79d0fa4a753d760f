"""Java: public methods and enums over the JNI class that SWIG writes."""

from __future__ import annotations

import html
import re

from .api import NOTICE, Api, Constant, Function, Parameter, Role, count_in, wrapped

INPUT_TYPES = {
    Role.INT: "int",
    Role.COUNT: "int",
    Role.REAL: "double",
    Role.REALS: "double[]",
    Role.REALS_OUT: "double[]",
}
# The type of an output's holder, its size, and the type and the expression of its value.
OUTPUTS = {
    Role.TEXT_OUT: ("long", "1", "String", "Native.text({}[0])"),
    Role.INT_OUT: ("int", "1", "int", "{}[0]"),
    Role.REAL_OUT: ("double", "1", "double", "{}[0]"),
    Role.REALS_OUT: ("double", "Native.size({})", "double[]", "{}"),
    Role.INTS_OUT: ("int", "Native.size({})", "int[]", "{}"),
}
HEAD = f"// {NOTICE}\npackage ppyield;\n\n"


def method_name(function: Function) -> str:
    return re.sub(r"_(.)", lambda match: match.group(1).upper(), function.short_name)


def _javadoc(text: str, indent: str = "  ") -> str:
    return f"{indent}/**\n{wrapped(html.escape(text, quote=False), indent + ' * ')}\n{indent} */\n"


def _described(parameter: Parameter) -> str:
    order = ", the last index fastest" if len(parameter.shape) > 1 else ""
    return f"{parameter.doc} It has {' x '.join(parameter.shape)} elements{order}."


def _declared(name: str, function: Function, code_type: str, filled: Parameter | None) -> str:
    """With `filled`, the head of the form which takes this output from the caller."""
    given = [*function.inputs, filled] if filled else function.inputs
    outputs = [] if filled else function.outputs
    result = "void" if not outputs else OUTPUTS[outputs[0].role][2] + ("[]" if len(outputs) > 1 else "")
    tags = [f"@param {p.name} {_described(p)}" for p in given if p.shape]
    tags += [f"@return {_described(p)}" for p in outputs if p.shape and len(outputs) == 1]
    if len(outputs) > 1:
        tags.append(f"@return {' and '.join(p.name for p in outputs)}, in that order")
    typed = ", ".join(f"{code_type if p.role is Role.INT else INPUT_TYPES[p.role]} {p.name}" for p in given)
    head = f"  public {result} {name}{'Into' if filled else ''}({typed}) {{\n"
    return _javadoc("\n".join([function.doc, *tags])) + head


def _method(function: Function, filled: Parameter | None) -> str:
    body = []
    counted = {p.name for p in function.inputs}
    # A flat array's length gives one count, so those of lower rank go first.
    for array in sorted(function.with_role(Role.REALS), key=lambda p: len(p.shape)):
        for extent in array.shape:
            name, correction = count_in(extent)
            if not name.isdigit() and name not in counted:
                counted.add(name)
                divisors = [f"Math.max(1, {other})" for other in array.shape if other != extent]
                body.append(f"int {name} = {' / '.join([f'{array.name}.length', *divisors])}{correction};")
        body.append(f'Native.checkLength("{array.name}", {array.name}, {", ".join(array.shape)});')
    if filled:
        body.append(f'Native.checkLength("{filled.name}", {filled.name}, {", ".join(filled.shape)});')
        body += [
            f'Native.checkApart("{p.name}", {p.name}, {filled.name});' for p in function.with_role(Role.REALS)
        ]
    outputs = [] if filled else function.outputs
    for output in outputs:
        element, size = OUTPUTS[output.role][:2]
        body.append(f"{element}[] {output.name} = new {element}[{size.format(', '.join(output.shape))}];")
    passed = ", ".join("address" if p.role is Role.HANDLE else p.name for p in function.parameters)
    results = [OUTPUTS[p.role][3].format(p.name) for p in outputs]
    body += [
        "long address = handle.acquire();",
        "try {",
        f"  Native.check(ppyield_c.{function.name}({passed}));",
    ]
    if results:
        several = f"new {OUTPUTS[outputs[0].role][2]}[] {{{', '.join(results)}}}"
        body.append(f"  return {results[0] if len(results) == 1 else several};")
    body += ["} finally {", "  handle.release();", "}"]
    return (
        _declared(method_name(function), function, "int", filled)
        + "".join(f"    {line}\n" for line in body)
        + "  }\n"
    )


def _forwarding(name: str, target: Function, code_type: str, filled: Parameter | None) -> str:
    """The method `target` under another name, or with particles in place of their codes."""
    passed = ", ".join(
        p.name + (".code()" if p.role is Role.INT and code_type == "Particle" else "") for p in target.inputs
    )
    called = method_name(target)
    call = f"{called}Into({passed}, {filled.name})" if filled else f"return {called}({passed})"
    return _declared(name, target, code_type, filled) + f"    {call};\n  }}\n"


def _forms(function: Function) -> list[Parameter | None]:
    """None for the form that returns its outputs, and the array of the form that fills one."""
    return [None, function.filled_array] if function.filled_array else [None]


def _enum(name: str, doc: str, constants: tuple[Constant, ...], prefix: str) -> str:
    """Nucleons are plain codes, so that a loop over values() takes only what every model has."""
    members = ",\n".join(
        f"{_javadoc(c.doc)}  {re.sub(prefix, '', c.name)}({c.value})" for c in constants if not c.is_nucleon
    )
    codes = "".join(
        f"{_javadoc(c.doc)}  public static final int {re.sub(prefix, '', c.name)} = {c.value};\n\n"
        for c in constants
        if c.is_nucleon
    )
    return f"""{HEAD}{_javadoc(doc, "")}public enum {name} {{
{members};

{codes}  private final int code;

  {name}(int code) {{
    this.code = code;
  }}

  /** Its number in the C interface. */
  public int code() {{
    return code;
  }}

  /** The constant with this number. */
  public static {name} of(int code) {{
    for ({name} each : values()) {{
      if (each.code == code) {{
        return each;
      }}
    }}
    throw new IllegalArgumentException("no {name} has the code " + code);
  }}
}}
"""


def files(api: Api) -> dict[str, str]:
    methods = []
    for function in api.methods:
        name = method_name(function)
        for filled in _forms(function):
            methods.append(_method(function, filled))
            if function.with_role(Role.INT):
                methods.append(_forwarding(name, function, "Particle", filled))
        if array_form := api.array_form(function):
            code_types = ("int", "Particle") if function.with_role(Role.INT) else ("int",)
            methods += [
                _forwarding(name, array_form, code_type, filled)
                for filled in _forms(array_form)
                for code_type in code_types
            ]
    doc = "Every function of the C interface that takes a model. A failure is a {@link PpyieldException}."
    functions = f"""{HEAD}{_javadoc(doc, "")}public abstract class ModelFunctions {{
  final Handle handle;

  ModelFunctions(Handle handle) {{
    this.handle = handle;
  }}

{chr(10).join(methods)}}}
"""
    return {
        "ModelFunctions.java": functions,
        "Particle.java": _enum("Particle", "The particles, with their PDG codes.", api.particles, "^PPY_"),
        "Status.java": _enum("Status", "The causes of failure.", api.statuses, "^PPY_(ERROR_)?"),
    }
