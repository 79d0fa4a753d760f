#include "bindings/cli/protons/header.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <regex>

#include "bindings/cli/protons/metadata.hpp"
#include "bindings/cli/protons/units.hpp"

namespace ppyield::cli {
namespace {

using Role = Meaning::Role;
using text_input::Row;
using text_input::Sheet;
using Labels = std::vector<Label>;

// These keep the work bounded. docs/protons.md states them.
constexpr size_t longest_line = 2000;
constexpr size_t lines_from_each_end = 100;
constexpr size_t most_columns = 1000;
constexpr size_t most_fields = 100;

bool is_quantity(const Label& label) { return label.meaning().is_quantity(); }
bool is_unit_alone(const Label& label) { return label.name.empty() && !label.unit.empty(); }

/// "t = 1000 yr", "Detector:" and "a remnant near the Galactic centre" are no names.
bool is_prose(const Label& label) {
  static const std::regex prose("(.* )?[-+]?[0-9.]+(e[-+]?[0-9]+)?( .*)?|[^(]*[=:].*|(\\S+ +){4}.*");
  return !label.name.starts_with("Unnamed") && std::regex_match(label.name, prose);
}

/// The first column counts the rows.
bool starts_with_index(const Sheet& file) {
  const std::vector<Row>& rows = file.rows();
  const auto first = [&](size_t row) {
    return text_input::parse_number(rows[row].fields.at(0)).value_or(-1);
  };
  for (size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].fields.empty() || first(row) != first(0) + static_cast<double>(row)) return false;
  }
  return first(0) == 0 || first(0) == 1;
}

/// "E^2 dN/dE" and "flux E^2.7" are one name each.
std::vector<std::string> with_weights_joined(std::vector<std::string> phrases, size_t width) {
  for (size_t i = 1; i + 1 < phrases.size() && phrases.size() > width; ++i) {
    const std::string joined = phrases[i] + " " + phrases[i + 1];
    if (label_of(joined, 0).meaning().form.power == 0) continue;
    phrases[i] = joined;
    phrases.erase(phrases.begin() + static_cast<ptrdiff_t>(i + 1));
  }
  return phrases;
}

std::vector<const Row*> examined(const std::vector<Row>& all) {
  std::vector<const Row*> lines;
  for (size_t i = 0; i < all.size(); ++i) {
    const bool near_an_end = i < lines_from_each_end || all.size() - i <= lines_from_each_end;
    if (near_an_end && all[i].text.size() <= longest_line) lines.push_back(&all[i]);
  }
  return lines;
}

class HeaderReader {
 public:
  explicit HeaderReader(const Sheet& file)
      : file_(file), width_(std::max<size_t>(2, file.width_of(file.rows().front()))) {
    if (width_ > most_columns)
      throw file.error(file.rows().front(), "it has more than " + std::to_string(most_columns) + " columns");
    has_index_ = width_ > 2 && starts_with_index(file);
    lines_ = examined(file.preamble());
  }

  Header read() {
    header_.columns = declared_labels(file_);
    const bool self_describing = !header_.columns.empty();
    if (!self_describing) find_labels();
    if (header_.columns.size() < width_) header_.columns.assign(width_, {});
    for (const Row* row : lines_) {
      const auto labels = std::ranges::count(header_.columns, row->line, &Label::line);
      if (labels > 0 || row == units_row_) {
        if (labels > 1) note_end_of_header(*row);
        continue;
      }
      header_.remarks.push_back({row->line, row->text});
      note_kinetic(*row);
      if (!self_describing) read_title(*row);
    }
    for (const Row* row : examined(file_.later_comments())) header_.remarks.push_back({row->line, row->text});
    read_text_of_first_row();
    return header_;
  }

 private:
  /// The line as a label for each column, or nothing if it cannot be split so.
  [[nodiscard]] Labels as_labels(const Row& row) const {
    static const std::regex lead("^\\s*(columns?|cols?|fields?|format|units?) *[:=]", std::regex::icase);
    const std::string text = std::regex_replace(row.text, lead, "");
    const bool as_the_table = !row.comment && file_.separator() != ' ' && text == row.text &&
                              std::ranges::none_of(row.fields, [](const std::string& field) {
                                return std::ranges::count(field, '(') != std::ranges::count(field, ')');
                              });
    for (const auto& cells : {as_the_table ? row.fields : std::vector<std::string>(), cells_of(text, ",;|\t"),
                              cells_of(text, " \t"), with_weights_joined(phrases_of(text), width_)}) {
      Labels labels;
      if (has_index_ && cells.size() + 1 == width_) labels.push_back({"index", "", row.line});
      for (const std::string& cell : cells) labels.push_back(label_of(cell, row.line));
      if (fits(labels)) return labels;
    }
    return {};
  }

  /// Further labels belong to remarks, or are a remark themselves.
  [[nodiscard]] bool fits(const Labels& labels) const {
    if (labels.size() < width_) return false;
    const auto own = labels | std::views::take(width_);
    const bool starts_well = is_quantity(labels.front()) && !is_prose(labels.front());
    if (!starts_well && std::ranges::any_of(own, is_prose)) return false;
    // With wide gaps between them, "E" and "[TeV]" are still one label.
    if (!labels.front().name.empty() && is_unit_alone(labels[1]) && labels.size() > width_) return false;
    return labels.size() == width_ || labels.size() == file_.rows().front().fields.size() ||
           std::ranges::all_of(own, is_quantity);
  }

  /// The header is the last line that names a quantity. Failing that it is a list such as "column 1: energy",
  /// a row of units, or the last line that has a word for each column.
  void find_labels() {
    Labels units;
    Labels meaningless;
    for (const Row* row : std::views::reverse(lines_)) {
      Labels labels = as_labels(*row);
      const auto names_quantity = [](const Label& label) { return meaning_of(label.name).is_quantity(); };
      if (std::ranges::none_of(labels, names_quantity) && std::ranges::any_of(labels, is_unit_alone)) {
        if (units.empty()) std::tie(units, units_row_) = std::tuple(labels, row);
      } else if (std::ranges::any_of(labels, is_quantity)) {
        header_.columns = labels;
        break;
      } else if (meaningless.empty()) {
        meaningless = labels;
      }
    }
    if (header_.columns.empty()) header_.columns = listed_columns();
    if (header_.columns.empty()) header_.columns = meaningless;
    if (header_.columns.empty()) {
      header_.columns = units;
      return;
    }
    for (size_t i = 0; i < std::min(units.size(), header_.columns.size()); ++i) {
      const std::string unit(trimmed(units[i].name + " " + units[i].unit, " -"));
      if (header_.columns[i].unit.empty()) header_.columns[i].unit = unit;
    }
  }

  [[nodiscard]] Labels listed_columns() const {
    static const std::regex entry(
        R"((?:col(?:umn)?\.? *\(?([0-9]{1,3})\)? *[:=-]?|\(?([0-9]{1,3}) *[):]) *(.+))", std::regex::icase);
    Labels labels(width_);
    for (const Row* row : lines_) {
      for (const std::string& cell : cells_of(row->text, ",;")) {
        std::smatch parts;
        if (!std::regex_match(cell, parts, entry)) continue;
        const size_t column = std::stoul(parts.str(1) + parts.str(2));
        if (column >= 1 && column <= width_) labels[column - 1] = label_of(parts.str(3), row->line);
      }
    }
    return std::ranges::any_of(labels, is_quantity) ? labels : Labels();
  }

  /// It counts as a title, and a unit there as stated.
  void read_text_of_first_row() {
    const Row& row = file_.rows().front();
    for (const std::string& field : row.fields | std::views::take(most_fields)) {
      if (text_input::is_numeric(field) || field.size() > longest_line) continue;
      header_.remarks.push_back({row.line, field});
      if (const Label label = label_of(field, row.line); is_unit_alone(label)) state(label);
    }
  }

  /// Labels beyond the table's columns are a remark, and so is a comment.
  void note_end_of_header(const Row& row) {
    static const std::regex comment("[ ,;\t][#!] (.*)");
    std::string remark;
    for (const Label& label : header_.columns | std::views::drop(file_.rows().front().fields.size()))
      remark += label.name + " ";
    if (std::smatch parts; std::regex_search(row.text, parts, comment)) remark = parts.str(1);
    if (!remark.empty()) header_.remarks.push_back({row.line, remark});
  }

  void note_kinetic(const Row& row) {
    static const std::regex kinetic(R"(kinetic[ _]?energ|\b[et]_?kin\b|\be_?k\b)", std::regex::icase);
    static const std::regex number("(^|[ =:~])[0-9]");
    std::smatch found;
    if (!std::regex_search(row.text, found, kinetic)) return;
    (std::regex_search(found.suffix().str(), number) ? header_.kinetic_number_line : header_.kinetic_line) =
        row.line;
  }

  /// A title states a unit if that follows the name of a quantity, or ends a clause as in "all in TeV".
  void read_title(const Row& row) {
    static const std::regex conjunction(" and ");
    for (const std::string& clause : cells_of(std::regex_replace(row.text, conjunction, ","), ",;|\t")) {
      const std::vector<std::string> phrases = phrases_of(clause);
      for (const std::string& phrase : phrases) {
        const Label label = label_of(phrase, row.line);
        const bool is_last = &phrase == &phrases.back() && phrase.find('_') == std::string::npos;
        const std::optional<CompoundUnit> unit = parse_unit(label.unit);
        const Role role = meaning_of(label.name).role;
        const bool named = role == Role::energy || role == Role::spectrum;
        if (unit ? unit->suits_protons() && (named || (is_last && role == Role::unknown))
                 : named && mentioned_unit(label.unit))
          state(label);
      }
    }
    const std::optional<std::string> word = mentioned_unit(row.text);
    if (word && !parse_unit(*word).value_or(CompoundUnit{}).only_GeV)
      header_.mentioned_unit = {"", *word, row.line};
  }

  /// "TeV cm-3 TeV-1" with no name is a row of two units.
  void state(const Label& label) {
    const size_t gap = label.unit.find(' ');
    const std::string first = label.unit.substr(0, gap);
    const std::string rest = gap != std::string::npos ? label.unit.substr(gap + 1) : "";
    const bool two_units = !meaning_of(label.name).is_quantity() &&
                           parse_unit(first).value_or(CompoundUnit{}).is_energy() &&
                           parse_unit(rest).value_or(CompoundUnit{}).energy == -1;
    if (two_units) header_.stated_units.push_back({"", first, label.line});
    header_.stated_units.push_back(two_units ? Label{"", rest, label.line} : label);
  }

  const Sheet& file_;
  size_t width_;
  bool has_index_ = false;
  std::vector<const Row*> lines_;
  const Row* units_row_ = nullptr;
  Header header_;
};

}  // namespace

Header read_header(const Sheet& file) { return HeaderReader(file).read(); }

}  // namespace ppyield::cli
