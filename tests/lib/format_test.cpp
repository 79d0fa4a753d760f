// Sections whose checksums are right but whose contents are not.
#include "lib/format/archive.hpp"
#include "lib/format/sections.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

TEST_CASE("a section is written back as it was read") {
  for (const std::string& bytes : {koers_bytes(), small_table("extended")}) {
    const Archive archive(bytes);
    for (const SectionKey& key : archive.keys()) {
      const std::string raw = archive.inflate(key);
      CHECK((encode(decode(raw)) == raw));
    }
  }
}

TEST_CASE("a table that a lookup could not use safely is refused") {
  const auto refused = [](const auto& spoil, const char* words) {
    SpectrumTable table = koers_runtime().spectrum(211);
    spoil(table);
    CHECK_THROWS_WITH(decode(encode(table)), doctest::Contains(words));
  };
  refused([](SpectrumTable& t) { t.spline.coefficients[5] = NAN; }, "coefficient");
  refused([](SpectrumTable& t) { t.spline.cells[0] = 0; }, "grid size");
  refused([](SpectrumTable& t) { t.spline.cells = {4000, 4000}; }, "grid size");
  refused([](SpectrumTable& t) { t.spline.cells[1] += 1; }, "truncated");
  refused([](SpectrumTable& t) { t.spline.coefficients.assign(t.spline.coefficients.size() + 1, 0); },
          "length");
  refused([](SpectrumTable& t) { t.energies.span = -100; }, "energy axis");
  refused([](SpectrumTable& t) { t.protons.range.high = support::nan; }, "range");
}

TEST_CASE("a table of the wrong kind, range or mass is refused at its first use") {
  SpectrumTable narrow = koers_runtime().spectrum(211);
  narrow.protons.range.high = 1e6;
  const Model model(pack_archive({{{section::info}, encode(koers_runtime().info())},
                                  {{section::spectrum, 211}, encode(narrow)},
                                  {{section::spectrum, -211}, encode(koers_runtime().spectrum(22))},
                                  {{section::spectrum, 111}, encode(1.0)}}),
                    "a test");
  CHECK_THROWS_WITH(static_cast<void>(model.spectrum(211)), doctest::Contains("not the model's"));
  CHECK_THROWS_WITH(static_cast<void>(model.spectrum(-211)), doctest::Contains("another particle's mass"));
  CHECK_THROWS_WITH(static_cast<void>(model.spectrum(111)), doctest::Contains("wrong kind"));
  CHECK_THROWS_WITH(static_cast<void>(model.spectrum(321)), doctest::Contains("has no 'spectrum'"));
}

TEST_CASE("numbers in messages") {
  CHECK(text(500.0, " ", 1e3, " ", 1234.5, " ", 1e11, " ", -2.5e-7, " ", 0.01) ==
        "500 1e3 1234.5 1e11 -2.5e-7 0.01");
}
