// The commands that write a table.
#include "cli/job.hpp"

namespace precessa::drivers {
namespace {

using Kind = Workflow::Command;

Registered<Job> const evolve(10, Job::Outline{"evolve", "Evolve binaries to another separation",
                                              Kind::evolve, file_or_draw_options});

Registered<Job> const describe(20, Job::Outline{"describe",
                                                "Compute quantities of binaries where they are",
                                                Kind::describe, file_or_draw_options});

Registered<Job> const cycle(25,
                            Job::Outline{"cycle", "Write the precession of binaries as time series",
                                         Kind::cycle, options_of});

Registered<Job> const merge(27, Job::Outline{
                                    "merge",
                                    "Give each binary's remnant, with its spin and kick as vectors",
                                    Kind::merge, file_or_draw_options});

Registered<Job> const generate(
    30,
    Job::Outline{"generate", "Draw a population; by default the benchmark of Gerosa et al. 2023",
                 Kind::generate, draw_options});

}  // namespace
}  // namespace precessa::drivers
