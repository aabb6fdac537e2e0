// HDF5 files of small arrays of any rank, such as histograms.
#pragma once

#include "base/stream.hpp"

namespace precessa::io {

struct Grid {
  std::string name;
  std::vector<std::size_t> shape;
  std::variant<std::vector<double>, std::vector<std::uint64_t>> values;  ///< last index fastest
  Provenance attributes{};
};

struct GridGroup {
  std::string name;
  std::vector<Grid> grids;
  Provenance attributes;
};

/// The file appears whole or not at all.
void write_hdf5_grids(std::string const& path, Provenance const& provenance,
                      std::vector<GridGroup> const& groups);

}  // namespace precessa::io
