// An output that appears whole or not at all.
#pragma once

#include <string>

namespace precessa::io {

/// A temporary file beside `destination`, which is removed unless it is committed.
class PendingFile {
 public:
  explicit PendingFile(std::string const& destination);
  PendingFile(PendingFile const&) = delete;
  PendingFile& operator=(PendingFile const&) = delete;
  ~PendingFile();

  std::string const& path() const { return path_; }

  /// Renames it to the destination, with the permissions of any file that it replaces.
  void commit();

 private:
  std::string destination_, path_;
};

/// Makes SIGINT, SIGTERM and SIGHUP remove the newest pending file before they end the process.
void remove_pending_file_on_signals();

}  // namespace precessa::io
