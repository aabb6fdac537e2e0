// The folder OUTPUT.unfinished, in which a run with --resume keeps its work. For the leader alone.
#pragma once

#include "io/files/raw_file.hpp"

#include <optional>

namespace precessa::drivers {

struct Checkpoint {
  std::uint64_t rows = 0;  ///< all before this one are safe
  std::string store;       ///< what the Store needs to go on
  std::string summary;     ///< of those rows
};

class Unfinished {
 public:
  /// Makes or opens the folder. Throws if another run is using it, or if the checkpoint in it is
  /// damaged or has another fingerprint.
  Unfinished(std::string const& output, std::string fingerprint);
  Unfinished(Unfinished const&) = delete;
  Unfinished& operator=(Unfinished const&) = delete;
  /// Removes the folder if it holds no checkpoint.
  ~Unfinished();

  std::string const& folder() const { return folder_; }
  std::string rows_file() const { return folder_ + "/rows"; }
  /// Where an output can be put together from `rows_file`.
  std::string whole_file() const;

  /// What an earlier run left.
  std::optional<Checkpoint> const& found() const { return found_; }

  /// Replaces the last checkpoint in one step.
  void save(Checkpoint const& checkpoint) const;

  /// Drops the checkpoint, once the output is in place.
  void finish() const;

 private:
  std::string checkpoint_file() const { return folder_ + "/checkpoint"; }
  Checkpoint load() const;

  std::string output_, folder_, fingerprint_;
  std::optional<io::RawFile> lock_;
  std::optional<Checkpoint> found_;
};

}  // namespace precessa::drivers
