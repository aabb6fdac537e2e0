// The ways to follow an inspiral, and their options.
#pragma once

#include "pipeline/option.hpp"
#include "pipeline/state.hpp"
#include "pipeline/statuses.hpp"

#include <precessa/kernels/settings.hpp>

namespace precessa::pipeline {

enum class Method { exact, rk45 };

struct MethodRequest {
  Method method = Method::exact;
  std::optional<double> tolerance;
  std::optional<int> steps;
};

Options options_of(MethodRequest& request);

/// Throws if an option was given that the method would ignore.
void check(MethodRequest const& request);

struct Arrival {
  Binaries binaries;
  StatusCodes status;
};

Arrival evolve(Binaries const& binaries, io::Numbers const& r_final, MethodRequest const& request,
               kernels::Settings const& settings);

}  // namespace precessa::pipeline
