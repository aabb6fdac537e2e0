#include "io/output.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"

#include <filesystem>

namespace precessa::io {

namespace {

std::string extension_of(std::filesystem::path const& path) {
  return lower_case(path.extension().string());
}

bool is_packed(std::string const& path) { return extension_of(path) == ".gz"; }

}  // namespace

OutputFormat output_format(std::string const& path) {
  std::filesystem::path const name = path;
  std::string const extension = extension_of(is_packed(path) ? name.stem() : name);
  if (path == "-" || extension == ".csv") return OutputFormat::csv;
  if (extension == ".tsv") return OutputFormat::tsv;
  if (extension == ".dat" || extension == ".txt") return OutputFormat::dat;
  if (extension != ".h5" && extension != ".hdf5" && extension != ".hdf") {
    throw Error(
        "cannot tell the format of the output {}: end its name in .dat, .txt, .tsv, .csv or .h5; "
        "text may have .gz after that",
        path);
  }
  if (is_packed(path)) throw Error("cannot write {}: only text can be packed; drop the .gz", path);
  return OutputFormat::hdf5;
}

std::unique_ptr<Sink> open_output(std::string const& path, TableHead const& head) {
  OutputFormat const format = output_format(path);
  if (format == OutputFormat::hdf5) return open_hdf5_output(path, head);
  char const separator = format == OutputFormat::csv   ? ','
                         : format == OutputFormat::tsv ? '\t'
                                                       : ' ';
  return open_text_output(path, head, {separator, is_packed(path)});
}

}  // namespace precessa::io
