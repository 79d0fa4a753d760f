#include "lib/model/own_file.hpp"

#ifdef __APPLE__
#include <dlfcn.h>
#else
#include <link.h>
#endif

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <span>

namespace ppyield {
namespace {

#ifdef __APPLE__

const char* name_in_loader() {
  Dl_info file{};
  return dladdr(reinterpret_cast<void*>(&name_in_loader), &file) != 0 ? file.dli_fname : "";
}

#else

/// For dl_iterate_phdr: stops at the loaded file that holds this code, and stores its name.
int find_own_name(dl_phdr_info* file, size_t /*size*/, void* name) {
  const auto code = reinterpret_cast<uintptr_t>(&find_own_name);
  const bool is_own =
      std::ranges::any_of(std::span(file->dlpi_phdr, file->dlpi_phnum), [&](const auto& segment) {
        return segment.p_type == PT_LOAD && code - (file->dlpi_addr + segment.p_vaddr) < segment.p_memsz;
      });
  if (is_own) *static_cast<const char**>(name) = file->dlpi_name;
  return is_own ? 1 : 0;
}

const char* name_in_loader() {
  const char* name = "";
  dl_iterate_phdr(find_own_name, static_cast<void*>(&name));
  return *name != '\0' ? name : "/proc/self/exe";  // the loader keeps no name for the program
}

#endif

/// A plain array has no destructor, so it outlives a static host's.
using FileName = std::array<char, PATH_MAX>;

FileName resolve_own_file() noexcept {
  FileName name{};
  return realpath(name_in_loader(), name.data()) != nullptr ? name : FileName{};
}

// Resolved at load time: the loader's path may be relative, and the host may change its directory.
const FileName file_at_load = resolve_own_file();

}  // namespace

std::filesystem::path own_file() {
  // A static host's own initialisers may run before ours.
  return file_at_load.front() != '\0' ? file_at_load.data() : resolve_own_file().data();
}

}  // namespace ppyield
