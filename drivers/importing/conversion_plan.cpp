#include "importing/conversion_plan.hpp"

#include "columns/state_columns.hpp"
#include "importing/advice.hpp"
#include "importing/mass_frames.hpp"
#include "importing/unused.hpp"

#include <algorithm>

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

struct Start {
  std::string parameter, column;
  bool is_physical = false;  ///< so that it needs the source's mass
};

/// Of two that a table has, the earlier counts.
std::vector<Start> const& starts() {
  static std::vector<Start> const all{{"r", "r"},
                                      {physical_length("r"), "r", true},
                                      {"a", "a"},
                                      {physical_length("a"), "a", true},
                                      {"period", "a", true},
                                      {"circular_period", "r", true},
                                      {"f_ref", "f_ref"},
                                      {"omega_ref", "omega_ref"},
                                      {"omega_x", "omega_ref"},
                                      {"mf_ref", "omega_ref"}};
  return all;
}

/// The parameter that says where the binaries start; empty if none does. The user's choice removes
/// the table's.
std::string choose_start(ParameterSources& sources) {
  Strings all;
  for (Start const& start : starts()) all.push_back(start.parameter);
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
  if (parameter(name).dimension != Dimension::mass &&
      !contains({"q", "inverse_q", "log_q", "eta"}, name))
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
    bool const is_frame = entry.first.rfind("normal_", 0) == 0;
    if (is_frame || !entry.second.option.empty()) derivation.sources.insert(entry);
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
  for (Rule const& rule : last_resorts()) {
    // A column that was true of the file's spins says nothing of those that replace them.
    auto const is_set = [&](auto const& name) { return derivation.rests_on_option(name, "--set"); };
    bool const is_stale =
        !is_set(rule.inputs.front()) && std::any_of(rule.inputs.begin(), rule.inputs.end(), is_set);
    if (!is_stale && derivation.use(rule)) derivation.complete();
  }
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

/// Whether the binaries are eccentric at their reference frequency. The e of a table that has an
/// orbit of its own belongs to that orbit, and one that is 0 throughout leaves the table circular.
bool is_eccentric_at_frequency(ConversionPlan const& plan, TableFacts const& facts,
                               bool has_orbit) {
  Derivation const& d = plan.derivation;
  if (!plan.starts_at_frequency() || !d.knows("e")) return false;
  // A simulation's eccentricity is mostly what was left of the attempt to remove it.
  bool const is_of_simulation =
      d.knows("mf_ref") || d.knows("omega_x") || d.knows("mass1_any_unit");
  if ((has_orbit || is_of_simulation) && !d.rests_on_option("e")) return false;
  if (d.sources.count("e") == 0) return true;
  ParameterSource const& e = d.sources.at("e");
  if (e.column.empty()) return e.value.distribution || e.value.constant != 0;
  return facts.largest(e.column, 0) > 0;
}

/// exp of a logarithm that holds a likelihood would overflow, or vanish.
void scale_weights(ConversionPlan& plan, TableFacts const& facts) {
  constexpr double safe = 100;
  bool const is_decimal = plan.uses("log10_weight");
  if (!is_decimal && !plan.uses("log_weight")) return;
  ParameterSource& logarithm =
      plan.derivation.sources.at(is_decimal ? "log10_weight" : "log_weight");
  if (logarithm.column.empty()) return;
  std::optional<double> const evidence = facts.number("log_evidence");
  if (evidence && std::isfinite(*evidence) && logarithm.column == "logwt") {
    logarithm.offset = *evidence;
    plan.remarks.emplace_back("weight is exp(logwt - log_evidence)");
    return;
  }
  double const largest = facts.largest(logarithm.column, infinity);
  if (!(std::isfinite(largest) && abs(largest) > safe)) return;
  logarithm.offset = largest;
  plan.remarks.push_back(fmt::format("weight is {}({} - its largest value, {})",
                                     is_decimal ? "10^" : "exp", logarithm.column, largest));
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

std::string why_idle(std::string const& name, Derivation const& derivation) {
  if (name == "e" || name == "log10_e" || name == "ln_e")
    return "only a, a period or a frequency goes with an eccentricity";
  bool const is_of_frame = name == "redshift" || parameter(name).dimension == Dimension::distance;
  std::string const remedy = is_of_frame ? options_for_source_frame(derivation) : "";
  if (remedy.empty()) return "what depends on it is given directly, or lacks its other parts";
  return "the masses are taken to be in the detector frame. If they are the source's, add " +
         remedy;
}

void check_use(ConversionPlan const& plan, TableFacts const& facts) {
  Derivation const& d = plan.derivation;
  int const normals =
      int{d.knows("normal_x")} + int{d.knows("normal_y")} + int{d.knows("normal_z")};
  if (normals % 3 != 0 && plan.uses("chi1x")) {
    throw Incomplete(
        "{} gives only part of the orbit's normal: map or set normal_x, normal_y and normal_z",
        facts.file);
  }
  for (auto const& [name, given] : d.sources) {
    // Beside a frequency, e = 0 asks for circular orbits.
    bool const is_used = plan.uses(name) || (name == "e" && plan.starts_at_frequency());
    if (is_used && !given.unit_problem.empty()) throw Incomplete("{}", given.unit_problem);
    if (!is_used && !given.option.empty()) {
      throw io::Error("{} would have no effect, as {}", given.option, why_idle(name, d));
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

void add_all_checks(ConversionPlan& plan, TableFacts const& facts, Given const& given) {
  Derivation const& d = plan.derivation;
  for (std::string const& name : plan.columns) {
    if (is_state_column(name) || name == "total_mass" || name == "f_ref") {
      add_checks(plan, name, given.sources);
    }
  }
  if (facts.is_our_output()) return;
  for (auto const& [name, twin] : given.twins) {
    bool const is_comparable =
        d.sources.count(name) > 0 && plan.uses(name) && twin.unit_problem.empty() &&
        name.find("weight") == std::string::npos && parameter(name).dimension != Dimension::length;
    if (is_comparable) plan.checks.push_back({name, {{{name, twin}}}});
  }
  if (d.knows("chi_eff") && d.knows("chi_eff_stated") && !d.rests_on_option("chi_eff", "--set")) {
    plan.checks.push_back({"chi_eff", {{{"chi_eff", d.sources.at("chi_eff_stated")}}}});
  }
}

void choose_columns(ConversionPlan& plan, PlanRequest const& request, bool needs_mass) {
  Derivation const& d = plan.derivation;
  Strings columns{"q", "chi1", "chi2"};
  auto const add_known = [&](Strings const& names) {
    std::copy_if(names.begin(), names.end(), std::back_inserter(columns),
                 [&](std::string const& name) { return d.knows(name); });
  };
  bool const has_angles = d.knows("theta1") && d.knows("theta2") && d.knows("deltaphi");
  bool const model_needs_angles =
      plan.starts_at_frequency() && (plan.is_eccentric || request.frequency_model.uses_spins());
  if (has_angles || model_needs_angles || !has_conserved_quantities(d)) {
    columns.insert(columns.end(), {"theta1", "theta2", "deltaphi"});
  } else {
    add_known({"chieff", "kappa", "kappa_tilde", "deltachi"});
  }
  if (request.keeps_azimuth && has_angles && !d.knows("normal_x")) add_known({"phi1"});
  if (request.keeps_azimuth && d.knows("normal_x")) {
    add_known(
        {"normal_x", "normal_y", "normal_z", "chi1x", "chi1y", "chi1z", "chi2x", "chi2y", "chi2z"});
  }
  columns.push_back(plan.start);
  if (plan.is_eccentric) columns.emplace_back("e");
  if (needs_mass || d.knows("total_mass")) columns.emplace_back("total_mass");
  columns.insert(columns.end(), plan.columns.begin(), plan.columns.end());
  if (!plan.cosmology.empty() && !plan.columns.empty()) columns.emplace_back("redshift");
  add_known({"weight", "lambda_1", "lambda_2", "quadrupole_1", "quadrupole_2", "is_neutron_star_1",
             "is_neutron_star_2"});
  plan.columns = columns;
}

}  // namespace

bool ConversionPlan::makes(std::string const& column) const { return contains(columns, column); }

bool ConversionPlan::uses(std::string const& source) const {
  return std::any_of(columns.begin(), columns.end(), [&](std::string const& column) {
    return derivation.knows(column) && contains(derivation.roots_of(column), source);
  });
}

ConversionPlan plan_for(TableFacts const& facts, Given given, PlanRequest const& request) {
  ParameterSources& sources = given.sources;
  bool const has_orbit = std::any_of(sources.begin(), sources.end(), [](auto const& entry) {
    Dimension const dimension = parameter(entry.first).dimension;
    return dimension == Dimension::length || dimension == Dimension::time;
  });
  std::string start = choose_start(sources);
  ConversionPlan plan{derivation_from(sources, facts), {}};
  plan.remarks = given.remarks;
  Derivation& d = plan.derivation;
  if (request.draws_the_rest) draw_the_rest(d, start);
  auto const kind = std::find_if(starts().begin(), starts().end(), [&](Start const& one) {
    return start.empty() || one.parameter == start;
  });
  bool const is_physical = kind->is_physical;
  plan.start = kind->column;
  plan.keeps_start = (start == "r" || start == "a") && !is_users(sources, start);
  plan.is_eccentric = plan.start == "a" || is_eccentric_at_frequency(plan, facts, has_orbit);
  settle_frames(plan, facts, request, is_physical);
  choose_columns(plan, request, is_physical || start == "f_ref");

  // With its unit, a length may need no mass.
  if (is_physical && !d.knows("total_mass") && !d.sources.at(start).unit_problem.empty()) {
    throw Incomplete("{}", d.sources.at(start).unit_problem);
  }
  Strings const missing = missing_from(plan, is_physical);
  if (!missing.empty()) refuse(missing, facts, given, d);
  check_use(plan, facts);
  scale_weights(plan, facts);
  if (plan.makes("redshift")) {
    plan.remarks.push_back("the redshift is for the cosmology " + plan.cosmology +
                           (request.cosmology ? "" : "; --cosmology chooses another"));
  }
  if (plan.is_eccentric && plan.starts_at_frequency()) {
    plan.remarks.push_back(
        fmt::format("e is taken to be the eccentricity at {}; --set e=0 makes the orbits circular",
                    plan.start));
  }
  if (plan.uses("cos_theta12") || plan.uses("theta12")) {
    plan.remarks.emplace_back(
        "the sign of deltaphi is unknown, and taken to be positive; precession averages do not "
        "depend on it, but whatever follows the cycles does, as the methods orbit and hybrid and "
        "`posterior` do");
  }
  note_unused(plan, facts, given);
  // Beside results of ours, the columns that were carried along describe an earlier time.
  if (!is_evolved(facts.columns)) add_all_checks(plan, facts, given);
  return plan;
}

}  // namespace precessa::drivers
