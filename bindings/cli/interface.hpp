// The commands' options and their help.
#pragma once

#include <string>
#include <vector>

namespace ppyield::cli {

constexpr int bad_usage = 2;

struct Outcome {
  int status = 0;
  std::string output;  ///< the results or the help
  bool took_extended_by_default = false;
};

/// The arguments are in reverse, as CLI11 takes them.
Outcome run_command(std::vector<std::string> reversed_arguments);

}  // namespace ppyield::cli
