#include "bindings/cli/protons/metadata.hpp"

#include <algorithm>

namespace ppyield::cli {
namespace {

using text_input::Row;

/// A name may carry a unit too, but the declared one comes first.
Label declared(std::string_view name, std::string_view unit, size_t line) {
  Label label = label_of(name, line);
  if (!unit.empty()) label.unit = unit;
  return label;
}

/// The value of a key in a YAML mapping whose entries are separated by commas; empty if it has none.
std::string value_of(std::string_view mapping, std::string_view key) {
  char quote = 0;
  size_t start = 0;
  for (size_t i = 0; i <= mapping.size(); ++i) {
    const char c = i < mapping.size() ? mapping[i] : ',';
    if (quote != 0) {
      if (c == quote) quote = 0;
    } else if ((c == '\'' || c == '"') && i > 0 && (mapping[i - 1] == ' ' || mapping[i - 1] == c)) {
      quote = c;
    } else if (c == ',' || c == '}') {
      const std::string_view entry = trimmed(mapping.substr(start, i - start), " -{");
      if (entry.starts_with(key)) return std::string(trimmed(entry.substr(key.size()), " '\""));
      start = i + 1;
    }
  }
  return "";
}

/// Under "datatype:", each column is "- {name: E, unit: GeV}", which may be folded, or has a line for each
/// key.
std::vector<Label> ecsv_labels(const std::vector<Row>& lines) {
  std::vector<Label> labels;
  const auto starts_column = [](const Row& row) { return row.text.starts_with("- "); };
  auto row = std::ranges::find(lines, "datatype:", &Row::text);
  if (row != lines.end()) ++row;
  while (row != lines.end() && starts_column(*row)) {
    const size_t line = row->line;
    const bool in_braces = row->text.starts_with("- {");
    std::string mapping = row->text;
    for (++row; row != lines.end() && row->comment && !starts_column(*row); ++row) {
      if (in_braces ? mapping.ends_with('}') : row->text.starts_with("meta:")) break;
      mapping.append(in_braces ? " " : ", ").append(row->text);
    }
    labels.push_back(declared(value_of(mapping, "name:"), value_of(mapping, "unit:"), line));
    // A column's own meta block ends at the next column.
    row = std::find_if(row, lines.end(), [](const Row& next) {
      return next.text.starts_with("- name:") || next.text.starts_with("- {name:");
    });
  }
  return labels;
}

/// Rows between bars give the names, the types, and then perhaps the units and the values that mean null.
std::vector<Label> ipac_labels(const std::vector<Row>& lines) {
  std::vector<const Row*> rows;
  for (const Row& row : lines) {
    if (row.text.starts_with('|') && row.text.find('|', 1) != std::string_view::npos) rows.push_back(&row);
  }
  if (rows.size() < 3) return {};
  const auto cells = [&](size_t row) { return cells_of(std::string_view(rows[row]->text).substr(1), "|"); };
  const std::vector<std::string> names = cells(0);
  std::vector<std::string> units = cells(2);
  units.resize(names.size());
  std::vector<Label> labels;
  labels.reserve(names.size());
  for (size_t i = 0; i < names.size(); ++i)
    labels.push_back(declared(trimmed(names[i], " -"), trimmed(units[i], " -"), rows[0]->line));
  return labels;
}

}  // namespace

std::vector<Label> declared_labels(const text_input::Sheet& file) {
  const std::vector<Row>& lines = file.preamble();
  if (!lines.empty() && lines.front().text.starts_with("ECSV ")) return ecsv_labels(lines);
  return file.separator() == ' ' ? ipac_labels(lines) : std::vector<Label>();
}

}  // namespace ppyield::cli
