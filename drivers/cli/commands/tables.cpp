// The commands that write a table.
#include "cli/job.hpp"

namespace precessa::drivers {
namespace {

using Kind = Workflow::Command;

Registered<Job> const evolve(
    10,
    Job::Outline{"evolve", "Evolve the spins to another separation or frequency, or to infinity",
                 Kind::evolve, file_or_draw_options});

Registered<Job> const describe(
    20, Job::Outline{"describe", "Compute quantities such as chi_eff and chi_p, without evolving",
                     Kind::describe, file_or_draw_options});

Registered<Job> const cycle(25,
                            Job::Outline{"cycle",
                                         "Follow each binary's precession cycle as a time series",
                                         Kind::cycle, options_of});

Registered<Job> const merge(
    27,
    Job::Outline{"merge",
                 "Evolve to the merger, and give the remnant's mass, spin vector and kick vector",
                 Kind::merge, file_or_draw_options});

Registered<Job> const generate(
    30,
    Job::Outline{"generate", "Draw a population; by default the benchmark of Gerosa et al. 2023",
                 Kind::generate, draw_options});

}  // namespace
}  // namespace precessa::drivers
