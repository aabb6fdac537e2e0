// The directions of the spins, from a table's columns.
#pragma once

#include "pipeline/state.hpp"

namespace precessa::pipeline {

/// Sets the angles of `state`, whose masses, spin sizes and separations are set.
void read_angles(State& state, io::Table const& chunk, std::string const& file);

}  // namespace precessa::pipeline
