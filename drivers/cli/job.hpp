// What all commands that write a table share: options, the loop over chunks, and the report.
#pragma once

#include "cli/command.hpp"
#include "pipeline/load.hpp"
#include "pipeline/statuses.hpp"

#include <optional>

namespace precessa::cli {

class Job : public Command {
 public:
  pipeline::Options options() final;
  Exit run(std::string const& command_line) final;

 protected:
  virtual pipeline::Options own_options() = 0;
  /// The rows to write. Kokkos is running.
  virtual std::unique_ptr<io::Source> source() = 0;

  /// The user's file, read as the output needs it.
  std::unique_ptr<io::Source> load(pipeline::LoadRequest request);
  std::uint64_t seed() const { return seed_; }
  pipeline::StatusLog& log() { return log_; }

 private:
  void print_new_notes();

  std::string output_ = "-";
  std::optional<std::string> weights_;
  std::optional<int> threads_;
  std::uint64_t seed_ = 0;
  bool quiet_ = false;
  pipeline::StatusLog log_;
  pipeline::LoadReport report_;
};

}  // namespace precessa::cli
