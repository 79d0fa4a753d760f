#include "bindings/cli/messages.hpp"

#include <array>
#include <regex>

#include "ppyield.h"

namespace ppyield::cli {

std::string in_terms_of_options(int status, std::string message) {
  if (status == PPY_ERROR_UNAVAILABLE && message.starts_with("this function is for")) {
    const bool is_for_gas = message.starts_with("this function is for a gas");
    return "this command" +
           std::regex_replace(message.substr(message.find(" is for")), std::regex("; use .*, or the model"),
                              is_for_gas ? "; use photon-rates or photon-emissivity, or --model"
                                         : "; use emissivity, or --model");
  }
  // The other failures quote paths, which must stay as they are.
  if (status != PPY_ERROR_ARGUMENT && status != PPY_ERROR_RANGE) return message;
  constexpr auto rewordings = std::to_array<std::array<const char*, 2>>({
      {R"(^at index \d+( of \w+)? \(counting from 0\): |; \d+ elements are bad$)", ""},
      {R"(\bE1\b( =)?|^proton energy)", "--proton-energy"},
      {R"(\bE2\b( =)?)", "--target-energy"},
      {"^secondary energy", "--energy"},
      {", and check that eps is in GeV", ", and check their units"},
      {"^rapidity", "--rapidity"},
      {"^angle( =)?", "--angle"},
      {"^half_angle( =)?", "--half-angle"},
      {"^theta( =)?", "--viewing-angle"},
      {"angles are in radians", "$& unless they end in deg"},
      {R"(^B_gauss = (\S+)(.*))", "--magnetic-field $1 G$2 G"},
      {"^B_gauss", "--magnetic-field"},
      {R"(^t_adiabatic_s = (\S+)(.*); for no.*)",
       "--adiabatic-time $1 s$2 s; for no adiabatic loss, leave it out"},
  });
  for (const auto& [pattern, replacement] : rewordings)
    message = std::regex_replace(message, std::regex(pattern), replacement);
  return message;
}

}  // namespace ppyield::cli
