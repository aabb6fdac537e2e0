#include "io/pending_file.hpp"

#include "io/error.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>

namespace precessa::io {
namespace {

namespace fs = std::filesystem;

std::atomic<char const*> pending_path{nullptr};

void remove_and_end(int signal) {
  if (char const* const path = pending_path.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

std::string writable_destination(std::string const& path) {
  std::error_code error;
  fs::path const resolved = fs::weakly_canonical(path, error);
  std::string destination = error ? path : resolved.string();
  if (fs::exists(destination, error)) {
    if (!fs::is_regular_file(destination, error)) {
      throw Error("cannot write {}: it is not a regular file", path);
    }
    if (access(destination.c_str(), W_OK) != 0) {
      throw Error("cannot write {}: {}", path, std::strerror(errno));
    }
  }
  return destination;
}

void replace_file(std::string const& destination, std::string const& replacement) {
  std::error_code error;
  fs::file_status const replaced = fs::status(destination, error);
  if (fs::exists(replaced)) fs::permissions(replacement, replaced.permissions(), error);
  fs::rename(replacement, destination, error);
  if (error) throw Error("cannot write {}: {}", destination, error.message());
}

PendingFile::PendingFile(std::string const& destination)
    : destination_(writable_destination(destination)) {
  for (auto number = static_cast<long>(getpid());; ++number) {
    path_ = fmt::format("{}.{}.partial", destination_, number);
    int const descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
      pending_path = path_.c_str();
      close(descriptor);
      return;
    }
    if (errno != EEXIST) throw Error("cannot write {}: {}", destination, std::strerror(errno));
  }
}

PendingFile::~PendingFile() {
  unlink(path_.c_str());  // it is gone already if it was committed
  char const* mine = path_.c_str();
  pending_path.compare_exchange_strong(mine, nullptr);
}

void remove_pending_file_on_signals() {
  for (int const signal : {SIGINT, SIGTERM, SIGHUP}) {
    // A signal that was ignored, as under nohup, stays ignored.
    if (std::signal(signal, remove_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

}  // namespace precessa::io
