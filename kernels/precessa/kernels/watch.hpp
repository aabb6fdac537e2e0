// Lets another thread see how far a slow kernel has come, and stop it. It changes no result. Only
// kernels on a CPU take part: one on a GPU reports nothing, and runs to its end.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>

namespace precessa::kernels {

/// Thrown by a kernel whose watch was stopped. Its results are then undefined.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("precessa: the kernel was interrupted") {}
};

namespace detail {
class WatchedTile;
}

/// The progress of the kernels that run under a `Watching`, and the means to stop them.
class Watch {
 public:
  /// `on_start` is called, on the thread that launches them, before each launch of inspirals.
  explicit Watch(std::function<void()> on_start = {}) : on_start_(std::move(on_start)) {}

  /// Makes the kernel throw `Interrupted` soon. Any thread may call it.
  void stop() { is_stopped_ = true; }
  /// How far the latest launch of inspirals has come, as an estimate from 0 to 1. Any thread may
  /// call it.
  double share_done() const {
    auto const all = static_cast<double>(paths_ * parts_of_path);
    return all > 0 ? std::min(1.0, static_cast<double>(parts_done_) / all) : 0;
  }

  /// Whether `stop` has been called.
  bool is_stopped() const { return is_stopped_; }

  /// Begins the count of a launch of so many inspirals. Only the kernels call it.
  void start(std::uint64_t paths) {
    parts_done_ = 0;
    paths_ = paths;
    if (on_start_) on_start_();
  }

 private:
  friend class detail::WatchedTile;
  static constexpr std::uint64_t parts_of_path = 1 << 20;

  std::function<void()> on_start_;
  std::atomic<bool> is_stopped_{false};
  std::atomic<std::uint64_t> paths_{0}, parts_done_{0};
};

/// While this lives, `watch` sees the kernels that its thread launches, and each is waited for.
class Watching {
 public:
  explicit Watching(Watch& watch) : outer_(std::exchange(of_thread(), &watch)) {}
  Watching(Watching const&) = delete;
  Watching& operator=(Watching const&) = delete;
  ~Watching() { of_thread() = outer_; }

  /// The watch of this thread, or null if there is none.
  static Watch* current() { return of_thread(); }

 private:
  static Watch*& of_thread() {
    static thread_local Watch* watch = nullptr;
    return watch;
  }

  Watch* outer_;
};

}  // namespace precessa::kernels
