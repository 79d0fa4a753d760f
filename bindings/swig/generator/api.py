"""The C interface as SWIG parsed it, with the role of each parameter worked out."""

from __future__ import annotations

import enum
import re
import subprocess
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]
NOTICE = "Generated from ppyield.h by bindings/swig/generator. Do not edit."


class Role(enum.Enum):
    HANDLE = enum.auto()
    NEW_HANDLE = enum.auto()
    CLOSED_HANDLE = enum.auto()
    TEXT = enum.auto()
    TEXT_OUT = enum.auto()
    INT = enum.auto()
    INT_OUT = enum.auto()
    COUNT = enum.auto()
    REAL = enum.auto()
    REAL_OUT = enum.auto()
    BYTES = enum.auto()
    REALS = enum.auto()
    REALS_OUT = enum.auto()
    INTS_OUT = enum.auto()


# By SWIG's spelling of the type, and whether the comment gives a shape.
ROLES = {
    ("p.q(const).HANDLE", False): Role.HANDLE,
    ("p.p.HANDLE", False): Role.NEW_HANDLE,
    ("p.HANDLE", False): Role.CLOSED_HANDLE,
    ("p.q(const).char", False): Role.TEXT,
    ("p.p.q(const).char", False): Role.TEXT_OUT,
    ("int", False): Role.INT,
    ("p.int", False): Role.INT_OUT,
    ("int64_t", False): Role.COUNT,
    ("double", False): Role.REAL,
    ("p.double", False): Role.REAL_OUT,
    ("p.q(const).void", True): Role.BYTES,
    ("p.q(const).double", True): Role.REALS,
    ("p.double", True): Role.REALS_OUT,
    ("p.int", True): Role.INTS_OUT,
}
OUTPUTS = {Role.NEW_HANDLE, Role.TEXT_OUT, Role.INT_OUT, Role.REAL_OUT, Role.REALS_OUT, Role.INTS_OUT}


class Returns(enum.Enum):
    STATUS = "int"
    NOTHING = "void"
    TEXT = "p.q(const).char"


@dataclass(frozen=True)
class Parameter:
    name: str
    role: Role
    shape: tuple[str, ...]  # numbers, or names of counts, perhaps with "+1"; the last is fastest
    doc: str
    handle_type: str

    @property
    def is_output(self) -> bool:
        return self.role in OUTPUTS


@dataclass(frozen=True)
class Function:
    name: str
    returns: Returns
    parameters: tuple[Parameter, ...]
    doc: str

    def with_role(self, *roles: Role) -> list[Parameter]:
        return [parameter for parameter in self.parameters if parameter.role in roles]

    @property
    def short_name(self) -> str:
        return self.name.removeprefix("ppy_")

    @property
    def is_method(self) -> bool:
        """Those that make a model are written by hand, since each language owns its models in its own way."""
        return bool(self.with_role(Role.HANDLE)) and not self.with_role(Role.NEW_HANDLE)

    @property
    def outputs(self) -> list[Parameter]:
        return [parameter for parameter in self.parameters if parameter.is_output]

    @property
    def filled_array(self) -> Parameter | None:
        """The output, if it is a single array of reals, which a caller might want to provide."""
        return self.outputs[0] if [p.role for p in self.outputs] == [Role.REALS_OUT] else None

    @property
    def inputs(self) -> list[Parameter]:
        """What a caller gives in a language whose arrays know their size, without the model."""
        implied = {count_in(extent)[0] for p in self.parameters if not p.is_output for extent in p.shape}
        return [
            p
            for p in self.parameters
            if not p.is_output and p.role is not Role.HANDLE and p.name not in implied
        ]


@dataclass(frozen=True)
class Constant:
    name: str
    value: int
    doc: str

    @property
    def is_nucleon(self) -> bool:
        return abs(self.value) in (2212, 2112)


@dataclass(frozen=True)
class Api:
    functions: tuple[Function, ...]
    statuses: tuple[Constant, ...]
    particles: tuple[Constant, ...]

    @property
    def methods(self) -> list[Function]:
        return [function for function in self.functions if function.is_method]

    def array_form(self, function: Function) -> Function | None:
        """The function that does the same for many points, if its arguments are plain numbers."""
        if function.with_role(Role.REALS):
            return None
        return next((other for other in self.functions if other.name == f"{function.name}_array"), None)


def count_in(extent: str) -> tuple[str, str]:
    """The count that an extent names, and the text to append to an array's length to get that count."""
    name, _, surplus = extent.partition("+")
    return name, f" - {surplus}" if surplus else ""


def wrapped(text: str, prefix: str, width: int = 110) -> str:
    """Each line of the text as a paragraph of lines that start with the prefix."""
    lines = [part for line in text.split("\n") for part in textwrap.wrap(line, width - len(prefix)) or [""]]
    return "\n".join((prefix + line).rstrip() for line in lines)


def _attributes(node: ElementTree.Element) -> dict[str, str]:
    return {a.attrib["name"]: a.attrib["value"] for a in node.findall("attributelist/attribute")}


def _comment_lines(attributes: dict[str, str]) -> list[str]:
    body = re.sub(r"^/?\*+<?|\*/$", "", attributes.get("doxygen", "").strip())
    lines = (re.sub(r"^\s*\*?\s*", "", line).rstrip() for line in body.splitlines())
    return [line for line in lines if line]


def _parameter(function: str, attributes: dict[str, str], comments: dict[str, str]) -> Parameter:
    name = attributes["name"]
    comment = comments.get(name, "")
    shape = tuple(re.findall(r"\[([\w+]+)\]", comment.split(" ")[0]))
    handle = re.search(r"ppy_\w+", attributes["type"])
    role = ROLES.get((re.sub(r"ppy_\w+", "HANDLE", attributes["type"]), bool(shape)))
    if role is None:
        raise ValueError(
            f"{function}: no binding for the parameter {name} of type {attributes['type']}; "
            "an array needs its shape, as in '@param E [n] The energies.'"
        )
    doc = comment.partition(" ")[2] if shape else comment
    return Parameter(name, role, shape, doc, handle.group() if handle else "")


def _function(node: ElementTree.Element) -> Function:
    attributes = _attributes(node)
    name = attributes["name"]
    prose, *described = " ".join(_comment_lines(attributes)).split("@param ")
    comments = {text.split(" ")[0]: text.partition(" ")[2].strip() for text in described}
    declared = [_attributes(parm) for parm in node.findall("attributelist/parmlist/parm")]
    parameters = tuple(_parameter(name, each, comments) for each in declared if each["type"] != "void")
    # The pointer of a returned pointer follows the parameters in `decl`.
    returns = Returns(attributes["decl"].rpartition(").")[2] + attributes["type"])
    return Function(name, returns, parameters, prose.strip())


def _constants(tree: ElementTree.Element, enum_name: str) -> tuple[Constant, ...]:
    (node,) = (node for node in tree.iter("enum") if _attributes(node).get("name") == enum_name)
    items = [_attributes(item) for item in node.iter("enumitem")]
    # Values arrive as text. Every one in the header is a plain number.
    return tuple(Constant(i["name"], int(i["enumvalue"]), " ".join(_comment_lines(i))) for i in items)


def parse(swig: str = "swig", header_folder: Path = ROOT / "capi") -> Api:
    with tempfile.TemporaryDirectory() as scratch:
        command = [swig, "-java", "-doxygen", f"-I{header_folder}", "-xmlout", "tree.xml", "-o", "wrap.c"]
        subprocess.run([*command, str(ROOT / "bindings/swig/ppyield.i")], cwd=scratch, check=True)
        tree = ElementTree.parse(Path(scratch) / "tree.xml").getroot()
    functions = tuple(
        _function(node)
        for node in tree.iter("cdecl")
        if _attributes(node).get("kind") == "function" and _attributes(node)["name"].startswith("ppy_")
    )
    return Api(functions, _constants(tree, "ppy_status"), _constants(tree, "ppy_particle"))
