// table_seeds FOLDER TABLE...: writes seeds for table_fuzzer, which are the tables' sections on tiny grids.
#include <fstream>
#include <iostream>
#include <span>

#include "lib/base/error.hpp"
#include "lib/format/archive.hpp"
#include "lib/format/contents.hpp"
#include "lib/format/read_file.hpp"
#include "tests/fuzz/format1_writer.hpp"

using namespace ppyield;

namespace {

template <size_t Dimensions>
Spline<Dimensions> one_cell() {
  Spline<Dimensions> spline;
  spline.cells.fill(1);
  spline.coefficients.assign(4 * spline.stride(0), -2);
  return spline;
}

template <class Held>
Content shrunk(const Held& held) {
  if constexpr (std::is_same_v<Held, PhotonCurve>) {
    return PhotonCurve{held.threshold, held.top, one_cell<1>()};
  } else if constexpr (std::is_same_v<Held, PhotonTable>) {
    return PhotonTable{held.chart, held.grid, one_cell<2>()};
  } else if constexpr (requires { held.top; }) {
    std::vector<Part<Held::dimensions>> parts;
    parts.reserve(held.part_count());
    for (size_t i = 0; i < held.part_count(); ++i)
      parts.emplace_back(held.part(i), held.part(i).accuracy, one_cell<Held::dimensions>());
    return Held(held.range, std::move(parts));
  } else if constexpr (requires { held.spline; }) {
    return Curve{held.protons, held.accuracy, one_cell<1>()};
  } else {
    return held;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  int count = 0;
  const auto write = [&](const std::string& bytes) {
    std::ofstream(text(argv[1], "/seed", count++), std::ios::binary) << bytes;
  };
  for (const char* path : std::span(argv, argv + argc).subspan(2)) {
    const Archive archive(read_table_file(path));
    std::map<uint32_t, Sections> files;
    for (const SectionKey& key : archive.keys()) {
      if (key.pdg != 0 && key.pdg != 211 && key.pdg != 14 && key.pdg != 22 && key.pdg != 11) continue;
      if (key.pdg == 11 && archive.version() <= format_for_gas) continue;
      const Content content = std::visit([](const auto& held) { return shrunk(held); }, archive.read(key));
      std::map<uint32_t, std::string> encodings{{archive.version(), encode(content)}};
      if (archive.version() <= format_for_gas) encodings[1] = encode_format1(content);
      for (const auto& [version, raw] : encodings) {
        static_cast<void>(decode(version, raw));  // a seed that is refused would explore nothing
        write(static_cast<char>(version) + raw);
        const bool is_enough_for_photons = key.parent != code::neutron && key.pdg != 14 && key.pdg != 22;
        const bool is_enough_for_gas = key.parent == 0 && (key.pdg == 211 || key.name == section::info);
        if (version > format_for_gas ? is_enough_for_photons : is_enough_for_gas) files[version][key] = raw;
      }
    }
    for (const auto& [version, sections] : files) write(pack_archive(sections, version));
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
