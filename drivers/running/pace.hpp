// How many rows a rank takes in a round. It goes by the clock, as a row takes from 0.1 microseconds
// to minutes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

namespace precessa::drivers {

class Pace {
 public:
  /// Fewer rows than `least_share` would leave threads idle.
  explicit Pace(std::uint64_t least_share) : least_share_(least_share) {}

  /// The share of the next round, if that of the one which ends `now` was `last`. All times are
  /// in seconds since the run began.
  std::uint64_t next_share(std::uint64_t last, double now) {
    constexpr std::uint64_t first_share = 1024;
    constexpr double fastest_growth = 8;
    // Rows further on may differ, so a smaller share gets another try.
    constexpr int rounds_between_tries = 16;
    Round const round{last, now - std::exchange(round_start_, now)};
    Round const before = std::exchange(previous_, round);
    if (last == 0) return std::max(first_share, least_share_);

    if (shrank_in_vain(before, round)) {
      held_share_ = before.rows;
      rounds_held_ = rounds_between_tries;
    }
    std::uint64_t least = least_share_;
    if (rounds_held_ > 0) {
      --rounds_held_;
      least = std::max(least, held_share_);
    }
    double const factor = std::min(fastest_growth, period(now) / round.seconds);
    return std::max(least, static_cast<std::uint64_t>(static_cast<double>(last) * factor) + 1);
  }

  bool is_time_to_save(double now) const { return now - saved_ >= period(now) / 2; }

  /// A slow disk must not make the rounds shrink.
  void saved(double start, double end) {
    saved_ = end;
    round_start_ += end - start;
  }

 private:
  struct Round {
    std::uint64_t rows;
    double seconds;
  };

  /// A launch lasts as long as its slowest row, so fewer rows may take no less time. This asks
  /// for half of the saving that they promised.
  static bool shrank_in_vain(Round const& before, Round const& after) {
    if (after.rows >= before.rows) return false;
    double const kept = static_cast<double>(after.rows) / static_cast<double>(before.rows);
    return after.seconds > before.seconds * (1 + kept) / 2;
  }

  /// A crash loses about this much work.
  static double period(double now) {
    constexpr double shortest = 0.05, longest = 20, share_of_run = 0.25;
    return std::clamp(share_of_run * now, shortest, longest);
  }

  std::uint64_t least_share_, held_share_ = 0;
  int rounds_held_ = 0;
  Round previous_{};
  double round_start_ = 0, saved_ = 0;
};

}  // namespace precessa::drivers
