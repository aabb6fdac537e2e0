// The progress bar, on standard error. A thread of its own draws it, so that it moves however long
// a chunk takes.
#pragma once

#include <precessa/kernels/watch.hpp>

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace precessa::drivers {

class Progress {
 public:
  /// Rows that go to the same screen must not be drawn over.
  enum class Shown { never, until_first_rows, always };

  explicit Progress(Shown shown);
  Progress(Progress const&) = delete;
  Progress& operator=(Progress const&) = delete;
  ~Progress() { end(); }

  /// This share of the whole was done before the clock started.
  void begin_at(std::optional<double> share);

  /// Once the kernel that `watch` sees has ended, `share` of the whole will be done.
  void expect(std::shared_ptr<kernels::Watch const> watch, std::optional<double> share);

  /// To be called before the rows are written. `share` is how much of the whole is then done, if
  /// that is known.
  void advance(std::uint64_t rows, std::optional<double> share);

  /// A line on standard error, which the bar does not spoil.
  void print(std::string const& line);
  /// Takes the bar off the screen for good.
  void end();

  /// Rows, time and rate so far.
  std::string total() const;
  double seconds() const;

 private:
  void keep_drawing();
  std::string bar() const;
  void erase();

  std::chrono::steady_clock::time_point const start_ = std::chrono::steady_clock::now();
  Shown const shown_;
  std::mutex mutex_;  ///< for all that follows
  bool has_ended_ = false, is_on_screen_ = false;
  double first_share_ = 0, share_ = 0, expected_share_ = 0, expected_since_ = 0;
  std::shared_ptr<kernels::Watch const> watch_;
  std::uint64_t rows_ = 0;
  std::condition_variable ending_;
  std::thread drawer_;
};

}  // namespace precessa::drivers
