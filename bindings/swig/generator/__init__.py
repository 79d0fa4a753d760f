"""Turns SWIG's parse tree of ppyield.h into the source of each binding."""

from . import fortran77, fortran2008, java, julia, python, python_reference

LANGUAGES = {
    "fortran77": fortran77.files,
    "fortran2008": fortran2008.files,
    "java": java.files,
    "julia": julia.files,
    "python": python.files,
    "python-reference": python_reference.files,
}
