// The progress bar, on standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace precessa::drivers {

class Progress {
 public:
  explicit Progress(bool is_shown) : is_shown_(is_shown) {}
  Progress(Progress const&) = delete;
  Progress& operator=(Progress const&) = delete;
  ~Progress() { clear(); }

  /// This share of the whole was done before the clock started.
  void begin_at(std::optional<double> share) { first_share_ = share.value_or(0); }

  /// `share` is how much of the whole is now done, if that is known.
  void advance(std::uint64_t rows, std::optional<double> share);
  void clear();

  /// Rows, time and rate so far.
  std::string total() const;
  double seconds() const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool is_shown_, is_on_screen_ = false;
  double last_drawn_ = 0, first_share_ = 0;
  std::uint64_t rows_ = 0;
};

}  // namespace precessa::drivers
