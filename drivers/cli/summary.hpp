// The closing report, on standard error.
#pragma once

#include "pipeline/moments.hpp"
#include "pipeline/statuses.hpp"

namespace precessa::cli {

class Summary {
 public:
  /// Without `weights`, a column named `weight` serves, if there is one.
  Summary(io::Table const& columns, std::optional<std::string> weights);

  void add(io::Table const& chunk);

  /// The count of each status, then the mean and spread of the main quantities.
  void print(pipeline::StatusLog const& log) const;

 private:
  std::optional<std::string> weights_;
  std::vector<std::pair<std::string, pipeline::Moments>> quantities_;
  std::uint64_t rows_ = 0;
};

void print_failures(pipeline::StatusLog const& log);

}  // namespace precessa::cli
