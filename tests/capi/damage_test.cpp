// Table files that are cut short, altered, oversized, or changed while they are open.
#include "lib/format/bytes.hpp"
#include "tests/support/support.hpp"

using namespace support;

namespace {

int try_open_memory(std::string_view bytes) {
  ppy_model* model = nullptr;
  const int status = ppy_open_memory(bytes.data(), std::ssize(bytes), &model);
  ppy_close(model);
  return status;
}

/// Each byte of the header and the directory, then every 101st, and the last.
std::vector<size_t> positions_in(std::string_view file) {
  uint32_t directory_size = 0;
  ppyield::ByteReader(file.substr(16))(directory_size);
  std::vector<size_t> positions{file.size() - 1};
  for (size_t at = 0; at < file.size(); at += at < ppyield::header_size + directory_size ? 1 : 101)
    positions.push_back(at);
  return positions;
}

/// A file with right checksums, whose sections declare what they do not hold.
std::string declaring(int sections, uint64_t stored_size, uint64_t inflated_size) {
  const std::string stored(stored_size, 'x');
  ppyield::ByteWriter directory;
  for (int32_t pdg = 0; pdg < sections; ++pdg)
    directory(std::string_view("info"), pdg, 0, stored_size, inflated_size, ppyield::checksum(stored));
  ppyield::ByteWriter file;
  file.append(small_table("koers2006").substr(0, 12));
  file(ppyield::checksum(directory.bytes()), directory.bytes());
  for (int i = 0; i < sections; ++i) file.append(stored);
  return file.bytes();
}

}  // namespace

TEST_CASE("every truncation and every flipped bit is refused when the file is opened") {
  std::string file;
  SUBCASE("format 1") { file = small_table("koers2006", 1); }
  SUBCASE("format 2") { file = small_table("koers2006", 2); }
  SUBCASE("format 3") { file = small_table("bethe-heitler", 3); }
  REQUIRE(try_open_memory(file) == PPY_OK);
  const std::vector<size_t> positions = positions_in(file);
  MESSAGE(positions.size(), " truncations, and 8 flips at each");
  for (const size_t at : positions) {
    CAPTURE(at);
    REQUIRE(try_open_memory(std::string_view(file).substr(0, at)) == PPY_ERROR_FILE);
    const char good = file[at];
    for (int bit = 0; bit < 8; ++bit) {
      file[at] = static_cast<char>(good ^ (1 << bit));
      uint32_t format = 0;
      ppyield::ByteReader(std::string_view(file).substr(8))(format);
      const bool newer = format > ppyield::format_version;
      REQUIRE(try_open_memory(file) == (newer ? PPY_ERROR_VERSION : PPY_ERROR_FILE));
    }
    file[at] = good;
  }
}

TEST_CASE("huge declared sizes are refused before anything is inflated") {
  check_failure(try_open_memory(declaring(1, 10, uint64_t{1} << 60U)), PPY_ERROR_FILE, "impossible size");
  check_failure(try_open_memory(declaring(1, 10, 1'000'000)), PPY_ERROR_FILE, "impossible size");
  check_failure(try_open_memory(declaring(20, 70'000, 60'000'000)), PPY_ERROR_FILE, "inflated bytes");
  check_failure(try_open_memory(declaring(5000, 1, 1)), PPY_ERROR_FILE, "4096 sections");
}

TEST_CASE("a file may be overwritten, emptied or deleted while it is open") {
  ScratchFolder folder;
  const std::string path = folder.write("in use.ppy", koers_bytes());
  ppy_model* model = nullptr;
  REQUIRE(ppy_open(path.c_str(), &model) == PPY_OK);
  const auto check_first_lookup = [&](int pdg) {
    double value = 0;
    CHECK(ppy_spectrum(model, pdg, 1e5, 10, &value) == PPY_OK);
    CHECK(value == value_of(ppy_spectrum, pdg, 1e5, 10.0));
  };
  folder.write("in use.ppy", small_table("extended"));
  check_first_lookup(211);
  folder.write("in use.ppy", "");
  check_first_lookup(22);
  std::filesystem::remove(path);
  check_first_lookup(14);
  ppy_close(model);
}
