// An output that appears whole or not at all.
#pragma once

#include "io/files/temporary.hpp"

#include <optional>

namespace precessa::io {

/// `path` with its links followed. Throws if something is there that may not be replaced.
std::string writable_destination(std::string const& path);

/// Renames `replacement`, and gives it the permissions of any file that it replaces.
void replace_file(std::string const& destination, std::string const& replacement);

/// A temporary file beside `destination`, which is removed unless it is committed.
class PendingFile {
 public:
  explicit PendingFile(std::string const& destination);

  std::string const& path() const { return file_->path(); }

  void commit() const { replace_file(destination_, path()); }

 private:
  std::string destination_;
  std::optional<Temporary> file_;
};

}  // namespace precessa::io
