#include "pipeline/methods.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"
#include "pipeline/hybrid.hpp"
#include "pipeline/legs.hpp"

namespace precessa::pipeline {
namespace {

std::vector<std::string> method_names() { return {"exact", "rk45", "orbit", "hybrid"}; }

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

Options options_of(MethodRequest& request) {
  using Text = std::string const&;
  constexpr int most_steps = 100'000'000;
  auto const terms = [&request]() -> OrbitTerms& {
    return request.terms ? *request.terms : request.terms.emplace();
  };
  return {
      {"--method", "NAME",
       "exact (the default) or rk45, which average over the precession; orbit, which follows it; "
       "or hybrid",
       [&request](Text text) {
         request.method = static_cast<Method>(choice_from(text, method_names()));
       }},
      {"--tolerance", "X",
       "The largest estimated error: of kappa for rk45 (default 1e-8), of the cosines for orbit "
       "and hybrid (default 1e-6)",
       [&request](Text text) { request.tolerance = positive_from(text); }},
      {"--steps", "N", "rk45: exactly this many steps, in place of as many as are needed",
       [&request](Text text) {
         request.steps = static_cast<int>(count_from(text, 1, most_steps));
       }},
      {"--switch", "R",
       "hybrid: orbit-averaged below this r or a (default 1000; the LVK's own for --model lvk)",
       [&request](Text text) { request.switch_at = switch_from(text); }},
      {"--model", "NAME",
       "orbit, hybrid: paper (the default), or lvk for the equations of the LVK's tilts at "
       "infinity",
       [&request](Text text) {
         request.model = static_cast<Model>(choice_from(text, {"paper", "lvk"}));
       }},
      {"--flux-order", "PN",
       "orbit, hybrid: the highest order of the radiation reaction (default 3.5), or a list such "
       "as 0,1,2",
       [terms](Text text) { terms().flux = flux_terms_from(text); }},
      {"--precession-order", "PN",
       "orbit, hybrid: 0 for spin-orbit torques alone, or 0.5 (the default)",
       [terms](Text text) {
         terms().spin_spin = choice_from(text, {"0", "0.5"}) == 1;
       }},
      {"--periastron", "ANGLE",
       "orbit: follow the periastron from this azimuth after spin 1, and do not average over it",
       [terms](Text text) {
         terms().periastron = periastron_from(text);
         terms().follows_periastron = true;
       }}};
}

void check(MethodRequest const& request) {
  Method const method = request.method;
  auto const refuse = [&](bool is_ignored, char const* option, char const* takers) {
    if (!is_ignored) return;
    throw io::Error("the {} method takes no {}: drop it, or add --method {}",
                    method_names()[static_cast<std::size_t>(method)], option, takers);
  };
  bool const is_averaged = !follows_cycles(method);
  refuse(request.steps && method != Method::rk45, "--steps", "rk45");
  refuse(request.tolerance && method == Method::exact, "--tolerance", "rk45, orbit or hybrid");
  refuse(request.switch_at && method != Method::hybrid, "--switch", "hybrid");
  refuse(request.model == Model::lvk && is_averaged, "--model", "hybrid or orbit");
  refuse(request.terms && request.terms->follows_periastron && method != Method::orbit,
         "--periastron", "orbit");
  refuse(request.terms && is_averaged, "--flux-order or --precession-order", "orbit or hybrid");
  if (request.model != Model::lvk) return;
  if (request.terms)
    throw io::Error(
        "--model lvk has fixed terms: drop --flux-order, --precession-order and --periastron");
  if (request.switch_at.value_or(infinity) <= smallest_reliable_r + 1) {
    throw io::Error("--model lvk needs a --switch above {}", smallest_reliable_r + 1);
  }
}

Snapshot evolve(Snapshot const& start, io::Numbers const& targets, Course const& course) {
  constexpr double default_switch = 1000;
  if (course.request.method == Method::orbit) return orbit_averaged(start, targets, course);
  if (course.request.method != Method::hybrid) return precession_averaged(start, targets, course);
  Side const either{
      start, targets,
      io::constant(targets.size(), course.request.switch_at.value_or(default_switch))};
  return hybrid(either, either, course);
}

}  // namespace precessa::pipeline
