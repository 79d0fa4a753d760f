// unpack_sections FOLDER FILE...: writes the inflated sections of a few particles, for the kernels' test.
#include <filesystem>
#include <fstream>
#include <iostream>

#include "lib/base/error.hpp"
#include "lib/format/archive.hpp"
#include "lib/format/contents.hpp"
#include "lib/format/read_file.hpp"

int main(int argc, char** argv) try {
  if (argc < 3) return 2;
  const std::filesystem::path folder = argv[1];
  std::filesystem::remove_all(folder);
  std::filesystem::create_directories(folder);
  for (int file = 2; file < argc; ++file) {
    const ppyield::Archive archive(ppyield::read_table_file(argv[file]));
    for (const ppyield::SectionKey& key : archive.keys()) {
      const bool is_chosen = key.pdg == 211 || key.pdg == -321 || key.pdg == 14;
      const bool is_photons = key.name == ppyield::section::photon_spectrum && key.parent == 2212;
      if (is_photons ? is_chosen || key.pdg == 11 || key.pdg == 2212 : is_chosen && key.parent == 0) {
        std::ofstream(folder / ppyield::text(file, key.name, key.pdg), std::ios::binary)
            << archive.inflate(key);
      }
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
