#include "bindings/cli/protons/choice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "bindings/cli/protons/bins.hpp"
#include "bindings/cli/protons/units.hpp"

namespace ppyield::cli {
namespace {

using Role = Meaning::Role;
using text_input::quote;

std::string listed(const std::vector<Label>& labels) {
  constexpr size_t most_shown = 12;
  std::string list;
  for (size_t i = 0; i < std::min(labels.size(), most_shown); ++i) {
    if (!labels[i].name.empty())
      list += (list.empty() ? " (" : ", ") + std::to_string(i + 1) + " " + quote(labels[i].name);
  }
  return std::to_string(labels.size()) + " columns" + (list.empty() ? "" : list + ")");
}

size_t column_called(const std::string& wanted, const std::vector<Label>& labels) {
  for (size_t i = 0; i < labels.size(); ++i) {
    if (wanted == std::to_string(i + 1)) return i;
  }
  if (wanted.empty() || std::ranges::count(labels, wanted, &Label::name) != 1) {
    throw std::invalid_argument("--columns: " + quote(wanted) +
                                " is not the number or the name of one column; the file has " +
                                listed(labels));
  }
  return static_cast<size_t>(std::ranges::find(labels, wanted, &Label::name) - labels.begin());
}

Choice as_wanted(const std::vector<Label>& labels, const std::vector<std::string>& wanted) {
  std::set<size_t> different;
  for (const std::string& name : wanted) different.insert(column_called(name, labels));
  if (different.size() != wanted.size() || wanted.size() < 2 || wanted.size() > 3) {
    throw std::invalid_argument(
        "--columns takes two different columns, the energy's and then the spectrum's; or three, with the two "
        "edges of the bins first");
  }
  Choice choice{column_called(wanted.front(), labels), column_called(wanted.back(), labels)};
  if (wanted.size() == 3) choice.other_edge = column_called(wanted[1], labels);
  return choice;
}

Choice by_labels(const text_input::Sheet& file, const std::vector<Label>& labels) {
  const text_input::Row& first_row = file.rows().front();
  const size_t width = std::max<size_t>(2, file.width_of(first_row));
  const auto is_text = [&](size_t i) {
    return i < file.leading_text() &&
           (i >= first_row.fields.size() || !text_input::is_numeric(first_row.fields[i]));
  };
  std::map<Role, std::vector<size_t>> columns;
  std::vector<size_t> edges;
  for (size_t i = 0; i < labels.size(); ++i) {
    const Meaning meaning = labels[i].meaning();
    Role role = meaning.role;
    const bool unnamed_index =
        i == 0 && labels[i].line > 0 && labels[i].name.empty() && role == Role::unknown;
    if (unnamed_index || is_text(i) || (i >= width && role == Role::unknown)) role = Role::ignored;
    // Of only two columns neither is spare, whatever it is called: "n_max" and "dn" are spectra there.
    if (width == 2 && i < 2 && role == Role::ignored) role = Role::unknown;
    const bool is_range = i < first_row.fields.size() && text_input::ends_of_range(first_row.fields[i]);
    (role == Role::energy && (meaning.is_edge || is_range) ? edges : columns[role]).push_back(i);
  }
  std::vector<size_t>& energies = columns[Role::energy];
  std::vector<size_t>& spectra = columns[Role::spectrum];
  const std::vector<size_t>& unknown = columns[Role::unknown];
  // Beside a spectrum with its unit, j is an index and phi a potential.
  const auto lacks_unit = [&](size_t i) {
    return labels[i].unit.empty() || parse_unit(labels[i].unit).value_or(CompoundUnit{}).is_energy();
  };
  if (!std::ranges::all_of(spectra, lacks_unit)) std::erase_if(spectra, lacks_unit);
  if (energies.empty() && (unknown.empty() || spectra.empty() || edges.size() > 1)) energies = edges;
  if (energies.size() == 2 && other_edge(file, labels, energies[0]) == energies[1]) energies.pop_back();
  // After text that was not understood, the first number need not be the energy.
  if (energies.size() + spectra.size() + unknown.size() == 2 &&
      (file.leading_text() == 0 || !energies.empty())) {
    for (const size_t column : unknown) (energies.empty() ? energies : spectra).push_back(column);
  }
  if (energies.size() == 1 && spectra.size() == 1) return {energies.front(), spectra.front()};
  throw file.error(first_row,
                   "it has " + listed(labels) +
                       ", and it is not clear which are the energy and the spectrum. Choose them as in "
                       "--columns 1,2, or for bins with two edges as in --columns 1,2,3, and say what they "
                       "hold with --energy-kind, --energy-unit and --spectrum-unit" +
                       (file.separator() == ',' && labels.front().line == 0
                            ? ". If the commas are decimal marks, separate the columns by semicolons instead"
                            : ""));
}

}  // namespace

Choice choose_columns(const text_input::Sheet& file, const std::vector<Label>& labels,
                      const std::vector<std::string>& wanted, std::vector<std::string>& warnings) {
  Choice choice = wanted.empty() ? by_labels(file, labels) : as_wanted(labels, wanted);
  if (choice.other_edge) return choice;
  const std::string energy = "column " + std::to_string(choice.energy + 1);
  const std::string advice = "; choose both edges and the spectrum as in --columns 1,2,3";
  choice.other_edge = other_edge(file, labels, choice.energy);
  if (choice.other_edge == choice.spectrum) {
    throw file.error(file.rows().front(), energy + " and the spectrum's column " +
                                              std::to_string(choice.spectrum + 1) +
                                              " hold the edges of bins" + advice);
  }
  if (choice.other_edge) return choice;
  if (labels[choice.energy].meaning().is_edge) {
    const std::string doubt = energy + " (" + quote(labels[choice.energy].name) + ") is one edge of each bin";
    if (wanted.empty()) {
      throw file.error(file.rows().front(), doubt + ", and the other is missing" + advice +
                                                ", or take this edge as the energy with --columns 1,2");
    }
    warnings.push_back(doubt + ", and is taken as its energy");
  } else if (choice.spectrum != choice.energy + 1 && may_be_lower_edge(file, labels, choice.energy)) {
    warnings.push_back(energy +
                       " is taken as the energy, but with the next it may hold the edges of bins, or their "
                       "starts and widths" +
                       advice);
  }
  return choice;
}

}  // namespace ppyield::cli
