// Which CPUs the threads of this process run on.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace precessa::io {

/// The CPUs that this process may run on, by the numbers of the operating system, in order.
std::vector<int> allowed_cpus();

/// How many CPUs' time this process's cgroup allows, rounded up. `root` is for tests.
std::optional<int> cpu_quota(std::string const& root = "");

/// Lets the calling thread run on just these, where the system allows it.
void run_on(std::vector<int> const& cpus);

}  // namespace precessa::io
