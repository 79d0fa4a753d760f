// The library's messages name the arguments of its C functions. The command's users know only its options.
#pragma once

#include <string>

namespace ppyield::cli {

std::string in_terms_of_options(int status, std::string message);

}  // namespace ppyield::cli
