// Reading or writing one chunk while another is computed.
#pragma once

#include "base/cpus.hpp"
#include "base/parallel.hpp"

#include <future>
#include <system_error>
#include <utility>

namespace precessa::io {

/// Does its jobs in order, one at a time. They must not call Kokkos, and what they use must
/// outlive this. A run on one thread does them at once, and so keeps to one core.
class Background {
 public:
  /// Throws what the job before it threw.
  template <class Job>
  void start(Job job) {
    wait();
    if (host_threads() == 1) return job();
    auto const shared = std::make_shared<Job>(std::move(job));
    try {
      // A new thread inherits the CPUs of its parent, which OMP_PROC_BIND pins to one.
      running_ = std::async(std::launch::async, [cpus = allowed_cpus(), held = shared]() mutable {
        run_on(cpus);
        (*std::exchange(held, nullptr))();
      });
    } catch (std::system_error const&) {
      (*shared)();  // the system has no room for another thread
    }
  }

  /// Throws what the last job threw.
  void wait() {
    if (running_.valid()) running_.get();
  }

 private:
  std::future<void> running_;  ///< its destructor waits
};

}  // namespace precessa::io
