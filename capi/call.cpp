#include "capi/call.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

namespace ppyield::capi {
namespace {

static_assert(static_cast<int>(Fault::argument) == PPY_ERROR_ARGUMENT &&
              static_cast<int>(Fault::internal) == PPY_ERROR_INTERNAL);

// A plain array needs no destructor, and can report that memory ran out.
thread_local std::array<char, 4096> last_error{};

int report(Fault fault, std::string_view message) noexcept {
  size_t size = std::min(message.size(), last_error.size() - 1);
  // A cut must not split a UTF-8 character.
  while (size > 0 && size < message.size() && (static_cast<unsigned char>(message[size]) & 0xC0U) == 0x80U)
    --size;
  std::memmove(last_error.data(), message.data(), size);  // ppy_refuse may be given the last message
  last_error[size] = '\0';
  return static_cast<int>(fault);
}

}  // namespace

const Model& opened(const ppy_model* model) {
  if (model == nullptr) {
    throw Error(Fault::argument, "the model is a null pointer: it was never opened, or it has been closed");
  }
  return *model;
}

const Model& OnGas::checked() const {
  const Model& open = opened(model);
  if (open.info().has_photon_target()) {
    throw Error(Fault::unavailable, "this function is for a gas, but the target of the model ",
                open.info().name, " is a photon; use ", instead, ", or the model 'sibyll'");
  }
  return open;
}

const Model& OnPhotons::checked() const {
  const Model& open = opened(model);
  if (!open.info().has_photon_target()) {
    throw Error(Fault::unavailable, "this function is for photon targets, but the target of the model ",
                open.info().name, " is a gas; use ", instead, ", or the model 'sophia' or 'bethe-heitler'");
  }
  return open;
}

int fail(std::initializer_list<Output> outputs) noexcept {
  int status = PPY_ERROR_INTERNAL;
  try {
    throw;
  } catch (const ElementError& error) {
    return report(error.fault(), error.what());
  } catch (const Error& error) {
    status = report(error.fault(), error.what());
  } catch (const std::bad_alloc&) {
    status = report(Fault::memory, "out of memory");
  } catch (const std::exception& error) {
    status = report(Fault::internal, error.what());
  } catch (...) {
    status = report(Fault::internal, "an unknown exception");
  }
  for (const Output& output : outputs) {
    if (output.data != nullptr && output.has_valid_size()) {
      std::fill_n(output.data, output.rows.value * output.columns.value, not_a_number);
    }
  }
  return status;
}

}  // namespace ppyield::capi

const char* ppy_last_error() { return ppyield::capi::last_error.data(); }

int ppy_refuse(const char* message) {
  return ppyield::capi::report(ppyield::Fault::argument, message != nullptr ? message : "a bad argument");
}
