#include "bindings/cli/protons/reading.hpp"

#include <algorithm>
#include <cmath>

#include "bindings/cli/protons/choice.hpp"
#include "bindings/cli/protons/remarks.hpp"
#include "bindings/cli/protons/species.hpp"
#include "bindings/cli/protons/units.hpp"
#include "bindings/cli/quantities.hpp"

namespace ppyield::cli {
namespace {

using Mark = CompoundUnit::Mark;
using Role = Meaning::Role;
using text_input::quote;
using text_input::Sheet;

struct Wording {
  Variable variable;
  std::string_view option;  ///< for --energy-kind
  std::string_view name;
  std::string_view symbol;
};
constexpr std::array<Wording, 5> wordings{{{Variable::total, "total", "total energy", "E"},
                                           {Variable::kinetic, "kinetic", "kinetic energy", "T"},
                                           {Variable::momentum, "momentum", "momentum", "p"},
                                           {Variable::rigidity, "rigidity", "rigidity", "R"},
                                           {Variable::lorentz, "lorentz", "Lorentz factor", "gamma"}}};

const Wording& wording(Variable variable) {
  return *std::ranges::find(wordings, variable, &Wording::variable);
}
bool is_energy(Variable variable) { return variable <= Variable::kinetic; }
bool is_momentum(Variable variable) {
  return variable == Variable::momentum || variable == Variable::rigidity;
}

/// One of the two columns, with what is known of it so far.
struct FileColumn {
  size_t index;
  Label label;
  Meaning meaning;
  std::string_view unit_option;
  std::string unit_text{};
  std::optional<CompoundUnit> unit{};
  bool unit_from_option = false;

  [[nodiscard]] Per per() const {
    if (unit && (unit->per_nucleon || unit->per_nucleus))
      return unit->per_nucleon ? Per::nucleon : Per::nucleus;
    return per_in(label.name);
  }
  [[nodiscard]] std::string place() const {
    return "column " + std::to_string(index + 1) + (label.name.empty() ? "" : " (" + quote(label.name) + ")");
  }
};

class Decision {
 public:
  Decision(const Sheet& file, const ColumnOptions& options, const Beam& beam)
      : file_(file), options_(options), beam_(beam), header_(read_header(file)) {}

  Reading make() {
    const auto [energy_index, spectrum_index, other_edge] =
        choose_columns(file_, header_.columns, options_.columns, reading_.warnings);
    if (other_edge) join_labels(energy_index, *other_edge);
    FileColumn energy = column(energy_index, Role::energy, "--energy-unit", options_.energy_unit);
    FileColumn spectrum = column(spectrum_index, Role::spectrum, "--spectrum-unit", options_.spectrum_unit);
    if (!options_.spectrum_kind.empty()) spectrum.meaning = spectrum_kind();
    if (!spectrum.meaning.obstacle.empty()) refuse_obstacle(spectrum);
    if (!energy.meaning.obstacle.empty()) refuse_obstacle(energy);

    reading_.width = header_.columns.size();
    reading_.energy_column = energy_index;
    reading_.spectrum_column = spectrum_index;
    reading_.other_edge = other_edge;
    reading_.is_binned =
        other_edge || std::ranges::any_of(file_.rows(), [&](const text_input::Row& row) {
          return energy.index < row.fields.size() && text_input::ends_of_range(row.fields[energy.index]);
        });
    if (options_.spectrum_kind.empty()) check_weight(file_, header_, spectrum.meaning.form, reading_);
    check_edges(header_, reading_);
    reading_.variable = variable_of(energy, spectrum);
    settle_energy_unit(energy, spectrum);
    settle_spectrum_unit(spectrum, energy);
    settle_form(spectrum, energy);
    reading_.account = account(energy, spectrum);
    check_species(file_, header_, beam_, energy.per() == Per::nucleon, reading_);
    if (beam_.A > 1 || beam_.Z != 1) convert_to_nucleons(energy, spectrum);
    return reading_;
  }

 private:
  [[noreturn]] void refuse(size_t line, const std::string& cause) const {
    throw file_.error({line > 0 ? line : file_.rows().front().line, {}, {}}, cause);
  }
  [[noreturn]] void refuse(const FileColumn& column, const std::string& cause) const {
    refuse(column.label.line, column.place() + " " + cause);
  }
  [[noreturn]] void refuse_obstacle(const FileColumn& column) const {
    const bool is_base = column.meaning.form.interval == Interval::decimal_log;
    refuse(column, std::string(column.meaning.obstacle) +
                       (is_base ? "; give --spectrum-kind dN/dlnE or --spectrum-kind dN/dlog10E"
                                : "; write the energies and the spectrum themselves into the file"));
  }
  void warn(const std::string& text) { reading_.warnings.push_back(text); }

  /// The two edges of a bin share a name and a unit, as in "Ek" and "bin [GeV]".
  void join_labels(size_t energy, size_t other_edge) {
    Label& label = header_.columns[energy];
    const Label& other = header_.columns[other_edge];
    if (meaning_of(label.name).role != Role::energy && meaning_of(other.name).role == Role::energy)
      label.name = other.name;
    const std::optional<CompoundUnit> other_unit = parse_unit(other.unit);
    if (!other_unit || !other_unit->is_energy()) return;
    if (label.unit.empty()) label.unit = other.unit;
    if (options_.energy_unit.empty() && differ(parse_unit(label.unit).value_or(*other_unit), *other_unit))
      refuse(other.line, "the edges of the bins are in " + quote(label.unit) + " and in " +
                             quote(other.unit) + "; if one is a slip, give the other with --energy-unit");
  }

  /// The column, with the unit that the option, its label or a title gives it.
  FileColumn column(size_t index, Role role, std::string_view option, const std::string& typed) {
    const Label& label = header_.columns[index];
    FileColumn found{index, label, meaning_of(label.name), option, label.unit};
    if (found.meaning.role == Role::ignored) found.meaning = meaning_when_chosen(label.name);
    if (found.meaning.role != role) found.meaning = {.obstacle = found.meaning.obstacle};
    if (found.unit_text.empty() && typed.empty()) take_stated_unit(found, role);
    found.unit = parse_unit(found.unit_text);
    if (typed.empty()) {
      if (found.unit_text.empty() || found.unit) return found;
      refuse(found, "has the unknown unit " + quote(found.unit_text) + "; give it with " +
                        std::string(option) + ", made of " + choices(energy_units) +
                        ", GV, GeV/c, cm, m, s and sr");
    }
    const std::optional<CompoundUnit> unit = parse_unit(typed);
    if (!unit) {
      throw std::invalid_argument(std::string(option) + ": " + quote(typed) +
                                  " is not a unit such as TeV, GV, 'cm-3 GeV-1' or '1/(m2 s sr GV)'");
    }
    if (found.unit && differ(*found.unit, *unit))
      warn(std::string(option) + " overrides the unit " + quote(found.unit_text) + " of " + found.place());
    std::tie(found.unit_text, found.unit, found.unit_from_option) = std::tuple(typed, unit, true);
    return found;
  }

  static bool differ(const CompoundUnit& a, const CompoundUnit& b) {
    return std::abs(a.factor / b.factor - 1) > 1e-9 || a.energy != b.energy || a.length != b.length;
  }

  void take_stated_unit(FileColumn& column, Role role) const {
    for (const Label& stated : header_.stated_units) {
      if (stated.meaning().role != role) continue;
      const auto earlier = parse_unit(column.unit_text);
      const auto unit = parse_unit(stated.unit);
      if (earlier && unit && differ(*earlier, *unit)) {
        refuse(stated.line, "it gives " + column.place() + " the unit " + quote(stated.unit) + ", after " +
                                quote(column.unit_text) + "; say which holds with " +
                                std::string(column.unit_option));
      }
      column.unit_text = stated.unit;
      if (column.meaning.role == Role::unknown && meaning_of(stated.name).role == role)
        column.meaning = meaning_of(stated.name);
    }
  }

  [[nodiscard]] Meaning spectrum_kind() const {
    const Meaning meaning = meaning_of(options_.spectrum_kind);
    if (meaning.role != Role::spectrum || !meaning.obstacle.empty()) {
      throw std::invalid_argument("--spectrum-kind: " + quote(options_.spectrum_kind) +
                                  " is not a name such as density, flux, dN/dp, dN/dlnE or 'E^2.7 flux'");
    }
    return meaning;
  }

  /// What the file itself says, by the column's name or else by its unit. Many call a rigidity P, so volts
  /// prevail over that name.
  static Variable variable_in_file(const FileColumn& energy) {
    const Mark mark = energy.unit ? energy.unit->mark : Mark::energy;
    if (mark == Mark::rigidity && is_momentum(energy.meaning.variable)) return Variable::rigidity;
    if (energy.meaning.variable != Variable::energy || mark == Mark::energy) return energy.meaning.variable;
    return mark == Mark::rigidity ? Variable::rigidity : Variable::momentum;
  }

  Variable variable_of(const FileColumn& energy, const FileColumn& spectrum) {
    const Variable named = variable_in_file(energy);
    const std::string in_words = named == Variable::energy ? "" : std::string(wording(named).name);
    if (!options_.energy_kind.empty()) {
      const auto* chosen = std::ranges::find(wordings, options_.energy_kind, &Wording::option);
      if (chosen == wordings.end())
        throw std::invalid_argument("--energy-kind takes total, kinetic, momentum, rigidity or lorentz");
      if (named != Variable::energy && named != chosen->variable)
        warn("--energy-kind overrides the header, by which " + energy.place() + " is the " + in_words);
      return chosen->variable;
    }
    if (options_.kinetic && named != Variable::energy && named != Variable::kinetic)
      refuse(energy, "is the " + in_words + "; drop --kinetic");
    if (options_.kinetic) return Variable::kinetic;
    if (named != Variable::energy) return named;

    const std::string advice = "; say which it is with --energy-kind kinetic or --energy-kind total";
    if (header_.kinetic_line > 0)
      refuse(header_.kinetic_line,
             "it speaks of kinetic energy, but " + energy.place() + " does not" + advice);
    if (spectrum.meaning.form.per == Variable::kinetic || (energy.unit && energy.unit->per_nucleon))
      refuse(energy, "may be a kinetic energy, to judge by the header" + advice);
    if (!energy.unit && spectrum.unit && spectrum.unit->mark != Mark::energy)
      refuse(energy, "may be a momentum or a rigidity; say what it is with --energy-kind and --energy-unit");
    if (header_.kinetic_number_line > 0) {
      warn("line " + std::to_string(header_.kinetic_number_line) + " mentions kinetic energy, but " +
           energy.place() + " is taken as the total energy" + advice);
    } else if (energy.per() == Per::nucleon) {
      warn(energy.place() + " is taken as the total energy, but one per nucleon is often kinetic" + advice);
    } else if (energy.unit && !energy.label.name.empty() && energy.meaning.role == Role::unknown) {
      warn(energy.place() + " has a name that is not known, and is taken as the total energy" + advice);
    } else if (spectrum.unit && spectrum.unit->time != 0) {
      warn(energy.place() + " is taken as the total energy, but fluxes are often given over the kinetic one" +
           advice);
    }
    return Variable::total;
  }

  void settle_energy_unit(FileColumn& energy, const FileColumn& spectrum) {
    const std::string name(wording(reading_.variable).name);
    if (reading_.variable == Variable::lorentz) {
      if (energy.unit && differ(*energy.unit, {})) refuse(energy, "is a Lorentz factor, which has no unit");
      return;
    }
    if (energy.unit) {
      if (!energy.unit->is_energy() || (is_energy(reading_.variable) && energy.unit->mark != Mark::energy)) {
        refuse(energy, "is the " + name + ", which cannot be in " + quote(energy.unit_text) +
                           "; say what it is with --energy-kind and --energy-unit");
      }
      reading_.energy_factor = energy.unit->factor;
      return;
    }
    const bool other_scale = spectrum.unit && !spectrum.unit->only_GeV;
    const bool plain_density = spectrum.unit && spectrum.unit->time == 0 && !spectrum.unit_from_option;
    if (is_momentum(reading_.variable) || (other_scale && !plain_density)) {
      const char* usual_unit = is_momentum(reading_.variable) ? "GeV/c" : "GeV";
      if (reading_.variable == Variable::rigidity) usual_unit = "GV";
      refuse(energy, "is the " + name + ", and has no unit; give it as in --energy-unit " + usual_unit +
                         (spectrum.unit ? "" : ", and the spectrum's with --spectrum-unit"));
    }
    reading_.energy_unit_assumed = true;
    energy.unit_text = "GeV";
    const Label& mention = header_.mentioned_unit;
    const std::string assumption =
        " is taken as the " + name + " in GeV; --energy-kind and --energy-unit say otherwise";
    if (mention.line > 0) {
      warn("line " + std::to_string(mention.line) + " mentions " + mention.unit + ", but " + energy.place() +
           assumption);
    } else if (energy.meaning.role == Role::unknown || other_scale) {
      warn(energy.place() + " has no unit, and" + assumption);
    }
  }

  void settle_spectrum_unit(FileColumn& spectrum, const FileColumn& energy) {
    const SpectrumForm& form = spectrum.meaning.form;
    const bool plain = !form.is_flux && form.power == 0 && form.interval == Interval::linear &&
                       is_energy(form.per.value_or(reading_.variable)) && is_energy(reading_.variable);
    if (spectrum.unit) {
      complete_unit(spectrum, plain);
      return;
    }
    const bool unnamed_among_many = spectrum.meaning.role == Role::unknown && !options_.columns.empty();
    if (!plain || unnamed_among_many || (energy.unit_from_option && reading_.energy_factor != 1)) {
      refuse(spectrum, std::string(form.is_flux ? "is a flux, and " : "") +
                           "has no unit; give it with --spectrum-unit, " + example_units(form));
    }
    if (const size_t line = line_about_flux(header_); line > 0 && spectrum.meaning.role == Role::unknown) {
      refuse(line, "it speaks of a flux, but " + spectrum.place() +
                       " has no unit; give it with --spectrum-unit, " + example_units(form));
    }
    spectrum.unit_text = "1/(cm3 GeV)";
    spectrum.unit = parse_unit(spectrum.unit_text);
    spectrum_unit_assumed_ = true;
    if (spectrum.meaning.role == Role::unknown || reading_.energy_factor != 1)
      warn(spectrum.place() +
           " has no unit, and is taken as a density in 1/(cm3 GeV); --spectrum-unit says otherwise");
  }

  [[nodiscard]] std::string example_units(const SpectrumForm& form) const {
    const double power = expected_power(form, form.per.value_or(reading_.variable));
    const std::string symbol = reading_.variable == Variable::rigidity ? " GV" : " GeV";
    const std::string energy = power == 0 ? "'" : symbol + (power == 1 ? "" : number_text(power)) + "'";
    if (form.is_flux) return "as in 'm-2 s-1 sr-1" + energy;
    return "as in 'cm-3" + energy + " for a density or 'm-2 s-1 sr-1" + energy + " for a flux" +
           (is_momentum(reading_.variable) && form.power == 0
                ? ". A density in phase space, f(p), is in 'cm-3 GeV-3'"
                : "");
  }

  /// Headers leave out what their writers find obvious: the -1 of (cm3 GeV)^-1, the volume, or the energy.
  void complete_unit(FileColumn& spectrum, bool plain) {
    CompoundUnit unit = spectrum.unit.value_or(CompoundUnit{});
    if (unit.length > 0 || (plain && unit.is_energy() && spectrum.meaning.role == Role::spectrum)) {
      spectrum.unit_text = "1/(" + spectrum.unit_text + ")";
      unit = parse_unit(spectrum.unit_text).value_or(unit);
    }
    // In bins, a density without an energy is more likely the number in each.
    if (plain && unit.length == -3 && unit.energy == 0 && unit.factor == 1 && !spectrum.unit_from_option &&
        !reading_.is_binned) {
      warn(spectrum.place() +
           " has no energy in its unit, and is taken per GeV; --spectrum-unit says otherwise");
      spectrum.unit_text += " per GeV";
      unit.energy = -1;
    }
    if (plain && unit.length == 0 && unit.time == 0 && unit.energy == -1) {
      warn(spectrum.place() +
           " has no volume in its unit, and is taken per cm3; if it counts all the protons of a "
           "source, the result is for the whole source");
      unit.length = -3;
    }
    spectrum.unit = unit;
  }

  /// The power of energy in the unit of such a spectrum.
  [[nodiscard]] static double expected_power(const SpectrumForm& form, Variable per) {
    const double of_weight = form.weight == Variable::lorentz ? 0 : form.power;
    if (form.interval == Interval::momentum_space) return of_weight - 3;
    return of_weight - (form.interval == Interval::linear && per != Variable::lorentz ? 1 : 0);
  }

  /// What the spectrum is per, if its name does not say: its unit may, and otherwise it is the other column.
  [[nodiscard]] Variable implied_per(const CompoundUnit& unit, const FileColumn& energy) const {
    if (unit.mark != Mark::energy)
      return unit.mark == Mark::rigidity ? Variable::rigidity : Variable::momentum;
    const bool c_is_written = energy.unit && energy.unit->mark != Mark::energy;
    const bool per_energy = unit.energy == -1 && (c_is_written || reading_.variable == Variable::lorentz);
    return per_energy ? Variable::total : reading_.variable;
  }

  void settle_form(const FileColumn& spectrum, const FileColumn& energy) {
    const CompoundUnit unit = spectrum.unit.value_or(CompoundUnit{});
    const std::string has_unit = "is in " + quote(spectrum.unit_text);
    SpectrumForm form = spectrum.meaning.form;
    const bool is_density = unit.length == -3 && unit.time == 0 && unit.solid_angle == 0;
    const bool per_area_and_time = unit.length == -2 && unit.time == -1;
    if (per_area_and_time && unit.solid_angle == 0) {
      refuse(spectrum, has_unit +
                           ", with no solid angle. Give --spectrum-unit with sr-1 if the flux is per "
                           "steradian, or with (4pi sr)-1 if it is summed over all directions");
    }
    if (!is_density && (!per_area_and_time || unit.solid_angle != -1)) {
      refuse(spectrum, has_unit + ", which is neither a density nor a flux; give --spectrum-unit, " +
                           example_units(form));
    }
    form.is_flux = !is_density;

    // A plain E in the spectrum's name is the file's own energy, and a P in volts is a rigidity.
    const bool P_is_rigidity =
        unit.mark == Mark::rigidity ||
        (energy.meaning.variable == Variable::momentum && reading_.variable == Variable::rigidity);
    const auto definite = [&](Variable variable) {
      if (variable == Variable::momentum && P_is_rigidity) return Variable::rigidity;
      if (variable != Variable::energy) return variable;
      return is_energy(reading_.variable) ? reading_.variable : Variable::total;
    };
    // Where the option adds a weight, the unit may be that without it. In GeV alone both mean the same.
    const bool may_lack_weight =
        !options_.spectrum_kind.empty() && unit.only_GeV && reading_.energy_factor == 1;
    const auto matches = [&](Variable per) {
      constexpr double rounding = 1e-5;
      const double missing = expected_power(form, per) - unit.energy;
      return std::abs(missing) < rounding || (may_lack_weight && std::abs(missing - form.power) < rounding);
    };
    const Variable per = definite(form.per.value_or(implied_per(unit, energy)));
    form.weight = definite(form.weight);
    if (!matches(per) && !form.per && is_density && is_momentum(reading_.variable))
      form.interval = Interval::momentum_space;
    if (!matches(per)) {
      refuse(spectrum, has_unit +
                           ", whose power of energy does not suit its name; correct that with "
                           "--spectrum-unit, or say what it holds as in --spectrum-kind 'E^2 dN/dE'");
    }
    form.per = form.interval == Interval::momentum_space ? Variable::momentum : per;
    reading_.form = form;
    reading_.spectrum_factor = unit.factor;
  }

  /// Of the file's energies and momenta.
  Per whose_energies(const FileColumn& energy, const FileColumn& spectrum) {
    const Per said = energy.per() != Per::unsaid ? energy.per() : spectrum.per();
    if (!options_.energy_per.empty()) {
      const Per chosen = options_.energy_per == "nucleus" ? Per::nucleus : Per::nucleon;
      if (said != Per::unsaid && said != chosen) warn("--energy-per overrides the header");
      return chosen;
    }
    if (said == Per::unsaid && beam_.A > 1) {
      warn(
          "the file's energies and momenta are taken per nucleon; if they are those of the whole nucleus, "
          "add "
          "--energy-per nucleus");
    }
    return said == Per::nucleus ? Per::nucleus : Per::nucleon;
  }

  /// Each nucleon has Z / A of the rigidity as its momentum, and 1 / A of the nucleus' energy.
  void convert_to_nucleons(const FileColumn& energy, const FileColumn& spectrum) {
    const SpectrumForm& form = reading_.form;
    const bool is_phase_space = form.interval == Interval::momentum_space;
    const Variable per = is_phase_space && is_momentum(reading_.variable)
                             ? reading_.variable
                             : form.per.value_or(Variable::total);
    std::optional<Per> whose;
    const auto factor = [&](Variable variable, const FileColumn& column) {
      if (variable == Variable::lorentz) return 1.0;
      if (variable == Variable::rigidity) {
        if (beam_.Z == 0) refuse(column, "goes by rigidity, which a beam without charge does not have");
        return static_cast<double>(beam_.Z) / beam_.A;
      }
      if (!whose) whose = whose_energies(energy, spectrum);
      const Per own = options_.energy_per.empty() && column.per() != Per::unsaid ? column.per() : *whose;
      return own == Per::nucleus ? 1.0 / beam_.A : 1.0;
    };
    reading_.energy_factor *= factor(reading_.variable, energy);
    if (form.power != 0) reading_.spectrum_factor *= std::pow(factor(form.weight, spectrum), form.power);
    if (form.interval == Interval::linear || is_phase_space)
      reading_.spectrum_factor /= std::pow(factor(per, spectrum), is_phase_space ? 3 : 1);
    reading_.account += ", for A = " + std::to_string(beam_.A) + " and Z = " + std::to_string(beam_.Z);
    if (whose) reading_.account += whose == Per::nucleus ? ", per nucleus" : ", per nucleon";
  }

  [[nodiscard]] std::string account(const FileColumn& energy, const FileColumn& spectrum) const {
    const SpectrumForm& form = reading_.form;
    constexpr std::array<std::string_view, 4> intervals{"d", "dln", "dlog10", "d3"};
    std::string formula = form.is_flux ? "the flux " : "the density ";
    if (form.power != 0)
      formula += std::string(wording(form.weight).symbol) + "^" + number_text(form.power) + " ";
    formula.append(form.is_flux ? "dJ/" : "dn/").append(intervals.at(static_cast<size_t>(form.interval)));
    formula.append(wording(form.per.value_or(Variable::total)).symbol);
    const auto in_unit = [](const FileColumn& column, bool assumed) {
      const std::string shown = quote(column.unit_text);
      return column.unit_text.empty()
                 ? ""
                 : " in " + shown.substr(1, shown.size() - 2) + (assumed ? " (assumed)" : "");
    };
    std::string place = "column " + std::to_string(energy.index + 1) + " is";
    if (reading_.is_binned) place = "column " + std::to_string(energy.index + 1) + " has bins of";
    if (reading_.other_edge) {
      place = "columns " + std::to_string(energy.index + 1) + " and " +
              std::to_string(*reading_.other_edge + 1) + " are the edges of bins of";
    }
    return place + " the " + std::string(wording(reading_.variable).name) +
           in_unit(energy, reading_.energy_unit_assumed) +
           (reading_.is_binned ? ", each taken at its geometric mean" : "") + ", column " +
           std::to_string(spectrum.index + 1) + " " + formula + in_unit(spectrum, spectrum_unit_assumed_);
  }

  const Sheet& file_;
  const ColumnOptions& options_;
  Beam beam_;
  Header header_;
  Reading reading_;
  bool spectrum_unit_assumed_ = false;
};

}  // namespace

Reading decide_reading(const Sheet& file, const ColumnOptions& options, const Beam& beam) {
  return Decision(file, options, beam).make();
}

}  // namespace ppyield::cli
