"""One set of cases, and the program that runs it in each language.

A case prints one line: its status, then its results, or the message of its failure.
"""

import math
import sys

import numpy
from product import ROOT

sys.path.insert(0, str(ROOT / "bindings/swig"))
from generator import api, java
from generator.api import Role

API = api.parse()
FUNCTIONS = {function.short_name: function for function in API.methods}
FAST, SLOW, PION = [0.0, 0.0, 1e4], [30.0, 0.0, -50.0], [0.1, 0.2, 20.0]
MANY = [1.0 + i for i in range(21)]
FIELD = [[1e-7, 1e-6, 1e-5], [1e10, 1e9, 0.0]]

# The name of a function, and its inputs.
CASES = [
    ("preload",),
    ("model_name",),
    ("model_citation",),
    ("model_provenance",),
    ("instruction_set",),
    ("particle_count",),
    ("particles", 15),
    ("energy_range",),
    ("fitted_range",),
    ("interpolation_error", 321),
    ("beam_nucleus",),
    ("cross_section", 2.0),
    ("multiplicity", -211, 1e5),
    ("energy_fraction", 22, 1e5),
    ("spectrum", 211, 1e4, 10.0),
    ("spectrum", 211, 1e4, 2e4),
    ("distribution", 14, 1e6, 100.0, 7.0),
    ("cross_section_array", [2.0 + 1e3 * E for E in MANY]),
    ("spectrum_array", 111, [1e4] * 21, MANY),
    ("distribution_array", -321, [1e4] * 21, MANY, [1.2] * 21),
    ("spectrum_grid", -12, [1e4, 1e7], MANY),
    ("decay_spectrum", 14, 321, 1e4, 10.0),
    ("collision_density", 211, FAST, SLOW, PION),
    ("collision_density_array", 22, [FAST, SLOW], [SLOW, FAST], [PION, PION]),
    ("collision_cross_section", 1e4, 1e2, 2.0),
    ("collision_spectrum", 111, 1e4, 1e2, 2.0, [1.0, 50.0]),
    ("collision_cone_spectrum", 14, FAST, SLOW, PION, 0.1, [1.0, 50.0]),
    ("collision_azimuth_distribution", 111, 1e4, 1e2, 2.0, 1.0, [0.0, -1.0]),
    ("head_on_distribution", 111, 730.0, 730.0, 10.0, [-3.0, 3.0]),
    ("isotropic_cross_section", 1e4, 1e2),
    ("isotropic_spectrum", 111, 1e4, 1e2, [1.0, 50.0]),
    ("isotropic_distribution", 111, 1e4, 1e2, 1.0, [0.1, 2.0]),
    ("isotropic_cone_spectrum", 12, 1e4, 1e2, 0.1, 0.2, [3.0]),
    ("binned_yield", 22, [1e4, 1e5], [0.0, 1.0, 30.0, 1e5]),
    ("emissivity", 22, [1e3, 1e4, 1e5], [1.0, 0.01, 0.0], [100.0, 1.0]),
    ("emissivity_cooled", 14, 1e7, 0.01, [1e3, 1e4, 1e5], [1.0, 0.01, 0.0], [100.0, 1.0]),
    ("jet_emissivity", 14, 0.1, 0.12, [1e3, 1e4, 1e5], [1.0, 0.01, 0.0], [10.0, 1.0]),
    ("plasma_emissivity", 211, [1e4, 1.01e4], [1.0, 2.0], [0.95, 0.951], [3.0, 0.0], [100.0, 1.0]),
    ("emissivity_matrix", -11, 2.0, [1e3, 1e4, 1e5], [100.0, 1.0]),
    ("emissivity_step", [[1.0, 2.0], [3.0, 4.0], [5.0, 7.0]], [1.0, 0.5, 0.25]),
    ("energy_loss_rate", 1e4),
    ("neutron_decay", 11, [1e3, 1e4, 1e5], [1.0, 0.01, 0.0], [10.0, 1.0]),
    ("sample", 211, 1e4, [[0.1, 0.5, 0.9], [0.7, 0.2, 0.3]]),
    ("sample_array", 22, [1e4, 1e7], [[0.1, 0.5, 0.9], [0.7, 0.2, 0.3]]),
    ("collision_sample", 14, FAST, SLOW, [[0.1, 0.5, 0.9], [0.7, 0.2, 0.3]]),
    ("photon_cross_section", 0.34),
    ("photon_spectrum", -11, 2.0, 0.05),
    ("photon_spectrum_array", -11, MANY, [0.01] * 21),
    ("photon_rates", *FIELD, [1e6, 1e5, 1e8]),
    ("photon_emissivity", -11, *FIELD, [1e5, 1e6, 1e7], [1.0, 0.01, 0.0], [1e4, 100.0]),
    ("photon_emissivity_cooled", -11, 1e5, 0.1, *FIELD, [1e5, 1e6, 1e7], [1.0, 0.01, 0.0], [1e4, 100.0]),
    ("photon_emissivity_matrix", -11, 2.0, *FIELD, [1e5, 1e6, 1e7], [1e4, 100.0]),
    ("total_cross_section", 1e4),
    ("multiplicity_fit", 311, 1e4),
    ("published_energy_fraction", 22),
    ("published_nucleon_fractions",),
    ("charged_multiplicity_fit", 1e4),
    ("charged_multiplicity_from_pions", 1e4),
    ("charged_multiplicity_minimum", 1e4),
    ("charged_multiplicity_maximum", 1e4),
]
FAILURES = [
    ("spectrum", 211, 500.0, 10.0),
    ("spectrum", 16, 1e4, 10.0),
    ("distribution", 211, 1e4, -1.0, 0.0),
    ("spectrum_array", 111, [1e4] * 21, [*MANY[:10], -1.0, *MANY[11:]]),
    ("collision_spectrum", 111, 1e4, 1e2, 90.0, [1.0]),
    ("published_energy_fraction", 14),
    ("neutron_decay", 22, [1e3, 1e4], [1.0, 1.0], [1.0]),
    ("emissivity", 22, [1e4, 1e3], [1.0, 1.0], [1.0]),
    ("jet_emissivity", 22, 5.0, 0.0, [1e3, 1e4], [1.0, 1.0], [1.0]),
    ("plasma_emissivity", 22, [1e3, 1e4], [1.0, 1.0], [1.0, 2.0], [1.0, -1.0], [1.0]),
    ("photon_spectrum", 211, 1e9, 0.1),
    ("photon_rates", *FIELD, [1e6, 10.0]),
]


def flat(value):
    return [number for part in value for number in flat(part)] if isinstance(value, list) else [value]


class Case:
    def __init__(self, name, *inputs):
        self.function = FUNCTIONS[name]
        self.handle = "light" if name.startswith("photon_") else "model"  # the variable that holds its model
        self.values = dict(zip((p.name for p in self.function.inputs), inputs, strict=True))
        for array in self.function.with_role(Role.REALS):
            for extent, length in zip(array.shape, numpy.shape(self.values[array.name]), strict=True):
                self.values[extent] = length
                self.values[extent.removesuffix("+1")] = length - extent.endswith("+1")

    def extents(self, parameter):
        return [int(extent) if extent.isdigit() else self.values[extent] for extent in parameter.shape]

    def size(self, parameter):
        return math.prod(self.extents(parameter))

    def listed(self, parameter, spell=repr):
        return ", ".join(map(spell, flat(self.values[parameter.name])))


ALL = [Case(*case) for case in CASES + FAILURES]


def c_program():
    def block(case):
        def argument(p):
            if p.role is Role.HANDLE or p.is_output:
                return p.name if p.is_output else case.handle
            return f"(double[]){{{case.listed(p)}}}" if p.shape else case.listed(p)

        types = {
            Role.TEXT_OUT: ("const char *", "%s"),
            Role.INT_OUT: ("int", "%d"),
            Role.INTS_OUT: ("int", "%d"),
        }
        declared = printed = ""
        for p in case.function.outputs:
            kind, form = types.get(p.role, ("double", "%.17g"))
            declared += f"{kind} {p.name}[{case.size(p)}];"
            printed += f'for (int i = 0; i < {case.size(p)}; ++i) printf(" {form}", {p.name}[i]);'
        call = f"{case.function.name}({', '.join(map(argument, case.function.parameters))})"
        return f'{{{declared} int s = {call}; printf("%d", s); if (s) printf(" %s", ppy_last_error()); else {{{printed}}} puts("");}}'

    blocks = "\n".join(map(block, ALL))
    return f'#include <ppyield.h>\n#include <stdio.h>\nint main(void) {{ ppy_model *model, *light; ppy_open("koers2006", &model); ppy_open("sophia", &light);\n{blocks}\n}}\n'


def fortran_program(module):
    """Through the module, or through the Fortran 77 entry points."""

    def block(case):
        def dimensions(p):
            return ", ".join(map(str, reversed(case.extents(p))))

        def argument(p):
            if p.role is Role.HANDLE or p.is_output:
                return p.name if p.is_output else case.handle
            listed = case.listed(
                p,
                lambda number: (
                    f"{number:.17e}".replace("e", "d") if isinstance(number, float) else str(number)
                ),
            )
            return f"reshape([{listed}], [{dimensions(p)}])" if p.shape else listed

        text = "character(:), allocatable" if module else "character(400)"
        types = {Role.TEXT_OUT: text, Role.INT_OUT: "integer", Role.INTS_OUT: "integer"}
        outputs = case.function.outputs
        declared = [
            f"{types.get(p.role, 'real(8)')} :: {p.name}{f'({dimensions(p)})' if p.shape else ''}"
            for p in outputs
        ]
        passed = [argument(p) for p in case.function.parameters if not (module and p.role is Role.COUNT)]
        call = f"call {case.function.name}({', '.join([*passed, 'ier'])})".replace(", ", ", &\n")
        message = "message = ppy_last_error()" if module else "call ppy_last_error(message)"
        results = "".join(f", {p.name}" for p in outputs)
        reals = any(p.role in (Role.REAL_OUT, Role.REALS_OUT) for p in outputs)
        form = "es25.17e3" if reals else "g0"
        printing = f"if (ier == 0) print '(i0, *(1x, {form}))', ier{results}\nif (ier /= 0) print '(i0, 1x, a)', ier, message"
        return "\n".join(["block", *declared, call, message, printing, "end block"])

    head = "use ppyield\ntype(ppy_model) :: model, light" if module else "integer(8) :: model, light"
    blocks = "\n".join(map(block, ALL))
    return f"{head}\ninteger :: ier\ncharacter(400) :: message\ncall ppy_open('koers2006', model, ier)\ncall ppy_open('sophia', light, ier)\n{blocks}\nend\n"


def python_program():
    calls = "\n".join(
        f"show(lambda: {c.handle}.{c.function.short_name}({', '.join(repr(c.values[p.name]) for p in c.function.inputs)}))"
        for c in ALL
    )
    return f"""import numpy, ppyield
model, light = ppyield.Model("koers2006"), ppyield.Model("sophia")
def show(call):
    try:
        result = call()
        print(0, *([] if result is None else numpy.ravel(result).tolist()))
    except ppyield.Error as error:
        print(int(error.status), error)
{calls}
"""


def julia_program():
    def call(case):
        def argument(p):
            shape = ", ".join(map(str, reversed(case.extents(p))))
            return f"reshape([{case.listed(p)}], {shape})" if p.shape else case.listed(p)

        return f"report(() -> {case.function.short_name}({', '.join([case.handle, *map(argument, case.function.inputs)])}))"

    calls = "\n".join(map(call, ALL))
    return f"""using PPYield
model, light = Model("koers2006"), Model("sophia")
report(call) = try
    result = call()
    println("0 ", result === nothing ? "" : result isa String ? result : join(result isa Tuple ? vcat(result...) : result, " "))
catch error
    println(error.status, " ", error.message)
end
{calls}
"""


def java_program():
    def call(case):
        passed = (
            f"new double[] {{{case.listed(p)}}}" if p.shape else case.listed(p) for p in case.function.inputs
        )
        expression = f"{case.handle}.{java.method_name(case.function)}({', '.join(passed)})"
        return (
            f"show(() -> {expression});"
            if case.function.outputs
            else f'show(() -> {{ {expression}; return ""; }});'
        )

    calls = "\n".join(map(call, ALL))
    return f"""public class Cases {{
  static void show(java.util.function.Supplier<Object> call) {{
    try {{
      Object result = call.get();
      boolean array = result.getClass().isArray();
      String text = array ? java.util.Arrays.deepToString(new Object[] {{result}}).replaceAll("[\\\\[\\\\],]", "") : "" + result;
      System.out.println("0 " + text);
    }} catch (ppyield.PpyieldException error) {{
      System.out.println(error.status().code() + " " + error.getMessage());
    }}
  }}
  public static void main(String[] arguments) {{
    ppyield.Model model = ppyield.Model.open("koers2006"), light = ppyield.Model.open("sophia");
{calls}
  }}
}}
"""
