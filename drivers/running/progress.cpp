#include "running/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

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

void Progress::advance(std::uint64_t rows, std::optional<double> share) {
  constexpr double seconds_between_draws = 0.2;
  constexpr int bar_width = 24;
  rows_ += rows;
  double const now = seconds();
  if (!is_shown_ || now - last_drawn_ < seconds_between_draws) return;
  last_drawn_ = now;
  is_on_screen_ = true;
  std::string const rate = rate_text(static_cast<double>(rows_) / now);
  double const done = std::min(1.0, share.value_or(0));
  if (done <= first_share_) {
    fmt::print(stderr, "{}{} rows, {}", erase_line, rows_, rate);
    return;
  }
  fmt::print(stderr, "{}[{:{}}] {:3.0f}%  {}, {} left", erase_line,
             std::string(static_cast<std::size_t>(done * bar_width), '#'), bar_width, 100 * done,
             rate, duration_text(now * (1 - done) / (done - first_share_)));
}

void Progress::clear() {
  if (is_on_screen_) std::fputs(erase_line, stderr);
  is_on_screen_ = false;
}

std::string Progress::total() const {
  double const now = seconds();
  return fmt::format("{} row{} in {} ({})", rows_, rows_ == 1 ? "" : "s", duration_text(now),
                     rate_text(static_cast<double>(rows_) / now));
}

}  // namespace precessa::drivers
