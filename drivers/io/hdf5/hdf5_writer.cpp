#include "io/even_chunks.hpp"
#include "io/files/pending_file.hpp"
#include "io/hdf5/hdf5_in_place.hpp"
#include "io/hdf5/hdf5_new_file.hpp"
#include "io/output.hpp"

#include <algorithm>

namespace precessa::io {
namespace {

using hdf5::Handle;

Handle type_of(Values const& values, hdf5::NewFile const& file) {
  auto const enumeration = [&](Labels const& labels) {
    Handle type(H5Tenum_create(H5T_NATIVE_UINT8), file.failure());
    for (std::size_t i = 0; i < labels.names.size(); ++i) {
      auto const code = static_cast<std::uint8_t>(i);
      file.check(H5Tenum_insert(type, labels.names[i].c_str(), &code));
    }
    return type;
  };
  auto const number = [&](auto const& numbers) {
    using Number = std::decay_t<decltype(numbers[0])>;
    return Handle(H5Tcopy(hdf5::native_type(Number())), file.failure());
  };
  return std::visit(Overloaded{enumeration, [](Text const&) { return hdf5::text_type(); }, number},
                    values);
}

/// A table of unknown length grows by `growth` rows at a time.
std::vector<Handle> create_datasets(hdf5::NewFile const& file, TableHead const& head,
                                    hsize_t growth) {
  hsize_t const rows = head.rows.value_or(0);
  hsize_t const most = head.rows.value_or(H5S_UNLIMITED);
  Handle const space(H5Screate_simple(1, &rows, &most), file.failure());
  std::vector<Handle> datasets;
  for (Column const& column : head.columns.columns) {
    Handle const creation = file.properties(H5P_DATASET_CREATE);
    if (!head.rows) file.check(H5Pset_chunk(creation, 1, &growth));
    if (!std::holds_alternative<Text>(column.values)) {
      file.check(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
      if (head.rows) file.check(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
    }
    datasets.push_back(
        file.add_dataset(file.root(), column.name, type_of(column.values, file), space, creation));
    if (!column.unit.empty()) file.set_attributes(datasets.back(), {{"units", column.unit}});
  }
  return datasets;
}

void close_all(hdf5::NewFile& file, std::vector<Handle>& datasets) {
  for (Handle& dataset : datasets) file.check(H5Dclose(dataset.release()));
  file.close();
}

class Hdf5Writer final : public Sink {
 public:
  Hdf5Writer(std::string const& path, TableHead head)
      : head_(std::move(head)),
        pending_(path),
        file_(pending_.path(), head_.provenance, "cannot write " + path) {}

  void write(Table const& chunk) override {
    if (datasets_.empty()) datasets_ = create_datasets(file_, head_, chunk.rows());
    hsize_t const end = rows_ + chunk.rows();
    for (std::size_t i = 0; i < datasets_.size(); ++i) {
      if (!head_.rows) file_.check(H5Dset_extent(datasets_[i], &end));
      append(datasets_[i], chunk.columns[i].values, chunk.rows());
    }
    rows_ = end;
  }

  void finish() override {
    if (datasets_.empty()) datasets_ = create_datasets(file_, head_, 1);
    close_all(file_, datasets_);
    pending_.commit();
  }

 private:
  void append(hid_t dataset, Values const& values, hsize_t count) const {
    hdf5::Selection const rows(dataset, rows_, count, file_.failure());
    auto const put = [&](void const* data) {
      file_.check(H5Dwrite(dataset, type_of(values, file_), rows.in_memory, rows.in_file,
                           H5P_DEFAULT, data));
    };
    auto const put_text = [&](Text const& text) {
      std::vector<std::string> const cells(text.cells.begin(), text.cells.end());
      std::vector<char const*> pointers(cells.size());
      std::transform(cells.begin(), cells.end(), pointers.begin(),
                     [](std::string const& cell) { return cell.c_str(); });
      put(pointers.data());
    };
    std::visit(Overloaded{put_text, [&](Labels const& labels) { put(labels.codes.data()); },
                          [&](auto const& numbers) { put(numbers.data()); }},
               values);
  }

  TableHead head_;
  PendingFile pending_;
  hdf5::NewFile file_;
  std::vector<Handle> datasets_;
  hsize_t rows_ = 0;
};

}  // namespace

std::unique_ptr<Sink> open_hdf5_output(std::string const& path, TableHead const& head) {
  auto writer = std::make_unique<Hdf5Writer>(path, head);
  if (has_fixed_places(head)) return writer;
  // HDF5 places what grows in the order of the writes, and the file must not depend on those.
  return in_even_chunks(std::move(writer), chunk_rows(head.columns));
}

std::vector<std::uint64_t> reserve_hdf5_output(std::string const& path, TableHead const& head,
                                               std::string const& failure) {
  hdf5::NewFile file(path, head.provenance, failure);
  std::vector<Handle> datasets = create_datasets(file, head, 1);
  std::vector<std::uint64_t> offsets(datasets.size());
  std::transform(datasets.begin(), datasets.end(), offsets.begin(), H5Dget_offset);
  close_all(file, datasets);
  return offsets;
}

}  // namespace precessa::io
