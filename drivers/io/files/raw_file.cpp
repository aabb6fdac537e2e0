#include "io/files/raw_file.hpp"

#include "base/message.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace precessa::io {

RawFile::RawFile(std::string const& path, Access access, std::string failure)
    : failure_(std::move(failure)) {
  int const flags =
      (access == Access::read ? O_RDONLY : O_RDWR) | (access == Access::create ? O_CREAT : 0);
  descriptor_ = open(path.c_str(), flags | O_CLOEXEC, 0666);
  check(descriptor_ >= 0);
}

RawFile::~RawFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void RawFile::check(bool succeeded) const {
  if (!succeeded) throw Error("{}: {}", failure_, std::strerror(errno));
}

std::uint64_t RawFile::size() const {
  struct stat status {};
  check(fstat(descriptor_, &status) == 0);
  return static_cast<std::uint64_t>(status.st_size);
}

void RawFile::resize(std::uint64_t size) const {
  check(ftruncate(descriptor_, static_cast<off_t>(size)) == 0);
}

std::string RawFile::read(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t filled = 0;
  while (filled < size) {
    ssize_t const got =
        pread(descriptor_, &bytes[filled], size - filled, static_cast<off_t>(offset + filled));
    if (got == 0) break;
    check(got > 0 || errno == EINTR);
    if (got > 0) filled += static_cast<std::size_t>(got);
  }
  bytes.resize(filled);
  return bytes;
}

void RawFile::write(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    ssize_t const put =
        pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    check(put >= 0 || errno == EINTR);
    if (put > 0) done += static_cast<std::size_t>(put);
  }
}

void RawFile::sync() const { check(fsync(descriptor_) == 0); }

void RawFile::forget_cached_pages() const {
#ifdef POSIX_FADV_DONTNEED
  posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
#endif
}

void RawFile::close() { check(::close(std::exchange(descriptor_, -1)) == 0); }

bool RawFile::try_lock() const {
  // Some cluster file systems have no locks, which must not stop the run.
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool RawFile::has_locks() const {
  if (flock(descriptor_, LOCK_SH | LOCK_NB) != 0) return errno == EWOULDBLOCK;
  flock(descriptor_, LOCK_UN);
  return true;
}

}  // namespace precessa::io
