// Registers timed cases, and the ratios between them that the report shows.
#pragma once

#include <functional>
#include <string>

#include "ppyield.h"

namespace bench {

/// `work` does `count` of the operation.
void add_case(const std::string& name, double count, std::function<void()> work);

/// Shows the time of `slow` over that of `fast`, beside the aim.
void add_ratio(const std::string& slow, const std::string& fast, const std::string& aim = "");

/// Ends the program unless a call succeeded.
void require(int status);

/// `narrow` is sibyll without AVX-512, or null where the processor has none.
void add_lookups(const ppy_model* sibyll, const ppy_model* narrow, const ppy_model* koers);
void add_collisions(const ppy_model* model);
void add_sources(const ppy_model* sibyll);
void add_photon_targets(const ppy_model* sophia, const ppy_model* pairs);
void add_curves(const ppy_model* model, const std::string& prefix);
void add_whole_calls(const ppy_model* sibyll);
/// `mixture` is cosmic rays on interstellar gas.
void add_lookups_of_nuclei(const ppy_model* mixture);
void add_sources_of_nuclei(const ppy_model* mixture);

}  // namespace bench
