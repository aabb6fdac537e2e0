// Where the rows of all ranks go, and how they become one output.
#pragma once

#include "cli/checkpoint.hpp"
#include "cli/team.hpp"
#include "io/stream.hpp"

namespace precessa::cli {

/// All ranks make it and call it together, except for `write`. By itself it drops the rows.
class Store {
 public:
  virtual ~Store() = default;

  /// The most rows that a rank may write between two calls of `collect`.
  virtual std::uint64_t capacity() const { return UINT64_MAX; }
  virtual void write(io::Table const& /*chunk*/) {}
  /// Ends a round, in which lower ranks wrote earlier rows.
  virtual void collect() {}
  /// Makes the collected rows survive a crash. The leader gets what it needs to resume.
  virtual std::string secure() { return ""; }
  /// Makes the output appear.
  virtual void finish() {}
};

struct StoreRequest {
  std::string output;
  io::Layout layout;
  bool is_resumable;
  Unfinished const* unfinished;  ///< on the leader of a resumable run
};

std::unique_ptr<Store> open_store(StoreRequest const& request, Team const& team);

}  // namespace precessa::cli
