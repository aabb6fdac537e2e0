// An output that appears whole or not at all.
#pragma once

#include <string>

namespace precessa::io {

/// `path` with its links followed. Throws if something is there that may not be replaced.
std::string writable_destination(std::string const& path);

/// Renames `replacement`, and gives it the permissions of any file that it replaces.
void replace_file(std::string const& destination, std::string const& replacement);

/// A temporary file beside `destination`, which is removed unless it is committed.
class PendingFile {
 public:
  explicit PendingFile(std::string const& destination);
  PendingFile(PendingFile const&) = delete;
  PendingFile& operator=(PendingFile const&) = delete;
  ~PendingFile();

  std::string const& path() const { return path_; }

  void commit() const { replace_file(destination_, path_); }

 private:
  std::string destination_, path_;
};

/// Makes SIGINT, SIGTERM and SIGHUP remove the newest pending file before they end the process.
void remove_pending_file_on_signals();

}  // namespace precessa::io
