#include "io/files/byte_stream.hpp"

#include "base/memory.hpp"
#include "base/message.hpp"
#include "io/limits.hpp"

#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace precessa::io {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

class FileBytes final : public Bytes {
 public:
  FileBytes(std::string const& path, std::string const& name) : Bytes(name) {
    if (path != "-") file_ = {std::fopen(path.c_str(), "rb"), &std::fclose};
    if (!file_) throw Error("cannot read {}: {}", name, std::strerror(errno));
    struct stat status {};
    if (fstat(fileno(file_.get()), &status) == 0) size_ = static_cast<double>(status.st_size);
  }

  std::optional<double> progress() const override {
    if (size_ <= 0) return std::nullopt;
    return static_cast<double>(fetched_) / size_;
  }

 private:
  std::size_t fetch(char* out, std::size_t count) override {
    std::size_t const got = std::fread(out, 1, count, file_.get());
    if (std::ferror(file_.get()) != 0) {
      throw Error("cannot read {}: {}", name(), std::strerror(errno));
    }
    fetched_ += got;
    return got;
  }

  File file_{stdin, [](std::FILE*) { return 0; }};
  double size_ = 0;
  std::uint64_t fetched_ = 0;
};

class Layer : public Bytes {
 public:
  explicit Layer(std::unique_ptr<Bytes> below) : Bytes(below->name()), below_(std::move(below)) {}
  Layer(Layer const&) = delete;
  Layer& operator=(Layer const&) = delete;
  std::optional<double> progress() const override { return below_->progress(); }

 protected:
  Bytes& below() const { return *below_; }

 private:
  std::unique_ptr<Bytes> below_;
};

class Gunzipped final : public Layer {
 public:
  explicit Gunzipped(std::unique_ptr<Bytes> packed) : Layer(std::move(packed)) {
    constexpr int with_gzip_header = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, with_gzip_header) != Z_OK) fail_for_lack_of_memory();
  }
  ~Gunzipped() override { inflateEnd(&stream_); }

 private:
  std::size_t fetch(char* out, std::size_t count) override {
    std::size_t got = 0;
    while (got < count) {
      if (stream_.avail_in == 0) {
        stream_.next_in = reinterpret_cast<Bytef*>(piece_.data());
        stream_.avail_in = static_cast<uInt>(below().read(piece_.data(), piece_.size()));
        packed_ += stream_.avail_in;
        if (stream_.avail_in == 0 && between_members_) break;
      }
      auto const room = static_cast<uInt>(std::min(count - got, piece_bytes));
      stream_.next_out = reinterpret_cast<Bytef*>(out + got);
      stream_.avail_out = room;
      int const result = inflate(&stream_, Z_NO_FLUSH);
      if (result == Z_MEM_ERROR) fail_for_lack_of_memory();
      if (result == Z_BUF_ERROR) throw Error("{} is truncated: its gzip data end early", name());
      if (result != Z_OK && result != Z_STREAM_END) {
        throw Error("{} is corrupt: gzip reports '{}'", name(),
                    stream_.msg != nullptr ? stream_.msg : zError(result));
      }
      between_members_ = result == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
      got += room - stream_.avail_out;
      unpacked_ += room - stream_.avail_out;
      if (unpacked_ > std::max(limits::freely_unpacked_bytes, limits::gzip_ratio * packed_)) {
        throw Error("{} unpacks to over {} MB and {} times its size; if you trust it, gunzip it",
                    name(), limits::freely_unpacked_bytes >> 20, limits::gzip_ratio);
      }
    }
    return got;
  }

  z_stream stream_{};
  std::vector<char> piece_ = std::vector<char>(piece_bytes);
  std::uint64_t packed_ = 0, unpacked_ = 0;
  bool between_members_ = false;
};

class Decoded final : public Layer {
 public:
  Decoded(std::unique_ptr<Bytes> bytes, std::string const& encoding)
      : Layer(std::move(bytes)),
        encoding_(encoding),
        converter_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw Error("the encoding '{}' is unknown; `iconv -l` lists those that there are", encoding);
    }
  }
  ~Decoded() override { iconv_close(converter_); }

 private:
  std::size_t fetch(char* out, std::size_t count) override {
    while (done_.size() < count && convert_more()) {
    }
    std::size_t const got = done_.copy(out, count);
    done_.erase(0, got);
    return got;
  }

  bool convert_more() {
    constexpr std::size_t most_growth = 4;
    std::size_t const kept = waiting_.size();
    waiting_.resize(kept + piece_bytes);
    waiting_.resize(kept + below().read(waiting_.data() + kept, piece_bytes));
    if (waiting_.empty()) return false;
    bool const at_end = waiting_.size() == kept;
    std::string text(most_growth * waiting_.size(), '\0');
    char *from = waiting_.data(), *to = text.data();
    std::size_t left = waiting_.size(), room = text.size();
    bool const stopped = iconv(converter_, &from, &left, &to, &room) == SIZE_MAX;
    int const cause = errno;
    line_ += static_cast<std::uint64_t>(std::count(text.data(), to, '\n'));
    if (stopped && (cause == EILSEQ || (cause == EINVAL && at_end))) {
      throw Error("{}, line {}: not valid {}", name(), line_, encoding_);
    }
    done_.append(text.data(), to);
    waiting_.erase(0, waiting_.size() - left);
    return true;
  }

  std::string encoding_, waiting_, done_;
  iconv_t converter_;
  std::uint64_t line_ = 1;
};

}  // namespace

std::size_t Bytes::read(char* out, std::size_t count) {
  std::size_t const held = peeked_.copy(out, count);
  peeked_.erase(0, held);
  return held + (held < count ? fetch(out + held, count - held) : 0);
}

std::string_view Bytes::peek(std::size_t count) {
  if (std::size_t const held = peeked_.size(); held < count) {
    peeked_.resize(count);
    peeked_.resize(held + fetch(peeked_.data() + held, count - held));
  }
  return std::string_view(peeked_).substr(0, count);
}

std::unique_ptr<Bytes> file_bytes(std::string const& path, std::string const& name) {
  return std::make_unique<FileBytes>(path, name);
}

bool is_gzip(Bytes& bytes) { return bytes.peek(2) == "\x1F\x8B"; }

std::unique_ptr<Bytes> gunzipped(std::unique_ptr<Bytes> packed) {
  return std::make_unique<Gunzipped>(std::move(packed));
}

std::string wide_encoding_of(Bytes& bytes) {
  using namespace std::string_view_literals;
  std::string_view const start = bytes.peek(4);
  if (start == "\xFF\xFE\0\0"sv) return "UTF-32LE";
  if (start == "\0\0\xFE\xFF"sv) return "UTF-32BE";
  if (start.substr(0, 2) == "\xFF\xFE") return "UTF-16LE";
  if (start.substr(0, 2) == "\xFE\xFF") return "UTF-16BE";
  // With no mark, two ASCII letters give it away.
  std::string shape;
  for (char const c : start) shape += c == '\0' ? '0' : c >= '\t' && c <= '~' ? 'a' : '?';
  return shape == "a0a0" ? "UTF-16LE" : shape == "0a0a" ? "UTF-16BE" : "";
}

std::unique_ptr<Bytes> decoded(std::unique_ptr<Bytes> bytes, std::string const& encoding) {
  if (!encoding.empty()) bytes = std::make_unique<Decoded>(std::move(bytes), encoding);
  char mark[3];
  while (bytes->peek(sizeof mark) == "\xEF\xBB\xBF") bytes->read(mark, sizeof mark);
  return bytes;
}

bool is_utf8(std::string_view text) {
  unsigned char all_bits = 0;
  for (char const c : text) all_bits |= static_cast<unsigned char>(c);
  if (all_bits < 0x80) return true;
  for (std::size_t i = 0; i < text.size();) {
    auto const lead = static_cast<unsigned char>(text[i++]);
    if (lead < 0x80) continue;
    if (lead < 0xC2 || lead > 0xF4) return false;
    for (int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3; more > 0; --more) {
      if (i == text.size() || (text[i++] & 0xC0) != 0x80) return false;
    }
  }
  return true;
}

Spool::Spool(Bytes& bytes) {
  char const* const folder = std::getenv("TMPDIR");
  std::string path =
      std::string(folder != nullptr && *folder != '\0' ? folder : "/tmp") + "/precessa-XXXXXX";
  int const descriptor = mkstemp(path.data());
  if (descriptor < 0) throw Error("cannot write {}: {}", path, std::strerror(errno));
  file_.emplace(path);
  File const closer(fdopen(descriptor, "wb"), &std::fclose);
  std::vector<char> piece(piece_bytes);
  std::vector<char> const zeros(piece_bytes);
  off_t size = 0;
  bool written = true;
  while (written) {
    auto const got = static_cast<ssize_t>(bytes.read(piece.data(), piece.size()));
    if (got == 0) break;
    // HDF5 files can be mostly empty, and a hole takes no room.
    if (piece != zeros) written = pwrite(descriptor, piece.data(), got, size) == got;
    size += got;
  }
  if (!written || ftruncate(descriptor, size) != 0) {
    throw Error("cannot copy the input to {}: set TMPDIR to a folder with more room", path);
  }
}

}  // namespace precessa::io
