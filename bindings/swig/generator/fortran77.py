"""The Fortran 77 entry points: C++ functions that take every argument by reference."""

from __future__ import annotations

from . import fortran_include
from .api import NOTICE, Api, Function, Parameter, Returns, Role

# The declaration of a parameter, and the expression that passes it on.
FORMS = {
    Role.HANDLE: ("const int64_t* {name}", "held<{handle}>(*{name})"),
    Role.NEW_HANDLE: ("int64_t* {name}", "NewHandle<{handle}>({name}).address()"),
    Role.CLOSED_HANDLE: ("int64_t* {name}", "held<{handle}>(std::exchange(*{name}, 0))"),
    Role.TEXT: ("const char* {name}", "trimmed({name}, {name}_length).data()"),
    Role.TEXT_OUT: ("char* {name}", "PaddedText({name}, {name}_length).address()"),
    Role.INT: ("const int* {name}", "*{name}"),
    Role.INT_OUT: ("int* {name}", "{name}"),
    Role.COUNT: ("const int* {name}", "*{name}"),
    Role.REAL: ("const double* {name}", "*{name}"),
    Role.REAL_OUT: ("double* {name}", "{name}"),
    Role.BYTES: ("const void* {name}", "{name}"),
    Role.REALS: ("const double* {name}", "{name}"),
    Role.REALS_OUT: ("double* {name}", "{name}"),
    Role.INTS_OUT: ("int* {name}", "{name}"),
}
# What the subroutine's last argument is, and how it gets the C function's result.
ENDINGS = {
    Returns.STATUS: (["int* ier"], "*ier = "),
    Returns.NOTHING: ([], ""),
    Returns.TEXT: (["char* text", "Length text_length"], "*PaddedText(text, text_length).address() = "),
}


def _form(parameter: Parameter, which: int) -> str:
    return FORMS[parameter.role][which].format(name=parameter.name, handle=parameter.handle_type)


def _subroutine(function: Function) -> str:
    ending, assignment = ENDINGS[function.returns]
    lengths = [f"Length {text.name}_length" for text in function.with_role(Role.TEXT, Role.TEXT_OUT)]
    declared = ", ".join([*(_form(p, 0) for p in function.parameters), *ending, *lengths])
    passed = ", ".join(_form(p, 1) for p in function.parameters)
    body = f"{{\n  {assignment}{function.name}({passed});\n}}"
    return (
        f"PPY_API void {function.name}_({declared}) {body}\nPPY_WITH_SECOND_UNDERSCORE({function.name}_);\n"
    )


def files(api: Api) -> dict[str, str]:
    subroutines = "\n".join(_subroutine(function) for function in api.functions)
    source = f"""// {NOTICE}
// clang-format off
#include <utility>

#include "fortran77_arguments.hpp"
#include "ppyield.h"

using namespace ppyield::fortran77;

extern "C" {{

{subroutines}
}}
"""
    return {"fortran77.cpp": source, "ppyield.inc": fortran_include.text(api)}
