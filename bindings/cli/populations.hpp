// The populations that a command reads from its files.
#pragma once

#include "bindings/cli/lookup.hpp"
#include "bindings/cli/protons/protons.hpp"

namespace ppyield::cli {

struct BeamPopulation {
  std::string beam;  ///< a nucleus, or a mixture that shares one spectrum
  Density density;
};

/// One file describes the whole beam. Several describe one nucleus each. `files_option` and `beam_option` are
/// the names of their options. Says on standard error how each file was read.
std::vector<BeamPopulation> read_populations(const Options& options, const ModelRange& range,
                                             std::string_view files_option = "--protons",
                                             std::string_view beam_option = "--beam");

}  // namespace ppyield::cli
