#include "io/input.hpp"

#include "base/memory.hpp"
#include "base/message.hpp"
#include "io/files/read_ahead.hpp"
#include "io/hdf5/hdf5.hpp"
#include "io/other_formats.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <cstring>

namespace precessa::io {
namespace {

constexpr std::size_t start_bytes = 1024;

/// A file that is one table, and is read as its rows are needed.
class TextFile final : public Container {
 public:
  using Reopen = std::function<std::unique_ptr<Bytes>()>;

  TextFile(std::unique_ptr<Bytes> utf8, Reopen reopen, TextOptions options)
      : reopen_(std::move(reopen)),
        options_(std::move(options)),
        is_json_(is_json_lines(*utf8)),
        is_row_(!is_json_ && is_key_values(*utf8)) {
    traits = {is_json_ ? "JSON Lines" : "text"};
    if (is_row_) traits.emplace_back("key = value");
    unread_ = rows_of(std::move(utf8), traits);
  }

  std::vector<std::string> tables() const override { return {""}; }
  bool is_untyped() const override { return true; }

  std::unique_ptr<Source> open(std::string const& /*table*/) override {
    std::vector<std::string> known_already;
    return unread_ ? std::move(unread_) : rows_of(reopen_(), known_already);
  }

 private:
  std::unique_ptr<Source> rows_of(std::unique_ptr<Bytes> utf8,
                                  std::vector<std::string>& found) const {
    if (is_row_) return open_key_values(std::move(utf8));
    utf8 = read_ahead(std::move(utf8));
    return is_json_ ? open_json_lines(std::move(utf8))
                    : open_text(std::move(utf8), options_, found);
  }

  Reopen reopen_;
  TextOptions options_;
  bool is_json_, is_row_;
  std::unique_ptr<Source> unread_;
};

}  // namespace

std::unique_ptr<Container> open_container(std::string const& path, TextOptions const& options) {
  std::string const name = path == "-" ? "standard input" : path;
  name_in_memory_errors(name);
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
  refuse_other_formats(*bytes, is_file ? path : "FILE");

  std::unique_ptr<Container> container;
  if (bytes->peek(4) == "\x89HDF") {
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
      throw Error("{} is neither HDF5 nor UTF-8 text: it holds a zero byte", name);
    }
    refuse_commented_json(*bytes);
    bool const is_read_whole = is_json(*bytes) && !is_json_lines(*bytes);
    if (is_read_whole)
      name_in_memory_errors(name, "save it as JSON Lines, CSV or HDF5, which are not read whole");
    container = is_read_whole ? open_json(*bytes, options.is_known_name)
                              : std::make_unique<TextFile>(std::move(bytes), reopen, options);
  }
  container->traits.insert(container->traits.begin(), layers.begin(), layers.end());
  return container;
}

}  // namespace precessa::io
