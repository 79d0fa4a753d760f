// What the tests share: the built model, reference tables, random points and scratch folders.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <filesystem>
#include <limits>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "common/particles.hpp"
#include "lib/model/model.hpp"
#include "ppyield.h"

namespace support {

constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

/// koers2006 through the C interface, through the runtime's classes, and as a file.
const ppy_model* koers();
const ppyield::Model& koers_runtime();
const std::string& koers_bytes();

const ppy_model* sibyll();
const ppy_model* extended();
const ppy_model* sophia();
const ppy_model* pair_model();
const ppyield::Model& extended_runtime();

/// The bytes of a model's small, committed file.
std::string small_table(const std::string& name, uint32_t format = 1);

/// The model that `value_of` asks: koers2006, or another while one of these fixtures lives.
const ppy_model*& current_model();
struct OnModel {
  explicit OnModel(const ppy_model* model) { *current = model; }
  OnModel(const OnModel&) = delete;
  OnModel& operator=(const OnModel&) = delete;
  ~OnModel() { *current = before; }

  const ppy_model** current = &current_model();
  const ppy_model* before = *current;
};
struct OnExtended : OnModel {
  OnExtended() : OnModel(extended()) {}
};
struct OnSibyll : OnModel {
  OnSibyll() : OnModel(sibyll()) {}
};
/// A beam on a target, from `sibyll` unless told otherwise.
using Owned = std::shared_ptr<ppy_model>;
Owned mixture(const char* beam, const char* target, const ppy_model* parent = sibyll());
struct OnNuclei : OnModel {
  OnNuclei(const char* beam, const char* target) : OnModel(nullptr), owned(mixture(beam, target)) {
    *current = owned.get();
  }

  Owned owned;
};
/// Runs a test case once for each model that reaches the threshold.
struct OnEachFit : OnModel {
  OnEachFit() : OnModel(nullptr) {
    SUBCASE("sibyll") { *current = sibyll(); }
    SUBCASE("extended") { *current = extended(); }
  }
};

std::string reference_path(const std::string& name);
/// A word in a row is a column that holds 1.
using Row = std::map<std::string, double>;
std::vector<Row> reference(const std::string& name);
inline int code_of(const Row& row, const char* column = "pdg") { return static_cast<int>(row.at(column)); }

/// The one number that a C function returns; the call must succeed.
template <class Function, class... Arguments>
double value_of(Function function, Arguments... arguments) {
  double value = nan;
  if (function(current_model(), arguments..., &value) != PPY_OK) FAIL(std::string(ppy_last_error()));
  return value;
}

inline doctest::Approx near(double value, double tolerance) {
  return doctest::Approx(value).epsilon(tolerance).scale(1e-300);
}

/// Marks a bound that only records how closely two things agree today. It is no requirement: it shows that
/// something has changed, and a change for a good reason moves it, together with the figure in the manual.
constexpr double snapshot(double bound) { return bound; }

/// The greater of two misses. Unlike std::max it keeps a NaN, which then fails the check.
inline double worse(double worst, double miss) { return std::isnan(worst) || miss <= worst ? worst : miss; }

/// The call failed with this status, and the message holds these words.
void check_failure(int status, int expected, const std::string& words);

class Random {
 public:
  double uniform(double low = 0, double high = 1) {
    return std::uniform_real_distribution<double>(low, high)(engine_);
  }
  double log_uniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }
  /// Between 0 and 1, a fifth of the time within 1e-12 to 1e-1 of each end.
  double crowding_ends();
  /// Both ends of the range are hit exactly now and then.
  double proton_energy();

 private:
  std::mt19937_64 engine_{42};
};

class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::string write(const std::string& name, const std::string& bytes);

 private:
  std::filesystem::path path_;
};

}  // namespace support
