// The directions of the spins, from a table's columns.
#pragma once

#include "pipeline/state.hpp"

#include <precessa/kernels/settings.hpp>

namespace precessa::pipeline {

/// Whether a table has no angles, but chieff with kappa or kappa_tilde in their place.
bool has_conserved_form(io::Table const& chunk);

/// Sets the angles of `state`, whose masses, spin sizes and separations are set. What a table in
/// the conserved form leaves open is drawn; the rows are numbered by `chunk`.
void read_angles(State& state, io::Table const& chunk, std::string const& file,
                 kernels::Settings const& settings = {});

}  // namespace precessa::pipeline
