#include "text_input/sheet.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "text_input/decode.hpp"

namespace ppyield::text_input {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr size_t npos = std::string_view::npos;

/// A separator of ' ' stands for any run of spaces and tabs. A # or ! outside quotes starts a comment.
std::vector<std::string> split(std::string_view line, char separator) {
  std::vector<std::string> fields(1);
  bool in_quotes = false;
  for (const char c : line) {
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (c == '#' || c == '!')) {
      break;
    } else if (!in_quotes && (c == separator || (separator == ' ' && c == '\t'))) {
      if (separator != ' ' || !fields.back().empty()) fields.emplace_back();
    } else {
      fields.back() += c;
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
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
    for (const char separator : {';', '\t', '|', ' ', ','}) {
      const std::vector<std::string> fields = split(line, separator);
      const size_t first = indent(fields);
      if (fields.size() < first + 2 || !parse_number(fields[first])) continue;
      if (parse_number(fields[first + 1])) return separator;
      if (!strict && (separator != ' ' || fields[first + 1].find_first_of(digits) <= 1)) return separator;
    }
  }
  return std::nullopt;
}

/// #N/A, #DIV/0! and their kin, which start like a comment.
bool starts_with_error_value(std::string_view text) {
  const size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  const std::string_view name = text.substr(0, end);
  return name == "#N/A" || name == "#NV" ||
         (name.starts_with('#') && name.size() > 3 && end != npos && (text[end] == '!' || text[end] == '?'));
}

/// A line above the first good row that is a row with a bad or missing number, not a title. A lone number
/// that counts the rows is a title.
bool is_damaged_row(const Row& row, char separator, size_t rows_below) {
  if (row.comment || row.fields.empty()) return false;
  if (row.fields.size() == 1) {
    const std::optional<double> value = parse_number(row.fields[0]);
    return value && (*value != static_cast<double>(rows_below) ||
                     (separator != ' ' && row.text.find(separator) != npos));
  }
  if (separator != ' ') return parse_number(row.fields[1]).has_value();
  // Between spaces, "run 3" is a title.
  const std::string& before = row.fields[row.fields.size() - 2];
  const auto may_be_digit = [](char c) { return is_digit(c) || static_cast<unsigned char>(c) >= 0x80; };
  return parse_number(row.fields.back()) &&
         (marks_a_gap(before) || std::ranges::any_of(before, may_be_digit));
}

/// Like 1,234, where the mark could separate thousands as well as decimals.
bool may_be_grouped(std::string_view field, char mark) {
  const size_t at = field.find(mark);
  return at >= 1 && at <= 3 && field.size() == at + 4 && field[0] != '0' &&
         field.find_first_not_of(digits) == at && field.find_last_not_of(digits) == at;
}

}  // namespace

std::string_view trimmed(std::string_view text, std::string_view blanks) {
  const size_t first = text.find_first_not_of(blanks);
  return first == npos ? "" : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

bool marks_a_gap(std::string_view field) {
  constexpr std::array<std::string_view, 7> gaps{"", "nan", "inf", "infinity", "na", "n/a", "null"};
  return std::ranges::count(gaps, lower_case(trimmed(field, "+-.*?"))) > 0;
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lowered;
}

std::optional<double> parse_number(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  if (field.ends_with(',') || field.starts_with(',')) return std::nullopt;
  std::string plain;
  for (const char c : field) {
    const bool after_digit = !plain.empty() && (digits.find(plain.back()) != npos || plain.back() == '.');
    // Fortran drops the letter from an exponent of three digits.
    if ((c == '-' || c == '+') && after_digit && field.size() == plain.size() + 4) plain += 'e';
    plain += c == ',' ? '.' : c;
    if (c == 'd' || c == 'D') plain.back() = 'e';
  }
  double value = 0;
  const auto [end, fault] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (end != plain.data() + plain.size()) return std::nullopt;
  const bool underflow =
      fault == std::errc::result_out_of_range && (plain.find("e-") != npos || plain.find("E-") != npos);
  if (underflow) return 0.0;
  return fault == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string quote(std::string_view field) {
  constexpr size_t longest = 40;
  std::string shown(field.substr(0, longest));
  std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' || c == 127; }, ' ');
  return "'" + shown + (field.size() > longest ? "...'" : "'");
}

Sheet::Sheet(std::string_view bytes, std::string origin) : origin_(std::move(origin)) {
  const std::string text = decode(bytes, origin_);
  std::optional<char> separator;
  size_t line = 0;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view whole = std::string_view(text).substr(start, end - start);
    start = end + 1;
    ++line;
    const std::string_view content = trimmed(whole, " \t,;\"|");
    if (content.empty()) continue;
    if (starts_with_error_value(content))
      throw error({line, {}, {}}, quote(content) + " starts with a spreadsheet's error value, not a number");
    if (content.find_first_of("#!%") == 0 || content.starts_with("//")) {
      if (!separator) preamble_.push_back({line, std::string(trimmed(whole, " \t#!%/")), {}, true});
      continue;
    }
    if (!separator) separator = separator_of(whole);
    (separator ? rows_ : preamble_).push_back({line, std::string(whole), {}});
  }
  if (!separator) throw std::runtime_error(origin_ + " has no row with two or more numbers");
  // People who line up columns with tabs use as many as it takes.
  const bool lined_up = *separator == '\t' && rows_.front().text.find("\t\t") != npos;
  separator_ = lined_up ? ' ' : *separator;

  const size_t margin = indent(split(rows_.front().text, separator_));
  for (auto* part : {&preamble_, &rows_}) {
    for (Row& row : *part) {
      row.fields = split(row.text, separator_);
      row.fields.erase(row.fields.begin(),
                       row.fields.begin() + static_cast<ptrdiff_t>(std::min(margin, indent(row.fields))));
    }
  }
  auto first = preamble_.end();
  while (first != preamble_.begin() && is_damaged_row(*std::prev(first), separator_, rows_.size())) --first;
  rows_.insert(rows_.begin(), first, preamble_.end());
  preamble_.erase(first, preamble_.end());
  for (const Row& row : rows_) {
    for (const std::string& field : row.fields) {
      if (field.find(',') == npos || !parse_number(field)) continue;
      any_commas_ = true;
      decimal_commas_ |= !may_be_grouped(field, ',');
    }
  }
}

double Sheet::number(const Row& row, size_t column) const {
  const std::string place = "column " + std::to_string(column + 1);
  if (column >= row.fields.size() || row.fields[column].empty()) throw error(row, place + " is empty");
  const std::string& field = row.fields[column];
  const std::optional<double> value = parse_number(field);
  if (!value) throw error(row, quote(field) + " in " + place + " is not a finite number");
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
