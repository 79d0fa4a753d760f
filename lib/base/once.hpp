// A value that is made on first use.
#pragma once

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <thread>

namespace ppyield {

/// A lock that holds the id of its holder's process. In a forked child, where the holder no longer runs, it
/// is therefore free; a std::mutex would stay locked there for ever.
class ForkSafeMutex {
 public:
  void lock() {
    constexpr std::chrono::microseconds pause{50};
    const pid_t process = getpid();
    while (holder_.exchange(process, std::memory_order_acquire) == process)
      std::this_thread::sleep_for(pause);
  }
  void unlock() { holder_.store(0, std::memory_order_release); }

 private:
  std::atomic<pid_t> holder_ = 0;
};

/// One thread makes the value while the others wait. If `make` throws, the next call tries again.
template <class Value>
class Once {
 public:
  template <class Make>
  const Value& get(const Make& make) {
    if (const Value* made = ready()) return *made;
    const std::scoped_lock lock(making_);
    if (!owned_) owned_ = std::make_unique<const Value>(make());
    ready_.store(owned_.get(), std::memory_order_release);
    return *owned_;
  }
  /// Null until it has been made.
  [[nodiscard]] const Value* ready() const { return ready_.load(std::memory_order_acquire); }

 private:
  std::atomic<const Value*> ready_ = nullptr;
  std::unique_ptr<const Value> owned_;
  ForkSafeMutex making_;
};

/// A global that is never destroyed. A static host's destructors may run after ours, and still call us.
template <class Value>
union Immortal {
  constexpr Immortal() noexcept : value() {}
  Immortal(const Immortal&) = delete;
  Immortal& operator=(const Immortal&) = delete;
  ~Immortal() {}  // NOLINT(modernize-use-equals-default): that would be deleted

  Value value;
};

}  // namespace ppyield
