#include "importing/plan/plan.hpp"

#include "base/number_text.hpp"
#include "importing/plan/stages.hpp"

namespace precessa::drivers {
namespace {

/// The input that says where the binaries start; `none` if none does. The user's choice removes
/// the table's.
Parameter choose_start(Plan& plan) {
  Parameters given, chosen;
  for (auto const& [p, input] : plan.inputs.given) {
    if (info(p).role == Role::start) (input.is_users() ? chosen : given).push_back(p);
  }
  if (chosen.size() > 1) plan.obstacle = {Obstacle::Kind::two_starts, chosen};
  if (chosen.empty()) return given.empty() ? P::none : given.front();
  for (Parameter const p : given) plan.inputs.given.erase(p);
  return chosen.front();
}

/// The column of ours that a start leads to.
Parameter column_for(Parameter start) {
  if (info(start).is(trait::orbit)) return start;
  auto const takes_it = [&](Rule const& rule) { return rule.inputs.front() == start; };
  return std::find_if(rules().begin(), rules().end(), takes_it)->result;
}

/// Whether other inputs say better what this one does of the masses.
bool is_outdated_mass(Parameter p, Inputs const& inputs, Header const& header) {
  if (info(p).dimension != Dimension::mass && info(p).role != Role::mass_ratio) return false;
  for (Parameter const m1 : {P::m1, P::m1_source}) {
    Parameter const m2 = of_hole(m1, 2);
    if (!inputs.has(m1) || !inputs.has(m2)) continue;
    // Codes differ on whether q may exceed 1, so the masses say best which hole is which.
    if (p == P::q && !header.has_our_columns) return true;
    // A component mass from --set, with its companion, outdates all else.
    for (Input const* const mass : {&inputs.given.at(m1), &inputs.given.at(m2)}) {
      if (mass->is_users() && mass->column.empty()) return p != m1 && p != m2;
    }
  }
  return false;
}

/// What follows from the user's word alone comes before the table's.
void derive(Plan& plan, Header const& header) {
  Derivation& d = plan.derivation;
  for (auto const& [p, input] : plan.inputs.given) {
    if (input.is_users() || info(p).role == Role::normal) d.set_given(p);
  }
  d.complete();
  for (auto const& [p, input] : plan.inputs.given) {
    if (!d.knows(p) && !is_outdated_mass(p, plan.inputs, header)) d.set_given(p);
  }
  d.complete();
  for (Rule const& rule : last_resorts()) {
    // A column that was true of the file's spins says nothing of those that replace them.
    auto const is_set = [&](Parameter p) { return plan.rests_on_set(p); };
    bool const is_outdated =
        !is_set(rule.inputs.front()) && std::any_of(rule.inputs.begin(), rule.inputs.end(), is_set);
    if (!is_outdated && d.use(rule)) d.complete();
  }
}

bool has_conserved_quantities(Plan const& plan) {
  return plan.knows(P::chieff) && (plan.knows(P::kappa) || plan.knows(P::kappa_tilde));
}

void draw_the_rest(Plan& plan, bool has_start) {
  bool const needs_angles = !has_conserved_quantities(plan);
  Binary<Parameter> const members{
      P::q, P::chi1, P::chi2, {P::theta1, P::theta2, P::deltaphi}, P::r};
  auto const draw = [&](char const* /*name*/, Parameter p, Distribution const& distribution) {
    if (plan.knows(p) || (p == P::r && has_start) || (info(p).is_angle() && !needs_angles)) return;
    plan.inputs.given[p] = {"", {"", 0, distribution, true}, Origin::population, p};
    plan.derivation.set_given(p);
  };
  for_each_member(draw, members, paper_population);
  plan.derivation.complete();
}

/// Whether the binaries are eccentric at their reference frequency. The e of a table that has an
/// orbit of its own belongs to that orbit, and one that is 0 throughout leaves the table circular.
bool is_eccentric_at_frequency(Plan const& plan, bool has_orbit) {
  if (!plan.starts_at_frequency() || !plan.knows(P::e)) return false;
  // A simulation's eccentricity is mostly what was left of the attempt to remove it.
  bool const is_of_simulation =
      plan.knows(P::mf_ref) || plan.knows(P::omega_x) || plan.knows(P::mass1_any_unit);
  if ((has_orbit || is_of_simulation) && !plan.rests_on_option(P::e)) return false;
  if (!plan.derivation.is_given(P::e)) return true;
  Input const& e = plan.input(P::e);
  return e.column.empty() ? e.value.distribution || e.value.constant != 0 : e.largest > 0;
}

void choose_made(Plan& plan, bool needs_mass, bool makes_source_mass) {
  auto const add = [&](Parameters const& all) {
    plan.made.insert(plan.made.end(), all.begin(), all.end());
  };
  auto const add_known = [&](Parameters const& all) {
    std::copy_if(all.begin(), all.end(), std::back_inserter(plan.made),
                 [&](Parameter p) { return plan.knows(p); });
  };
  add({P::q, P::chi1, P::chi2});
  bool const has_angles = plan.knows(P::theta1) && plan.knows(P::theta2) && plan.knows(P::deltaphi);
  bool const model_needs_angles = plan.starts_at_frequency() && plan.frequency_model.uses_spins();
  if (has_angles || model_needs_angles || !has_conserved_quantities(plan)) {
    add({P::theta1, P::theta2, P::deltaphi});
  } else {
    add_known(with_role(Role::conserved));
  }
  if (plan.options.needs.azimuth && plan.knows(P::normal_x)) {
    add_known(with_role(Role::normal));
    add_known({P::chi1x, P::chi1y, P::chi1z, P::chi2x, P::chi2y, P::chi2z});
  } else if (plan.options.needs.azimuth && has_angles) {
    add_known({P::phi1});
  }
  add({plan.start});
  if (plan.is_eccentric) add({P::e});
  if (needs_mass || plan.knows(P::total_mass)) add({P::total_mass});
  if (makes_source_mass) add({P::total_mass_source});
  if (makes_source_mass && plan.cosmology) add({P::redshift});
  add_known({P::weight});
  add_known(with_role(Role::matter));
  for (Parameter const p : plan.made) {
    for (Parameter const root : plan.derivation.roots_of(p)) plan.used.insert(root);
  }
}

/// `length` is the start, if it is a length or a period.
std::optional<Obstacle> find_obstacle(Plan const& plan, std::optional<Parameter> length) {
  using Kind = Obstacle::Kind;
  // With its unit, a length may need no mass.
  if (length && !plan.knows(P::total_mass) && !plan.input(*length).is_unit_known) {
    return Obstacle{Kind::unknown_unit, {*length}};
  }
  Parameters missing;
  for (Parameter const p : plan.made) {
    if (plan.knows(p) || (p == plan.start && length)) continue;
    missing.push_back(p == P::total_mass && plan.knows(P::total_mass_source) ? P::redshift : p);
  }
  if (!missing.empty()) return Obstacle{Kind::missing, missing};
  bool const is_normal_whole = plan.knows(P::normal_x) == plan.knows(P::normal_y) &&
                               plan.knows(P::normal_y) == plan.knows(P::normal_z);
  if (!is_normal_whole && plan.uses(P::chi1x)) return Obstacle{Kind::part_of_normal};
  for (auto const& [p, input] : plan.inputs.given) {
    // Beside a frequency, e = 0 asks for circular orbits.
    bool const is_used = plan.uses(p) || (p == P::e && plan.starts_at_frequency());
    if (is_used && !input.is_unit_known) return Obstacle{Kind::unknown_unit, {p}};
    if (!is_used && input.is_users()) return Obstacle{Kind::unused_option, {p}};
  }
  if (plan.options.is_model_chosen && plan.options.frequency_model != plan.frequency_model) {
    return Obstacle{Kind::frequency_model};
  }
  return std::nullopt;
}

/// exp of a logarithm that holds a likelihood would overflow, or vanish.
void scale_weights(Plan& plan, Header const& header) {
  constexpr double safe = 100;
  if (!plan.uses(P::log10_weight) && !plan.uses(P::log_weight)) return;
  Input const& logarithm = plan.input(plan.root_of(P::weight));
  auto const attribute = header.hints.normalisations.find(logarithm.column);
  if (attribute != header.hints.normalisations.end()) {
    if (double const offset = header.number(attribute->second).value_or(infinity);
        std::isfinite(offset)) {
      plan.weight_offset = offset;
      plan.weight_normalisation = attribute->second;
      return;
    }
  }
  if (std::isfinite(logarithm.largest) && abs(logarithm.largest) > safe) {
    plan.weight_offset = logarithm.largest;
  }
}

/// Each further way to `p` that shares no column with the earlier ones.
void add_other_ways(Plan& plan, Parameter p) {
  if (plan.rests_on_option(p)) return;
  Derivation rest;
  for (auto const& [one, input] : plan.inputs.given) {
    rest.set_given(one, input.origin == Origin::file && input.is_unit_known);
  }
  for (Derivation way = plan.derivation;; plan.checks.push_back({p, way})) {
    Parameters const roots = way.roots_of(p);
    auto const is_detectors = [](Parameter root) { return info(root).is(trait::detector); };
    bool const keeps_frames_apart =
        p == P::total_mass && std::any_of(roots.begin(), roots.end(), is_detectors);
    for (Parameter const root : roots) {
      // Every way to a length needs the masses, and the source's may have given only the ratio.
      bool const is_shared = p == P::a ? info(root).dimension == Dimension::mass
                                       : keeps_frames_apart && !is_detectors(root);
      if (!is_shared) rest.set_given(root, false);
    }
    way = rest;
    way.complete();
    if (!way.knows(p)) return;
  }
}

void choose_checks(Plan& plan, History const& history) {
  // Beside an inspiral of ours, the columns that were carried along describe an earlier time.
  if (history.stage == History::Stage::evolved) return;
  for (Parameter const p : plan.made) {
    if (info(p).is(trait::state) || p == P::total_mass || p == P::f_ref) add_other_ways(plan, p);
  }
  if (history.is_ours()) return;
  for (auto const& [p, duplicate] : plan.inputs.duplicates) {
    bool const is_comparable =
        info(p).role != Role::weight && info(p).dimension != Dimension::length;
    if (is_comparable && plan.uses(p) && duplicate.is_unit_known)
      plan.checks.push_back({p, {}, duplicate});
  }
  if (plan.knows(P::chi_eff) && plan.knows(P::chi_eff_stated) && !plan.rests_on_set(P::chi_eff)) {
    plan.checks.push_back({P::chi_eff, {}, plan.input(P::chi_eff_stated)});
  }
}

}  // namespace

bool Plan::rests_on_set(Parameter p) const {
  Parameters const roots = derivation.roots_of(p);
  return std::any_of(roots.begin(), roots.end(),
                     [&](Parameter root) { return input(root).origin == Origin::set; });
}

bool Plan::rests_on_option(Parameter p) const {
  Parameters const roots = derivation.roots_of(p);
  return std::any_of(roots.begin(), roots.end(),
                     [&](Parameter root) { return input(root).is_users(); });
}

bool Plan::is_as_given(Parameter p) const {
  return derivation.is_given(p) && input(p).factor == 1 &&
         io::lower_case(input(p).column) == name_of(p);
}

Plan make_plan(Header const& header, Inputs inputs, PlanOptions const& options) {
  bool const has_orbit =
      std::any_of(inputs.given.begin(), inputs.given.end(), [](auto const& entry) {
        Dimension const dimension = info(entry.first).dimension;
        return dimension == Dimension::length || dimension == Dimension::time;
      });
  Plan plan{options, std::move(inputs)};
  Parameter const start = choose_start(plan);
  if (plan.obstacle) return plan;
  derive(plan, header);
  if (options.is_population) draw_the_rest(plan, start != P::none);

  bool const is_physical = start != P::none && info(start).is(trait::source);
  if (start != P::none) plan.start = column_for(start);
  plan.keeps_start = (start == P::r || start == P::a) && !plan.input(start).is_users();
  plan.is_eccentric = plan.start == P::a || is_eccentric_at_frequency(plan, has_orbit);
  plan.frequency_model = plan.is_eccentric ? eccentric_frequency_model : options.frequency_model;
  bool const makes_source_mass = settle_frames(plan, header, is_physical);
  if (plan.obstacle) return plan;
  choose_made(plan, is_physical || start == P::f_ref, makes_source_mass);
  plan.obstacle = find_obstacle(plan, is_physical ? std::optional(start) : std::nullopt);
  if (plan.obstacle) return plan;

  scale_weights(plan, header);
  choose_checks(plan, header.history);
  list_operations(plan, header);
  arrange_columns(plan, header);
  return plan;
}

}  // namespace precessa::drivers
