// `--model lvk`, whose equations follow the frequency and not the separation.
#pragma once

#include "pipeline/methods.hpp"
#include "pipeline/where.hpp"

namespace precessa::pipeline {

/// v = (pi M f)^(1/3) where each row starts: from the column f_ref if there is one, else from r.
io::Numbers starting_speeds(Binaries const& binaries, io::Table const& chunk,
                            std::string const& file);

/// The same at a stop.
io::Numbers speeds_at(Where const& stop, io::Table const& chunk, std::string const& file);

struct Speeds {
  io::Numbers start, targets;
};

/// By the orbit or the hybrid method, to the separations `targets`.
Snapshot evolve_lvk(Binaries const& binaries, io::Numbers const& targets, Speeds const& speeds,
                    Course const& course);

}  // namespace precessa::pipeline
