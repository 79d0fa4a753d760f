// From a file, in whatever encoding it was saved, to plain text.
#pragma once

#include <string>
#include <string_view>

namespace ppyield::text_input {

constexpr size_t greatest_bytes = size_t{16} << 20U;

/// "-" is standard input. Throws if the file cannot be read or has more than `greatest_bytes`.
std::string read_file(const std::string& path);

/// UTF-8 with "\n" for every line end, and ASCII for a typographer's minus signs and spaces. A byte-order
/// mark is dropped. Throws for a file that is not text; `origin` names it.
std::string decode(std::string_view bytes, const std::string& origin);

}  // namespace ppyield::text_input
