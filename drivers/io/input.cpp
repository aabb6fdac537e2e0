#include "io/input.hpp"

#include "io/column_types.hpp"
#include "io/error.hpp"
#include "io/hdf5.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace precessa::io {
namespace {

namespace fs = std::filesystem;

/// A copy of a pipe, which can be read twice. It lives until its readers close it.
class Spool {
 public:
  explicit Spool(std::string const& pipe)
      : path_((fs::temp_directory_path() / "precessa-XXXXXX").string()) {
    int const descriptor = mkstemp(path_.data());
    if (descriptor < 0) throw Error("cannot write {}: {}", path_, std::strerror(errno));
    close(descriptor);
    std::ifstream in(pipe, std::ios::binary);
    std::ofstream out(path_, std::ios::binary);
    if (in.peek() != EOF && !(out << in.rdbuf() << std::flush)) {
      unlink(path_.c_str());
      throw Error("cannot copy the input to {}: set TMPDIR to a folder with more room", path_);
    }
  }
  Spool(Spool const&) = delete;
  Spool& operator=(Spool const&) = delete;
  ~Spool() { unlink(path_.c_str()); }

  std::string const& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace

std::unique_ptr<Source> open_input(std::string const& path, ReadOptions const& options) {
  std::string const name = path == "-" ? "standard input" : path;
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw Error("cannot read {}: it is a folder", name);
  if (path != "-" && access(path.c_str(), R_OK) != 0) {
    throw Error("cannot read {}: {}", name, std::strerror(errno));
  }
  bool const is_file = path != "-" && fs::is_regular_file(path, ignored);
  if (is_file) {
    hdf5::start();
    if (H5Fis_hdf5(path.c_str()) > 0) return open_hdf5_input(path);
  }
  if (!options.is_known_number) return open_csv_input(path, name);

  std::optional<Spool> spool;
  if (!is_file) spool.emplace(path == "-" ? "/dev/stdin" : path);
  std::string const& text = spool ? spool->path() : path;
  return with_types(open_csv_input(text, name), *open_csv_input(text, name),
                    options.is_known_number);
}

}  // namespace precessa::io
