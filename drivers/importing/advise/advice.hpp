// What the user is told of a finished plan.
#pragma once

#include "base/note.hpp"
#include "importing/plan/plan.hpp"

namespace precessa::drivers {

/// The plan that further options would lead to. It throws if they are refused outright.
using Trial = std::function<Plan(Remedy const&)>;

/// Throws the error for the plan's obstacle. Missing parameters get options that supply them: from
/// the table's columns and attributes where it has any that could, and only otherwise examples.
/// They are tried first, if there is a `trial`.
[[noreturn]] void refuse(Plan const& plan, Header const& header, Trial const& trial = {});

/// Where each parameter comes from.
Notes origin_notes(Plan const& plan);

/// Which frame the masses are in, if that matters.
std::optional<Note> frame_note(Plan const& plan, Header const& header);

/// What the plan takes for granted.
Notes assumption_notes(Plan const& plan, Header const& header);

/// Each weight, unit, eccentricity, tilt or tide that the plan does not use.
Notes unused_notes(Plan const& plan, Header const& header, Largest const& largest);

}  // namespace precessa::drivers
