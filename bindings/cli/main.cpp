// The command ppyield: its arguments, its output and its exit status.
#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <span>
#include <system_error>

#include "bindings/cli/interface.hpp"
#include "text_input/fields.hpp"

namespace {

using namespace ppyield::cli;

constexpr int failure = 1;

/// In reverse, as CLI11 takes them. The shell splits 300 MeV in two, so a word after a quantity is its unit.
std::vector<std::string> joined_arguments(std::span<char*> words) {
  std::vector<std::string> arguments;
  for (const std::string_view word : words) {
    const size_t count = arguments.size();
    const bool after_quantity = count >= 2 && arguments[count - 2].starts_with("--") &&
                                arguments[count - 2] != "--particle" &&
                                ppyield::text_input::parse_number(arguments[count - 1]).has_value();
    if (after_quantity && !word.empty() && word.find_first_of("-+.0123456789") != 0) {
      arguments.back().append(" ").append(word);
    } else {
      arguments.emplace_back(word);
    }
  }
  std::ranges::reverse(arguments);
  return arguments;
}

int write_out(const std::string& output) {
  if (std::fwrite(output.data(), 1, output.size(), stdout) == output.size() && std::fflush(stdout) == 0)
    return 0;
  // A reader that has had enough is no cause for a message, whether or not the signal is ignored.
  if (errno == EPIPE) return 128 + SIGPIPE;
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

}  // namespace

int main(int argc, char** argv) {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    const Outcome outcome = run_command(joined_arguments({argv + 1, argv + argc}));
    const int status = outcome.status == 0 ? write_out(outcome.output) : outcome.status;
    // After the table, where a terminal still shows it.
    if (status == 0 && outcome.took_extended_by_default)
      std::cerr
          << "ppyield: this is the default model, extended; --model sibyll agrees better with experiment\n";
    return status;
  } catch (const std::exception& error) {
    std::cerr << "ppyield: " << error.what() << '\n';
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? bad_usage : failure;
  }
}
