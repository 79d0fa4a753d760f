// What every function of the C interface shares: checks of pointers and counts, and the turn from an
// exception to a status.
#pragma once

#include <initializer_list>
#include <string_view>

#include "capi/ppyield.h"
#include "lib/base/checks.hpp"
#include "lib/model/lookup.hpp"

struct ppy_model : ppyield::Model {
  using Model::Model;
};

namespace ppyield::capi {

/// One dimension of an array argument.
struct Count {
  std::string_view name;
  int64_t value = 1;
};

/// The components of a momentum.
constexpr Count three{"3", 3};

/// An argument that points to rows x columns numbers.
template <class Number>
struct Array {
  std::string_view name;
  Number* data;
  Count rows{};
  Count columns{};

  /// No real array has more elements, and their bytes still fit an int64_t.
  static constexpr int64_t greatest_size = int64_t{1} << 48;

  [[nodiscard]] bool has_valid_size() const {
    int64_t product = 0;
    return rows.value >= 0 && columns.value >= 0 &&
           !__builtin_mul_overflow(rows.value, columns.value, &product) && product <= greatest_size;
  }

  /// Throws unless the counts and the pointer are valid.
  [[nodiscard]] std::span<Number> checked() const {
    for (const Count& count : {rows, columns}) {
      if (count.value < 0)
        throw Error(Fault::argument, "the count ", count.name, " is negative: ", count.value);
    }
    if (!has_valid_size()) {
      throw Error(Fault::argument, "the array ", name, " would have more than ", greatest_size,
                  " elements; check the count ", rows.name, " and its type");
    }
    const auto size = static_cast<size_t>(rows.value * columns.value);
    if (data == nullptr && size > 0)
      throw Error(Fault::argument, "the argument ", name, " is a null pointer");
    return {data, size};
  }
};

using Output = Array<double>;

inline In input(std::string_view name, const double* data, Count rows, Count columns = {}) {
  return Array<const double>{name, data, rows, columns}.checked();
}

/// A single result that is not a double.
template <class Value>
Value& result(std::string_view name, Value* pointer) {
  return Array<Value>{name, pointer}.checked().front();
}

const Model& opened(const ppy_model* model);

/// The model that a function for gas was given. `instead` names the functions that serve a photon target.
struct OnGas {
  const ppy_model* model;
  std::string_view instead =
      "ppy_photon_cross_section, ppy_photon_spectrum, ppy_photon_rates or ppy_photon_emissivity";
  [[nodiscard]] const Model& checked() const;
};
/// Likewise the other way round.
struct OnPhotons {
  const ppy_model* model;
  std::string_view instead;
  [[nodiscard]] const Model& checked() const;
};
struct OnAnyTarget {
  const ppy_model* model;
  [[nodiscard]] const Model& checked() const { return opened(model); }
};

/// 0 <= value < limit for a positive limit, in one comparison that no NaN traps.
inline bool is_under(double value, double limit) {
  return std::bit_cast<uint64_t>(value) < std::bit_cast<uint64_t>(limit);
}

/// Inside a catch block: records the exception's message, fills the outputs with NaN, and returns the status.
int fail(std::initializer_list<Output> outputs) noexcept;

template <class Body>
int guarded(std::initializer_list<Output> outputs, const Body& body) noexcept {
  try {
    for (const Output& output : outputs) static_cast<void>(output.checked());
    body();
    return PPY_OK;
  } catch (...) {
    return fail(outputs);
  }
}

/// Stores `body(model)` in one number.
template <class Given = OnGas, class Body>
int scalar_call(const Given& model, const Output& output, const Body& body) noexcept {
  return guarded({output}, [&] { *output.data = body(model.checked()); });
}

/// Runs `body(model, values)`, which fills one array.
template <class Given = OnGas, class Body>
int array_call(const Given& model, const Output& output, const Body& body) noexcept {
  return guarded({output}, [&] { body(model.checked(), output.checked()); });
}

}  // namespace ppyield::capi
