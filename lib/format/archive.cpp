#include "lib/format/archive.hpp"

#include <zlib.h>

#include <new>

#include "lib/format/bytes.hpp"

namespace ppyield {
namespace {

// As in PNG, the odd bytes reveal a transfer in text mode.
constexpr std::string_view magic = "\x89PPY\r\n\x1a\n";
// No deflate stream expands more than this.
constexpr uint64_t greatest_expansion = 1032;

const Bytef* zlib_bytes(std::string_view bytes) { return reinterpret_cast<const Bytef*>(bytes.data()); }

std::string deflated(std::string_view raw) {
  uLongf size = compressBound(raw.size());
  std::string stored(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(stored.data()), &size, zlib_bytes(raw), raw.size()) != Z_OK) {
    throw std::bad_alloc();
  }
  stored.resize(size);
  return stored;
}

}  // namespace

uint32_t checksum(std::string_view bytes, uint32_t start) {
  // zlib answers a null pointer with 0, whatever the start.
  return bytes.empty() ? start : static_cast<uint32_t>(crc32_z(start, zlib_bytes(bytes), bytes.size()));
}

std::string SectionKey::label() const {
  return text("'", name, "'", pdg != 0 ? text(" of particle ", pdg) : "",
              parent != 0 ? text(" from ", parent) : "");
}

std::string pack_archive(const Sections& sections, uint32_t version) {
  ByteWriter directory;
  std::string body;
  for (const auto& [key, raw] : sections) {
    if (raw.size() > greatest_section_size)
      throw Error(Fault::file, "section ", key.label(), " is too large");
    const std::string stored = deflated(raw);
    directory(key.name, key.pdg, key.parent, uint64_t{stored.size()}, uint64_t{raw.size()}, checksum(stored));
    body += stored;
  }
  ByteWriter file;
  file.append(magic);
  file(version, directory_checksum(version, directory.bytes()), directory.bytes());
  file.append(body);
  check_header(file.bytes(), file.bytes().size());
  return file.bytes();
}

void check_header(std::string_view start, uint64_t size) {
  if (!magic.starts_with(start.substr(0, magic.size()))) {
    throw Error(Fault::file, "it is not a ppyield table file: the magic number is wrong");
  }
  if (start.size() < header_size) throw Error(Fault::file, "it is truncated: it has only ", size, " bytes");
  if (size > greatest_file_size) {
    throw Error(Fault::file, "it has ", size, " bytes, more than the limit of ", greatest_file_size);
  }
  const auto version = ByteReader(start.substr(magic.size())).next<uint32_t>();
  if (version == 0) throw Error(Fault::file, "it is corrupt: the format version is 0");
  if (version > format_version) {
    throw Error(Fault::version, "it has format version ", version, ", newer than this library's ",
                format_version, "; upgrade ppyield");
  }
}

Error file_error(std::string_view origin, const Error& cause) {
  return Error(cause.fault(), "cannot use ", origin, ": ", cause.what(),
               cause.fault() == Fault::file ? "; copy it again, or make it anew with ppyield-tablegen" : "");
}

Archive::Archive(std::string bytes) : bytes_(std::move(bytes)) {
  check_header(bytes_, bytes_.size());
  ByteReader file(std::string_view(bytes_).substr(magic.size()));
  file(version_, declared_checksum_);
  const std::string_view entries = file.take(file.next<uint32_t>());
  if (directory_checksum(version_, entries) != declared_checksum_) {
    throw Error(Fault::file, "it is corrupt: the checksum of its directory is wrong");
  }

  uint64_t inflated_total = 0;
  for (ByteReader directory(entries); !directory.done();) {
    SectionKey key{directory.take(directory.next<uint32_t>())};
    uint64_t stored_size = 0;
    uint64_t inflated_size = 0;
    uint32_t stored_checksum = 0;
    directory(key.pdg, key.parent, stored_size, inflated_size, stored_checksum);
    const std::string_view stored = file.take(stored_size);
    if (checksum(stored) != stored_checksum) {
      throw Error(Fault::file, "it is corrupt: the checksum of section ", key.label(), " is wrong");
    }
    if (inflated_size > std::min(greatest_section_size, greatest_expansion * stored_size)) {
      throw Error(Fault::file, "section ", key.label(), " declares an impossible size of ", inflated_size,
                  " bytes");
    }
    inflated_total += inflated_size;
    if (inflated_total > greatest_inflated_size || sections_.size() == greatest_section_count) {
      throw Error(Fault::file, "it is over the limits of ", greatest_section_count, " sections and ",
                  greatest_inflated_size, " inflated bytes");
    }
    if (!sections_.emplace(key, Deflated{stored, inflated_size}).second) {
      throw Error(Fault::file, "section ", key.label(), " appears twice");
    }
  }
  if (!file.done()) throw Error(Fault::file, "it is corrupt: bytes follow its last section");
}

std::vector<SectionKey> Archive::keys() const {
  std::vector<SectionKey> keys;
  keys.reserve(sections_.size());
  for (const auto& entry : sections_) keys.push_back(entry.first);
  return keys;
}

const Deflated& Archive::section(const SectionKey& key) const {
  const auto found = sections_.find(key);
  if (found == sections_.end()) throw Error(Fault::file, "section ", key.label(), " is missing");
  return found->second;
}

std::string Deflated::inflate(const SectionKey& key) const {
  std::string raw(inflated_size, '\0');
  uLongf size = raw.size();
  const int status =
      uncompress(reinterpret_cast<Bytef*>(raw.data()), &size, zlib_bytes(stored), stored.size());
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  if (status != Z_OK || size != raw.size()) {
    throw Error(Fault::file, "it is corrupt: section ", key.label(), " does not inflate");
  }
  return raw;
}

}  // namespace ppyield
