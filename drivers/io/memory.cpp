#include "io/memory.hpp"

#include "io/error.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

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

}  // namespace

void explain_lack_of_memory() {
  is_explained = true;
  std::set_new_handler(fail_for_lack_of_memory);
}

void name_in_memory_errors(std::string const& file) {
  if (!is_explained) return;
  *fmt::format_to_n(message, sizeof message - 1,
                    "not enough memory for {:.200}: allow more (see `ulimit -v`), or use fewer "
                    "--threads; a JSON file is read whole, unlike CSV, HDF5 and JSON Lines",
                    file)
       .out = '\0';
}

void fail_for_lack_of_memory() { throw LackOfMemory(); }

void require_threads([[maybe_unused]] std::optional<int> asked) {
#ifdef _OPENMP
  int const count = asked.value_or(omp_get_max_threads());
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
    throw Error(
        "not enough memory or processes for {} threads (see `ulimit -v -u`): use fewer --threads",
        count);
  }
}

}  // namespace precessa::io
