#include "importing/mass_frames.hpp"

#include "importing/resemblance.hpp"

#include <fmt/ranges.h>

namespace precessa::drivers {
namespace {

bool is_detectors(std::string const& name) {
  return parameter(name).dimension == Dimension::mass && name.find("_source") == std::string::npos;
}

/// Whether more than a habit says that the masses in use are the detector's.
bool is_frame_stated(Derivation const& d, TableFacts const& facts) {
  if (d.knows("total_mass_source") || facts.has_known_layout) return true;
  if (facts.convention != nullptr && !facts.convention->is_shared) return true;
  ParameterSource const& mass = d.sources.at(d.roots_of("total_mass").front());
  return mass.option.rfind("--map", 0) == 0 ||
         comparable(mass.column).find("_det") != std::string::npos;
}

void take_redshift_from_distance(ConversionPlan& plan, TableFacts const& facts,
                                 PlanRequest const& request, bool is_needed) {
  Derivation& d = plan.derivation;
  NamedCosmology const cosmology = request.cosmology.value_or(
      cosmology_from(facts.convention != nullptr ? std::string(facts.convention->cosmology) : ""));
  for (Rule const& rule : redshift_rules(cosmology.cosmology)) {
    std::string const& distance = rule.inputs.front();
    if (!d.knows(distance)) continue;
    // What the user gives overrides the file.
    if (d.rests_on_option(distance) && d.knows("redshift") && !d.rests_on_option("redshift")) {
      d.sources.erase("redshift");
    }
    if (!(is_needed || request.cosmology || d.rests_on_option(distance)) || !d.use(rule)) continue;
    d.complete();
    plan.cosmology = cosmology.description();
  }
}

/// Where the masses are the source's, and the table has what might redshift them.
std::string way_to_redshift(Derivation const& d, TableFacts const& facts) {
  Lookalike const redshift = Lookalikes(facts, {}).best(Kind::redshift);
  if (!redshift.empty()) return redshift.option("redshift");
  for (char const* const distance : {"luminosity_distance", "comoving_distance"}) {
    if (!d.knows(distance)) continue;
    return fmt::format("--cosmology Planck15_LAL, with the column {},", d.origin_of(distance));
  }
  return "--set redshift=Z";
}

void warn_of_unused_redshift(ConversionPlan& plan, TableFacts const& facts) {
  Derivation const& d = plan.derivation;
  Lookalike const look = Lookalikes(facts, {}).best(Kind::redshift);
  if (look.empty() || is_frame_stated(d, facts) || d.rests_on_option("redshift")) return;
  plan.remarks.push_back(fmt::format(
      "warning: {} is not used for frequencies, as the masses are taken to be redshifted already. "
      "If they are the source's, add {}{}",
      look.title(), options_for_source_frame(d),
      d.knows("redshift") ? "" : " " + look.option("redshift")));
}

/// Lengths and years go with the source's masses.
void warn_of_masses_at_rest(ConversionPlan& plan, TableFacts const& facts) {
  Derivation const& d = plan.derivation;
  Lookalike const look = Lookalikes(facts, {}).best(Kind::redshift);
  if (look.empty() || d.rests_on_option("redshift")) return;
  std::vector<std::string> options;
  for (std::string const& root : d.roots_of("total_mass")) {
    std::string const& column = d.sources.at(root).column;
    if (is_detectors(root) && !column.empty()) options.push_back(Lookalike{column}.option(root));
  }
  if (options.empty()) return;
  if (!d.knows("redshift")) options.push_back(look.option("redshift"));
  plan.remarks.push_back(
      fmt::format("warning: {} is not used, as the masses are taken to be the source's. If they "
                  "are redshifted, add {}",
                  look.title(), fmt::join(options, " ")));
}

}  // namespace

std::string options_for_source_frame(Derivation const& derivation) {
  std::vector<std::string> options;
  for (auto const& [name, given] : derivation.sources) {
    if (!is_detectors(name)) continue;
    Lookalike place{given.column};
    if (given.column.empty()) place.value = given.value.text;
    options.push_back(place.option(name + "_source") +
                      (given.option.empty() ? "" : " in place of " + given.option));
  }
  return fmt::format("{}", fmt::join(options, " "));
}

void settle_frames(ConversionPlan& plan, TableFacts const& facts, PlanRequest const& request,
                   bool is_physical) {
  Derivation& d = plan.derivation;
  bool const uses_frequency = plan.start == "f_ref" || request.uses_frequency;
  bool const needs_source = is_physical || request.needs_source_mass;
  bool const is_source = !d.knows("total_mass") && d.knows("total_mass_source");
  bool const is_detector = d.knows("total_mass") && !d.knows("total_mass_source");
  bool const may_divide = is_detector && (facts.convention != nullptr || is_frame_stated(d, facts));
  take_redshift_from_distance(plan, facts, request,
                              (is_source && plan.start == "f_ref") || (may_divide && needs_source));
  auto const say = [&](std::string text) {
    if (uses_frequency || needs_source) plan.frame = std::move(text);
  };

  if (!d.knows("total_mass")) {
    if (plan.start == "f_ref" || !d.use(detector_mass_at_rest())) return;
    plan.frame =
        fmt::format("masses and frequencies are in the source frame; {} gives the detector's",
                    way_to_redshift(d, facts));
    if (request.needs_source_mass) plan.columns.emplace_back("total_mass_source");
    return;
  }
  if (!is_detector) {
    bool const is_redshifted = d.derived.count("total_mass") > 0 &&
                               d.derived.at("total_mass").inputs.front() == "total_mass_source";
    say(is_redshifted ? "total_mass is in the detector frame: the source's, times 1 + redshift"
                      : "total_mass is in the detector frame");
    // A mass from --set outdates the file's in the other frame.
    if (is_redshifted || is_physical ||
        d.rests_on_option("total_mass", "--set") ==
            d.rests_on_option("total_mass_source", "--set")) {
      plan.columns.emplace_back("total_mass_source");
    }
    return;
  }

  if (uses_frequency) warn_of_unused_redshift(plan, facts);
  say(is_frame_stated(d, facts) ? "the masses are in the detector frame"
                                : "the masses are taken to be in the detector frame");
  if (may_divide && (needs_source || is_frame_stated(d, facts)) &&
      d.use(source_mass_by_redshift())) {
    plan.columns.emplace_back("total_mass_source");
    if (needs_source) plan.frame += "; total_mass_source is theirs over 1 + redshift";
  } else if (is_physical && d.knows("redshift")) {
    throw Incomplete(
        "{} has a redshift, and a length or a period needs source-frame masses. If they are the "
        "source's, add {}; otherwise give those as m1_source and m2_source",
        facts.file, options_for_source_frame(d));
  } else if (needs_source) {
    if (is_physical) d.use(source_mass_at_rest());
    say("the masses are taken to be in the source frame and the detector frame alike, with no "
        "redshift");
    if (!uses_frequency) warn_of_masses_at_rest(plan, facts);
  }
  d.complete();
}

}  // namespace precessa::drivers
