#include "importing/plan/stages.hpp"

namespace precessa::drivers {
namespace {

bool is_frame_stated(Plan const& plan, Header const& header) {
  if (header.has_known_location) return true;
  if (header.convention != nullptr && !header.convention->is_shared) return true;
  Input const& mass = plan.input(plan.root_of(P::total_mass));
  return mass.origin == Origin::map || comparable(mass.column).find("_det") != std::string::npos;
}

void take_redshift_from_distance(Plan& plan, Header const& header, bool is_needed) {
  Derivation& d = plan.derivation;
  for (Rule const& rule : redshift_rules()) {
    bool const is_users = plan.rests_on_option(rule.inputs.front());
    // What the user gives overrides the file.
    if (is_users && !plan.rests_on_option(P::redshift)) d.set_given(P::redshift, false);
    if (!(is_needed || plan.options.cosmology || is_users) || !d.use(rule)) continue;
    d.complete();
    std::string_view const usual = header.convention != nullptr ? header.convention->cosmology : "";
    plan.cosmology = plan.options.cosmology.value_or(cosmology_from(std::string(usual)));
  }
}

}  // namespace

bool settle_frames(Plan& plan, Header const& header, bool is_physical) {
  Derivation& d = plan.derivation;
  bool const needs_source = plan.needs_source_mass = is_physical || plan.options.needs.source_mass;
  bool const is_source = !d.knows(P::total_mass) && d.knows(P::total_mass_source);
  bool const is_detector = d.knows(P::total_mass) && !d.knows(P::total_mass_source);
  plan.is_frame_stated = is_detector && is_frame_stated(plan, header);
  bool const may_divide = is_detector && (header.convention != nullptr || plan.is_frame_stated);
  take_redshift_from_distance(
      plan, header, (is_source && plan.start == P::f_ref) || (may_divide && needs_source));

  if (!d.knows(P::total_mass)) {
    if (plan.start == P::f_ref || !d.use(detector_mass_at_rest)) return false;
    plan.frames = MassFrames::source;
    return plan.options.needs.source_mass;
  }
  if (!is_detector) {
    Rule const* const rule = d.rule_for(P::total_mass);
    bool const is_redshifted = rule != nullptr && rule->inputs.front() == P::total_mass_source;
    plan.frames = is_redshifted ? MassFrames::redshifted : MassFrames::both;
    // A mass from --set outdates the file's in the other frame.
    return is_redshifted || is_physical ||
           plan.rests_on_set(P::total_mass) == plan.rests_on_set(P::total_mass_source);
  }
  plan.frames = needs_source ? MassFrames::alike : MassFrames::detector;
  if (may_divide && (needs_source || plan.is_frame_stated) && d.use(source_mass_by_redshift)) {
    plan.frames = MassFrames::divided;
  } else if (is_physical && d.knows(P::redshift)) {
    plan.obstacle = {Obstacle::Kind::no_source_mass};
  } else if (is_physical) {
    d.use(source_mass_at_rest);
  }
  d.complete();
  return plan.frames == MassFrames::divided;
}

}  // namespace precessa::drivers
