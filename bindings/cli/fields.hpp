// The fields of photons that a command's options describe.
#pragma once

#include "bindings/cli/commands.hpp"

namespace ppyield::cli {

/// One or more, which add up. Says on standard error how much energy each holds.
std::vector<Photons> read_fields(const FieldOptions& options);

}  // namespace ppyield::cli
