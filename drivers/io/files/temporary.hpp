// Temporary files that must not outlive an interrupted run.
#pragma once

#include <string>

namespace precessa::io {

/// Removes the file when it goes out of scope, or when a signal ends the process.
class Temporary {
 public:
  explicit Temporary(std::string path);
  Temporary(Temporary const&) = delete;
  Temporary& operator=(Temporary const&) = delete;
  ~Temporary();

  std::string const& path() const { return path_; }

 private:
  std::string path_;
};

/// Makes SIGINT, SIGTERM and SIGHUP remove the temporary files before they end the process.
void remove_temporaries_on_signals();

}  // namespace precessa::io
