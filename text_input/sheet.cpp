#include "text_input/sheet.hpp"

#include <algorithm>
#include <utility>

#include "text_input/decode.hpp"

namespace ppyield::text_input {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr size_t npos = std::string_view::npos;

constexpr std::array separators{';', '\t', '|', ' ', ','};

/// #N/A, #DIV/0! and their kin, which start like a comment.
bool starts_with_error_value(std::string_view text) {
  const size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  const std::string_view name = text.substr(0, end);
  return name == "#N/A" || name == "#NV" ||
         (name.starts_with('#') && name.size() > 3 && end != npos && (text[end] == '!' || text[end] == '?'));
}

/// Between blanks, a row's first numbers may be a range such as 1.00 - 1.16.
void join_range(std::vector<std::string>& fields) {
  const auto low = std::ranges::find_if(fields, is_numeric);
  if (fields.end() - low <= 3 || is_numeric(low[1]) || !ends_of_range(low[0] + low[1] + low[2])) return;
  low[0] += low[1] + low[2];
  fields.erase(low + 1, low + 3);
}

/// A separator of ' ' stands for any run of spaces and tabs. A # or ! outside quotes starts a comment, but
/// for the # of a unit such as #/m2 or [# m-2], and for a spreadsheet's error value.
std::vector<std::string> split(std::string_view line, char separator) {
  std::vector<std::string> fields(1);
  bool in_quotes = false;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool is_text = line.substr(i).starts_with("#/") || fields.back().ends_with('[') ||
                         (c == '#' && starts_with_error_value(line.substr(i))) ||
                         (c == '!' && trimmed(fields.back()).starts_with('#'));
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (c == '#' || c == '!') && !is_text) {
      break;
    } else if (!in_quotes && (c == separator || (separator == ' ' && c == '\t'))) {
      if (separator != ' ' || !fields.back().empty()) fields.emplace_back();
    } else {
      fields.back() += c;
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  if (separator == ' ' || separator == '\t') join_range(fields);
  return fields;
}

/// The fields before the first that is not empty: a table need not start in a spreadsheet's first column.
size_t indent(const std::vector<std::string>& fields) {
  return static_cast<size_t>(std::ranges::find_if_not(fields, &std::string::empty) - fields.begin());
}

/// The separator with which the line is a row of the table, if there is one. A row with a slip in its second
/// field still counts, so that it is reported instead of passing for a title.
std::optional<char> separator_of(std::string_view line) {
  for (const bool strict : {true, false}) {
    for (const char separator : separators) {
      const std::vector<std::string> fields = split(line, separator);
      const size_t first = indent(fields);
      if (fields.size() < first + 2 || !is_numeric(fields[first])) continue;
      if (is_numeric(fields[first + 1])) return separator;
      if (!strict && (separator != ' ' || fields[first + 1].find_first_of(digits) <= 1)) return separator;
    }
  }
  return std::nullopt;
}

/// The place of the first two numbers that stand side by side, or else the number of fields.
size_t first_numbers(const std::vector<std::string>& fields) {
  const auto both = [](const std::string& a, const std::string& b) { return is_numeric(a) && is_numeric(b); };
  return static_cast<size_t>(std::ranges::adjacent_find(fields, both) - fields.begin());
}

struct Start {
  size_t line;  ///< counting the lines that are not blank
  char separator;
};

std::optional<Start> start_of_numbers(const std::vector<Row>& lines) {
  for (size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].comment) continue;
    if (const std::optional<char> separator = separator_of(lines[i].text)) return Start{i, *separator};
  }
  return std::nullopt;
}

/// For rows that start with text. A title may hold numbers too, so the file's last row is their pattern.
std::optional<Start> start_of_text(const std::vector<Row>& lines) {
  const auto last = std::ranges::find(lines.rbegin(), lines.rend(), false, &Row::comment);
  if (last == lines.rend()) return std::nullopt;
  for (const char separator : separators) {
    const std::vector<std::string> pattern = split(last->text, separator);
    const size_t place = first_numbers(pattern);
    if (place == pattern.size()) continue;
    const auto first = std::ranges::find_if(lines, [&](const Row& row) {
      const std::vector<std::string> fields = split(row.text, separator);
      const auto holds_number = [&](size_t i) { return i < fields.size() && is_numeric(fields[i]); };
      return !row.comment && (separator == ' ' ? fields.size() == pattern.size() && holds_number(place)
                                               : holds_number(place) || holds_number(place + 1));
    });
    return Start{static_cast<size_t>(first - lines.begin()), separator};
  }
  return std::nullopt;
}

/// People who line up columns with tabs use as many as it takes. But under a header that names each cell, two
/// tabs enclose an empty one.
char tab_or_blank(const std::vector<Row>& preamble, const Row& first, char found) {
  if (first.text.find("\t\t") == npos) return found;
  const bool names_each_cell = !preamble.empty() && preamble.back().text.find("\t\t") == npos &&
                               split(preamble.back().text, '\t').size() == split(first.text, '\t').size();
  return names_each_cell ? '\t' : ' ';
}

/// A line above the first good row that is a row with a bad or missing number, not a title. A lone number
/// that counts the rows is a title.
bool is_damaged_row(const Row& row, char separator, const std::vector<Row>& below) {
  const Row& first_row = below.front();
  if (row.comment || row.fields.empty() || first_row.fields.empty()) return false;
  if (!is_numeric(first_row.fields.front()) && !row.fields[0].empty() &&
      row.fields[0] == first_row.fields.front())
    return true;
  if (row.fields.size() == 1) {
    if (ends_of_range(row.fields[0]) && ends_of_range(first_row.fields.front())) return true;
    const std::optional<double> value = parse_number(row.fields[0]);
    return value && (*value != static_cast<double>(below.size()) ||
                     (separator != ' ' && row.text.find(separator) != npos));
  }
  if (separator != ' ')
    return is_numeric(trimmed(row.fields[std::max<size_t>(1, indent(row.fields))], "*<>~"));
  // Between spaces, "run 3" is a title.
  const std::string& before = row.fields[row.fields.size() - 2];
  const auto may_be_digit = [](char c) { return is_digit(c) || static_cast<unsigned char>(c) >= 0x80; };
  return is_numeric(row.fields.back()) && (marks_a_gap(before) || std::ranges::any_of(before, may_be_digit));
}

/// Like 1,234, where the mark could separate thousands as well as decimals.
bool may_be_grouped(std::string_view field, char mark) {
  const size_t at = field.find(mark);
  return at >= 1 && at <= 3 && field.size() == at + 4 && field[0] != '0' &&
         field.find_first_not_of(digits) == at && field.find_last_not_of(digits) == at;
}

}  // namespace

Sheet::Sheet(std::string_view bytes, std::string origin) : origin_(std::move(origin)) {
  std::vector<Row> lines = lines_of(decode(bytes, origin_));
  std::optional<Start> start = start_of_numbers(lines);
  if (!start) start = start_of_text(lines);
  if (!start) throw std::runtime_error(origin_ + " has no row with two or more numbers");
  for (size_t i = 0; i < lines.size(); ++i) {
    std::vector<Row>& below = lines[i].comment ? later_comments_ : rows_;
    (i < start->line ? preamble_ : below).push_back(std::move(lines[i]));
  }
  separator_ = start->separator;
  if (separator_ == '\t' || separator_ == ' ')
    separator_ = tab_or_blank(preamble_, rows_.front(), separator_);
  split_rows();
  find_decimal_mark();
}

std::vector<Row> Sheet::lines_of(std::string_view text) const {
  std::vector<Row> lines;
  size_t line = 0;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view whole = text.substr(start, end - start);
    start = end + 1;
    ++line;
    const std::string_view content = trimmed(whole, " \t,;\"|");
    if (content.empty()) continue;
    if (starts_with_error_value(content))
      throw error({line, {}, {}}, quote(content) + " starts with a spreadsheet's error value, not a number");
    const bool comment = content.find_first_of("#!%") == 0 || content.starts_with("//");
    lines.push_back({line, std::string(comment ? trimmed(whole, " \t#!%/") : whole), {}, comment});
  }
  return lines;
}

// A column is left out only if it is empty in every row, and in the header. So no row is ever shifted.
void Sheet::split_rows() {
  size_t margin = npos;
  leading_text_ = npos;
  for (Row& row : rows_) {
    row.fields = split(row.text, separator_);
    margin = std::min(margin, indent(row.fields));
    if (const size_t place = first_numbers(row.fields); place < row.fields.size())
      leading_text_ = std::min(leading_text_, place);
  }
  for (Row& row : preamble_) {
    row.fields = split(row.text, separator_);
    if (row.fields.size() == rows_.front().fields.size()) margin = std::min(margin, indent(row.fields));
  }
  leading_text_ = leading_text_ == npos ? 0 : leading_text_ - margin;
  for (auto* part : {&preamble_, &rows_}) {
    for (Row& row : *part) {
      row.fields.erase(row.fields.begin(),
                       row.fields.begin() + static_cast<ptrdiff_t>(std::min(margin, indent(row.fields))));
    }
  }
  auto first = preamble_.end();
  while (first != preamble_.begin() && is_damaged_row(*std::prev(first), separator_, rows_)) --first;
  rows_.insert(rows_.begin(), first, preamble_.end());
  preamble_.erase(first, preamble_.end());
}

void Sheet::find_decimal_mark() {
  for (const Row& row : rows_) {
    for (const std::string_view field : row.fields) {
      if (field.find(',') == npos || !is_numeric(field)) continue;
      any_commas_ = true;
      for (const std::string_view end : ends_of_range(field).value_or(std::array{field, field}))
        decimal_commas_ |= end.find(',') != npos && !may_be_grouped(end, ',');
    }
  }
}

size_t Sheet::width_of(const Row& row) const {
  const auto is_remark = [](const std::string& field) { return !is_numeric(field) && !marks_a_gap(field); };
  // A word in one of the first two columns of numbers is a slip, which `number` reports.
  const auto third = static_cast<ptrdiff_t>(std::min(leading_text_ + 2, row.fields.size()));
  return static_cast<size_t>(std::find_if(row.fields.begin() + third, row.fields.end(), is_remark) -
                             row.fields.begin());
}

double Sheet::number(const Row& row, size_t column) const {
  return number_in(row, column, column < row.fields.size() ? std::string_view(row.fields[column]) : "");
}

std::array<double, 2> Sheet::range(const Row& row, size_t column) const {
  if (const auto ends = column < row.fields.size() ? ends_of_range(row.fields[column]) : std::nullopt)
    return {number_in(row, column, (*ends)[0]), number_in(row, column, (*ends)[1])};
  const double value = number(row, column);
  return {value, value};
}

double Sheet::number_in(const Row& row, size_t column, std::string_view field) const {
  const auto place = [&] { return "column " + std::to_string(column + 1); };
  if (field.empty()) throw error(row, place() + " is empty");
  const std::optional<double> value = parse_printed_number(field);
  if (!value) throw error(row, quote(field) + " in " + place() + " is not a finite number");
  if ((!decimal_commas_ && may_be_grouped(field, ',')) || (any_commas_ && may_be_grouped(field, '.'))) {
    throw error(row, quote(field) +
                         " is ambiguous: its mark may separate thousands or decimals; write numbers "
                         "with one decimal mark and no separator of thousands");
  }
  return *value;
}

std::runtime_error Sheet::error(const Row& row, const std::string& cause) const {
  return std::runtime_error(origin_ + ", line " + std::to_string(row.line) + ": " + cause);
}

}  // namespace ppyield::text_input
