"""The manual's reference of the Python methods, from their signatures and docstrings."""

from __future__ import annotations

import ast
import textwrap
from pathlib import Path

from . import python
from .api import Api

BY_HAND = Path(__file__).parents[2] / "python/ppyield/_model.py"
HEAD = """<!-- Generated from the docstrings by ./run generate. Do not edit. -->
# The methods of `ppyield.Model`

[Python](python.md) says how arrays, units and errors work. Under each method its arrays are listed with their shapes. One
that is not an argument is the result.
"""


def class_in(source: str) -> ast.ClassDef:
    return next(node for node in ast.parse(source).body if isinstance(node, ast.ClassDef))


def methods_of(definition: ast.ClassDef) -> dict[str, ast.FunctionDef]:
    """An implementation comes after its overloads, and so replaces them."""
    functions = (node for node in definition.body if isinstance(node, ast.FunctionDef))
    return {function.name: function for function in functions if not function.name.startswith("_")}


def entry(name: str, function: ast.FunctionDef, docstring: str | None) -> str:
    if not docstring:
        raise ValueError(f"{name} needs a docstring")
    names = [argument.arg for argument in function.args.args[1:]]
    for place, default in enumerate(reversed(function.args.defaults), start=1):
        names[-place] += f"={ast.unparse(default)}"
    summary, *details = docstring.split("\n\n")
    lines = [
        f"- {detail}" if ", of shape (" in detail else f"\n{detail}"
        for detail in "\n".join(details).splitlines()
    ]
    text = "\n".join([textwrap.fill(" ".join(summary.split()), 120), *lines])
    return f"\n## {name}\n\n`{name}({', '.join(names)})`\n\n{text}\n"


def files(api: Api) -> dict[str, str]:
    model = class_in(BY_HAND.read_text(encoding="utf-8"))
    opening = next(
        node for node in model.body if isinstance(node, ast.FunctionDef) and node.name == "__init__"
    )
    methods = methods_of(class_in(python.files(api)["_functions.py"])) | methods_of(model)
    index = ", ".join(f"[{name}](#{name})" for name in sorted(methods))
    entries = [entry(name, methods[name], ast.get_docstring(methods[name])) for name in sorted(methods)]
    parts = [
        HEAD,
        "\n",
        textwrap.fill(index, 120),
        "\n",
        entry("Model", opening, ast.get_docstring(model)),
        *entries,
    ]
    return {"python-reference.md": "".join(parts)}
