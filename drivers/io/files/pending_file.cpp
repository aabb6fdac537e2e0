#include "io/files/pending_file.hpp"

#include "base/message.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace precessa::io {

namespace fs = std::filesystem;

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
    std::string const path = fmt::format("{}.{}.partial", destination_, number);
    int const descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
      file_.emplace(path);
      close(descriptor);
      return;
    }
    if (errno != EEXIST) throw Error("cannot write {}: {}", destination, std::strerror(errno));
  }
}

}  // namespace precessa::io
