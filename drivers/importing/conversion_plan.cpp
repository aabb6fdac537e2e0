#include "importing/conversion_plan.hpp"

#include "columns/state_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace precessa::drivers {
namespace {

using Strings = std::vector<std::string>;

bool contains(Strings const& list, std::string const& name) {
  return std::find(list.begin(), list.end(), name) != list.end();
}

bool is_users(ParameterSources const& sources, std::string const& name) {
  auto const found = sources.find(name);
  return found != sources.end() && !found->second.option.empty();
}

/// The parameter that says where the binaries start; empty if none does. The user's choice removes
/// the table's.
std::string choose_start(ParameterSources& sources) {
  Strings const all{"r", physical_length("r"), "a", physical_length("a"), "period", "f_ref"};
  Strings given, chosen;
  for (std::string const& name : all) {
    if (sources.count(name) > 0) given.push_back(name);
    if (is_users(sources, name)) chosen.push_back(name);
  }
  if (chosen.size() > 1) {
    throw io::Error("{} and {} both say where the binaries start: drop one",
                    sources[chosen[0]].option, sources[chosen[1]].option);
  }
  if (chosen.empty()) return given.empty() ? "" : given.front();
  for (std::string const& name : given) {
    if (name != chosen.front()) sources.erase(name);
  }
  return chosen.front();
}

/// Codes differ on whether q may exceed 1, so the masses say best which hole is which.
bool is_outranked(std::string const& name, ParameterSources const& sources,
                  TableFacts const& facts) {
  auto const has = [&](char const* mass) { return sources.count(mass) > 0; };
  return name == "q" && ((has("m1") && has("m2")) || (has("m1_source") && has("m2_source"))) &&
         !is_in_our_columns(facts.columns);
}

/// A component mass from --set, with its companion, outdates all else that is said of the masses.
bool is_outdated(std::string const& name, ParameterSources const& sources) {
  if (parameter(name).dimension != Dimension::mass && !contains({"q", "inverse_q", "eta"}, name))
    return false;
  auto const is_set = [&](std::string const& mass) {
    return is_users(sources, mass) && sources.at(mass).column.empty();
  };
  for (std::string const frame : {"", "_source"}) {
    std::string const m1 = "m1" + frame, m2 = "m2" + frame;
    if (sources.count(m1) + sources.count(m2) == 2 && (is_set(m1) || is_set(m2)))
      return name != m1 && name != m2;
  }
  return false;
}

/// What follows from the user's word alone comes before the table's.
Derivation derivation_from(ParameterSources const& sources, TableFacts const& facts) {
  Derivation derivation;
  for (auto const& entry : sources) {
    if (!entry.second.option.empty()) derivation.sources.insert(entry);
  }
  derivation.complete();
  for (auto const& entry : sources) {
    std::string const& name = entry.first;
    if (!derivation.knows(name) && !is_outranked(name, sources, facts) &&
        !is_outdated(name, sources)) {
      derivation.sources.insert(entry);
    }
  }
  derivation.complete();
  return derivation;
}

bool has_conserved_quantities(Derivation const& d) {
  return d.knows("chieff") && (d.knows("kappa") || d.knows("kappa_tilde"));
}

void draw_the_rest(Derivation& derivation, std::string& start) {
  bool const needs_angles = !has_conserved_quantities(derivation);
  for_each_member(
      [&](std::string const& name, Distribution const& distribution) {
        if (derivation.knows(name) || (name == "r" && !start.empty())) return;
        if (parameter(name).is_angle() && !needs_angles) return;
        SetValue const value{"the default distribution", 0, distribution, true};
        derivation.sources[name] = {"", value, name};
      },
      paper_population);
  if (start.empty()) start = "r";
  derivation.complete();
}

/// A length goes with source-frame masses and a frequency with detector-frame ones.
void settle_frames(ConversionPlan& plan, TableFacts const& facts, bool needs_source_mass) {
  Derivation& d = plan.derivation;
  auto const use = [&](Rule const& rule) { d.derived.emplace(rule.result, &rule); };
  if (plan.start != "f_ref" && !d.knows("total_mass") && d.knows("total_mass_source")) {
    use(detector_mass_at_rest());
    plan.remarks.emplace_back(
        "masses and frequencies are in the source frame; --set redshift=Z gives the detector's");
  }
  if (!needs_source_mass || d.knows("total_mass_source") || !d.knows("total_mass")) return;
  if (!d.knows("redshift")) {
    use(source_mass_at_rest());
  } else if (facts.convention != nullptr) {
    use(source_mass_by_redshift());
  } else {
    throw Incomplete(
        "{} has a redshift, and a length or a period needs source-frame masses: name them, as in "
        "--map m1_source=COLUMN --map m2_source=COLUMN, or give them as m1_source and m2_source",
        facts.file);
  }
  d.complete();
}

std::string example_for(std::string const& name, Derivation const& derivation) {
  static std::map<std::string, char const*> const values{
      {"q", "uniform:0.1:1"}, {"chi1", "uniform:0:1"}, {"chi2", "uniform:0:1"}, {"e", "0"},
      {"total_mass", "60"},   {"redshift", "0"}};
  if (name == "r") return derivation.knows("total_mass") ? "--from 20Hz" : "--from 1000";
  auto const value = values.find(name);
  return fmt::format("--set {}={}", name, value != values.end() ? value->second : "isotropic");
}

[[noreturn]] void refuse(Strings const& missing, TableFacts const& facts,
                         Derivation const& derivation) {
  Strings meanings, options;
  for (std::string const& name : missing) {
    meanings.push_back(fmt::format("{} ({})", name, parameter(name).meaning));
    options.push_back(example_for(name, derivation));
  }
  std::string const start = facts.convention != nullptr
                                ? fmt::format("{} ({})", facts.file, facts.convention->name)
                            : facts.columns.columns.empty()
                                ? facts.file
                                : fmt::format("{} has no column '{}'; it has: {}. It", facts.file,
                                              missing.front(), facts.columns.names());
  bool const lacks_kappa = derivation.knows("chieff") && !has_conserved_quantities(derivation);
  if (lacks_kappa && contains(missing, "theta1"))
    meanings.emplace_back("nor chieff with kappa or kappa_tilde");
  throw Incomplete("{} does not give {}. Add your choice, for example: {}{}", start,
                   fmt::join(meanings, ", "), fmt::join(options, " "),
                   facts.columns.columns.empty() ? "" : " (--map NAME=COLUMN takes a column)");
}

Strings missing_from(ConversionPlan const& plan, bool needs_mass) {
  Derivation const& d = plan.derivation;
  Strings missing;
  for (std::string const& name : plan.columns) {
    if (d.knows(name) || (name == plan.start && needs_mass)) continue;
    missing.push_back(name == "total_mass" && d.knows("total_mass_source") ? "redshift" : name);
  }
  return missing;
}

void check_use(ConversionPlan const& plan) {
  std::set<std::string> used;
  for (std::string const& column : plan.columns) {
    for (std::string const& root : plan.derivation.roots_of(column)) used.insert(root);
  }
  for (auto const& [name, given] : plan.derivation.sources) {
    if (used.count(name) > 0 && !given.unit_problem.empty()) {
      throw Incomplete("{}", given.unit_problem);
    }
    if (used.count(name) == 0 && !given.option.empty()) {
      throw io::Error("{} would have no effect, as {}", given.option,
                      name == "e"
                          ? "only a or period goes with an eccentricity"
                          : "what depends on it is given directly, or lacks its other parts");
    }
  }
}

/// Each further way to `name` that shares no column with the earlier ones.
void add_checks(ConversionPlan& plan, std::string const& name, ParameterSources rest) {
  Strings used = plan.derivation.roots_of(name);
  if (std::any_of(used.begin(), used.end(), [&](auto const& n) { return is_users(rest, n); }))
    return;
  for (auto at = rest.begin(); at != rest.end();) {
    bool const is_usable = at->second.option.empty() && at->second.unit_problem.empty();
    at = is_usable ? std::next(at) : rest.erase(at);
  }
  while (true) {
    for (std::string const& root : used) {
      // Every way to a length needs the masses.
      if (name != "a" || parameter(root).dimension != Dimension::mass) rest.erase(root);
    }
    Derivation other{rest, {}};
    other.complete();
    if (!other.knows(name)) return;
    used = other.roots_of(name);
    plan.checks.push_back({name, std::move(other)});
  }
}

}  // namespace

void Derivation::complete() {
  for (std::size_t before = SIZE_MAX; before != derived.size();) {
    before = derived.size();
    std::map<std::string, Rule const*> found;
    for (Rule const& rule : rules()) {
      auto const is_known = [this](std::string const& name) { return knows(name); };
      if (!knows(rule.result) && std::all_of(rule.inputs.begin(), rule.inputs.end(), is_known)) {
        found.emplace(rule.result, &rule);
      }
    }
    derived.merge(found);
  }
}

Strings Derivation::roots_of(std::string const& name) const {
  if (sources.count(name) > 0) return {name};
  Strings roots;
  for (std::string const& input : derived.at(name)->inputs) {
    for (std::string const& root : roots_of(input)) {
      if (!contains(roots, root)) roots.push_back(root);
    }
  }
  return roots;
}

std::string Derivation::origin_of(std::string const& name) const {
  if (sources.count(name) > 0) return sources.at(name).description();
  Strings parts;
  for (std::string const& root : roots_of(name)) {
    ParameterSource const& given = sources.at(root);
    parts.push_back((given.column.empty() ? parameter(root).name + " = " : "") +
                    given.description());
  }
  return fmt::format("from {}", fmt::join(parts, ", "));
}

ConversionPlan plan_for(TableFacts const& facts, ParameterSources sources,
                        PlanRequest const& request) {
  std::string start = choose_start(sources);
  ConversionPlan plan{derivation_from(sources, facts), {"q", "chi1", "chi2"}, "", false, {}, {}};
  Derivation& d = plan.derivation;
  if (request.draws_the_rest) draw_the_rest(d, start);
  plan.start = start.empty() ? "r" : start == "period" ? "a" : parameter(start).name;
  plan.keeps_start = (start == "r" || start == "a") && !is_users(sources, start);
  bool const is_frequency = start == "f_ref";
  bool const is_physical = !start.empty() && start != plan.start;
  settle_frames(plan, facts, is_physical);

  bool const has_angles = d.knows("theta1") && d.knows("theta2") && d.knows("deltaphi");
  if (has_angles || !has_conserved_quantities(d) ||
      (is_frequency && request.frequency_model.uses_spins())) {
    plan.columns.insert(plan.columns.end(), {"theta1", "theta2", "deltaphi"});
  } else {
    for (char const* const name : {"chieff", "kappa", "kappa_tilde", "deltachi"}) {
      if (d.knows(name)) plan.columns.emplace_back(name);
    }
  }
  plan.columns.push_back(plan.start);
  if (plan.start == "a") plan.columns.emplace_back("e");
  if (is_frequency || is_physical || d.knows("total_mass")) plan.columns.emplace_back("total_mass");
  Strings const missing = missing_from(plan, is_physical);
  if (!missing.empty()) refuse(missing, facts, d);
  check_use(plan);

  if (plan.start != "a" && d.knows("e")) {
    plan.remarks.push_back(
        fmt::format("warning: {} is not used; the orbits are circular, as they start from {}",
                    d.origin_of("e"), plan.start));
  }
  // Beside results of ours, the columns that were carried along describe an earlier time.
  for (std::string const& name : plan.columns) {
    if (!is_evolved(facts.columns)) add_checks(plan, name, sources);
  }
  return plan;
}

}  // namespace precessa::drivers
