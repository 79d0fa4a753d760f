#include "bindings/cli/protons/protons.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

#include "bindings/cli/protons/header.hpp"
#include "bindings/cli/protons/units.hpp"
#include "bindings/cli/quantities.hpp"

namespace ppyield::cli {
namespace {

using text_input::Row;
using text_input::Sheet;

// The library's own limits; see "Limits and rounding" in docs/c-api.md.
constexpr double greatest_number = 1e250;
constexpr double rounding_slack = 1e-6;
constexpr double rounded_proton_mass = 0.938;

void check_width(const Sheet& file, const Row& row, const Reading& reading, size_t first_width) {
  const size_t width = file.width_of(row);
  // Between blanks, a missing number moves the later ones into other columns.
  const bool shifted = file.separator() == ' ' && width >= 2 && first_width >= 2 && width != first_width;
  if (width > std::max(reading.width, first_width) || shifted) {
    throw file.error(row, "it has " + std::to_string(width) + " columns, but line " +
                              std::to_string(file.rows().front().line) + " has " +
                              std::to_string(std::max<size_t>(2, first_width)) +
                              (shifted ? "; between blanks, write nan for a missing number" : ""));
  }
  if (width < row.fields.size() && factor_of(row.fields[width], energy_units)) {
    throw file.error(row, "it ends in the unit " + text_input::quote(row.fields[width]) +
                              "; give all rows one unit, in the header");
  }
}

/// Tables in journals give each row a power of ten, and sometimes a unit.
void check_text(const Sheet& file, const Row& row, const Reading& reading) {
  const Row& first = file.rows().front();
  for (size_t i = std::min(reading.energy_column, reading.spectrum_column); i < row.fields.size(); ++i) {
    if (text_input::is_numeric(row.fields[i])) continue;
    const std::string field =
        plain_text(row.fields[i] + (i + 1 < row.fields.size() ? row.fields[i + 1] : ""));
    const std::string_view factor = trimmed(field, "x* )");
    if (factor.starts_with("10^") || (factor.find_first_of("eE") == 0 && factor.find_first_of("+-") == 1 &&
                                      factor.size() > 2 && text_input::is_digit(factor[2]))) {
      throw file.error(row, "it has the factor " + text_input::quote(row.fields[i]) +
                                "; write each number with its own power of ten, as in 9.5e2");
    }
    if (i < first.fields.size() && row.fields[i] != first.fields[i] && mentioned_unit(row.fields[i]) &&
        parse_unit(row.fields[i]))
      throw file.error(
          row, "its unit is " + text_input::quote(row.fields[i]) + "; give all rows one unit, in the header");
  }
}

std::string hint_at_cause(double Ep, const Reading& reading) {
  std::string hint;
  if (reading.energy_unit_assumed) {
    hint =
        ". If the energies are not in GeV, give both units, as in --energy-unit TeV --spectrum-unit 'cm-3 "
        "TeV-1'";
  }
  if (Ep < proton_mass && reading.variable == Variable::total)
    hint += reading.energy_unit_assumed ? ". If they are kinetic and in GeV, add --kinetic"
                                        : ". If the energies are kinetic, add --kinetic";
  return hint;
}

/// In the file's unit. A bin is taken at the geometric mean of its edges.
double energy_in(const Sheet& file, const Row& row, const Reading& reading) {
  std::array<double, 2> edges = file.range(row, reading.energy_column);
  if (reading.other_edge)
    edges = {file.number(row, reading.energy_column), file.number(row, *reading.other_edge)};
  if (edges[0] == edges[1]) return edges[0];
  if (std::ranges::min(edges) <= 0)
    throw file.error(row, "a bin must start above 0, since it is taken at the geometric mean of its edges");
  return std::sqrt(edges[0]) * std::sqrt(edges[1]);
}

Node node_of(const Sheet& file, const Row& row, const Reading& reading, const ModelRange& range) {
  const Node node{energy_in(file, row, reading) * reading.energy_factor,
                  file.number(row, reading.spectrum_column) * reading.spectrum_factor, row.line};
  if (node.x < 0 || node.y < 0)
    throw file.error(row, std::string(node.x < 0 ? "the energy" : "the spectrum") + " is negative");
  if (node.x > greatest_number || node.y > greatest_number)
    throw file.error(row, "a number is above the limit of " + number_text(greatest_number));
  const double Ep = total_energy(reading.variable, node.x);
  const double lowest =
      range.lowest == proton_mass ? rounded_proton_mass : range.lowest * (1 - rounding_slack);
  if (node.y > 0 && (Ep < lowest || Ep > range.highest * (1 + rounding_slack))) {
    throw file.error(row, "the total energy " + number_text(Ep) + " GeV is outside the model's range, " +
                              number_text(range.lowest) + " to " + number_text(range.highest) + " GeV" +
                              hint_at_cause(Ep, reading));
  }
  return node;
}

/// What stands before the row's numbers, such as a name and a date.
std::string leading_text_of(const Sheet& file, const Row& row) {
  std::string text;
  for (const std::string& field : row.fields | std::views::take(file.leading_text())) {
    if (!text_input::is_numeric(field)) text += field;
  }
  return text;
}

/// The first line at which a second spectrum may start, after a comment or with other text, or 0.
size_t line_of_break(const Sheet& file) {
  const std::vector<Row>& rows = file.rows();
  const std::vector<Row>& comments = file.later_comments();
  if (!comments.empty() && comments.front().line < rows.back().line) return comments.front().line;
  const std::string first = leading_text_of(file, rows.front());
  const auto other = std::ranges::find_if(rows, [&](const Row& row) {
    const std::string text = leading_text_of(file, row);
    return !text.empty() && text != first;
  });
  return other != rows.end() ? other->line : 0;
}

/// The first line whose text is not that of the row before, but that of an earlier one, or 0.
size_t line_of_return(const Sheet& file) {
  std::set<std::string> seen;
  std::string before;
  for (const Row& row : file.rows()) {
    const std::string text = leading_text_of(file, row);
    if (text.empty() || text == before) continue;
    if (!seen.insert(text).second) return row.line;
    before = text;
  }
  return 0;
}

std::vector<Node> ascending_nodes(const Sheet& file, Reading& reading, const ModelRange& range) {
  std::vector<Node> nodes;
  const size_t first_width = file.width_of(file.rows().front());
  for (const Row& row : file.rows()) {
    check_width(file, row, reading, first_width);
    check_text(file, row, reading);
    nodes.push_back(node_of(file, row, reading, range));
  }
  if (nodes.size() < 2) throw file.error(file.rows().front(), "a spectrum needs two or more rows");
  const auto turn = std::max(std::ranges::is_sorted_until(nodes, std::less(), &Node::x),
                             std::ranges::is_sorted_until(nodes, std::greater(), &Node::x));
  const size_t line_out_of_order = turn != nodes.end() ? turn->line : 0;
  std::ranges::sort(nodes, {}, [](const Node& node) { return std::pair(node.x, node.line); });
  const std::string advice = "; a file holds one spectrum, so keep the rows of one";
  if (const auto same = std::ranges::adjacent_find(nodes, {}, &Node::x); same != nodes.end())
    throw file.error({same[1].line, {}, {}},
                     "the energy repeats that of line " + std::to_string(same->line) + advice);
  if (line_out_of_order == 0) {
    if (const size_t line = line_of_return(file); line > 0) {
      reading.warnings.push_back(
          "line " + std::to_string(line) +
          " returns to an earlier row's text, as if several spectra were mixed; all rows are read as one");
    }
    return nodes;
  }
  if (const size_t line = line_of_break(file); line > 0) {
    throw file.error({line_out_of_order, {}, {}},
                     "the energies turn back, and another spectrum may start at line " +
                         std::to_string(line) + advice + ", or sort them");
  }
  reading.warnings.push_back("line " + std::to_string(line_out_of_order) +
                             " is out of order; the rows are sorted, and read as one spectrum");
  return nodes;
}

/// A last row of 0 is often meant as an end, but the straight line to it may hold most of the protons.
std::optional<std::string> note_on_ramp(const std::vector<Node>& nodes) {
  for (size_t i = nodes.size() - 1; i > 0; --i) {
    if ((nodes[i].y == 0) == (nodes[i - 1].y == 0)) continue;
    const bool falls = nodes[i].y == 0;
    const std::string full = "line " + std::to_string(nodes[falls ? i - 1 : i].line);
    std::string warning =
        "from " + full + " to the 0 of line " + std::to_string(nodes[falls ? i : i - 1].line);
    warning += " the spectrum is a straight line, not a power law; to cut it off at " + full;
    return warning + ", delete the rows of 0";
  }
  return std::nullopt;
}

}  // namespace

Protons parse_protons(std::string_view bytes, const std::string& origin, const ColumnOptions& options,
                      const ModelRange& range, const Beam& beam) {
  const Sheet file(bytes, origin);
  Reading reading = decide_reading(file, options, beam);
  const std::vector<Node> nodes = ascending_nodes(file, reading, range);
  constexpr int shown_digits = 3;
  Protons protons{
      to_density(nodes, reading, range),
      origin + ": " + reading.account + "; the " + (beam.A > 1 ? "nuclei's" : "protons'") +
          " kinetic energy density is " +
          number_text(beam.A * kinetic_energy_density(nodes, reading, range.highest), shown_digits) +
          " eV/cm3",
      reading.warnings};
  if (!std::ranges::all_of(protons.density.dn_dE,
                           [](double density) { return density <= greatest_number; })) {
    throw file.error(file.rows().front(),
                     "as a density, the spectrum is above the limit of " + number_text(greatest_number));
  }
  if (const auto note = note_on_ramp(nodes)) protons.warnings.push_back(*note);
  return protons;
}

}  // namespace ppyield::cli
