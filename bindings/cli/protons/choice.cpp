#include "bindings/cli/protons/choice.hpp"

#include <algorithm>
#include <map>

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

}  // namespace

std::array<size_t, 2> choose_columns(const text_input::Sheet& file, const std::vector<Label>& labels,
                                     const std::vector<std::string>& wanted) {
  if (!wanted.empty()) {
    if (wanted.size() != 2 || column_called(wanted[0], labels) == column_called(wanted[1], labels))
      throw std::invalid_argument(
          "--columns takes two different columns, the energy's and then the spectrum's");
    return {column_called(wanted[0], labels), column_called(wanted[1], labels)};
  }

  const text_input::Row& first_row = file.rows().front();
  const size_t width = std::max<size_t>(2, width_of(first_row));
  std::map<Role, std::vector<size_t>> columns;
  for (size_t i = 0; i < labels.size(); ++i) {
    Role role = labels[i].meaning().role;
    const bool unnamed_index =
        i == 0 && labels[i].line > 0 && labels[i].name.empty() && role == Role::unknown;
    if (unnamed_index || (i >= width && role == Role::unknown)) role = Role::ignored;
    // Of only two columns neither is spare, whatever it is called: "n_max" and "dn" are spectra there.
    if (width == 2 && i < 2 && role == Role::ignored) role = Role::unknown;
    columns[role].push_back(i);
  }
  std::vector<size_t>& energies = columns[Role::energy];
  std::vector<size_t>& spectra = columns[Role::spectrum];
  const std::vector<size_t>& unknown = columns[Role::unknown];
  if (energies.size() + spectra.size() + unknown.size() == 2) {
    for (const size_t column : unknown) (energies.empty() ? energies : spectra).push_back(column);
  }
  if (energies.size() == 1 && spectra.size() == 1) return {energies.front(), spectra.front()};
  throw file.error(
      first_row,
      "it has " + listed(labels) +
          ", and it is not clear which are the energy and the spectrum. Choose them as in --columns 1,2, "
          "and say what they hold with --energy-kind, --energy-unit and --spectrum-unit" +
          (file.separator() == ',' && labels.front().line == 0
               ? ". If the commas are decimal marks, separate the columns by semicolons instead"
               : ""));
}

}  // namespace ppyield::cli
