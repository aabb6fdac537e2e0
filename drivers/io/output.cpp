#include "io/output.hpp"

#include "io/error.hpp"
#include "io/number_text.hpp"

#include <filesystem>

namespace precessa::io {

OutputFormat output_format(std::string const& path) {
  std::string const extension = lower_case(std::filesystem::path(path).extension().string());
  if (path == "-" || extension == ".csv") return OutputFormat::csv;
  if (extension == ".h5" || extension == ".hdf5" || extension == ".hdf") return OutputFormat::hdf5;
  throw Error("cannot tell the format of the output {}: end its name in .csv or .h5", path);
}

std::unique_ptr<Sink> open_output(std::string const& path, Layout const& layout) {
  return output_format(path) == OutputFormat::csv ? open_csv_output(path, layout)
                                                  : open_hdf5_output(path, layout);
}

}  // namespace precessa::io
