// The time that each kernel takes, through Kokkos's hooks for tools.
#pragma once

#include <functional>
#include <map>
#include <string>

namespace precessa::drivers {

/// Seconds by label, of the kernels that `work` launches. Each is waited for.
std::map<std::string, double> kernel_seconds(std::function<void()> const& work);

}  // namespace precessa::drivers
