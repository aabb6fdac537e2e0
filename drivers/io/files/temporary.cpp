#include "io/files/temporary.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace precessa::io {
namespace {

/// A handler can take no lock. A run has at most an output and two copies of its input.
std::atomic<char const*> paths[8];

void replace(char const* old, char const* replacement) {
  for (auto& path : paths) {
    if (char const* expected = old; path.compare_exchange_strong(expected, replacement)) return;
  }
}

void remove_and_end(int signal) {
  for (char const* const path : paths) {
    if (path != nullptr) unlink(path);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

Temporary::Temporary(std::string path) : path_(std::move(path)) { replace(nullptr, path_.c_str()); }

Temporary::~Temporary() {
  unlink(path_.c_str());
  replace(path_.c_str(), nullptr);
}

void remove_temporaries_on_signals() {
  for (int const signal : {SIGINT, SIGTERM, SIGHUP}) {
    // A signal that was ignored, as under nohup, stays ignored.
    if (std::signal(signal, remove_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

}  // namespace precessa::io
