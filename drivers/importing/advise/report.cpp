#include "importing/advise/advice.hpp"
#include "importing/advise/wording.hpp"
#include "importing/match/guesses.hpp"

namespace precessa::drivers {
namespace {

bool uses_frequency(Plan const& plan) {
  return plan.start == P::f_ref || plan.options.needs.frequencies;
}

/// Where the masses are the source's, and the table has what might redshift them.
Message way_to_redshift(Plan const& plan, Header const& header) {
  Guess const redshift = Guesses(header, {}).best(Looks::redshift);
  if (!redshift.empty()) return {"{}", Remedy{redshift.option(P::redshift)}};
  for (Parameter const distance : {P::luminosity_distance, P::comoving_distance}) {
    if (!plan.knows(distance)) continue;
    return {"{}, with the column {},", Remedy{Flag("cosmology", "Planck15_LAL")},
            origin_of(distance, plan.derivation, plan)};
  }
  return {"{}", set_flag(P::redshift, "Z")};
}

/// Of a table whose masses are given in one frame, which may be the other.
std::optional<Note> unused_redshift(Plan const& plan, Header const& header) {
  bool const is_for_frequencies = plan.frames >= MassFrames::detector && uses_frequency(plan);
  if (is_for_frequencies ? plan.is_frame_stated : plan.frames != MassFrames::alike) return {};
  Guess const guess = Guesses(header, {}).best(Looks::redshift);
  if (guess.empty() || plan.rests_on_option(P::redshift)) return {};
  Remedy const redshift = plan.knows(P::redshift) ? Remedy() : Remedy{guess.option(P::redshift)};
  if (is_for_frequencies) {
    return warning(
        Code::unused_column,
        "{} is not used for frequencies, as the masses are taken to be redshifted already. "
        "If they are the source's, add {}",
        guess.title(), options_for_source_frame(plan, redshift));
  }
  Remedy options;
  for (Parameter const root : plan.derivation.roots_of(P::total_mass)) {
    std::string const& column = plan.input(root).column;
    if (info(root).is(trait::detector) && !column.empty())
      options.push_back(map_flag(root, column));
  }
  if (options.empty()) return {};
  options.insert(options.end(), redshift.begin(), redshift.end());
  return warning(
      Code::unused_column,
      "{} is not used, as the masses are taken to be the source's. If they are redshifted, add {}",
      guess.title(), options);
}

}  // namespace

Notes origin_notes(Plan const& plan) {
  Notes notes;
  for (Parameter const p : plan.made) {
    notes.push_back(
        remark(Code::origin, "{:<11} {}", name_of(p), origin_of(p, plan.derivation, plan)));
  }
  return notes;
}

std::optional<Note> frame_note(Plan const& plan, Header const& header) {
  auto const note = [](auto const&... text) { return remark(Code::assumption, text...); };
  if (plan.frames == MassFrames::source) {
    return note("masses and frequencies are in the source frame; {} gives the detector's",
                way_to_redshift(plan, header));
  }
  if (plan.frames == MassFrames::none || !(uses_frequency(plan) || plan.needs_source_mass))
    return {};
  if (plan.frames == MassFrames::alike) {
    return note(
        "the masses are taken to be in the source frame and the detector frame alike, with no "
        "redshift");
  }
  if (plan.frames < MassFrames::detector) {
    return note("total_mass is in the detector frame{}",
                plan.frames == MassFrames::redshifted ? ": the source's, times 1 + redshift" : "");
  }
  return note("the masses are {}in the detector frame{}",
              plan.is_frame_stated ? "" : "taken to be ",
              plan.needs_source_mass ? "; total_mass_source is theirs over 1 + redshift" : "");
}

Notes assumption_notes(Plan const& plan, Header const& header) {
  Notes notes;
  auto const note = [&](auto const&... text) {
    notes.push_back(remark(Code::assumption, text...));
  };
  for (int const hole : plan.inputs.taken_as_aligned) {
    note("spin {} is aligned, as the analysis has no other component", hole);
  }
  if (auto const unused = unused_redshift(plan, header)) notes.push_back(*unused);
  if (plan.weight_offset != 0 || !plan.weight_normalisation.empty()) {
    std::string const& attribute = plan.weight_normalisation;
    notes.push_back(remark(
        Code::weights, "weight is {}({} - {})", plan.uses(P::log10_weight) ? "10^" : "exp",
        plan.input(plan.root_of(P::weight)).column,
        attribute.empty() ? fmt::format("its largest value, {}", plan.weight_offset) : attribute));
  }
  if (plan.cosmology && plan.makes(P::redshift)) {
    note("the redshift is for the cosmology {}{}", plan.cosmology->description(),
         plan.options.cosmology ? Message() : Message("; {} chooses another", Flag("cosmology")));
  }
  if (plan.is_eccentric && plan.starts_at_frequency()) {
    note("e is taken to be the eccentricity at {}; {} makes the orbits circular",
         name_of(plan.start), Remedy{set_flag(P::e, "0")});
  }
  if (plan.uses(P::cos_theta12) || plan.uses(P::theta12)) {
    note(
        "the sign of deltaphi is unknown, and taken to be positive; precession averages do not "
        "depend on it, but whatever follows the cycles does, as the methods orbit and hybrid and "
        "`posterior` do");
  }
  return notes;
}

}  // namespace precessa::drivers
