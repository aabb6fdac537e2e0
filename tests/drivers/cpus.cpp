#include "base/cpus.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

TEST_CASE("the CPU quota is the least of a cgroup and its parents") {
  namespace fs = std::filesystem;
  fs::path const root = fs::temp_directory_path() / ("precessa-cgroup-" + std::to_string(getpid()));
  auto const put = [&](char const* path, char const* text) {
    fs::create_directories((root / path).parent_path());
    std::ofstream(root / path) << text;
  };
  auto const quota = [&] { return precessa::io::cpu_quota(root.string()).value_or(0); };
  put("proc/self/cgroup", "0::/job/step\n");
  put("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  CHECK(quota() == 0);
  put("sys/fs/cgroup/job/cpu.max", "250000 100000\n");
  CHECK(quota() == 3);

  put("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/job\n");
  put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
  put("sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
  CHECK(quota() == 0);
  put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "50000\n");
  CHECK(quota() == 1);
  fs::remove_all(root);
}
