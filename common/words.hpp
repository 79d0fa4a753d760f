// Of ASCII alone, whatever the locale.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace ppyield {

inline std::string lower_case(std::string_view words) {
  std::string lowered(words);
  for (char& c : lowered) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lowered;
}

inline std::string_view trimmed(std::string_view words, std::string_view blanks = " \t") {
  words.remove_prefix(std::min(words.size(), words.find_first_not_of(blanks)));
  return words.substr(0, words.find_last_not_of(blanks) + 1);
}

}  // namespace ppyield
