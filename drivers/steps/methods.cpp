#include "steps/methods.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"
#include "io/table.hpp"

#include <precessa/status.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace precessa::drivers {
namespace {

/// In the order of `Model`.
constexpr char const* model_names[] = {"paper", "lvk", "pesummary"};

struct NamedMethod {
  char const* name;
  Method defaults;
};

/// A method takes the options for which its struct has a member.
std::vector<NamedMethod> const& methods() {
  static std::vector<NamedMethod> const all{{"exact", Exact{}},
                                            {"rk45", Rk45{}},
                                            {"accelerated", Accelerated{}},
                                            {"orbit", OrbitAveraged{}},
                                            {"hybrid", Hybrid{}}};
  return all;
}

// Gives a pointer to the member NAME of a method, or null if it has none.
#define PRECESSA_MEMBER(Type, NAME)                                                        \
  [](Method& method) -> Type* {                                                            \
    return std::visit(io::Overloaded{[](auto& m) -> decltype(&m.NAME) { return &m.NAME; }, \
                                     [](auto&&...) -> Type* { return nullptr; }},          \
                      method);                                                             \
  }
auto const tolerance_of = PRECESSA_MEMBER(double, tolerance);
auto const steps_of = PRECESSA_MEMBER(int, steps);
auto const switch_of = PRECESSA_MEMBER(double, switch_at);
auto const model_of = PRECESSA_MEMBER(Model, model);
auto const terms_of = PRECESSA_MEMBER(OrbitTerms, terms);
#undef PRECESSA_MEMBER

/// As in `rk45, orbit or hybrid`.
template <class MemberOf>
std::string methods_with(MemberOf const& member_of) {
  std::vector<std::string> names;
  for (NamedMethod method : methods()) {
    if (member_of(method.defaults) != nullptr) names.emplace_back(method.name);
  }
  std::string const last = names.back();
  names.pop_back();
  return names.empty() ? last : fmt::format("{} or {}", fmt::join(names, ", "), last);
}

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (NamedMethod const& method : methods()) names.emplace_back(method.name);
  return names;
}

Method defaults_of(MethodRequest const& request) {
  return methods()[choice_from(request.chosen(), method_names())].defaults;
}

/// The bits of `OrbitTerms::flux`: all up to one order, or just those of a list.
unsigned flux_terms_from(std::string const& text) {
  std::vector<std::string> const orders = split(text, ',');
  unsigned bits = 0;
  for (std::string const& order : orders) {
    std::size_t const choice = choice_from(order, {"0", "1", "1.5", "2", "2.5", "3", "3.5"});
    bits |= choice == 0 ? 1U : 2U << choice;
  }
  if (orders.size() == 1) return 2 * bits - 1;
  if ((bits & 1U) == 0) throw io::Error("a list of orders must include 0, the leading one");
  return bits;
}

double switch_from(std::string const& text) {
  double const separation = io::parse_number(text).value_or(0);
  if (separation > 1 && separation < infinity) return separation;
  throw io::Error("'{}' is not a finite separation above 1, in units of the total mass", text);
}

double periastron_from(std::string const& text) {
  double const angle = io::parse_number(text).value_or(not_a_number);
  if (abs(angle) <= 2 * pi) return angle;
  throw io::Error("'{}' is not an angle from -2 pi to 2 pi, in radians", text);
}

}  // namespace

std::string MethodRequest::chosen() const {
  if (!name.empty()) return name;
  return model == Model::pesummary ? "orbit" : "exact";
}

char const* name_of(Model model) { return model_names[static_cast<int>(model)]; }

Options options_of(MethodRequest& request) {
  using Text = std::string const&;
  constexpr int most_steps = 100'000'000;
  auto const terms = [&request]() -> OrbitTerms& {
    return request.terms ? *request.terms : request.terms.emplace();
  };
  return {
      {"--method", "NAME",
       "How to evolve: exact (the default) or rk45 for the precession-averaged equations; orbit "
       "for the orbit-averaged ones; hybrid, which is orbit-averaged near the merger and "
       "precession-averaged farther out; or accelerated, which gives the hybrid's result from a "
       "few dozen precession cycles",
       [&request](Text text) { request.name = method_names()[choice_from(text, method_names())]; }},
      {"--tolerance", "X",
       "The largest estimated error: of kappa for rk45 (default 1e-8), of the cosines for orbit "
       "and hybrid (default 1e-6) and for accelerated (default 1e-5)",
       [&request](Text text) { request.tolerance = positive_from(text); }},
      {"--steps", "N",
       "For rk45: take exactly this many steps (default: as many as the tolerance needs)",
       [&request](Text text) {
         request.steps = static_cast<int>(count_from(text, 1, most_steps));
       }},
      {"--switch", "R",
       "For hybrid: the separation, in M, below which the inspiral is orbit-averaged (default "
       "1000, or the LVK's choice with --model lvk)",
       [&request](Text text) { request.switch_at = switch_from(text); }},
      {"--model", "NAME",
       "The equations of orbit, hybrid and accelerated: paper (the default) for Gerosa et al. "
       "2023; lvk for the LVK's tilts at infinity; or pesummary for PESummary's evolution to the "
       "ISCO, which makes orbit the default method",
       [&request](Text text) {
         request.model = static_cast<Model>(
             choice_from(text, {std::begin(model_names), std::end(model_names)}));
       }},
      {"--flux-order", "PN",
       "For orbit, hybrid and accelerated: the highest post-Newtonian order of the radiation "
       "reaction (default 3.5), or a list of orders such as 0,1,2",
       [terms](Text text) { terms().flux = flux_terms_from(text); }},
      {"--precession-order", "PN",
       "For orbit, hybrid and accelerated: 0 for spin-orbit torques alone, or 0.5 (the default) to "
       "add the spin-spin ones",
       [terms](Text text) {
         terms().spin_spin = choice_from(text, {"0", "0.5"}) == 1;
       }},
      {"--periastron", "ANGLE",
       "For orbit: follow the periastron instead of averaging over its advance, starting at this "
       "azimuth from spin 1, in radians",
       [terms](Text text) {
         terms().periastron = periastron_from(text);
         terms().follows_periastron = true;
       }}};
}

Method method_for(MethodRequest const& request) {
  Method method = defaults_of(request);
  auto const refuse = [&](char const* option, std::string const& takers) {
    throw io::Error("the {} method takes no {}: drop it, or add --method {}", request.chosen(),
                    option, takers);
  };
  auto const set = [&](auto const& member_of, auto const& value, char const* option) {
    if (!value) return;
    if (member_of(method) == nullptr) refuse(option, methods_with(member_of));
    *member_of(method) = *value;
  };
  set(steps_of, request.steps, "--steps");
  set(tolerance_of, request.tolerance, "--tolerance");
  set(switch_of, request.switch_at, "--switch");
  if (request.model != Model::paper && !follows_cycles(request))
    refuse("--model", "accelerated, hybrid or orbit");
  if (follows_cycles(request)) *model_of(method) = request.model;
  if (request.terms && request.terms->follows_periastron && request.chosen() != "orbit") {
    refuse("--periastron", "orbit");
  }
  set(terms_of, request.terms, "--flux-order or --precession-order");

  if (request.model == Model::paper) return method;
  if (request.terms) {
    throw io::Error(
        "--model {} has fixed terms: drop --flux-order, --precession-order and --periastron",
        name_of(request.model));
  }
  if (request.switch_at.value_or(infinity) <= smallest_reliable_r + 1) {
    throw io::Error("--model {} needs a --switch above {}", name_of(request.model),
                    smallest_reliable_r + 1);
  }
  return method;
}

bool follows_cycles(MethodRequest const& request) {
  Method method = defaults_of(request);
  return model_of(method) != nullptr;
}

}  // namespace precessa::drivers
