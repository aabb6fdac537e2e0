// The options that choose a method of the library, and those that each method takes.
#pragma once

#include "options/option.hpp"

#include <precessa/methods.hpp>

#include <variant>

namespace precessa::drivers {

using Method = std::variant<Exact, Rk45, Accelerated, OrbitAveraged, Hybrid>;

struct MethodRequest {
  std::string name{};  ///< empty for the default, which depends on the model
  Model model = Model::paper;
  std::optional<double> tolerance{};
  std::optional<int> steps{};
  std::optional<double> switch_at{};
  std::optional<OrbitTerms> terms{};

  std::string chosen() const;
};

char const* name_of(Model model);

Options options_of(MethodRequest& request);

/// Throws if an option was given that the method would ignore.
Method method_for(MethodRequest const& request);

/// Whether it integrates the orbit-averaged equations, and so is slow and takes a model.
bool follows_cycles(MethodRequest const& request);

}  // namespace precessa::drivers
