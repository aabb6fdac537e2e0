// The loop over the rows. It goes in rounds: each rank takes the next run of rows, and then they
// meet. So one number says what is done, and a run can resume on any number of ranks.
#pragma once

#include "running/progress.hpp"
#include "running/store.hpp"
#include "running/summary.hpp"

namespace precessa::drivers {

struct Rounds {
  Ranks const& ranks;
  io::Source& source;
  StatusLog& log;  ///< that the source fills
  Selection const& selection;
  Store& store;
  Summary& summary;
  Progress& progress;
  bool is_resumable;
  Unfinished const* unfinished;  ///< on the leader of a resumable run
  /// Tells the user what the source has noted, before a checkpoint puts those rows behind us.
  std::function<void()> report_notes;

  /// From `first_row` to the end. The leader's summary then covers the rows of all ranks.
  void run(std::uint64_t first_row) const;
};

}  // namespace precessa::drivers
