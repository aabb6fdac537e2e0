// One HDF5 dataset as columns: a list, a matrix, or a list of records.
#pragma once

#include "io/container.hpp"
#include "io/hdf5/hdf5.hpp"

#include <optional>

namespace precessa::io::hdf5 {

/// The attributes that hold numbers or text.
std::vector<Attribute> attributes_of(hid_t object, std::string const& failure);

/// The attribute as text, if it is there and is one number or string.
std::optional<std::string> attribute_text(hid_t object, std::string const& name,
                                          std::string const& failure);

/// Whether the type is a pair of floats named as h5py names the parts of a complex number.
bool is_complex(hid_t type);

/// How the values of one type of the file are held in memory.
class CellType {
 public:
  /// Empty unless they are numbers, labels or text.
  static std::optional<CellType> of(hid_t stored, std::string const& failure);

  hid_t in_memory() const { return in_memory_; }
  std::size_t size() const { return H5Tget_size(in_memory_); }

  /// The cells that lie `stride` bytes apart. Frees the strings that HDF5 allocated for them.
  Values gather(Array<char> const& bytes, std::size_t offset, std::size_t stride) const;

 private:
  enum class Kind { real, integer, natural, label, fixed_text, free_text };

  Kind kind_ = Kind::real;
  Handle in_memory_;
  std::vector<std::string> labels_;
  std::string failure_;
};

class DatasetColumns {
 public:
  /// `name` is that of a list. Records name their own columns, and those of a matrix are numbered.
  DatasetColumns(Handle dataset, std::string const& name, std::string const& file);

  std::uint64_t rows() const { return rows_; }
  std::size_t row_bytes() const { return row_bytes_; }
  std::vector<Column> read(std::uint64_t first, std::size_t count) const;

  std::vector<std::string> names;     ///< one a column; they may be replaced
  std::vector<std::string> units;     ///< one a column
  std::vector<std::string> left_out;  ///< what holds neither numbers nor text

 private:
  /// `count` neighbouring columns of one type.
  struct Field {
    CellType type;
    std::size_t offset, count;
    std::string name;
  };

  void add_field(hid_t stored, std::string const& name, std::vector<std::string> columns);
  void add_members(hid_t record, std::string const& name);
  std::vector<std::string> numbered(std::string const& name, std::uint64_t count) const;
  void check_filters() const;
  void cache_chunks(std::size_t stored_row_bytes);

  std::string failure_;
  Handle dataset_, record_;
  std::vector<Field> fields_;
  std::uint64_t rows_ = 0;
  std::size_t row_bytes_ = 0;
};

}  // namespace precessa::io::hdf5
