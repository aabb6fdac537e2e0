// From a user's file to a table in our columns.
#pragma once

#include "io/stream.hpp"
#include "pipeline/option.hpp"
#include "pipeline/where.hpp"

namespace precessa::pipeline {

struct LoadRequest {
  std::string path;
  std::optional<Where> from;  ///< replaces the table's r
  std::uint64_t seed = 0;
  bool needs_types = false;  ///< whether text that holds numbers should become numbers
};

/// All but the seed, which a run's steps share.
Options options_of(LoadRequest& request);

/// What the user should know of how the input was read.
struct LoadReport {
  std::vector<std::string> notes;  ///< may grow until the last row is read
  io::Provenance provenance;
};

/// `report` must outlive the result.
std::unique_ptr<io::Source> loaded(LoadRequest const& request, LoadReport& report);

}  // namespace precessa::pipeline
