// How the supernovae of a population code turned the orbits.
#pragma once

#include "base/note.hpp"
#include "importing/codes/conventions.hpp"
#include "io/container.hpp"

namespace precessa::drivers {

/// `source` with these columns, if the file has the angles for them:
/// - first_turn and last_turn, of the orbital plane in each supernova, and the whole turn;
/// - theta1_realigned, theta2_realigned and deltaphi_realigned, which hold if the star that
///   explodes last has its spin along the orbit that it explodes in, and the other along the first
///   orbit.
/// An angle that the code draws and does not write is drawn here, with `seed`.
std::unique_ptr<io::Source> with_turns(std::unique_ptr<io::Source> source, io::Container& container,
                                       Supernovae const& names, std::uint64_t seed, Notes& notes);

}  // namespace precessa::drivers
