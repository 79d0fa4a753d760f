// The tables that other codes read. docs/dropin.md describes them.
#pragma once

#include "bindings/cli/export/cross_sections.hpp"

namespace ppyield::cli {

struct ExportedFile {
  std::string name;  ///< within the folder; with .gz it is compressed
  std::function<std::string()> text;
};

std::vector<ExportedFile> hermes_files(FourChannels& cross_sections);
std::vector<ExportedFile> dragon2_files(FourChannels& cross_sections);
/// For the options' own beam, target, particles and grids.
ExportedFile csv_file(const Options& options);

}  // namespace ppyield::cli
