// A table of numbers in a text file, as editors, spreadsheets and Fortran programs save it.
#pragma once

#include <stdexcept>
#include <vector>

#include "text_input/fields.hpp"

namespace ppyield::text_input {

struct Row {
  size_t line;                      ///< counting from 1
  std::string text;                 ///< without a comment's mark
  std::vector<std::string> fields;  ///< trimmed, and without empty ones at the end
  bool comment = false;
};

/// The table starts at the first row that has two or more fields and starts with a number. If there is none,
/// its rows may start with text. That row decides whether semicolons, tabs, commas or spaces separate the
/// fields.
class Sheet {
 public:
  /// `origin` names the file in messages.
  Sheet(std::string_view bytes, std::string origin);

  /// What stands above the table: titles, comments and a header.
  [[nodiscard]] const std::vector<Row>& preamble() const { return preamble_; }
  /// Not empty. Comments and blank rows are left out.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  /// Those between and below the rows.
  [[nodiscard]] const std::vector<Row>& later_comments() const { return later_comments_; }

  /// ' ' stands for any run of spaces and tabs.
  [[nodiscard]] char separator() const { return separator_; }
  /// How many columns come before the first two of numbers, such as a name and a date.
  [[nodiscard]] size_t leading_text() const { return leading_text_; }
  /// How many of the row's fields come before its remark, if it has one.
  [[nodiscard]] size_t width_of(const Row& row) const;

  /// Throws unless the field is a number that can be read in one way only.
  [[nodiscard]] double number(const Row& row, size_t column) const;
  /// Likewise the ends of a range. A number is both.
  [[nodiscard]] std::array<double, 2> range(const Row& row, size_t column) const;

  [[nodiscard]] const std::string& origin() const { return origin_; }
  [[nodiscard]] std::runtime_error error(const Row& row, const std::string& cause) const;

 private:
  [[nodiscard]] std::vector<Row> lines_of(std::string_view text) const;
  void split_rows();
  void find_decimal_mark();
  [[nodiscard]] double number_in(const Row& row, size_t column, std::string_view field) const;

  std::string origin_;
  std::vector<Row> preamble_;
  std::vector<Row> rows_;
  std::vector<Row> later_comments_;
  char separator_ = ' ';
  size_t leading_text_ = 0;
  bool decimal_commas_ = false;  ///< some number's comma cannot be a separator of thousands
  bool any_commas_ = false;
};

}  // namespace ppyield::text_input
