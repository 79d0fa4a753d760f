// Writes a file so that a reader sees the old one or the whole new one, never a part.
#pragma once

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <system_error>

namespace ppyield {

/// A new file beside the target, on the same file system, that is removed unless it takes the target's place.
class TemporaryFile {
 public:
  explicit TemporaryFile(const std::string& target) : target_(target), path_(target + ".XXXXXX") {
    std::error_code absent;
    if (std::filesystem::exists(target, absent) && !std::filesystem::is_regular_file(target, absent)) {
      throw std::runtime_error("cannot write '" + target + "': it exists and is not a regular file");
    }
    descriptor_ = mkstemp(path_.data());
    require(descriptor_ >= 0);
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    close(descriptor_);
    if (!published_) unlink(path_.c_str());
  }

  void fill(std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      require(written > 0);
      bytes.remove_prefix(static_cast<size_t>(written));
    }
    // mkstemp makes the file private; give it the permissions of any new file.
    const mode_t mask = umask(0);
    umask(mask);
    require(fchmod(descriptor_, 0666U & ~mask) == 0 && fsync(descriptor_) == 0);
  }

  void publish() {
    require(std::rename(path_.c_str(), target_.c_str()) == 0);
    published_ = true;
  }

 private:
  void require(bool succeeded) const {
    const int cause = errno;
    if (!succeeded) throw std::system_error(cause, std::generic_category(), "cannot write '" + target_ + "'");
  }

  std::string target_;
  std::string path_;
  int descriptor_ = -1;
  bool published_ = false;
};

/// Throws if `write_atomically` is sure to fail, so that no work is wasted.
inline void check_writable(const std::string& path) { const TemporaryFile trial(path); }

inline void write_atomically(const std::string& path, std::string_view bytes) {
  TemporaryFile file(path);
  file.fill(bytes);
  file.publish();
}

}  // namespace ppyield
