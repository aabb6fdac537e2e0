#include "io/hdf5/hdf5_columns.hpp"

#include "base/message.hpp"
#include "io/hdf5/pickled_names.hpp"
#include "io/limits.hpp"

#include <algorithm>
#include <cstring>

namespace precessa::io::hdf5 {
namespace {

/// Room that is aligned for any number.
Array<char> allocate_bytes(std::size_t bytes) {
  std::shared_ptr<double[]> const words(new double[bytes / sizeof(double) + 1]);
  return {std::shared_ptr<char[]>(words, reinterpret_cast<char*>(words.get())), bytes};
}

/// Shares the memory if the cells lie side by side.
template <class T>
Array<T> gathered(Array<char> const& bytes, std::size_t offset, std::size_t stride) {
  std::size_t const count = bytes.size() / stride;
  if (stride == sizeof(T)) {
    auto const owner = std::make_shared<Array<char>>(bytes);
    return {std::shared_ptr<T[]>(owner, reinterpret_cast<T*>(bytes.data())), count};
  }
  Array<T> values(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::memcpy(&values[i], &bytes[offset + i * stride], sizeof(T));
  }
  return values;
}

std::optional<Attribute> attribute_of(hid_t object, std::string const& name,
                                      std::string const& failure) {
  if (check(H5Aexists(object, name.c_str()), failure) == 0) return std::nullopt;
  Handle const attribute(H5Aopen(object, name.c_str(), H5P_DEFAULT), failure);
  auto const type = CellType::of(Handle(H5Aget_type(attribute), failure), failure);
  Handle const space(H5Aget_space(attribute), failure);
  auto const count = static_cast<std::size_t>(check(H5Sget_simple_extent_npoints(space), failure));
  if (!type || count > limits::attribute_bytes / type->size()) return std::nullopt;
  Attribute result{name, {}};
  if (count == 0) return result;
  hsize_t shape[H5S_MAX_RANK] = {1};
  if (H5Sget_simple_extent_dims(space, shape, nullptr) > 1) result.width = count / shape[0];
  Array<char> const bytes = allocate_bytes(count * type->size());
  check(H5Aread(attribute, type->in_memory(), bytes.data()), failure);
  Values const values = type->gather(bytes, 0, type->size());
  for (std::size_t i = 0; i < count; ++i) result.cells.push_back(cell_text(values, i));
  return result;
}

}  // namespace

std::vector<Attribute> attributes_of(hid_t object, std::string const& failure) {
  std::vector<Attribute> attributes;
  for (std::string const& name : attribute_names(object, failure)) {
    if (auto found = attribute_of(object, name, failure)) attributes.push_back(std::move(*found));
  }
  return attributes;
}

std::optional<std::string> attribute_text(hid_t object, std::string const& name,
                                          std::string const& failure) {
  std::optional<Attribute> const found = attribute_of(object, name, failure);
  if (!found || found->cells.size() != 1) return std::nullopt;
  return found->cells.front();
}

bool is_complex(hid_t type) {
  return H5Tget_class(type) == H5T_COMPOUND && H5Tget_nmembers(type) == 2 &&
         member_name(type, 0) == "r" && member_name(type, 1) == "i";
}

std::optional<CellType> CellType::of(hid_t stored, std::string const& failure) {
  constexpr int most_labels = 255;  // HDF5 gives the code 255 to a value that has no name
  CellType type;
  type.failure_ = failure;
  auto const held_as = [&](Kind kind, hid_t model) {
    type.kind_ = kind;
    type.in_memory_ = {H5Tcopy(model), failure};
    return std::move(type);
  };
  switch (H5Tget_class(stored)) {
    case H5T_FLOAT:
      return held_as(Kind::real, H5T_NATIVE_DOUBLE);
    case H5T_INTEGER:
      if (H5Tget_sign(stored) == H5T_SGN_NONE) return held_as(Kind::natural, H5T_NATIVE_UINT64);
      return held_as(Kind::integer, H5T_NATIVE_INT64);
    case H5T_BITFIELD:  // PyTables' truth values
      return held_as(Kind::natural, H5T_NATIVE_B64);
    case H5T_STRING:
      if (H5Tget_size(stored) == 0 || H5Tget_size(stored) > limits::line_bytes) {
        throw Error("{}: its text is over {} MB wide", failure, limits::line_bytes >> 20);
      }
      return held_as(H5Tis_variable_str(stored) > 0 ? Kind::free_text : Kind::fixed_text, stored);
    case H5T_ENUM: {
      int const members = H5Tget_nmembers(stored);
      if (members > most_labels) throw Error("{}: it has over {} labels", failure, most_labels);
      Handle const codes(H5Tenum_create(H5T_NATIVE_UINT8), failure);
      for (int i = 0; i < members; ++i) {
        auto const code = static_cast<std::uint8_t>(i);
        H5Tenum_insert(codes, type.labels_.emplace_back(member_name(stored, code)).c_str(), &code);
      }
      return held_as(Kind::label, codes);
    }
    default:
      return std::nullopt;
  }
}

Values CellType::gather(Array<char> const& bytes, std::size_t offset, std::size_t stride) const {
  std::vector<std::string> texts;
  switch (kind_) {
    case Kind::real:
      return gathered<double>(bytes, offset, stride);
    case Kind::integer:
      return gathered<std::int64_t>(bytes, offset, stride);
    case Kind::natural:
      return gathered<std::uint64_t>(bytes, offset, stride);
    case Kind::label: {
      Labels labels{gathered<std::uint8_t>(bytes, offset, stride), labels_};
      auto const is_unnamed = [&](std::size_t code) { return code >= labels_.size(); };
      if (std::any_of(labels.codes.begin(), labels.codes.end(), is_unnamed)) {
        throw Error("{}: it holds a value that its enumeration does not name", failure_);
      }
      return labels;
    }
    case Kind::fixed_text:
      for (std::size_t at = offset, width = size(); at < bytes.size(); at += stride) {
        texts.emplace_back(&bytes[at], strnlen(&bytes[at], width));
      }
      break;
    case Kind::free_text:
      for (char* const text : gathered<char*>(bytes, offset, stride)) {
        texts.emplace_back(text != nullptr ? text : "");
        H5free_memory(text);
      }
      break;
  }
  return text_of(std::move(texts));
}

DatasetColumns::DatasetColumns(Handle dataset, std::string const& name, std::string const& file)
    : failure_(fmt::format("cannot read column '{}' of {}", name, file)),
      dataset_(std::move(dataset)) {
  check_filters();
  Handle const stored(H5Dget_type(dataset_), failure_), space(H5Dget_space(dataset_), failure_);
  int const rank = H5Sget_simple_extent_ndims(space);
  hsize_t shape[2] = {1, 1};
  if (rank > 2) throw Error("{}: it has {} dimensions", failure_, rank);
  check(H5Sget_simple_extent_dims(space, shape, nullptr), failure_);
  rows_ = shape[0];
  cache_chunks(H5Tget_size(stored) * shape[1]);
  if (rank == 2) {
    add_field(stored, name, numbered(name, shape[1]));
  } else if (H5Tget_class(stored) == H5T_COMPOUND) {
    add_members(stored, name);
  } else {
    add_field(stored, name, {attribute_text(dataset_, "name", failure_).value_or(name)});
    units.assign(names.size(), attribute_text(dataset_, "units", failure_).value_or(""));
  }
}

void DatasetColumns::check_filters() const {
  Handle const creation(H5Dget_create_plist(dataset_), failure_);
  for (int i = 0; i < H5Pget_nfilters(creation); ++i) {
    char name[64] = "";
    std::size_t no_values = 0;
    H5Z_filter_t const filter = H5Pget_filter2(creation, static_cast<unsigned>(i), nullptr,
                                               &no_values, nullptr, sizeof name, name, nullptr);
    if (H5Zfilter_avail(filter) > 0) continue;
    throw Error(
        "{}: it is compressed with {} (HDF5 filter {}); set HDF5_PLUGIN_PATH to that plugin, or "
        "rewrite the file, as with `ptrepack --complib zlib --complevel 5 OLD NEW`",
        failure_, name, filter);
  }
}

/// A packed chunk that does not fit HDF5's cache is unpacked again for every read.
void DatasetColumns::cache_chunks(std::size_t stored_row_bytes) {
  constexpr std::size_t usual_cache = 1 << 20;
  Handle const creation(H5Dget_create_plist(dataset_), failure_);
  hsize_t chunk[2] = {0, 0};
  if (H5Pget_nfilters(creation) == 0 || H5Pget_chunk(creation, 2, chunk) < 0) return;
  std::size_t const bytes = chunk[0] * stored_row_bytes;
  if (bytes <= usual_cache) return;
  std::string path(static_cast<std::size_t>(H5Iget_name(dataset_, nullptr, 0)) + 1, '\0');
  H5Iget_name(dataset_, path.data(), path.size());
  Handle const file(H5Iget_file_id(dataset_), failure_),
      access(H5Pcreate(H5P_DATASET_ACCESS), failure_);
  if (H5Lexists(file, path.c_str(), H5P_DEFAULT) <= 0) return;  // it was reached by a link
  check(H5Pset_chunk_cache(access, H5D_CHUNK_CACHE_NSLOTS_DEFAULT, 2 * bytes, 1), failure_);
  check(H5Dclose(dataset_.release()), failure_);  // or the old cache would be shared
  dataset_ = {H5Dopen2(file, path.c_str(), access), failure_};
}

std::vector<std::string> DatasetColumns::numbered(std::string const& name,
                                                  std::uint64_t count) const {
  if (count > limits::columns) throw Error("{}: over {} columns", failure_, limits::columns);
  std::vector<std::string> columns;
  while (columns.size() < count) columns.push_back(fmt::format("{}_{}", name, columns.size()));
  return columns;
}

void DatasetColumns::add_field(hid_t stored, std::string const& name,
                               std::vector<std::string> columns) {
  std::optional<CellType> type = CellType::of(stored, failure_);
  if (!type || columns.empty()) return left_out.push_back(name);
  fields_.push_back({std::move(*type), row_bytes_, columns.size(), name});
  row_bytes_ += fields_.back().type.size() * columns.size();
  if (row_bytes_ > limits::line_bytes) {
    throw Error("{}: a row is over {} MB", failure_, limits::line_bytes >> 20);
  }
  names.insert(names.end(), columns.begin(), columns.end());
  units.resize(names.size());
}

void DatasetColumns::add_members(hid_t record, std::string const& name) {
  std::vector<Handle> types;  // in memory, of each field
  for (unsigned i = 0; static_cast<int>(i) < H5Tget_nmembers(record); ++i) {
    std::string const member = member_name(record, i);
    Handle const type(H5Tget_member_type(record, i), failure_);
    bool const is_list = H5Tget_class(type) == H5T_ARRAY && H5Tget_array_ndims(type) == 1;
    hsize_t length = 1;
    if (is_list) {
      check(H5Tget_array_dims2(type, &length), failure_);
      std::vector<std::string> columns = numbered(member, length);
      auto const given =
          pickled_names(attribute_text(dataset_, member + "_kind", failure_).value_or(""));
      add_field(Handle(H5Tget_super(type), failure_), member,
                given && given->size() == length ? *given : columns);
    } else {
      add_field(type, member, {is_complex(record) ? name + (i == 0 ? "_real" : "_imag") : member});
    }
    if (types.size() == fields_.size()) continue;
    hid_t const cell = fields_.back().type.in_memory();
    types.emplace_back(is_list ? H5Tarray_create2(cell, 1, &length) : H5Tcopy(cell), failure_);
  }
  if (fields_.empty()) return;
  record_ = {H5Tcreate(H5T_COMPOUND, row_bytes_), failure_};
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    check(H5Tinsert(record_, fields_[i].name.c_str(), fields_[i].offset, types[i]), failure_);
  }
}

std::vector<Column> DatasetColumns::read(std::uint64_t first, std::size_t count) const {
  std::vector<Column> columns;
  if (fields_.empty()) return columns;
  Array<char> const bytes = allocate_bytes(count * row_bytes_);
  if (count > 0) {
    Handle const in_file(H5Dget_space(dataset_), failure_);
    int const rank = H5Sget_simple_extent_ndims(in_file);
    hsize_t const start[] = {first, 0}, shape[] = {count, fields_.front().count};
    if (rank > 0) {
      check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start, nullptr, shape, nullptr), failure_);
    }
    hid_t const type = record_ >= 0 ? static_cast<hid_t>(record_) : fields_[0].type.in_memory();
    Handle const in_memory(H5Screate_simple(std::max(rank, 1), shape, nullptr), failure_);
    check(H5Dread(dataset_, type, in_memory, in_file, H5P_DEFAULT, bytes.data()), failure_);
  }
  for (Field const& field : fields_) {
    for (std::size_t i = 0; i < field.count; ++i) {
      std::size_t const offset = field.offset + i * field.type.size();
      std::size_t const index = columns.size();
      columns.push_back({names[index], field.type.gather(bytes, offset, row_bytes_), units[index]});
    }
  }
  return columns;
}

}  // namespace precessa::io::hdf5
