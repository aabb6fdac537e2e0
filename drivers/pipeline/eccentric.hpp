// Tables of eccentric binaries: their orbits, their targets, and the quantities that e changes.
#pragma once

#include "pipeline/quantities.hpp"
#include "pipeline/snapshot.hpp"
#include "pipeline/where.hpp"

#include <precessa/harmonics.hpp>

namespace precessa::pipeline {

/// The orbits at the semi-major axes `a`, by Peters' relation.
Ellipses peters_ellipses(Snapshot const& start, io::Numbers const& a);

/// Gives `parabolic_limit` to the good rows that are eccentric at a = inf.
void note_parabolic(StatusCodes& status, Ellipses const& ellipses);

Harmonic harmonic_from(std::string const& text);

/// The factor from the frequency of `harmonic` to that of the second one, on a circular orbit.
double to_second_harmonic(Harmonic const& harmonic);

/// Where each row of `paths` has `harmonic` at the frequency `stop`; NaN if it never does. `start`
/// has `stops` rows for each. Circular orbits follow their own convention, that of
/// `separations_at`.
io::Numbers separations_at_harmonic(Where const& stop, Harmonic const& harmonic,
                                    Snapshot const& start, std::size_t stops,
                                    io::Table const& paths, std::string const& file);

/// Turns times and frequencies of the circular orbit at r = p into those of the eccentric one.
void slow_down(std::vector<io::Column>& quantities, Ellipses const& ellipses);

}  // namespace precessa::pipeline
