// Streams of bytes: files, and the layers that unpack and decode them.
#pragma once

#include "io/files/temporary.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace precessa::io {

class Bytes {
 public:
  explicit Bytes(std::string name) : name_(std::move(name)) {}
  virtual ~Bytes() = default;

  /// Gives fewer than `count` only at the end.
  std::size_t read(char* out, std::size_t count);
  /// The next bytes, which stay unread.
  std::string_view peek(std::size_t count);

  /// The share of the underlying file that has been read, if that can be told.
  virtual std::optional<double> progress() const { return std::nullopt; }
  /// For messages.
  std::string const& name() const { return name_; }

 private:
  /// Like `read`.
  virtual std::size_t fetch(char* out, std::size_t count) = 0;

  std::string name_, peeked_;
};

/// "-" is standard input.
std::unique_ptr<Bytes> file_bytes(std::string const& path, std::string const& name);

bool is_gzip(Bytes& bytes);
std::unique_ptr<Bytes> gunzipped(std::unique_ptr<Bytes> packed);

/// UTF-16 or UTF-32 and the byte order, if the start shows them; otherwise empty.
std::string wide_encoding_of(Bytes& bytes);

/// As UTF-8 with no byte-order mark. `encoding` is a name that iconv knows, or empty for UTF-8.
std::unique_ptr<Bytes> decoded(std::unique_ptr<Bytes> bytes, std::string const& encoding);

bool is_utf8(std::string_view text);

/// A copy in a temporary file, for what must be read twice or out of order. Readers that have
/// opened it may outlive it.
class Spool {
 public:
  explicit Spool(Bytes& bytes);

  std::string const& path() const { return file_->path(); }

 private:
  std::optional<Temporary> file_;
};

}  // namespace precessa::io
