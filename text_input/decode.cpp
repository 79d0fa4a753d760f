#include "text_input/decode.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <system_error>

namespace ppyield::text_input {
namespace {

using namespace std::string_view_literals;

/// `Unit` is char16_t or char32_t.
template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |=
        static_cast<Unit>(uint32_t{static_cast<unsigned char>(bytes[i])} << (8 * place));
  }
  // Skipping a broken unit would join its neighbours into another number.
  return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide<char32_t>(bytes, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide<char32_t>(bytes, true);
  // Without a mark, the zero half of a first ASCII character gives UTF-16 away.
  if (bytes.size() >= 2 && bytes.size() % 2 == 0) {
    if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return from_wide<char16_t>(bytes, false);
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return from_wide<char16_t>(bytes, true);
  }
  return std::string(bytes);
}

}  // namespace

std::string read_file(const std::string& path) {
  const auto failure = [&] {
    return std::system_error(errno, std::generic_category(), "cannot read " + path);
  };
  const auto close = [](std::FILE* opened) { static_cast<void>(std::fclose(opened)); };
  const std::unique_ptr<std::FILE, decltype(close)> named(path == "-" ? nullptr
                                                                      : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : named.get();
  if (file == nullptr) throw failure();
  std::string bytes;
  std::array<char, 65536> block{};
  while (std::feof(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (std::ferror(file) != 0) throw failure();
    if (bytes.size() > greatest_bytes) {
      throw std::runtime_error((named ? path : "standard input") + " is over the limit of " +
                               std::to_string(greatest_bytes >> 20U) + " MiB");
    }
  }
  return bytes;
}

std::string decode(std::string_view bytes, const std::string& origin) {
  const auto not_text = [&] {
    return std::runtime_error(origin +
                              " is not a text file; unpack it if it is compressed, or save it as CSV");
  };
  std::string utf8;
  try {
    utf8 = to_utf8(bytes);
  } catch (const boost::locale::conv::conversion_error&) {
    throw not_text();
  }
  if (utf8.find('\0') != std::string::npos) throw not_text();

  constexpr std::array<std::array<std::string_view, 2>, 8> replacements{{{"\r\r\n", "\n"},
                                                                         {"\r\n", "\n"},
                                                                         {"\r", "\n"},
                                                                         {"\x1A", ""},
                                                                         {"\uFEFF", ""},
                                                                         {"\u2212", "-"},
                                                                         {"\u00A0", " "},
                                                                         {"\u202F", " "}}};
  std::string text;
  for (std::string_view rest = utf8; !rest.empty();) {
    const auto* found =
        std::ranges::find_if(replacements, [&](const auto& pair) { return rest.starts_with(pair[0]); });
    text += found != replacements.end() ? (*found)[1] : rest.substr(0, 1);
    rest.remove_prefix(found != replacements.end() ? (*found)[0].size() : 1);
  }
  return text;
}

}  // namespace ppyield::text_input
