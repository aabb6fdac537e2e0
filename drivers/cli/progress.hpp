// The progress bar, on standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace precessa::cli {

class Progress {
 public:
  explicit Progress(bool is_shown) : is_shown_(is_shown) {}
  Progress(Progress const&) = delete;
  Progress& operator=(Progress const&) = delete;
  ~Progress() { clear(); }

  /// `share` is how much of the whole is now done, if that is known.
  void advance(std::uint64_t rows, std::optional<double> share);
  void clear();

  /// Rows, time and rate so far.
  std::string total() const;

 private:
  double seconds() const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool is_shown_, is_on_screen_ = false;
  double last_drawn_ = 0;
  std::uint64_t rows_ = 0;
};

}  // namespace precessa::cli
