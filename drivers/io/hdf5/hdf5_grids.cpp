#include "io/hdf5/hdf5_grids.hpp"

#include "io/files/pending_file.hpp"
#include "io/hdf5/hdf5_new_file.hpp"

namespace precessa::io {
namespace {

using hdf5::Handle;

void add_grid(hdf5::NewFile const& file, hid_t group, Grid const& grid) {
  std::vector<hsize_t> const shape(grid.shape.begin(), grid.shape.end());
  Handle const space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr),
                     file.failure());
  auto const write = [&](auto const& values) {
    hid_t const type = hdf5::native_type(values.front());
    Handle dataset =
        file.add_dataset(group, grid.name, type, space, file.properties(H5P_DATASET_CREATE));
    file.set_attributes(dataset, grid.attributes);
    file.check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    file.check(H5Dclose(dataset.release()));
  };
  std::visit(write, grid.values);
}

}  // namespace

void write_hdf5_grids(std::string const& path, Provenance const& provenance,
                      std::vector<GridGroup> const& groups) {
  PendingFile pending(path);
  hdf5::NewFile file(pending.path(), provenance, "cannot write " + path);
  for (GridGroup const& contents : groups) {
    Handle const group = file.add_group(contents.name);
    file.set_attributes(group, contents.attributes);
    for (Grid const& grid : contents.grids) add_grid(file, group, grid);
  }
  file.close();
  pending.commit();
}

}  // namespace precessa::io
