// The columns that `--columns` asks for.
#pragma once

#include "pipeline/option.hpp"
#include "pipeline/state.hpp"
#include "pipeline/statuses.hpp"

#include <precessa/kernels/settings.hpp>
#include <precessa/remnant.hpp>

namespace precessa::pipeline {

/// All that can be asked of a binary at one place.
std::vector<ColumnInfo> quantity_columns();

bool is_quantity(std::string const& name);

struct QuantityRequest {
  std::vector<std::string> names{"chieff", "kappa"};
  RemnantFits remnant_fits{};
  bool largest_kick = false;
  bool needs_mass = false;  ///< for a frequency
};

/// `--columns` also accepts `other_names`, which the caller computes.
Options options_of(QuantityRequest& request, std::vector<std::string> const& other_names = {});

struct Described {
  std::vector<io::Column> columns;
  StatusCodes status;
  std::optional<StatusCodes> causes{};  ///< what the table shows, which no kernel can name

  void add_cause(StatusCodes const& codes) {
    causes = causes ? graver(*causes, codes) : codes;
    status = graver(*causes, status);
  }
};

Described describe(Binaries const& binaries, QuantityRequest const& request,
                   kernels::Settings const& settings);

}  // namespace precessa::pipeline
