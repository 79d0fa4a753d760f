// The command export: which files it writes, and how.
#define ZLIB_CONST
#include <zlib.h>

#include <iostream>
#include <list>
#include <optional>

#include "bindings/cli/export/layouts.hpp"
#include "common/atomic_file.hpp"

namespace ppyield::cli {
namespace {

/// Better compression would take most of the command's time, and save a tenth.
std::string gzipped(const std::string& text) {
  constexpr int gzip_window = MAX_WBITS + 16;
  constexpr int usual_memory = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, gzip_window, usual_memory, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  const int status = deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) throw std::runtime_error("zlib could not compress a table");
  return bytes;
}

/// No file takes its place until all are on the disk, so that a failure leaves no mixture of old and new
/// tables.
Result write_all(const std::vector<ExportedFile>& files, const ExportOptions& options) {
  namespace fs = std::filesystem;
  Result result{"The files that were written", {{"file", "", {}}, {"bytes", "", {}}}};
  std::vector<std::string>& paths = result.columns[0].words;
  for (const ExportedFile& file : files) {
    paths.push_back(fs::path(options.folder) / file.name);
    std::error_code absent;
    if (!options.overwrite && fs::exists(fs::symlink_status(paths.back(), absent)))
      throw std::runtime_error("'" + paths.back() + "' exists; choose another --folder, or add --overwrite");
  }
  std::vector<std::string> contents;
  for (const ExportedFile& file : files) {
    std::cerr << "ppyield: computing " << file.name << ", " << contents.size() + 1 << " of " << files.size()
              << '\n';
    contents.push_back(file.name.ends_with(".gz") ? gzipped(file.text()) : file.text());
    result.columns[1].numbers.push_back(static_cast<double>(contents.back().size()));
  }
  std::list<TemporaryFile> written;
  for (size_t i = 0; i < paths.size(); ++i) {
    std::error_code failure;
    fs::create_directories(fs::path(paths[i]).parent_path(), failure);
    if (failure) throw std::system_error(failure, "cannot make the folder of '" + paths[i] + "'");
    written.emplace_back(paths[i]).fill(contents[i]);
  }
  for (TemporaryFile& file : written) file.publish();
  return result;
}

}  // namespace

Result export_tables(const Options& options) {
  const ExportOptions& own = options.exporting;
  if (own.folder.empty()) throw std::invalid_argument("--folder is empty; the present one is '.'");
  if (own.code == "csv") {
    if (options.particles.empty()) throw std::invalid_argument("--for csv needs --particle");
    return write_all({csv_file(options)}, own);
  }
  if (own.has_own_grid || !options.beam_is_default || !options.target_is_default)
    throw std::invalid_argument(
        own.code + " has its own particles, nuclei and energies; only --for csv takes those options");
  FourChannels cross_sections(options);
  Result result =
      write_all(own.code == "hermes" ? hermes_files(cross_sections) : dragon2_files(cross_sections), own);
  for (const std::string& part : cross_sections.borrowed())
    std::cerr << "ppyield: warning: " << cross_sections.origin() << " lacks " << part
              << ", so those numbers are sibyll's\n";
  return result;
}

}  // namespace ppyield::cli
