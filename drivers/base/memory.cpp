#include "base/memory.hpp"

#include "base/message.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <future>
#include <new>
#include <system_error>
#include <thread>
#include <vector>

namespace precessa::io {
namespace {

/// Made beforehand, as there may be no room to make it when it is needed.
char message[1024] = "not enough memory";
bool is_explained = false;

class LackOfMemory final : public std::bad_alloc {
 public:
  char const* what() const noexcept override { return message; }
};

constexpr std::size_t spare_bytes = std::size_t{4} << 20;

/// Given back when memory runs out, so that files can still be closed and the error reported.
std::atomic<void*> reserve = nullptr;

rlim_t memory_limit() {
  rlim_t least = RLIM_INFINITY;
  for (auto const resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  return least;
}

}  // namespace

void explain_lack_of_memory() {
  is_explained = true;
  std::set_new_handler(fail_for_lack_of_memory);
  if (!is_memory_limited()) return;
  reserve = std::malloc(spare_bytes);
#ifdef __GLIBC__
  // Each thread would claim 64 MB of the limit for a heap of its own. Those may have an eighth.
  constexpr rlim_t bytes_per_heap = 8 * (rlim_t{64} << 20), most_heaps = 1024;
  mallopt(M_ARENA_MAX, static_cast<int>(std::min(1 + memory_limit() / bytes_per_heap, most_heaps)));
#endif
}

void name_in_memory_errors(std::string const& file, char const* remedy) {
  if (!is_explained) return;
  std::snprintf(message, sizeof message,
                "not enough memory for %s: allow more (see `ulimit -v`), or %s", file.c_str(),
                remedy);
}

void fail_for_lack_of_memory() {
  std::free(reserve.exchange(nullptr));
  throw LackOfMemory();
}

bool is_memory_limited() {
  static bool const is_limited = memory_limit() != RLIM_INFINITY;
  return is_limited;
}

void require_spare_memory() {
  if (!is_memory_limited()) return;
  void* const volatile trial = std::malloc(spare_bytes);  // which the compiler may not leave out
  if (trial == nullptr) fail_for_lack_of_memory();
  std::free(trial);
}

void require_threads([[maybe_unused]] std::optional<int> asked) {
#ifdef _OPENMP
  int const count = asked.value_or(omp_get_max_threads());
  omp_set_num_threads(count);  // Kokkos would first start one for each core, to count them
#else
  int const count = asked.value_or(1);
#endif
  std::promise<void> all_started;
  std::shared_future<void> const signal = all_started.get_future();
  std::vector<std::thread> others;
  others.reserve(static_cast<std::size_t>(count));
  auto const started = [&] { return static_cast<int>(others.size()) + 1; };
  try {
    while (started() < count) others.emplace_back([signal] { signal.wait(); });
  } catch (std::exception const&) {  // NOLINT(bugprone-empty-catch): the count tells
  }
  all_started.set_value();
  for (std::thread& thread : others) thread.join();
  if (started() < count) {
    throw Error("not enough memory or processes for {} threads (see `ulimit -v -u`): use fewer {}",
                count, drivers::Flag("threads"));
  }
}

}  // namespace precessa::io
