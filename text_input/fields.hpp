// What one field of a table, or one word of a command line, may hold.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "common/words.hpp"

namespace ppyield::text_input {

/// Reads 1.5, 1,5, 1.5e3 and Fortran's 1.5D+03, in any locale. The result is finite.
std::optional<double> parse_number(std::string_view field);
/// The same, and 1.5-100: Fortran drops the letter from an exponent of three digits.
std::optional<double> parse_printed_number(std::string_view field);

/// The two ascending numbers of a range such as 100-150, 1e3 -- 2e3, 1 to 2 or (1, 2].
std::optional<std::array<std::string_view, 2>> ends_of_range(std::string_view field);

/// A number or a range.
bool is_numeric(std::string_view field);
/// Nothing, or what programs write for a missing number: nan, null, -- and the like.
bool marks_a_gap(std::string_view field);

// Of ASCII alone, whatever the locale.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// For a message: in quotes, cut short, and without control characters.
std::string quote(std::string_view field);

}  // namespace ppyield::text_input
