#include "lib/base/error.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace ppyield {

std::string number_text(double value) {
  std::array<char, 32> buffer{};
  const auto format = [&](auto... style) {
    return std::string(buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value, style...).ptr);
  };
  std::string plain = format();
  if (!std::isfinite(value)) return plain;

  // to_chars pads exponents ("1e+03"), and so prefers "1000" to the "1e3" that a physicist writes.
  const std::string padded = format(std::chars_format::scientific);
  const size_t mark = padded.find('e');
  const int exponent = std::stoi(padded.substr(mark + 1));
  std::string scientific = padded.substr(0, mark + 1) + std::to_string(exponent);
  return std::abs(exponent) >= 3 && scientific.size() < plain.size() ? scientific : plain;
}

}  // namespace ppyield
