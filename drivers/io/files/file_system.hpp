// Whether several processes may write to one file.
//
// A client of NFS, FUSE and most other shared file systems writes back whole pages of its cache.
// Two that hold the same page then undo each other's writes, and neither sees an error.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace precessa::io {

/// A folder, as one process sees it.
struct FolderView {
  std::uint64_t file_system;  ///< its type, as Linux numbers them; 0 on other systems
  std::uint64_t device, inode;
};

/// Of the folder that holds `path`. Nothing if this process cannot reach it.
std::optional<FolderView> view_of_folder(std::string const& path);

/// True only where it is known that neither can undo the other's writes: both go through one
/// cache, or the file system keeps its clients' caches coherent.
bool can_share_files(FolderView const& a, FolderView const& b, bool on_one_node);

}  // namespace precessa::io
