// One stretch of an inspiral by one method. Targets are values of `Snapshot::separation`.
#pragma once

#include "pipeline/methods.hpp"

namespace precessa::pipeline {

/// By rk45 if that is the request's method, and otherwise exactly.
Snapshot precession_averaged(Snapshot const& start, io::Numbers const& targets,
                             Course const& course);

/// Enough orbit-averaged paths to keep all threads busy, and few enough that progress shows.
std::size_t paths_at_once();

/// Each `course.stops` rows are one path, from the first of them. A NaN target is left out.
Snapshot orbit_averaged(Snapshot const& start, io::Numbers const& targets, Course const& course);

}  // namespace precessa::pipeline
