// A file that is read and written at given offsets, possibly by several processes at once.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace precessa::io {

class RawFile {
 public:
  enum class Access { read, update, create };

  /// An error reads "`failure`: its cause". `create` keeps what a file already holds.
  RawFile(std::string const& path, Access access, std::string failure);
  RawFile(RawFile const&) = delete;
  RawFile& operator=(RawFile const&) = delete;
  ~RawFile();

  std::uint64_t size() const;
  void resize(std::uint64_t size) const;

  /// Fewer than `size` bytes only at the end of the file.
  std::string read(std::uint64_t offset, std::size_t size) const;
  void write(std::uint64_t offset, std::string_view bytes) const;

  /// Returns when what was written would survive a power cut.
  void sync() const;

  /// Makes later reads ask the server of a network file system, which another node may have
  /// written to. What is not yet synced stays.
  void forget_cached_pages() const;

  /// Reports the errors that a network file system keeps until then.
  void close();

  /// False if another process holds the lock. It lasts as long as the file is open.
  bool try_lock() const;

  /// Whether the file system has locks at all. For a file that holds none of ours.
  bool has_locks() const;

 private:
  void check(bool succeeded) const;

  std::string failure_;
  int descriptor_;
};

}  // namespace precessa::io
