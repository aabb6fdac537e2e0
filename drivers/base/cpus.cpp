#include "base/cpus.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numeric>
#include <thread>

namespace precessa::io {

std::vector<int> allowed_cpus() {
  std::vector<int> cpus;
#ifdef _OPENMP
  // With OMP_PROC_BIND, this thread was pinned to the first of these places as the program loaded.
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::size_t const known = cpus.size();
    cpus.resize(known + static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, cpus.data() + known);
  }
#endif
#ifdef __linux__
  if (cpu_set_t mask; cpus.empty() && sched_getaffinity(0, sizeof mask, &mask) == 0) {
    for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
      if (CPU_ISSET(cpu, &mask)) cpus.push_back(cpu);
    }
  }
#endif
  if (cpus.empty()) {
    cpus.resize(std::max(1U, std::thread::hardware_concurrency()));
    std::iota(cpus.begin(), cpus.end(), 0);
  }
  std::sort(cpus.begin(), cpus.end());
  cpus.erase(std::unique(cpus.begin(), cpus.end()), cpus.end());  // places may overlap
  return cpus;
}

std::optional<int> cpu_quota(std::string const& root) {
  double least = 1e9;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    bool const is_unified = line.rfind("0::", 0) == 0;
    if (!is_unified && line.find(":cpu,") == std::string::npos &&
        line.find(":cpu:") == std::string::npos)
      continue;
    std::string const top = root + (is_unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    // A limit on any of its parents holds too.
    for (std::string path = line.substr(line.rfind(':') + 1) + "/";
         path.find('/') != std::string::npos;) {
      path.resize(path.rfind('/'));
      double quota = 0, period = 0;
      if (is_unified) {
        std::ifstream(top + path + "/cpu.max") >> quota >> period;
      } else {
        std::ifstream(top + path + "/cpu.cfs_quota_us") >> quota;
        std::ifstream(top + path + "/cpu.cfs_period_us") >> period;
      }
      if (quota > 0 && period > 0) least = std::min(least, quota / period);
    }
  }
  return least < 1e9 ? std::optional(static_cast<int>(std::ceil(least))) : std::nullopt;
}

void run_on([[maybe_unused]] std::vector<int> const& cpus) {
#ifdef __linux__
  cpu_set_t mask;
  CPU_ZERO(&mask);
  for (int const cpu : cpus) {
    if (cpu < CPU_SETSIZE) CPU_SET(cpu, &mask);
  }
  sched_setaffinity(0, sizeof mask, &mask);  // a refusal costs only speed
#endif
}

}  // namespace precessa::io
