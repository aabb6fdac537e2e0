#include "io/error.hpp"
#include "io/hdf5.hpp"
#include "io/input.hpp"

#include <algorithm>
#include <cstring>
#include <map>

namespace precessa::io {
namespace {

using hdf5::Handle;

/// Reads `count` strings of `type` through `read(memory type, destination)`.
template <class Read>
std::vector<std::string> read_strings(hid_t type, std::size_t count, Read const& read) {
  std::vector<std::string> strings;
  strings.reserve(count);
  if (H5Tis_variable_str(type) > 0) {
    std::vector<char*> pointers(count);
    read(type, pointers.data());
    for (char* const pointer : pointers) {
      strings.emplace_back(pointer != nullptr ? pointer : "");
      H5free_memory(pointer);
    }
    return strings;
  }
  std::size_t const width = H5Tget_size(type);
  std::vector<char> bytes(count * width);
  read(type, bytes.data());
  for (char const* at = bytes.data(); strings.size() < count; at += width) {
    strings.emplace_back(at, strnlen(at, width));
  }
  return strings;
}

/// The attribute, if it is there and is one value of that class.
std::optional<Handle> attribute_of(hid_t object, char const* name, H5T_class_t kind,
                                   std::string const& failure) {
  if (H5Aexists(object, name) <= 0) return std::nullopt;
  Handle attribute(H5Aopen(object, name, H5P_DEFAULT), failure);
  if (H5Tget_class(Handle(H5Aget_type(attribute), failure)) != kind ||
      H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), failure)) != 1) {
    return std::nullopt;
  }
  return attribute;
}

std::optional<std::string> text_attribute(hid_t object, char const* name,
                                          std::string const& failure) {
  auto const attribute = attribute_of(object, name, H5T_STRING, failure);
  if (!attribute) return std::nullopt;
  return read_strings(
             Handle(H5Aget_type(*attribute), failure), 1,
             [&](hid_t type, void* out) { hdf5::check(H5Aread(*attribute, type, out), failure); })
      .front();
}

/// In the order in which they were made, if the file knows it.
std::vector<std::string> members_of(hid_t group, std::string const& failure) {
  std::vector<std::string> names;
  auto const add = [](hid_t, char const* name, H5L_info_t const*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  if (H5Literate(group, H5_INDEX_CRT_ORDER, H5_ITER_INC, nullptr, add, &names) < 0) {
    names.clear();
    hdf5::check(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names), failure);
  }
  return names;
}

class DatasetColumn {
 public:
  DatasetColumn(Handle dataset, std::string const& name, std::string const& path)
      : failure_(fmt::format("cannot read column '{}' of {}", name, path)),
        dataset_(std::move(dataset)),
        type_(H5Dget_type(dataset_), failure_),
        name_(text_attribute(dataset_, "name", failure_).value_or(name)),
        unit_(text_attribute(dataset_, "units", failure_).value_or("")) {}

  Column read(hsize_t first, hsize_t count) const {
    hdf5::Selection const rows(dataset_, first, count, failure_);
    return {name_, values_in(rows, count), unit_};
  }

 private:
  void get(hdf5::Selection const& rows, hid_t type, void* out) const {
    hdf5::check(H5Dread(dataset_, type, rows.in_memory, rows.in_file, H5P_DEFAULT, out), failure_);
  }

  template <class Number>
  Array<Number> numbers(hdf5::Selection const& rows, std::size_t count) const {
    Array<Number> values(count);
    get(rows, hdf5::native_type(Number()), values.data());
    return values;
  }

  Labels labels(hdf5::Selection const& rows, std::size_t count) const {
    constexpr int most_labels = 255;  // HDF5 gives the code 255 to a value that has no name
    int const members = H5Tget_nmembers(type_);
    if (members > most_labels) throw Error("{}: it has over {} labels", failure_, most_labels);
    Labels labels{Array<std::uint8_t>(count), {}};
    Handle const in_memory(H5Tenum_create(H5T_NATIVE_UINT8), failure_);
    for (std::uint8_t code = 0; code < members; ++code) {
      char* const name = H5Tget_member_name(type_, code);
      labels.names.emplace_back(name);
      H5Tenum_insert(in_memory, name, &code);
      H5free_memory(name);
    }
    get(rows, in_memory, labels.codes.data());
    if (std::any_of(labels.codes.begin(), labels.codes.end(),
                    [&](int c) { return c >= members; })) {
      throw Error("{}: it holds a value that its enumeration does not name", failure_);
    }
    return labels;
  }

  Values values_in(hdf5::Selection const& rows, std::size_t count) const {
    switch (H5Tget_class(type_)) {
      case H5T_FLOAT:
        return numbers<double>(rows, count);
      case H5T_INTEGER:
        if (H5Tget_sign(type_) == H5T_SGN_NONE) return numbers<std::uint64_t>(rows, count);
        return numbers<std::int64_t>(rows, count);
      case H5T_ENUM:
        return labels(rows, count);
      case H5T_STRING:
        return text_of(
            read_strings(type_, count, [&](hid_t type, void* out) { get(rows, type, out); }));
      default:
        throw Error("{}: it holds neither numbers nor text", failure_);
    }
  }

  std::string failure_;
  Handle dataset_, type_;
  std::string name_, unit_;
};

class Hdf5Reader final : public Source {
 public:
  explicit Hdf5Reader(std::string path) : path_(std::move(path)) {
    std::string const failure = "cannot read " + path_;
    file_ = {H5Fopen(path_.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT), failure};
    check_version(failure);
    std::string first_name;
    for (std::string const& name : members_of(file_, failure)) {
      Handle object(H5Oopen(file_, name.c_str(), H5P_DEFAULT), failure);
      if (H5Iget_type(object) != H5I_DATASET) continue;
      Handle const space(H5Dget_space(object), failure);
      if (H5Sget_simple_extent_ndims(space) != 1) continue;
      auto const rows = static_cast<std::uint64_t>(H5Sget_simple_extent_npoints(space));
      if (columns_.empty()) std::tie(first_name, size_) = std::pair(name, rows);
      if (rows != size_) {
        throw Error("{}: column '{}' has {} rows, but '{}' has {}", path_, name, rows, first_name,
                    size_);
      }
      columns_.emplace_back(std::move(object), name, path_);
    }
    if (columns_.empty()) throw Error("{} has no 1-D datasets at its root", path_);
  }

  Table read(std::size_t rows) override {
    std::uint64_t const count = std::min<std::uint64_t>(rows, size_ - next_);
    Table chunk{{}, next_};
    for (DatasetColumn const& column : columns_) chunk.columns.push_back(column.read(next_, count));
    next_ += count;
    return chunk;
  }

  void skip(std::uint64_t rows) override { next_ += std::min(rows, size_ - next_); }
  std::optional<std::uint64_t> size() const override { return size_; }
  std::optional<double> progress() const override {
    return size_ == 0 ? 1 : static_cast<double>(next_) / static_cast<double>(size_);
  }
  std::string name() const override { return path_; }

 private:
  void check_version(std::string const& failure) const {
    auto const attribute = attribute_of(file_, hdf5::format_version_name, H5T_INTEGER, failure);
    std::uint64_t version = 0;
    if (attribute) hdf5::check(H5Aread(*attribute, H5T_NATIVE_UINT64, &version), failure);
    if (version > hdf5::format_version) {
      throw Error("{} has format version {}, and this precessa reads up to {}: upgrade it", path_,
                  version, hdf5::format_version);
    }
  }

  std::string path_;
  Handle file_;
  std::vector<DatasetColumn> columns_;
  std::uint64_t size_ = 0, next_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_hdf5_input(std::string const& path) {
  hdf5::start();
  return std::make_unique<Hdf5Reader>(path);
}

}  // namespace precessa::io
