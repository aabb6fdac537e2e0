#include "io/files/file_system.hpp"

#include <sys/stat.h>
#ifdef __linux__
#include <sys/vfs.h>
#endif

#include <filesystem>

namespace precessa::io {

std::optional<FolderView> view_of_folder(std::string const& path) {
  std::string const folder = std::filesystem::path(path).replace_filename(".").string();
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) return std::nullopt;
  FolderView view{0, static_cast<std::uint64_t>(status.st_dev), status.st_ino};
#ifdef __linux__
  if (struct statfs mount{}; statfs(folder.c_str(), &mount) == 0) {
    view.file_system = static_cast<std::uint32_t>(mount.f_type);
  }
#endif
  return view;
}

bool can_share_files(FolderView const& a, FolderView const& b, bool on_one_node) {
  constexpr std::uint64_t lustre = 0x0BD00BD0, gpfs = 0x47504653;
  if (a.file_system != b.file_system || a.inode != b.inode) return false;
  // Two mounts on one node have a cache each, and differ in their device.
  return a.file_system == lustre || a.file_system == gpfs || (on_one_node && a.device == b.device);
}

}  // namespace precessa::io
