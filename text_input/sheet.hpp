// A table of numbers in a text file, as editors, spreadsheets and Fortran programs save it.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ppyield::text_input {

struct Row {
  size_t line;                      ///< counting from 1
  std::string text;                 ///< without a comment's mark
  std::vector<std::string> fields;  ///< trimmed, and without empty ones at the end
  bool comment = false;
};

/// Reads 1.5, 1,5, 1.5e3, and Fortran's 1.5D+03 and 1.5-100, in any locale. The result is finite.
std::optional<double> parse_number(std::string_view field);

/// The table starts at the first row that has two or more fields and starts with a number. That row decides
/// whether semicolons, tabs, commas or spaces separate the fields.
class Sheet {
 public:
  /// `origin` names the file in messages.
  Sheet(std::string_view bytes, std::string origin);

  /// What stands above the table: titles, comments and a header.
  [[nodiscard]] const std::vector<Row>& preamble() const { return preamble_; }
  /// Not empty. Comments and blank rows are left out.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

  /// ' ' stands for any run of spaces and tabs.
  [[nodiscard]] char separator() const { return separator_; }

  /// Throws unless the field is a number that can be read in one way only.
  [[nodiscard]] double number(const Row& row, size_t column) const;

  [[nodiscard]] std::runtime_error error(const Row& row, const std::string& cause) const;

 private:
  std::string origin_;
  std::vector<Row> preamble_;
  std::vector<Row> rows_;
  char separator_ = ' ';
  bool decimal_commas_ = false;  ///< some number's comma cannot be a separator of thousands
  bool any_commas_ = false;
};

/// Nothing, or what programs write for a missing number: nan, null, -- and the like.
bool marks_a_gap(std::string_view field);

// Of ASCII alone, whatever the locale.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string_view trimmed(std::string_view text, std::string_view blanks = " \t");
/// Of ASCII letters alone, whatever the locale.
std::string lower_case(std::string_view text);

/// For a message: in quotes, cut short, and without control characters.
std::string quote(std::string_view field);

}  // namespace ppyield::text_input
