// Tables of numbers, as people save them.
#include "text_input/sheet.hpp"

#include "tests/support/support.hpp"
#include "text_input/decode.hpp"

using ppyield::text_input::read_file;
using ppyield::text_input::Sheet;
using namespace std::string_literals;

namespace {

std::vector<double> numbers(const std::string& bytes) {
  const Sheet file(bytes, "f");
  std::vector<double> all;
  for (const auto& row : file.rows()) {
    for (size_t column = 0; column < row.fields.size(); ++column) all.push_back(file.number(row, column));
  }
  return all;
}

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace

TEST_CASE("every way of saving a table gives the same numbers") {
  const std::string clean = "E,n\n1.5,2e-100\n1000,0.25\n";
  for (const std::string& variant :
       {clean, "\xEF\xBB\xBF" + clean, "\xFF\xFE" + utf16(clean, false), "\xFE\xFF" + utf16(clean, true),
        utf16(clean, false), utf16(clean, true), "1.5,2e-100\r\n1000,0.25"s, "1.5,2e-100\r1000,0.25\r"s,
        "sep=;\nE;n\n1,5;2e-100\n;\n1000;0,25;;\n"s, "1,5\t2E-100\n1000\t0,25\n"s, "1,5 2e-100\n1000 0,25\n"s,
        "\"E\",\"n\"\n\"1,5\",\"2e-100\"\n\"1000\",\"0,25\"\n"s, " 0.15D+01   0.2-099\n 1.0d3  +.25\n"s,
        "2024 protons, run 3\n\n# E n\n1.5, 2e-100 # first\n\n! note\n1000 , 0.25\n\x1A"s,
        ",,\n,E,n\n,1.5,2e\u2212100\n,1000,0.25\n"s,
        "Gr\xF6\xDF"
        "e\n1.5\t\t2e-100\n1000\t0.25\n"s}) {
    INFO(variant);
    CHECK(numbers(variant) == std::vector{1.5, 2e-100, 1000.0, 0.25});
  }
}

TEST_CASE("what is wrong or ambiguous is reported with its line") {
  const auto refused = [](const std::string& bytes, const char* words) {
    CHECK_THROWS_WITH(numbers(bytes), doctest::Contains(words));
  };
  refused("E;n\n10;2\n1,000;1\n", "f, line 3: '1,000' is ambiguous");
  refused("1,5;2\n1.000;1\n", "line 2: '1.000' is ambiguous");
  refused("1,2\n3,x\n", "line 2: 'x' in column 2");
  refused("1,x\n3,4\n", "line 1: 'x' in column 2");
  refused("1,2\n3,nan\n", "not a finite number");
  refused("1,2\n3,1e999\n", "not a finite number");
  refused("1,2\n3,1-2\n", "not a finite number");
  refused("1,2,3\n3,,5\n", "line 2: column 2 is empty");
  refused("", "no row with two or more numbers");
  refused("PK\3\4\0\0\0"s, "not a text file");
}

TEST_CASE("a missing file, a folder and a huge file are refused") {
  support::ScratchFolder folder;
  CHECK_THROWS_WITH(read_file(folder.path() / "none"), doctest::Contains("No such file"));
  CHECK_THROWS_WITH(read_file(folder.path()), doctest::Contains("Is a directory"));
  const std::string path = folder.write("huge", "");
  std::filesystem::resize_file(path, uintmax_t{1} << 33U);
  CHECK_THROWS_WITH(read_file(path), doctest::Contains("over the limit of 16 MiB"));
}
