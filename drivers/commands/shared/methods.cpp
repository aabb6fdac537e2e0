#include "commands/shared/methods.hpp"

#include "base/number_text.hpp"

#include <algorithm>
#include <array>

namespace precessa::drivers {
namespace {

/// In the order of `Model`.
constexpr char const* model_names[] = {"paper", "lvk", "pesummary"};

template <std::size_t... i>
constexpr std::array<AnyMethod, sizeof...(i)> each_method(std::index_sequence<i...> /*places*/) {
  return {AnyMethod(std::in_place_index<i>)...};
}

constexpr auto all_methods =
    each_method(std::make_index_sequence<std::variant_size_v<AnyMethod>>());

Refusal refusal_of(AnyMethod& method, MethodOptions const& options) {
  return std::visit([&](auto& one) { return configure(one, options); }, method);
}

/// The methods that take these options, as in `--method rk45, orbit or hybrid`.
Message methods_with(MethodOptions const& options) {
  std::vector<std::string> names;
  for (AnyMethod method : all_methods) {
    if (refusal_of(method, options) == Refusal::none) names.emplace_back(name_of(method));
  }
  if (options.model != Model::paper) std::sort(names.begin(), names.end());
  Message list("{}", Remedy{Flag("method", names.front())});
  for (std::size_t i = 1; i < names.size(); ++i)
    list += (i + 1 < names.size() ? ", " : " or ") + names[i];
  return list;
}

std::string help_on_methods() {
  std::string help = "How to evolve (default exact)";
  for (AnyMethod const& method : all_methods) {
    help +=
        std::visit([](auto one) { return fmt::format(". {} {}", one.name, one.summary); }, method);
  }
  return help;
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

char const* name_of(AnyMethod const& method) {
  return std::visit([](auto const& one) { return one.name; }, method);
}

AnyMethod method_named(std::string const& name) {
  std::vector<std::string> names;
  names.reserve(all_methods.size());
  for (AnyMethod const& method : all_methods) names.emplace_back(name_of(method));
  return all_methods[choice_from(name, names)];
}

char const* name_of(Model model) { return model_names[static_cast<int>(model)]; }

Options options_of(MethodRequest& request) {
  using Text = std::string const&;
  constexpr int most_steps = 100'000'000;
  MethodOptions& options = request.options;
  auto const terms = [&options]() -> OrbitTerms& {
    return options.terms ? *options.terms : options.terms.emplace();
  };
  return {
      {"--method", "NAME", help_on_methods(),
       [&request](Text text) { request.chosen = method_named(text); }},
      {"--tolerance", "X",
       "The largest estimated error: of kappa for rk45 (default 1e-8), of the cosines for orbit "
       "and hybrid (default 1e-6) and for accelerated (default 1e-5)",
       [&options](Text text) { options.tolerance = positive_from(text); }},
      {"--steps", "N",
       "For rk45: take exactly this many steps (default: as many as the tolerance needs)",
       [&options](Text text) {
         options.steps = static_cast<int>(count_from(text, 1, most_steps));
       }},
      {"--switch", "R",
       Message(
           "For hybrid: the separation, in M, below which the inspiral is orbit-averaged (default "
           "1000, or the LVK's choice with {})",
           Flag("model", "lvk")),
       [&options](Text text) { options.switch_at = switch_from(text); }},
      {"--model", "NAME",
       "The equations of orbit, hybrid and accelerated: paper (the default) for Gerosa et al. "
       "2023; lvk for the LVK's tilts at infinity; or pesummary for PESummary's evolution to the "
       "ISCO, which makes orbit the default method",
       [&options](Text text) {
         options.model = static_cast<Model>(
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

AnyMethod MethodRequest::method() const {
  AnyMethod method =
      chosen.value_or(options.model == Model::pesummary ? AnyMethod(OrbitAveraged{}) : Exact{});
  Flag const model("model", name_of(options.model));
  auto const ignored = [&](Message const& what, MethodOptions const& alone) {
    return io::Error("the {} method takes no {}: drop it, or add {}", name_of(method), what,
                     methods_with(alone));
  };
  auto const flag = [](char const* option) { return Message("{}", Flag(option)); };
  switch (refusal_of(method, options)) {
    case Refusal::steps:
      throw ignored(flag("steps"), {options.steps});
    case Refusal::tolerance:
      throw ignored(flag("tolerance"), {{}, options.tolerance});
    case Refusal::switch_at:
      throw ignored(flag("switch"), {{}, {}, options.switch_at});
    case Refusal::model:
      throw ignored(flag("model"), {{}, {}, {}, options.model});
    case Refusal::periastron:
      throw ignored(flag("periastron"), {{}, {}, {}, {}, options.terms});
    case Refusal::terms:
      throw ignored({"{} or {}", Flag("flux-order"), Flag("precession-order")},
                    {{}, {}, {}, {}, options.terms});
    case Refusal::fixed_terms:
      throw io::Error("{} has fixed terms: drop {}, {} and {}", model, Flag("flux-order"),
                      Flag("precession-order"), Flag("periastron"));
    case Refusal::near_switch:
      throw io::Error("{} needs a {} above {}", model, Flag("switch"), smallest_lvk_switch);
    case Refusal::none:
      break;
  }
  return method;
}

}  // namespace precessa::drivers
