#include "io/other_formats.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "io/text/dialect.hpp"

namespace precessa::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t signature_bytes = 4096;

struct Format {
  std::string_view start;
  std::string_view what;
  std::string_view python{};  ///< that converts the file sys.argv[1]
};

// ECSV keeps the units of a FITS file.
constexpr std::string_view by_astropy =
    "from astropy.table import Table; Table.read(sys.argv[1]).write('table.ecsv')";

constexpr Format formats[] = {
    {"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"},
    {"\xD0\xCF\x11\xE0", "a spreadsheet: save it as CSV"},
    {"BZh91AY", "packed with bzip2: unpack it, or use gzip"},
    {"\xFD\x37zXZ", "packed with xz: unpack it, or use gzip"},
    {"\x28\xB5\x2F\xFD", "packed with zstd: unpack it, or use gzip"},
    {"\x80\x04\x95", "a Python pickle, which can run code: save it as HDF5, JSON or CSV"},
    {"\x80\x05\x95", "a Python pickle, which can run code: save it as HDF5, JSON or CSV"},
    {"\x93NUMPY", "a NumPy array: save it as HDF5 or CSV"},
    {"SQLite format 3", "an SQLite database: save its table as CSV"},
    {"version https://git-lfs", "a Git LFS pointer: fetch the file with `git lfs pull`"},
    {"SIMPLE  =", "FITS", by_astropy},
    {"PAR1\x15", "Parquet",
     "import pandas; pandas.read_parquet(sys.argv[1]).to_csv('table.csv', index=False)"},
    {"ARROW1\0\0"sv, "Feather (Arrow)",
     "import pandas; pandas.read_feather(sys.argv[1]).to_csv('table.csv', index=False)"},
    {"FEA1\0\0\0\0"sv, "Feather (Arrow)",
     "import pandas; pandas.read_feather(sys.argv[1]).to_csv('table.csv', index=False)"},
    {"\xFF\xFF\xFF\xFF", "an Arrow stream",
     "import pyarrow; pyarrow.ipc.open_stream(sys.argv[1]).read_pandas().to_csv('table.csv', "
     "index=False)"}};

constexpr Format npz{
    "PK", "an archive of NumPy's, which Python takes as precessa.evolve(numpy.load(FILE), ...)",
    "import numpy, pandas; pandas.DataFrame(dict(numpy.load(sys.argv[1]))).to_csv('table.csv', "
    "index=False)"};

/// Markup, by a tag near its start.
constexpr Format documents[] = {
    {"<LIGO_LW", "LIGO_LW XML",
     "from gwpy.table import Table; Table.read(sys.argv[1], format='ligolw', "
     "tablename='sim_inspiral').write('table.ecsv')"},
    {"<VOTABLE", "a VOTable", by_astropy},
    {"<html", "a web page: download the file that it links to"},
    {"<?xml", "XML: save its table as CSV"}};

[[noreturn]] void refuse(Format const& format, std::string const& name, std::string const& path) {
  if (format.python.empty()) throw Error("{} is {}", name, format.what);
  throw Error("{} is {}; convert it with: python -c \"import sys; {}\" {}", name, format.what,
              format.python, drivers::shell_word(path));
}

}  // namespace

void refuse_other_formats(Bytes& bytes, std::string const& path) {
  std::string_view const start = bytes.peek(signature_bytes);
  if (start.substr(0, 2) == "PK" && start.substr(0, 300).find(".npy") != std::string_view::npos) {
    refuse(npz, bytes.name(), path);
  }
  for (Format const& format : formats) {
    if (start.substr(0, format.start.size()) == format.start) refuse(format, bytes.name(), path);
  }
  std::size_t const first = start.find_first_not_of("\xEF\xBB\xBF \t\r\n");
  if (first == std::string_view::npos || start[first] != '<') return;
  for (Format const& format : documents) {
    if (start.find(format.start) != std::string_view::npos) refuse(format, bytes.name(), path);
  }
}

void refuse_commented_json(Bytes& utf8) {
  std::string_view rest = utf8.peek(signature_bytes);
  bool has_comments = false;
  for (std::string_view below = rest; !below.empty(); rest = below) {
    std::string_view const line = trimmed(next_line(below));
    if (line.empty()) continue;
    if (!is_comment(line) && !is_fence(line) && line.substr(0, 2) != "//") break;
    has_comments = true;
  }
  std::size_t const first = rest.find_first_not_of("[ \t\r\n");
  if (has_comments && first != std::string_view::npos && rest[first] == '{') {
    throw Error("{} is JSON with comments or ``` around it: remove those lines", utf8.name());
  }
}

}  // namespace precessa::io
