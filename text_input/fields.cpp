#include "text_input/fields.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ppyield::text_input {

constexpr size_t nowhere = std::string_view::npos;

std::optional<double> parse_number(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  if (field.ends_with(',') || field.starts_with(',')) return std::nullopt;
  std::string plain = lower_case(field);
  std::ranges::replace(plain, ',', '.');
  std::ranges::replace(plain, 'd', 'e');
  double value = 0;
  const auto [end, fault] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  if (end != plain.data() + plain.size()) return std::nullopt;
  if (fault == std::errc::result_out_of_range && plain.find("e-") != nowhere) return 0.0;
  return fault == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_printed_number(std::string_view field) {
  if (const std::optional<double> number = parse_number(field)) return number;
  constexpr size_t exponent_size = 4;
  const size_t sign = field.find_last_of("+-");
  if (sign == nowhere || sign + exponent_size != field.size() || field.find_first_of(".,") > sign)
    return std::nullopt;
  return parse_number(std::string(field.substr(0, sign)).append("e").append(field.substr(sign)));
}

std::optional<std::array<std::string_view, 2>> ends_of_range(std::string_view field) {
  constexpr size_t longest = 80;
  if (field.size() > longest) return std::nullopt;
  const bool is_interval = field.find_first_of("([") == 0 && field.find_last_of(")]") + 1 == field.size();
  if (is_interval) field = field.substr(1, field.size() - 2);
  for (const std::string_view mark : {"--", "-", "\u2013", "\u2014", "to", "..", "~", ", "}) {
    if (mark == ", " && !is_interval) continue;
    for (size_t at = field.find(mark); at != nowhere; at = field.find(mark, at + 1)) {
      const std::array ends{trimmed(field.substr(0, at)), trimmed(field.substr(at + mark.size()))};
      const std::optional<double> low = parse_number(ends[0]);
      const std::optional<double> high = parse_number(ends[1]);
      if (low && high && *low < *high) return ends;
    }
  }
  return std::nullopt;
}

bool is_numeric(std::string_view field) { return parse_printed_number(field) || ends_of_range(field); }

bool marks_a_gap(std::string_view field) {
  constexpr std::array<std::string_view, 7> gaps{"", "nan", "inf", "infinity", "na", "n/a", "null"};
  return std::ranges::count(gaps, lower_case(trimmed(field, "+-.*?"))) > 0;
}

std::string quote(std::string_view field) {
  constexpr size_t longest = 40;
  std::string shown(field.substr(0, longest));
  std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' || c == 127; }, ' ');
  return "'" + shown + (field.size() > longest ? "...'" : "'");
}

}  // namespace ppyield::text_input
