// The whole library for one binary, by topic. Start with `precessa::evolve`:
//
//     precessa::Binary<double> const binary{q, chi1, chi2, {theta1, theta2, deltaphi}, r};
//     auto const target = precessa::to_separation(10);
//     auto const end = precessa::evolve(binary, target, precessa::Exact{}, phase);
//
// For many binaries in Kokkos Views, <precessa/kernels/evolve.hpp> has the same call.
#pragma once

// The three calls that most codes need.
#include <precessa/evolve.hpp>      // evolve: an inspiral, by any method
#include <precessa/merger.hpp>      // merge: the remnant, in your frame and units
#include <precessa/quantities.hpp>  // evaluate: any quantity of a binary

// What they take and give.
#include <precessa/binary.hpp>
#include <precessa/description.hpp>
#include <precessa/matter.hpp>
#include <precessa/method_choice.hpp>
#include <precessa/methods.hpp>
#include <precessa/orbit.hpp>
#include <precessa/status.hpp>
#include <precessa/target.hpp>

// From other variables and units to ours.
#include <precessa/at_frequency.hpp>
#include <precessa/conversions.hpp>
#include <precessa/cosmology.hpp>
#include <precessa/frames.hpp>
#include <precessa/frequency.hpp>
#include <precessa/from_conserved.hpp>
#include <precessa/harmonics.hpp>
#include <precessa/masses.hpp>
#include <precessa/spin_directions.hpp>

// One precession cycle.
#include <precessa/aligned.hpp>
#include <precessa/average.hpp>
#include <precessa/chip.hpp>
#include <precessa/conserved.hpp>
#include <precessa/limits.hpp>
#include <precessa/orbital_plane.hpp>
#include <precessa/paper_variables.hpp>
#include <precessa/polynomials.hpp>
#include <precessa/precession.hpp>
#include <precessa/series.hpp>
#include <precessa/total_spin.hpp>

// The parts of an inspiral.
#include <precessa/delay.hpp>
#include <precessa/inspiral.hpp>
#include <precessa/peters.hpp>
#include <precessa/rates.hpp>

// Remnants.
#include <precessa/final_state.hpp>
#include <precessa/pesummary.hpp>
#include <precessa/plunge.hpp>
#include <precessa/remnant.hpp>
#include <precessa/remnant_br09.hpp>

// Populations.
#include <precessa/distribution.hpp>
#include <precessa/random.hpp>
