// A method that is chosen at run time, with the options that it takes and those that it refuses.
// The program, Python and C all choose through this. It is for the host.
#pragma once

#include <precessa/methods.hpp>
#include <precessa/status.hpp>

#include <optional>

namespace precessa {

/// What a caller asks of a method. What is left empty keeps the method's default.
struct MethodOptions {
  std::optional<int> steps{};
  std::optional<double> tolerance{};
  std::optional<double> switch_at{};
  Model model = Model::paper;
  std::optional<OrbitTerms> terms{};
};

/// Why a method cannot do what is asked of it.
enum class Refusal {
  none,
  steps,        ///< it would ignore this option, as it would the next five
  tolerance,    ///< on the estimated error
  switch_at,    ///< of a hybrid
  model,        ///< other than the paper's
  periastron,   ///< that is followed
  terms,        ///< of the equations
  fixed_terms,  ///< the model has no choice of terms
  near_switch,  ///< the model may have no frequency at a switch up to `smallest_lvk_switch`
};

/// With the LVK's models, a switch should lie above this separation.
inline constexpr double smallest_lvk_switch = smallest_reliable_r + 1;

namespace detail {

// Gives a pointer to the member NAME of a method, or null if it has none.
#define PRECESSA_DETAIL_MEMBER(Type, NAME)                      \
  template <class Method>                                       \
  auto NAME##_in(Method& method, int)->decltype(&method.NAME) { \
    return &method.NAME;                                        \
  }                                                             \
  template <class Method>                                       \
  Type* NAME##_in(Method& /*method*/, long /*less_fitting*/) {  \
    return nullptr;                                             \
  }
PRECESSA_DETAIL_MEMBER(int, steps)
PRECESSA_DETAIL_MEMBER(double, tolerance)
PRECESSA_DETAIL_MEMBER(double, switch_at)
PRECESSA_DETAIL_MEMBER(Model, model)
PRECESSA_DETAIL_MEMBER(OrbitTerms, terms)
#undef PRECESSA_DETAIL_MEMBER

/// Whether the member takes the value, if there is one.
template <class T>
bool takes(T* member, std::optional<T> const& value) {
  if (value && member != nullptr) *member = *value;
  return !value || member != nullptr;
}

}  // namespace detail

/// Sets the options of a method, which takes those for which its struct has a member. Gives the
/// first that it refuses. `unmet_need` then says whether their values can be used.
template <class Method>
Refusal configure(Method& method, MethodOptions const& options) {
  using namespace detail;
  bool const is_papers = options.model == Model::paper;
  if (!takes(steps_in(method, 0), options.steps)) return Refusal::steps;
  if (!takes(tolerance_in(method, 0), options.tolerance)) return Refusal::tolerance;
  if (!takes(switch_at_in(method, 0), options.switch_at)) return Refusal::switch_at;
  if (!takes(model_in(method, 0), {options.model}) && !is_papers) return Refusal::model;
  if (options.terms && options.terms->follows_periastron && !is_deterministic(method)) {
    return Refusal::periastron;
  }
  if (!takes(terms_in(method, 0), options.terms)) return Refusal::terms;
  if (!is_papers && options.terms) return Refusal::fixed_terms;
  if (!is_papers && options.switch_at && *options.switch_at <= smallest_lvk_switch) {
    return Refusal::near_switch;
  }
  return Refusal::none;
}

/// Whether a method integrates the orbit-averaged equations, and so is slow and takes a model.
template <class Method>
bool follows_cycles(Method method) {
  return detail::model_in(method, 0) != nullptr;
}

}  // namespace precessa
