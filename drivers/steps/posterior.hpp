// The step behind `precessa posterior`: the spin and remnant columns of the LVK's catalogues.
#pragma once

#include "importing/load.hpp"
#include "steps/output_columns.hpp"

#include <set>

namespace precessa::drivers {

struct PosteriorRequest {
  MethodRequest outwards{"accelerated", Model::lvk};  ///< for the `_infinity` columns
  ColumnRequest columns{{}};  ///< only its options for stars and kicks count
  std::uint64_t seed = 0;
  std::set<std::string> replaced{};  ///< the parameters that options give in place of the input
};

/// All but the seed, which a run's steps share.
Options options_of(PosteriorRequest& request);

/// Asks of the loading what this step needs. Throws if the options contradict it.
void prepare_for_posterior(PosteriorRequest& request, LoadRequest& input);

/// The columns that are added, in their order. Those of the source frame need a redshift.
std::vector<ColumnInfo> posterior_columns();

/// The names that `--columns` has for the quantities behind them.
std::vector<std::string> posterior_quantities();

/// Those that a run ends by summing up.
std::vector<std::string> main_posterior_columns();

/// The input's own columns, and then the new ones. `log` must outlive the result.
std::unique_ptr<io::Source> with_posterior_columns(std::unique_ptr<io::Source> input,
                                                   PosteriorRequest const& request, StatusLog& log);

}  // namespace precessa::drivers
