// Which CPUs the threads of this process run on.
#pragma once

#include <vector>

namespace precessa::io {

/// The CPUs that this process may run on, by the numbers of the operating system, in order.
std::vector<int> allowed_cpus();

/// Lets the calling thread run on just these, where the system allows it.
void run_on(std::vector<int> const& cpus);

}  // namespace precessa::io
