#include "io/hdf5.hpp"
#include "io/output.hpp"
#include "io/pending_file.hpp"

#include <algorithm>

namespace precessa::io {
namespace {

using hdf5::Handle;

/// HDF5 takes "/" and "." for paths. Such a column keeps its true name in the attribute `name`.
std::string dataset_name(std::string const& name) {
  if (name == ".") return "%2E";
  std::string escaped;
  for (char const c : name) escaped += c == '/' ? "%2F" : std::string(1, c);
  return escaped;
}

class Hdf5Writer final : public Sink {
 public:
  Hdf5Writer(std::string const& path, Layout layout)
      : failure_("cannot write " + path), layout_(std::move(layout)), pending_(path) {
    Handle const creation = properties(H5P_FILE_CREATE);
    check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    Handle const access(H5Pcreate(H5P_FILE_ACCESS), failure_);
    check(H5Pset_cache(access, 0, 1, 0, 1));  // rows only pass by once
    file_ = {H5Fcreate(pending_.path().c_str(), H5F_ACC_TRUNC, creation, access), failure_};
    set_attribute(file_, hdf5::format_version_name, hdf5::format_version);
    for (auto const& entry : layout_.provenance) {
      std::visit([&](auto const& value) { set_attribute(file_, entry.first.c_str(), value); },
                 entry.second);
    }
  }

  void write(Table const& chunk) override {
    if (datasets_.empty()) create_datasets(chunk.rows());
    hsize_t const end = rows_ + chunk.rows();
    for (std::size_t i = 0; i < datasets_.size(); ++i) {
      if (!layout_.rows) check(H5Dset_extent(datasets_[i], &end));
      append(datasets_[i], chunk.columns[i].values, chunk.rows());
    }
    rows_ = end;
  }

  void finish() override {
    if (datasets_.empty()) create_datasets(1);
    for (Handle& dataset : datasets_) check(H5Dclose(dataset.release()));
    check(H5Fclose(file_.release()));
    pending_.commit();
  }

 private:
  void check(herr_t result) const { hdf5::check(result, failure_); }

  /// Without time stamps, the same table gives the same bytes.
  Handle properties(hid_t kind) const {
    Handle list(H5Pcreate(kind), failure_);
    check(H5Pset_obj_track_times(list, false));
    return list;
  }

  void set_attribute(hid_t object, char const* name, hid_t type, void const* value) const {
    Handle const scalar(H5Screate(H5S_SCALAR), failure_);
    Handle const attribute(H5Acreate2(object, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT),
                           failure_);
    check(H5Awrite(attribute, type, value));
  }
  void set_attribute(hid_t object, char const* name, std::uint64_t value) const {
    set_attribute(object, name, H5T_NATIVE_UINT64, &value);
  }
  void set_attribute(hid_t object, char const* name, std::string const& value) const {
    char const* const text = value.c_str();
    set_attribute(object, name, hdf5::text_type(), &text);
  }

  Handle type_of(Values const& values) const {
    auto const enumeration = [&](Labels const& labels) {
      Handle type(H5Tenum_create(H5T_NATIVE_UINT8), failure_);
      for (std::size_t i = 0; i < labels.names.size(); ++i) {
        auto const code = static_cast<std::uint8_t>(i);
        check(H5Tenum_insert(type, labels.names[i].c_str(), &code));
      }
      return type;
    };
    return std::visit(Overloaded{enumeration, [](Text const&) { return hdf5::text_type(); },
                                 [&](auto const& numbers) {
                                   using Number = std::decay_t<decltype(numbers[0])>;
                                   return Handle(H5Tcopy(hdf5::native_type(Number())), failure_);
                                 }},
                      values);
  }

  /// A table of unknown length grows in pieces of the size of its first chunk.
  void create_datasets(hsize_t first_chunk) {
    hsize_t const rows = layout_.rows.value_or(0);
    hsize_t const most = layout_.rows.value_or(H5S_UNLIMITED);
    Handle const space(H5Screate_simple(1, &rows, &most), failure_);
    Handle const link(H5Pcreate(H5P_LINK_CREATE), failure_);
    check(H5Pset_char_encoding(link, H5T_CSET_UTF8));
    for (Column const& column : layout_.columns.columns) {
      Handle const creation = properties(H5P_DATASET_CREATE);
      if (!layout_.rows) check(H5Pset_chunk(creation, 1, &first_chunk));
      if (!std::holds_alternative<Text>(column.values)) {
        check(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
      }
      std::string const name = dataset_name(column.name);
      Handle dataset(H5Dcreate2(file_, name.c_str(), type_of(column.values), space, link, creation,
                                H5P_DEFAULT),
                     failure_);
      if (name != column.name) set_attribute(dataset, "name", column.name);
      if (!column.unit.empty()) set_attribute(dataset, "units", column.unit);
      datasets_.push_back(std::move(dataset));
    }
  }

  void append(hid_t dataset, Values const& values, hsize_t count) const {
    hdf5::Selection const rows(dataset, rows_, count, failure_);
    auto const put = [&](void const* data) {
      check(H5Dwrite(dataset, type_of(values), rows.in_memory, rows.in_file, H5P_DEFAULT, data));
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

  std::string failure_;
  Layout layout_;
  PendingFile pending_;
  Handle file_;
  std::vector<Handle> datasets_;
  hsize_t rows_ = 0;
};

}  // namespace

std::unique_ptr<Sink> open_hdf5_output(std::string const& path, Layout const& layout) {
  hdf5::start();
  return std::make_unique<Hdf5Writer>(path, layout);
}

}  // namespace precessa::io
