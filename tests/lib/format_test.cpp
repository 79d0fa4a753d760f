// Sections whose checksums are right but whose contents are not.
#include "lib/format/archive.hpp"
#include "lib/format/coefficients.hpp"
#include "lib/format/validate.hpp"
#include "tests/support/support.hpp"

using namespace ppyield;
using namespace support;

namespace {

PartFields<2> pion_fields() {
  const Part<2>& part = koers_runtime().spectrum(211).plain()->top;
  return {part.chart, part.grid, part.accuracy, part.storage};
}

SpectrumTable table_of(const PartFields<2>& fields) {
  return validated(fields.grid.protons.range, std::vector{fields});
}

}  // namespace

TEST_CASE("a section is written back as it was read") {
  for (const auto& [name, format] : {std::pair{"koers2006", 2U}, {"extended", 2U}, {"sophia", 3U}}) {
    const Archive archive(small_table(name, format));
    for (const SectionKey& key : archive.keys()) CHECK((encode(archive.read(key)) == archive.inflate(key)));
  }
}

TEST_CASE("rounded coefficients come back exactly, whatever their shape, size and roughness") {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<size_t> cells(1 + trial % 3);
    for (size_t& count : cells) count = static_cast<size_t>(random.uniform(1, 7));
    const double step = std::exp2(-(trial % 21));
    const double noise = random.log_uniform(1e-6, 1e3);
    std::vector<float> coefficients(checked_coefficient_count(cells));
    for (double i = 0; float& c : coefficients)
      c = static_cast<float>(step *
                             std::round((9 * std::sin(++i / 50) + noise * random.uniform(-1, 1)) / step));
    ByteWriter out;
    write_coefficients(out, cells, coefficients);
    ByteReader in(out.bytes());
    CHECK(read_coefficients(in, cells) == coefficients);
    CHECK(in.done());
  }
}

TEST_CASE("a table that a lookup could not use safely is refused") {
  const auto refused = [](const auto& spoil, const char* words) {
    PartFields<2> fields = pion_fields();
    spoil(fields);
    CHECK_THROWS_WITH(table_of(fields), doctest::Contains(words));
  };
  refused([](PartFields<2>& f) { f.spline.coefficients[5] = NAN; }, "coefficient");
  refused([](PartFields<2>& f) { f.grid.energies.span = -100; }, "energy axis");
  refused([](PartFields<2>& f) { f.grid.protons.range.high = support::nan; }, "range");
  refused([](PartFields<2>& f) { f.chart = TargetChart{.top_fraction = 2}; }, "chart");
  refused([](PartFields<2>& f) { f.chart = CentreChart{reaction_of(211)}; }, "chart");
}

TEST_CASE("so is one for a photon target") {
  const Archive archive(small_table("sophia", 3));
  const auto table = std::get<PhotonTable>(archive.read({section::photon_spectrum, 211, 2212}));
  const auto refused = [&](const auto& spoil, const char* words) {
    PhotonFields fields{table.chart, table.grid, table.spline};
    spoil(fields);
    CHECK_THROWS_WITH(validated(fields), doctest::Contains(words));
  };
  refused([](PhotonFields& f) { f.spline.coefficients[5] = NAN; }, "coefficient");
  refused([](PhotonFields& f) { f.chart.beam_mass = 0; }, "photon chart");
  refused([](PhotonFields& f) { f.chart.recoil = 2; }, "photon axis");
  refused([](PhotonFields& f) { f.grid.protons.range.high = 1e300; }, "range");
  auto curve = std::get<PhotonCurve>(archive.read({section::photon_cross_section, 0, 2212}));
  curve.threshold = 0;
  CHECK_THROWS_WITH(validated(curve), doctest::Contains("range"));
}

TEST_CASE("a section of either format must be as long as its grid says") {
  for (const uint32_t version : {1U, 2U}) {
    const Archive archive(small_table("koers2006", version));
    const std::string raw = archive.inflate({section::spectrum, 211});
    const auto cells = std::get<SpectrumTable>(decode(version, raw)).top.storage.cells;
    const auto written = [](size_t protons, size_t energies) {
      ByteWriter out;
      out(static_cast<uint32_t>(protons), static_cast<uint32_t>(energies));
      return out.bytes();
    };
    const auto refused = [&](size_t protons, size_t energies, const char* words) {
      std::string spoilt = raw;
      spoilt.replace(raw.find(written(cells[0], cells[1])), 8, written(protons, energies));
      CHECK_THROWS_WITH(decode(version, spoilt), doctest::Contains(words));
    };
    refused(0, cells[1], "grid size");
    refused(4000, 4000, "grid size");
    refused(cells[0], cells[1] + 1, "truncated");
    CHECK_THROWS_WITH(decode(version, raw + "x"), doctest::Contains("length"));
  }
}

TEST_CASE("absurd coefficients give finite numbers on every path") {
  const Part<3>& real = extended_runtime().distribution(211).plain()->top;
  const Part<3> absurd(real, {}, {{1, 1, 1}, std::vector<float>(64, 1e6F)});
  const DistributionTable table(real.range(), {absurd});
  const std::vector<double> Ep(64, 1e11);
  const std::vector<double> E(Ep.size(), 1e10);
  const std::vector<double> minus(Ep.size(), 1e-11);
  for (const Kernels& kernels : supported_kernels()) {
    std::vector<double> values(Ep.size());
    Distribution(table, kernels).block(Ep.size(), {Ep.data(), E.data(), minus.data()}, values.data());
    CHECK(values.front() == near(0x1p64 * E.front(), 1e-4));
  }
}

TEST_CASE("a file says how it was made, and one of other beams is not taken for protons") {
  ModelInfo info = extended_runtime().info();
  CHECK(info.generator.starts_with("ppyield-tablegen 0."));
  CHECK(extended_runtime().file().provenance().find("from pythia_cm.csv with the CRC-32") !=
        std::string::npos);
  info.target = {4, 2};
  CHECK_THROWS_WITH(Model(pack_archive({{{section::info}, encode(info)}}), "a test"),
                    doctest::Contains("not of a proton with a proton or a photon"));
}

TEST_CASE("a table of the wrong kind, range or mass is refused at its first use") {
  PartFields<2> narrow = pion_fields();
  narrow.grid.protons.range.high = 1e6;
  const Model model(pack_archive({{{section::info}, encode(koers_runtime().info())},
                                  {{section::spectrum, 211}, encode(table_of(narrow))},
                                  {{section::spectrum, -211}, encode(*koers_runtime().spectrum(22).plain())},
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
