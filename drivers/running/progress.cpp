#include "running/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace precessa::drivers {
namespace {

constexpr char const* erase_line = "\r\033[K";

std::string rate_text(double rate) {
  return rate >= 1e6 ? fmt::format("{:.1f} million rows/s", rate / 1e6)
                     : fmt::format("{:.0f} rows/s", rate);
}

std::string duration_text(double seconds) {
  auto const whole = std::lround(seconds);
  if (whole >= 3600) return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
  if (whole >= 60) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 3 : 1);
}

}  // namespace

double Progress::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Progress::Progress(Shown shown) : shown_(shown) {
  if (shown == Shown::never) return;
  try {
    drawer_ = std::thread([this] { keep_drawing(); });
  } catch (std::system_error const&) {
    return;  // a run that can start no more threads does without the bar
  }
}

void Progress::begin_at(std::optional<double> share) {
  std::lock_guard const lock(mutex_);
  share_ = first_share_ = share.value_or(0);
}

void Progress::expect(std::shared_ptr<kernels::Watch const> watch, std::optional<double> share) {
  std::lock_guard const lock(mutex_);
  watch_ = std::move(watch);
  expected_share_ = share.value_or(0);
  expected_since_ = seconds();
}

void Progress::advance(std::uint64_t rows, std::optional<double> share) {
  if (shown_ == Shown::until_first_rows) end();
  std::lock_guard const lock(mutex_);
  rows_ += rows;
  share_ = share.value_or(0);
  watch_.reset();
}

void Progress::print(std::string const& line) {
  std::lock_guard const lock(mutex_);
  erase();
  fmt::print(stderr, "{}\n", line);
}

void Progress::end() {
  if (!drawer_.joinable()) return;
  {
    std::lock_guard const lock(mutex_);
    has_ended_ = true;
    erase();
  }
  ending_.notify_one();
  drawer_.join();
}

void Progress::keep_drawing() {
  constexpr std::chrono::milliseconds between_draws(200);
  std::unique_lock lock(mutex_);
  while (!ending_.wait_for(lock, between_draws, [this] { return has_ended_; })) {
    std::fputs((erase_line + bar()).c_str(), stderr);
    is_on_screen_ = true;
  }
}

std::string Progress::bar() const {
  constexpr int bar_width = 24;
  double const now = seconds();
  double done = share_;
  if (watch_ && expected_share_ > share_) done += (expected_share_ - share_) * watch_->share_done();
  done = std::min(1.0, done);
  // The rows of a chunk count only at its end, so a long one would make the rate sag.
  std::string const pace =
      rows_ == 0 ? duration_text(now) + " so far"
                 : rate_text(static_cast<double>(rows_) / (watch_ ? expected_since_ : now));
  if (done <= first_share_) return rows_ == 0 ? pace : fmt::format("{} rows, {}", rows_, pace);
  return fmt::format("[{:{}}] {:3.0f}%  {}, {} left",
                     std::string(static_cast<std::size_t>(done * bar_width), '#'), bar_width,
                     100 * done, pace, duration_text(now * (1 - done) / (done - first_share_)));
}

void Progress::erase() {
  if (is_on_screen_) std::fputs(erase_line, stderr);
  is_on_screen_ = false;
}

std::string Progress::total() const {
  double const now = seconds();
  return fmt::format("{} row{} in {} ({})", rows_, rows_ == 1 ? "" : "s", duration_text(now),
                     rate_text(static_cast<double>(rows_) / now));
}

}  // namespace precessa::drivers
