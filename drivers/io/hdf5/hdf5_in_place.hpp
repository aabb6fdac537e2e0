// An HDF5 table whose rows are written in any order, by any number of processes.
//
// HDF5 lays the file out once, with one contiguous dataset a column. Every value then has a known
// offset, so the rows need no library, no lock and no merging, and a crash can damage no metadata.
#pragma once

#include "base/stream.hpp"
#include "io/files/raw_file.hpp"

namespace precessa::io {

/// Whether the length is known and no column is text.
bool has_fixed_places(TableHead const& head);

/// Makes the file with no values in it, and gives the offset of each column.
std::vector<std::uint64_t> reserve_hdf5_output(std::string const& path, TableHead const& head,
                                               std::string const& failure);

/// HDF5 refuses to open a file that lacks its signature, so ours has none until it is whole.
void hide_hdf5_signature(RawFile const& file);
void restore_hdf5_signature(RawFile const& file);

/// The bytes of each column of a chunk, with the place where they belong in the file.
struct PlacedBytes {
  std::uint64_t offset;
  std::string_view bytes;
};
std::vector<PlacedBytes> placed_bytes(Table const& chunk,
                                      std::vector<std::uint64_t> const& offsets);

/// The parts of a file of `size` bytes that are final once its first `rows` rows are written. The
/// signature is not among them.
struct Extent {
  std::uint64_t begin, end;
};
std::vector<Extent> settled_extents(TableHead const& head,
                                    std::vector<std::uint64_t> const& offsets, std::uint64_t size,
                                    std::uint64_t rows);

}  // namespace precessa::io
