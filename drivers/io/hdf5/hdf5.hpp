// What reading and writing HDF5 share: handles that close themselves, and errors as one line.
#pragma once

#include <hdf5.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace precessa::io::hdf5 {

/// Of our own files (docs/files.md). Every later release must still read every earlier version.
inline constexpr std::uint64_t format_version = 1;
inline constexpr char const* format_version_name = "precessa_format_version";

/// Stops the library from printing its error stack. Call it before anything else of HDF5.
void start();

/// Whether this build of the library takes calls from several threads.
bool is_thread_safe();

/// Throws an Error that reads "`failure`: the innermost cause on HDF5's error stack".
[[noreturn]] void fail(std::string const& failure);

template <class Result>
Result check(Result result, std::string const& failure) {
  if (result < 0) fail(failure);
  return result;
}

class Handle {
 public:
  Handle() = default;
  Handle(hid_t id, std::string const& failure);
  Handle(Handle&& other) noexcept : id_(other.release()) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor): for the C calls
  hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }

 private:
  hid_t id_ = H5I_INVALID_HID;
};

/// A list for opening a file. HDF5 fails on a lock that the file system cannot give.
Handle file_access(bool may_lock, std::string const& failure);

/// A list of the class `kind`, such as H5P_DATASET_CREATE, that records no times.
Handle timeless(hid_t kind, std::string const& failure);

/// Where there are locks, HDF5's keeps us from reading what another program is still writing.
Handle open_to_read(std::string const& path, std::string const& failure);

/// In the order in which they were made, if the file knows it.
std::vector<std::string> members_of(hid_t group, std::string const& failure);

std::vector<std::string> attribute_names(hid_t object, std::string const& failure);

/// Of a compound type or an enumeration.
std::string member_name(hid_t type, unsigned index);

inline hid_t native_type(double /*tag*/) { return H5T_NATIVE_DOUBLE; }
inline hid_t native_type(std::int64_t /*tag*/) { return H5T_NATIVE_INT64; }
inline hid_t native_type(std::uint64_t /*tag*/) { return H5T_NATIVE_UINT64; }

/// UTF-8 of any length.
Handle text_type();

/// `count` rows from `first` on of a 1-D dataset, and as many in memory.
struct Selection {
  Selection(hid_t dataset, hsize_t first, hsize_t count, std::string const& failure);
  Handle in_file, in_memory;
};

}  // namespace precessa::io::hdf5
