#include "base/background.hpp"
#include "base/message.hpp"
#include "base/number_text.hpp"
#include "io/hdf5/hdf5_columns.hpp"
#include "io/input.hpp"
#include "io/limits.hpp"
#include "io/member_path.hpp"
#include "io/text/astropy_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

namespace precessa::io {
namespace {

using hdf5::DatasetColumns;
using hdf5::Handle;
using hdf5::members_of;
using Datasets = std::vector<DatasetColumns>;

/// astropy puts the header of the table PATH in a dataset of this name.
constexpr std::string_view astropy_suffix = ".__table_column_meta__";

bool ends_with(std::string_view name, std::string_view end) {
  return name.substr(name.size() - std::min(name.size(), end.size())) == end;
}

/// astropy keeps some number in a masked cell of NAME, and the mask in NAME.mask.
void apply_masks(Table const& table) {
  constexpr std::string_view suffix = ".mask";
  for (Column const& column : table.columns) {
    auto const* const mask = std::get_if<Labels>(&column.values);
    if (mask == nullptr || !ends_with(column.name, suffix)) continue;
    Column const* const masked =
        table.find(column.name.substr(0, column.name.size() - suffix.size()));
    auto const* const numbers = masked != nullptr ? std::get_if<Numbers>(&masked->values) : nullptr;
    for (std::size_t row = 0; numbers != nullptr && row < mask->size(); ++row) {
      if (mask->names[mask->codes[row]] == "TRUE") (*numbers)[row] = std::nan("");
    }
  }
}

class Hdf5Table final : public SizedSource {
 public:
  Hdf5Table(std::string name, Datasets datasets)
      : SizedSource(std::move(name), datasets.front().rows()), datasets_(std::move(datasets)) {
    for (DatasetColumns const& dataset : datasets_) row_bytes_ += dataset.row_bytes();
  }

 private:
  std::vector<Column> columns_at(std::uint64_t first, std::size_t count) override {
    constexpr std::size_t most_bytes = std::size_t{256} << 20;
    count = std::min(count, most_bytes / row_bytes_ + 1);
    if (count == 0 || host_threads() == 1 || !hdf5::is_thread_safe()) return read_now(first, count);

    background_.wait();
    bool const is_ready = next_.first_row == first && next_.rows() == count;
    std::vector<Column> columns = is_ready ? std::move(next_.columns) : read_now(first, count);
    first += count;
    count = std::min<std::uint64_t>(count, size().value_or(0) - first);
    if (count == 0) return columns;
    background_.start([this, first, count] {
      hdf5::start();  // each thread has its own settings
      next_ = {read_now(first, count), first};
    });
    return columns;
  }

  std::vector<Column> read_now(std::uint64_t first, std::size_t count) const {
    std::vector<Column> columns;
    for (DatasetColumns const& dataset : datasets_) {
      for (Column& column : dataset.read(first, count)) columns.push_back(std::move(column));
    }
    apply_masks({columns});
    return columns;
  }

  Datasets datasets_;
  std::size_t row_bytes_ = 1;
  Table next_;  ///< the rows that will probably be asked for
  Background background_;
};

class Hdf5File final : public Container {
 public:
  Hdf5File(std::string const& path, std::string name)
      : name_(std::move(name)),
        failure_("cannot read " + name_),
        file_(hdf5::open_to_read(path, failure_)) {
    traits = {"HDF5"};
    check_version();
    find_tables("", 0);
    if (tables_.empty()) throw Error("{} has no 1-D datasets at its root or in a group", name_);
  }

  std::vector<std::string> tables() const override {
    std::vector<std::string> paths;
    paths.reserve(tables_.size());
    for (auto const& entry : tables_) paths.push_back(entry.first);
    return paths;
  }

  std::unique_ptr<Source> open(std::string const& table) override {
    Datasets datasets = (this->*tables_.at(table))(table);
    std::vector<std::string> names, left_out;
    for (DatasetColumns const& dataset : datasets) {
      names.insert(names.end(), dataset.names.begin(), dataset.names.end());
      left_out.insert(left_out.end(), dataset.left_out.begin(), dataset.left_out.end());
    }
    if (!left_out.empty() && (table.empty() || names.empty())) {
      throw Error("cannot read column '{}' of {}: it holds neither numbers nor text",
                  left_out.front(), name_);
    }
    if (!left_out.empty()) {
      warnings.push_back(fmt::format("left out of {}, as pickled or neither numbers nor text: {}",
                                     table, fmt::join(left_out, ", ")));
    }
    auto const is_empty = [](DatasetColumns const& dataset) { return dataset.names.empty(); };
    datasets.erase(std::remove_if(datasets.begin(), datasets.end(), is_empty), datasets.end());
    if (datasets.empty()) throw Error("{}: the table '{}' has no columns", name_, table);
    for (DatasetColumns const& dataset : datasets) {
      if (dataset.rows() == datasets.front().rows()) continue;
      throw Error("{}: column '{}' has {} rows, but '{}' has {}", name_, dataset.names.front(),
                  dataset.rows(), names.front(), datasets.front().rows());
    }
    check_names(names, name_);
    if (tables_.at(table) == &Hdf5File::lists) note_matrices(table);
    return std::make_unique<Hdf5Table>(name_, std::move(datasets));
  }

  std::optional<std::string> value(std::string const& path) const override {
    std::optional<Handle> object = object_at(path);
    if (!object || rank_of(*object) > 1 || rank_of(*object) < 0) return std::nullopt;
    DatasetColumns const dataset(std::move(*object), path, name_);
    if (dataset.rows() != 1 || dataset.names.size() != 1) return std::nullopt;
    return cell_text(dataset.read(0, 1).front().values, 0);
  }

  std::vector<Attribute> attributes(std::string const& path) const override {
    std::optional<Handle> const object = object_at(path);
    return object ? hdf5::attributes_of(*object, failure_) : std::vector<Attribute>();
  }

 private:
  using TableReader = Datasets (Hdf5File::*)(std::string const& path) const;

  void check_version() const {
    auto const text = hdf5::attribute_text(file_, hdf5::format_version_name, failure_);
    std::uint64_t const version = parse_integer<std::uint64_t>(text.value_or("")).value_or(0);
    if (version > hdf5::format_version) {
      throw Error("{} has format version {}, and this precessa reads up to {}: upgrade it", name_,
                  version, hdf5::format_version);
    }
  }

  /// Empty if nothing is there, or a link that leads nowhere.
  std::optional<Handle> object_at(std::string const& path) const {
    std::string const absolute = "/" + path;
    H5L_info_t link{};
    if (!path.empty() && H5Lget_info(file_, absolute.c_str(), &link, H5P_DEFAULT) < 0) {
      return std::nullopt;
    }
    hid_t const id = H5Oopen(file_, absolute.c_str(), H5P_DEFAULT);
    if (id < 0 && link.type != H5L_TYPE_HARD) return std::nullopt;
    return Handle(id, failure_);
  }

  Handle required(std::string const& path) const {
    return {H5Oopen(file_, ("/" + path).c_str(), H5P_DEFAULT), failure_};
  }

  /// Negative unless it is a dataset.
  int rank_of(hid_t object) const {
    if (H5Iget_type(object) != H5I_DATASET) return -1;
    return H5Sget_simple_extent_ndims(Handle(H5Dget_space(object), failure_));
  }

  bool holds_records(hid_t dataset) const {
    Handle const type(H5Dget_type(dataset), failure_);
    return H5Tget_class(type) == H5T_COMPOUND && !hdf5::is_complex(type);
  }

  void find_tables(std::string const& path, int depth) {
    constexpr int deepest = 6;  // which also ends loops of links
    Handle const group = required(path);
    auto const pandas = hdf5::attribute_text(group, "pandas_type", failure_);
    auto const samples = object_at(below(path, "samples"));
    if (pandas == "frame_table" || pandas == "frame") {
      tables_[path] = pandas == "frame" ? &Hdf5File::pandas_fixed : &Hdf5File::pandas_table;
      return;
    }
    if (samples && rank_of(*samples) == 2 && object_at(below(path, "parameter_names"))) {
      tables_[path] = &Hdf5File::named_matrix;
      return;
    }
    for (std::string const& name : members_of(group, failure_)) {
      if (++objects_ > limits::hdf5_objects) {
        throw Error("{} has over {} groups and datasets", name_, limits::hdf5_objects);
      }
      std::optional<Handle> const member = object_at(below(path, name));
      if (H5L_info_t link{}; !member && H5Lget_info(group, name.c_str(), &link, H5P_DEFAULT) >= 0 &&
                             link.type == H5L_TYPE_EXTERNAL) {
        broken_link = below(path, name);
      }
      if (!member || ends_with(name, astropy_suffix)) continue;
      if (H5Iget_type(*member) == H5I_GROUP && depth < deepest) {
        find_tables(below(path, name), depth + 1);
      } else if (rank_of(*member) == 1 && holds_records(*member)) {
        tables_[below(path, name)] = &Hdf5File::records;
      } else if (rank_of(*member) == 1) {
        tables_[path] = &Hdf5File::lists;
      }
    }
  }

  void note_matrices(std::string const& path) {
    std::vector<std::string> matrices;
    for (std::string const& name : members_of(required(path), failure_)) {
      std::optional<Handle> const member = object_at(below(path, name));
      if (member && rank_of(*member) > 1) matrices.push_back(below(path, name));
    }
    if (matrices.empty()) return;
    warnings.push_back(fmt::format("left out, as they have more than one dimension: {}",
                                   fmt::join(matrices, ", ")));
  }

  Datasets lists(std::string const& path) const {
    Datasets datasets;
    for (std::string const& name : members_of(required(path), failure_)) {
      std::optional<Handle> member = object_at(below(path, name));
      if (!member || ends_with(name, astropy_suffix)) continue;
      if (rank_of(*member) != 1 || holds_records(*member)) continue;
      datasets.emplace_back(std::move(*member), name, name_);
    }
    return datasets;
  }

  Datasets records(std::string const& path) const {
    Datasets datasets;
    DatasetColumns& table = datasets.emplace_back(required(path), path, name_);
    for (DeclaredColumn const& column : columns_in_yaml(astropy_header_of(path), name_)) {
      auto const found = std::find(table.names.begin(), table.names.end(), column.name);
      if (found != table.names.end()) table.units[found - table.names.begin()] = column.unit;
    }
    return datasets;
  }

  /// Empty if there is none. Before version 3, astropy kept it in an attribute.
  std::string astropy_header_of(std::string const& path) const {
    std::vector<std::string> lines;
    for (Attribute& old : attributes(path)) {
      if (old.name == astropy_suffix.substr(1)) lines = std::move(old.cells);
    }
    std::string const header = path + std::string(astropy_suffix);
    if (std::optional<Handle> object = object_at(header)) {
      DatasetColumns const list(std::move(*object), header, name_);
      if (list.names.size() != 1 || list.rows() > limits::attribute_bytes / list.row_bytes()) {
        throw Error("{}: {} is not text of at most {} MB", name_, header,
                    limits::attribute_bytes >> 20);
      }
      Values const text = list.read(0, list.rows()).front().values;
      lines.clear();
      while (lines.size() < list.rows()) lines.push_back(cell_text(text, lines.size()));
    }
    return fmt::format("{}", fmt::join(lines, "\n"));
  }

  Datasets pandas_table(std::string const& path) const { return records(below(path, "table")); }

  /// The matrix at `values`, with the column names at `names`.
  DatasetColumns matrix(std::string const& values, std::string const& names) const {
    DatasetColumns const list(required(names), names, name_);
    std::vector<Column> const cells =
        list.read(0, std::min<std::uint64_t>(list.rows(), limits::columns + 1));
    std::vector<std::string> columns;
    for (std::size_t i = 0; i < Table{cells}.rows(); ++i) {
      columns.push_back(cell_text(cells.front().values, i));
    }
    DatasetColumns dataset(required(values), values, name_);
    if (dataset.names.empty()) {
      dataset.left_out = columns;
    } else if (dataset.names.size() == columns.size()) {
      dataset.names = columns;
    } else {
      throw Error("{}: {} has {} columns, but {} names {}", name_, values, dataset.names.size(),
                  names, columns.size());
    }
    return dataset;
  }

  Datasets named_matrix(std::string const& path) const {
    Datasets datasets;
    datasets.push_back(matrix(below(path, "samples"), below(path, "parameter_names")));
    return datasets;
  }

  Datasets pandas_fixed(std::string const& path) const {
    Datasets datasets;
    if (std::optional<Handle> index = object_at(below(path, "axis1"))) {
      // pandas fills the datasets of an empty frame with one stand-in.
      if (H5Aexists(*index, "shape") > 0) throw Error("{}: the table '{}' is empty", name_, path);
      DatasetColumns& column = datasets.emplace_back(std::move(*index), "index", name_);
      if (column.names.size() == 1) column.names = {"index"};
    }
    for (int i = 0;; ++i) {
      std::string const block = below(path, fmt::format("block{}", i));
      if (!object_at(block + "_items")) return datasets;
      datasets.push_back(matrix(block + "_values", block + "_items"));
    }
  }

  std::string name_, failure_;
  Handle file_;
  std::map<std::string, TableReader> tables_;
  std::size_t objects_ = 0;
};

}  // namespace

std::unique_ptr<Container> open_hdf5(std::string const& path, std::string const& name) {
  hdf5::start();
  return std::make_unique<Hdf5File>(path, name);
}

}  // namespace precessa::io
