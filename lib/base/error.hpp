// The one exception of the runtime, and locale-independent message building.
#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ppyield {

/// The values are the status codes of ppyield.h.
enum class Fault { argument = 1, particle, range, not_found, file, version, memory, unavailable, internal };

/// The shortest text that reads back as `value`: 500, 0.25, 1e3, 2.5e-7, nan.
std::string number_text(double value);

namespace detail {
inline std::string piece(std::string_view words) { return std::string(words); }
inline std::string piece(double value) { return number_text(value); }
std::string piece(std::integral auto value) { return std::to_string(value); }
}  // namespace detail

template <class... Pieces>
std::string text(const Pieces&... pieces) {
  std::string joined;
  ((joined += detail::piece(pieces)), ...);
  return joined;
}

class Error : public std::runtime_error {
 public:
  template <class... Pieces>
  explicit Error(Fault fault, const Pieces&... pieces) : std::runtime_error(text(pieces...)), fault_(fault) {}

  [[nodiscard]] Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

/// Some elements of an array were bad. Their outputs are NaN already, and the other outputs are valid.
class ElementError : public Error {
 public:
  using Error::Error;
};

}  // namespace ppyield
