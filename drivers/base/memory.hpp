// Running out of memory, as under `ulimit -v`, is an error like any other.
#pragma once

#include <optional>
#include <string>

namespace precessa::io {

/// From now on, a std::bad_alloc says what happened in words. This sets the handler of the whole
/// process, so it is for the program, and not for a library.
void explain_lack_of_memory();

/// The input that those words name. Call it while no other thread is at work.
void name_in_memory_errors(std::string const& file, char const* remedy = "use fewer --threads");

/// Throws that std::bad_alloc, for what does not allocate with `new`.
[[noreturn]] void fail_for_lack_of_memory();

/// Whether the process has a limit on its memory, so that allocations fail before the system does.
bool is_memory_limited();

/// Throws it if only a few MB are left. HDF5 may crash when a small allocation fails.
void require_spare_memory();

/// Throws unless so many threads can run at once, or by default as many as OpenMP would start.
/// OpenMP itself would end the process.
void require_threads(std::optional<int> asked);

}  // namespace precessa::io
