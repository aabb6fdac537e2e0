// Where the rows of all ranks go, and how they become one output.
#pragma once

#include "base/stream.hpp"
#include "running/checkpoint.hpp"
#include "running/ranks.hpp"

namespace precessa::drivers {

/// All ranks make it and call it together, except for `write`. By itself it drops the rows.
class Store {
 public:
  virtual ~Store() = default;

  /// Whether what a rank writes stays in its memory until `collect`.
  virtual bool holds_rows() const { return false; }
  virtual void write(io::Table const& /*chunk*/) {}
  /// Ends a round, in which lower ranks wrote earlier rows.
  virtual void collect() {}
  /// Makes the collected rows survive a crash. The leader gets what it needs to resume.
  virtual std::string secure() { return ""; }
  /// Whether the leader has to write rows that each rank would, on another file system.
  virtual bool avoids_shared_writes() const { return false; }
  /// Makes the output appear.
  virtual void finish() {}
};

using SinkOpener = std::function<std::unique_ptr<io::Sink>(io::TableHead const&)>;

struct StoreRequest {
  std::string output;
  io::TableHead head;
  bool is_resumable;
  std::uint64_t kept_rows;       ///< by the run that is being resumed
  Unfinished const* unfinished;  ///< on the leader of a resumable run
  SinkOpener sink{};  ///< for the leader, in place of `output`; such a run is not resumable
};

std::unique_ptr<Store> open_store(StoreRequest const& request, Ranks const& ranks);

}  // namespace precessa::drivers
