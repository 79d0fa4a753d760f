// The container of a table file: a header, a directory, and sections that are compressed one by one.
// docs/table-format.md describes the bytes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "lib/format/contents.hpp"

namespace ppyield {

/// The newest. It is format 2 with the sections of photon targets, and only their files have it.
constexpr uint32_t format_version = 3;
constexpr uint32_t format_for_gas = 2;
constexpr uint64_t greatest_file_size = uint64_t{512} << 20U;
constexpr uint64_t greatest_section_size = uint64_t{64} << 20U;  // inflated
constexpr uint64_t greatest_inflated_size = uint64_t{1} << 30U;  // of all sections
constexpr size_t greatest_section_count = 4096;
constexpr size_t header_size = 20;

/// Names a section. The text belongs to the caller or to the archive.
struct SectionKey {
  std::string_view name;
  int32_t pdg = 0;
  int32_t parent = 0;

  bool operator==(const SectionKey&) const = default;
  friend bool operator<(const SectionKey& a, const SectionKey& b) {
    return std::tie(a.pdg, a.parent, a.name) < std::tie(b.pdg, b.parent, b.name);
  }
  [[nodiscard]] std::string label() const;
};

using Sections = std::map<SectionKey, std::string>;

/// CRC-32, continued from `start`.
uint32_t checksum(std::string_view bytes, uint32_t start = 0);

/// The directory's checksum starts from the version less 1, so that it guards the version too.
inline uint32_t directory_checksum(uint32_t version, std::string_view directory) {
  return checksum(directory, version - 1);
}

/// The bytes of a file that holds these sections, which are encoded in that version.
std::string pack_archive(const Sections& sections, uint32_t version = format_for_gas);

/// Throws unless a file of `size` bytes that begins with `start` can be a table file that we read.
void check_header(std::string_view start, uint64_t size);

/// `cause`, with the name of the file and the remedy.
Error file_error(std::string_view origin, const Error& cause);

/// A section as the file holds it.
struct Deflated {
  std::string_view stored;
  uint64_t inflated_size;

  /// `key` names it in a message.
  [[nodiscard]] std::string inflate(const SectionKey& key) const;
};

class Archive {
 public:
  /// Verifies every checksum, and inflates nothing.
  explicit Archive(std::string bytes);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  [[nodiscard]] uint32_t version() const { return version_; }
  /// That of the directory, which holds those of all sections. So it tells one file from another.
  [[nodiscard]] uint32_t fingerprint() const { return declared_checksum_; }
  [[nodiscard]] std::vector<SectionKey> keys() const;
  [[nodiscard]] const Deflated& section(const SectionKey& key) const;
  [[nodiscard]] std::string inflate(const SectionKey& key) const { return section(key).inflate(key); }
  [[nodiscard]] Content read(const SectionKey& key) const { return decode(version_, inflate(key)); }

 private:
  std::string bytes_;
  uint32_t version_ = 0;
  uint32_t declared_checksum_ = 0;
  std::map<SectionKey, Deflated> sections_;
};

}  // namespace ppyield
