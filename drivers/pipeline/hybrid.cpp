#include "pipeline/hybrid.hpp"

#include "pipeline/legs.hpp"

#include <algorithm>

namespace precessa::pipeline {
namespace {

/// `start` with no time gone and nothing to report.
Snapshot setting_out(Snapshot start) {
  std::size_t const rows = start.binaries.r.size();
  start.t = io::constant(rows, 0);
  start.status =
      io::tabulate(rows, [](std::size_t) { return static_cast<std::uint8_t>(Status::ok); });
  return start;
}

/// `end` with the time and the status of the whole way, whose last leg began at `start`.
Snapshot continued(Snapshot const& start, Snapshot end) {
  io::Numbers const leg = elapsed(start, end);
  end.t = io::tabulate(leg.size(), [&](std::size_t row) { return (*start.t)[row] + leg[row]; });
  end.status = graver(start.status, end.status);
  return end;
}

Snapshot taken_over(Side const& side, Snapshot snapshot) {
  if (side.take_over) snapshot.binaries = side.take_over(snapshot.binaries);
  return snapshot;
}

}  // namespace

Snapshot hybrid(Side const& far, Side const& near, Course const& course) {
  std::size_t const rows = near.targets.size();
  auto const is_far = [&](io::Numbers const& separation) {
    return io::tabulate(rows,
                        [&](std::size_t row) { return separation[row] > near.switch_at[row]; });
  };
  Flags const starts_far = is_far(near.start.separation()), ends_far = is_far(near.targets);
  auto const all = [](Flags const& flags) {
    return std::find(flags.begin(), flags.end(), false) == flags.end();
  };
  auto const averaged = [&](Snapshot const& from, io::Numbers const& to) {
    return continued(from, precession_averaged(from, to, course));
  };

  Snapshot const far_start = setting_out(far.start);
  if (all(starts_far) && all(ends_far)) return averaged(far_start, far.targets);
  Snapshot const entry = choose(starts_far, taken_over(near, averaged(far_start, far.switch_at)),
                                setting_out(near.start));
  io::Numbers const near_targets = io::tabulate(rows, [&](std::size_t row) {
    if (!ends_far[row]) return near.targets[row];
    return starts_far[row] ? not_a_number : near.switch_at[row];
  });
  Snapshot const inside = continued(entry, orbit_averaged(entry, near_targets, course));
  Snapshot const departure = choose(starts_far, far_start, taken_over(far, inside));
  return choose(ends_far, averaged(departure, far.targets), inside);
}

}  // namespace precessa::pipeline
