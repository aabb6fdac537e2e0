#include "io/input.hpp"

#include "io/error.hpp"
#include "io/hdf5.hpp"
#include "io/read_ahead.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

namespace precessa::io {
namespace {

constexpr std::size_t start_bytes = 1024;

bool starts_with(Bytes& bytes, std::string_view start) { return bytes.peek(start.size()) == start; }

/// What the user may have mistaken for a format that we read.
void refuse_other_formats(Bytes& bytes) {
  constexpr std::pair<std::string_view, char const*> others[] = {
      {"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"},
      {"\xD0\xCF\x11\xE0", "a spreadsheet: save it as CSV"},
      {"BZh91AY", "packed with bzip2: unpack it, or use gzip"},
      {"\xFD\x37zXZ", "packed with xz: unpack it, or use gzip"},
      {"\x28\xB5\x2F\xFD", "packed with zstd: unpack it, or use gzip"},
      {"\x80\x04\x95", "a Python pickle, which can run code: save it as HDF5, JSON or CSV"},
      {"\x80\x05\x95", "a Python pickle, which can run code: save it as HDF5, JSON or CSV"},
      {"\x93NUMPY", "a NumPy array: save it as HDF5 or CSV"},
      {"PAR1\x15", "Parquet: save it as HDF5 or CSV"},
      {"version https://git-lfs", "a Git LFS pointer: fetch the file with `git lfs pull`"}};
  for (auto const& [start, what] : others) {
    if (starts_with(bytes, start)) throw Error("{} is {}", bytes.name(), what);
  }
}

bool is_json(Bytes& utf8) {
  std::string_view const start = utf8.peek(start_bytes);
  std::size_t const first = start.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return false;
  std::size_t const second = start.find_first_not_of(" \t\r\n", first + 1);
  return start[first] == '{' ||
         (start[first] == '[' && second != std::string_view::npos && start[second] == '{');
}

class TextFile final : public Container {
 public:
  using Reopen = std::function<std::unique_ptr<Bytes>()>;

  TextFile(std::unique_ptr<Bytes> utf8, Reopen reopen, NameTest is_known_name)
      : reopen_(std::move(reopen)), is_known_name_(std::move(is_known_name)) {
    traits = {"text"};
    unread_ = open_text(read_ahead(std::move(utf8)), is_known_name_, traits);
  }

  std::vector<std::string> tables() const override { return {""}; }
  bool is_untyped() const override { return true; }

  std::unique_ptr<Source> open(std::string const& /*table*/) override {
    std::vector<std::string> known_already;
    return unread_ ? std::move(unread_)
                   : open_text(read_ahead(reopen_()), is_known_name_, known_already);
  }

 private:
  Reopen reopen_;
  NameTest is_known_name_;
  std::unique_ptr<Source> unread_;
};

}  // namespace

std::unique_ptr<Container> open_container(std::string const& path, TextOptions const& options) {
  std::string const name = path == "-" ? "standard input" : path;
  struct stat status {};
  if (path != "-" && stat(path.c_str(), &status) != 0) {
    throw Error("cannot read {}: {}", name, std::strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) throw Error("cannot read {}: it is a folder", name);
  bool const is_file = S_ISREG(status.st_mode);
  std::unique_ptr<Bytes> bytes = file_bytes(path, name);
  hdf5::start();
  if (is_file && H5Fis_hdf5(path.c_str()) > 0) return open_hdf5(path, name);

  std::shared_ptr<Spool> copy;
  if (!is_file && options.is_read_twice) {
    copy = std::make_shared<Spool>(*bytes);
    bytes = file_bytes(copy->path(), name);
  }
  std::vector<std::string> layers;
  bool const is_packed = is_gzip(*bytes);
  if (is_packed) {
    bytes = gunzipped(std::move(bytes));
    layers.emplace_back("gzip");
  }
  refuse_other_formats(*bytes);

  std::unique_ptr<Container> container;
  if (starts_with(*bytes, "\x89HDF")) {
    container = open_hdf5(Spool(*bytes).path(), name);
  } else {
    std::string encoding = wide_encoding_of(*bytes);
    if (encoding.empty()) encoding = options.encoding;
    if (!encoding.empty()) layers.push_back(encoding);
    auto const reopen = [=] {
      std::unique_ptr<Bytes> again = file_bytes(copy ? copy->path() : path, name);
      return decoded(is_packed ? gunzipped(std::move(again)) : std::move(again), encoding);
    };
    bytes = decoded(std::move(bytes), encoding);
    if (bytes->peek(start_bytes).find('\0') != std::string_view::npos) {
      throw Error("{} is neither HDF5 nor UTF-8 text", name);
    }
    container = is_json(*bytes)
                    ? open_json(*bytes)
                    : std::make_unique<TextFile>(std::move(bytes), reopen, options.is_known_name);
  }
  container->traits.insert(container->traits.begin(), layers.begin(), layers.end());
  return container;
}

}  // namespace precessa::io
