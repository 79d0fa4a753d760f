// Little-endian fields in and out of byte strings.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include "lib/base/error.hpp"
#include "lib/numerics/arithmetic.hpp"

namespace ppyield {

static_assert(std::endian::native == std::endian::little, "table files are little-endian");

template <class T>
concept Number = std::is_arithmetic_v<T> || std::is_enum_v<T>;

class ByteWriter {
 public:
  template <class... Fields>
  void operator()(const Fields&... fields) {
    (put(fields), ...);
  }
  void append(std::string_view raw) { bytes_ += raw; }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  void put(Number auto value) { bytes_.append(reinterpret_cast<const char*>(&value), sizeof value); }
  void put(const Constant& value) { put(value.exact); }
  void put(std::string_view words) {
    put(static_cast<uint32_t>(words.size()));
    append(words);
  }

  std::string bytes_;
};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (get(fields), ...);
  }
  template <Number Field>
  Field next() {
    Field field{};
    get(field);
    return field;
  }
  std::string_view take(uint64_t size) {
    if (size > rest_.size()) {
      throw Error(Fault::file, "it is truncated: ", size, " more bytes are declared, but ", rest_.size(),
                  " follow");
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }
  [[nodiscard]] bool done() const { return rest_.empty(); }

 private:
  void get(Number auto& value) { take(sizeof value).copy(reinterpret_cast<char*>(&value), sizeof value); }
  void get(Constant& value) { value = next<double>(); }
  void get(std::string& words) { words = take(next<uint32_t>()); }

  std::string_view rest_;
};

}  // namespace ppyield
