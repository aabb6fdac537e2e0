// A file as tables and single values, with no regard to what they mean.
#pragma once

#include "base/stream.hpp"

namespace precessa::io {

/// What an HDF5 file says of a group or a dataset.
struct Attribute {
  std::string name;
  std::vector<std::string> cells;  ///< its numbers or texts, row by row
  std::size_t width = 1;           ///< the cells in a row: 2 for an N x 2 array
};

/// Tables and values are named by their paths, as in `label/posterior_samples`. The table of a text
/// file, and that at the root of an HDF5 file, is "".
class Container {
 public:
  virtual ~Container() = default;

  virtual std::vector<std::string> tables() const = 0;

  /// From its first row. The result may outlive the container.
  virtual std::unique_ptr<Source> open(std::string const& table) = 0;

  /// A single number or text, if there is one at that path.
  virtual std::optional<std::string> value(std::string const& /*path*/) const {
    return std::nullopt;
  }

  /// Those of a table or any other object that hold numbers or text, in the order of their names.
  virtual std::vector<Attribute> attributes(std::string const& /*path*/) const { return {}; }

  /// The attribute, if it is there and is a single number or text.
  std::optional<std::string> attribute(std::string const& path, std::string_view name) const;

  bool has_trait(std::string_view trait) const;

  /// Whether columns come as text whatever they hold.
  virtual bool is_untyped() const { return false; }

  std::vector<std::string> traits;    ///< as "gzip", "text", "semicolons"; the outermost first
  std::vector<std::string> warnings;  ///< about the tables that were opened
  std::string broken_link;            ///< the path of one to another file, if there is any
};

/// Throws unless the names are distinct and within the limit.
void check_names(std::vector<std::string> names, std::string const& file);

/// A table that is in memory already. Its columns must be equally long.
std::unique_ptr<Source> source_of(Table table, std::string name);

/// The rows of each part in turn. The parts must have the same columns and known sizes.
std::unique_ptr<Source> concatenated(std::vector<std::unique_ptr<Source>> parts);

/// A Source that can go to any of its rows.
class SizedSource : public Source {
 public:
  SizedSource(std::string name, std::uint64_t size) : name_(std::move(name)), size_(size) {}

  Table read(std::size_t rows) final {
    std::size_t const count = std::min<std::uint64_t>(rows, size_ - next_);
    Table chunk{columns_at(next_, count), next_};
    next_ += chunk.rows();
    return chunk;
  }
  void skip(std::uint64_t rows) final { next_ += std::min(rows, size_ - next_); }
  std::optional<std::uint64_t> size() const final { return size_; }
  std::optional<double> progress() const final {
    return size_ == 0 ? 1 : static_cast<double>(next_) / static_cast<double>(size_);
  }
  std::string name() const final { return name_; }

 private:
  /// At most `count` rows from `first` on, and at least one unless `count` is 0.
  virtual std::vector<Column> columns_at(std::uint64_t first, std::size_t count) = 0;

  std::string name_;
  std::uint64_t size_, next_ = 0;
};

}  // namespace precessa::io
