// The ways to follow an inspiral, and their options.
#pragma once

#include "pipeline/option.hpp"
#include "pipeline/snapshot.hpp"

#include <precessa/detail/orbit/model.hpp>
#include <precessa/kernels/settings.hpp>

namespace precessa::pipeline {

enum class Method { exact, rk45, orbit, hybrid };

constexpr bool follows_cycles(Method method) {
  return method == Method::orbit || method == Method::hybrid;
}

/// The equations of the orbit average.
enum class Model { paper, lvk };

struct MethodRequest {
  Method method = Method::exact;
  Model model = Model::paper;
  std::optional<double> tolerance;
  std::optional<int> steps;
  std::optional<double> switch_at;
  std::optional<OrbitTerms> terms;
};

Options options_of(MethodRequest& request);

/// Throws if an option was given that the method would ignore.
void check(MethodRequest const& request);

/// How the rows of one chunk are evolved.
struct Course {
  MethodRequest request;
  kernels::Settings settings{};
  std::size_t stops = 1;       ///< consecutive rows that are the stops of one path
  bool wants_vectors = false;  ///< which only the orbit method has
};

/// By the paper's model; `evolve_lvk` has the other. Targets are values of `start.separation()`.
Snapshot evolve(Snapshot const& start, io::Numbers const& targets, Course const& course);

}  // namespace precessa::pipeline
