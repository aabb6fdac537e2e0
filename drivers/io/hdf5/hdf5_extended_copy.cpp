#include "io/hdf5/hdf5_extended_copy.hpp"

#include "base/message.hpp"
#include "io/files/pending_file.hpp"
#include "io/hdf5/hdf5_columns.hpp"
#include "io/hdf5/hdf5_copy.hpp"
#include "io/hdf5/hdf5_new_file.hpp"
#include "io/limits.hpp"
#include "io/member_path.hpp"

#include <cstring>
#include <filesystem>

namespace precessa::io {

using hdf5::Handle;

struct Hdf5ExtendedCopy::Files {
  std::string input, failure;
  std::optional<PendingFile> pending;
  Handle from, to;
  std::set<std::string> unfinished;

  Handle own(hid_t id) const { return {id, failure}; }
  void check(herr_t result) const { hdf5::check(result, failure); }
  Handle object(std::string const& path) const {
    return {H5Oopen(from, ("/" + path).c_str(), H5P_DEFAULT),
            "cannot read " + path + " of " + input};
  }
  bool is_matrix(std::string const& table) const { return H5Iget_type(object(table)) == H5I_GROUP; }

  /// As strings of one width, which is how PESummary writes them.
  Handle write_texts(std::string const& path, std::vector<std::string> const& texts) const {
    std::size_t width = 1;
    for (std::string const& text : texts) width = std::max(width, text.size());
    std::string bytes;
    for (std::string const& text : texts) bytes.append(text).append(width - text.size(), '\0');
    Handle const type = own(H5Tcopy(H5T_C_S1));
    check(H5Tset_size(type, width));
    check(H5Tset_strpad(type, H5T_STR_NULLPAD));
    hsize_t const count = texts.size();
    Handle list =
        own(H5Dcreate2(to, path.c_str(), type, own(H5Screate_simple(1, &count, nullptr)),
                       H5P_DEFAULT, hdf5::timeless(H5P_DATASET_CREATE, failure), H5P_DEFAULT));
    check(H5Dwrite(list, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes.data()));
    return list;
  }
};

namespace {

using Files = Hdf5ExtendedCopy::Files;

/// A column of a row as it is stored.
struct Field {
  std::string name;
  Handle type;
  std::size_t offset;
};

Numbers numbers_or_codes(Values const& values) {
  auto const* const labels = std::get_if<Labels>(&values);
  if (labels == nullptr) return numbers_in(values);
  Numbers codes(labels->size());
  std::copy(labels->codes.begin(), labels->codes.end(), codes.begin());
  return codes;
}

/// A row of a matrix is a record whose fields have one type, so both layouts are written alike:
/// each row as the input stores it, with the new columns after it.
class ExtendedTable final : public Sink {
 public:
  ExtendedTable(std::shared_ptr<Files> files, std::string table, TableHead const& head)
      : files_(std::move(files)),
        table_(std::move(table)),
        is_matrix_(files_->is_matrix(table_)),
        path_(is_matrix_ ? below(table_, "samples") : table_),
        old_(files_->object(path_)),
        old_type_(files_->own(H5Tcopy(files_->own(H5Dget_type(old_))))) {
    read_fields();
    add_fields(head.columns);
    create_dataset(head.provenance);
    if (is_matrix_) write_names();
  }

  void write(Table const& chunk) override {
    if (chunk.rows() > rows_ - done_) refuse_rows(done_ + chunk.rows());
    std::size_t const step = limits::line_bytes / row_bytes_ + 1;
    for (std::size_t first = 0; first < chunk.rows(); first += step) {
      append(slice(chunk, first, std::min(step, chunk.rows() - first)));
    }
  }

  void finish() override {
    if (done_ != rows_) refuse_rows(done_);
    type_ = {};
    files_->check(H5Dclose(new_.release()));
    files_->unfinished.erase(table_);
  }

 private:
  [[noreturn]] void refuse_rows(hsize_t count) const {
    throw Error("{}: {} has {} rows, so it cannot take {}", files_->failure, table_, rows_, count);
  }

  void read_fields() {
    Handle const space = files_->own(H5Dget_space(old_));
    bool const fits = H5Sget_simple_extent_ndims(space) == rank() &&
                      H5Tget_class(old_type_) == (is_matrix_ ? H5T_FLOAT : H5T_COMPOUND);
    if (!fits) {
      throw Error("{}: {} is neither records nor a matrix of floats", files_->failure, path_);
    }
    hsize_t shape[2] = {0, 1};
    files_->check(H5Sget_simple_extent_dims(space, shape, nullptr));
    rows_ = shape[0];
    old_width_ = shape[1];
    row_bytes_ = old_row_bytes_ = H5Tget_size(old_type_) * old_width_;
    if (!is_matrix_) {
      for (unsigned i = 0; static_cast<int>(i) < H5Tget_nmembers(old_type_); ++i) {
        fields_.push_back({hdf5::member_name(old_type_, i),
                           files_->own(H5Tget_member_type(old_type_, i)),
                           H5Tget_member_offset(old_type_, i)});
      }
      return;
    }
    hdf5::DatasetColumns const list(files_->object(names_path()), names_path(), files_->input);
    if (list.rows() != old_width_ || list.names.size() != 1) {
      throw Error("{}: {} does not name the columns of {}", files_->input, names_path(), path_);
    }
    Values const names = list.read(0, old_width_).front().values;
    for (std::size_t i = 0; i < old_width_; ++i) {
      fields_.push_back(
          {cell_text(names, i), files_->own(H5Tcopy(old_type_)), i * H5Tget_size(old_type_)});
    }
  }

  void add_fields(Table const& columns) {
    for (std::size_t i = 0; i < columns.columns.size(); ++i) {
      Column const& column = columns.columns[i];
      auto const is_named = [&](Field const& field) { return field.name == column.name; };
      auto const place = static_cast<std::size_t>(
          std::find_if(fields_.begin(), fields_.end(), is_named) - fields_.begin());
      if (place == fields_.size()) {
        hid_t const type = is_matrix_ ? static_cast<hid_t>(old_type_) : H5T_NATIVE_DOUBLE;
        fields_.push_back({column.name, files_->own(H5Tcopy(type)), row_bytes_});
        row_bytes_ += H5Tget_size(type);
      }
      if (H5Tget_class(fields_[place].type) != H5T_FLOAT) continue;
      if (std::holds_alternative<Text>(column.values)) {
        throw Error("{}: {} cannot take the text of '{}'", files_->failure, table_, column.name);
      }
      handed_.emplace_back(i, place);
    }
  }

  void create_dataset(Provenance const& provenance) {
    type_ = files_->own(is_matrix_ ? H5Tcopy(old_type_) : H5Tcreate(H5T_COMPOUND, row_bytes_));
    for (Field const& field : fields_) {
      if (!is_matrix_)
        files_->check(H5Tinsert(type_, field.name.c_str(), field.offset, field.type));
    }
    Handle const creation = hdf5::timeless(H5P_DATASET_CREATE, files_->failure);
    if (rows_ > 0 && H5Pget_nfilters(files_->own(H5Dget_create_plist(old_))) > 0) {
      constexpr hsize_t chunk_bytes = 1 << 18;  // a few fit into HDF5's cache
      constexpr unsigned level = 4;             // h5py's
      hsize_t const chunk[] = {std::min<hsize_t>(rows_, chunk_bytes / row_bytes_ + 1),
                               fields_.size()};
      files_->check(H5Pset_chunk(creation, rank(), chunk));
      files_->check(H5Pset_deflate(creation, level));
    }
    new_ = files_->own(H5Dcreate2(files_->to, path_.c_str(), type_, space_of(rows_, fields_.size()),
                                  H5P_DEFAULT, creation, H5P_DEFAULT));
    for (auto const& [name, value] : provenance) {
      std::string const ours = name.rfind("precessa_", 0) == 0 ? name : "precessa_" + name;
      hdf5::set_attributes(new_, {{ours, value}}, files_->failure);
    }
    hdf5::copy_attributes(old_, new_, files_->failure);
  }

  void write_names() const {
    std::vector<std::string> names;
    names.reserve(fields_.size());
    for (Field const& field : fields_) names.push_back(field.name);
    hdf5::copy_attributes(files_->object(names_path()), files_->write_texts(names_path(), names),
                          files_->failure);
  }

  void append(Table const& chunk) {
    std::size_t const count = chunk.rows();
    Handle const old_space = space_of(count, old_width_);
    hdf5::RawValues old_rows(old_type_, old_space);
    hdf5::check(H5Dread(old_, old_type_, old_space, next_rows(old_, count, old_width_), H5P_DEFAULT,
                        old_rows.data()),
                "cannot read " + files_->input);
    std::vector<char> rows(count * row_bytes_);
    auto const scatter = [&](char const* cells, std::size_t size, std::size_t offset) {
      for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(&rows[i * row_bytes_ + offset], cells + i * size, size);
      }
    };
    scatter(old_rows.data(), old_row_bytes_, 0);
    for (auto const& [column, place] : handed_) {
      Field const& field = fields_[place];
      std::size_t const size = H5Tget_size(field.type);
      Numbers const numbers = numbers_or_codes(chunk.columns.at(column).values);
      std::vector<char> cells(count * std::max(size, sizeof(double)));
      std::memcpy(cells.data(), numbers.data(), count * sizeof(double));
      files_->check(
          H5Tconvert(H5T_NATIVE_DOUBLE, field.type, count, cells.data(), nullptr, H5P_DEFAULT));
      scatter(cells.data(), size, field.offset);
    }
    files_->check(H5Dwrite(new_, type_, space_of(count, fields_.size()),
                           next_rows(new_, count, fields_.size()), H5P_DEFAULT, rows.data()));
    done_ += count;
  }

  int rank() const { return is_matrix_ ? 2 : 1; }
  std::string names_path() const { return below(table_, "parameter_names"); }

  /// Records have one dimension, and so no use for `width`.
  Handle space_of(hsize_t rows, hsize_t width) const {
    hsize_t const shape[] = {rows, width};
    return files_->own(H5Screate_simple(rank(), shape, nullptr));
  }

  Handle next_rows(hid_t dataset, hsize_t count, hsize_t width) const {
    Handle space = files_->own(H5Dget_space(dataset));
    hsize_t const start[] = {done_, 0}, shape[] = {count, width};
    files_->check(H5Sselect_hyperslab(space, H5S_SELECT_SET, start, nullptr, shape, nullptr));
    return space;
  }

  std::shared_ptr<Files> files_;
  std::string table_;
  bool is_matrix_;
  std::string path_;  ///< of the dataset that holds the rows
  Handle old_, old_type_, new_, type_;
  std::vector<Field> fields_;
  std::vector<std::pair<std::size_t, std::size_t>> handed_;  ///< a column of the chunks, its field
  std::size_t old_row_bytes_ = 0, row_bytes_ = 0;
  hsize_t old_width_ = 1, rows_ = 0, done_ = 0;
};

/// A link may lead to another file, which is then an input too.
void refuse_to_overwrite(hid_t object, std::string const& output) {
  std::vector<char> file(static_cast<std::size_t>(H5Fget_name(object, nullptr, 0) + 2));
  H5Fget_name(object, file.data(), file.size());
  if (std::error_code missing; std::filesystem::equivalent(file.data(), output, missing)) {
    throw Error("the output {} is the input: choose another name", output);
  }
}

}  // namespace

Hdf5ExtendedCopy::Hdf5ExtendedCopy(std::string const& input, std::string const& output,
                                   std::vector<std::string> const& tables)
    : files_(std::make_shared<Files>()) {
  hdf5::start();
  Files& files = *files_;
  files.input = input;
  files.failure = "cannot write " + output;
  if (H5Fis_hdf5(input.c_str()) == 0) {
    throw Error("{}: only an HDF5 file that is not packed can be copied, and {} is none",
                files.failure, input);
  }
  files.from = hdf5::open_to_read(input, "cannot read " + input);
  refuse_to_overwrite(files.from, output);
  std::set<std::string> left_out;
  for (std::string const& table : tables) {
    refuse_to_overwrite(files.object(table), output);
    files.unfinished.insert(table);
    if (files.is_matrix(table)) {
      left_out.insert({below(table, "parameter_names"), below(table, "samples")});
    } else {
      left_out.insert(table);
    }
  }
  Handle const creation = hdf5::creation_like(files.object(""), H5P_FILE_CREATE, files.failure);
  Handle const access = hdf5::file_access(false, files.failure);
  files.to = files.own(
      H5Fcreate(files.pending.emplace(output).path().c_str(), H5F_ACC_TRUNC, creation, access));
  hdf5::copy_all_but(files.from, files.to, left_out, files.failure);
}

std::unique_ptr<Sink> Hdf5ExtendedCopy::open(std::string const& table, TableHead const& head) {
  return std::make_unique<ExtendedTable>(files_, table, head);
}

void Hdf5ExtendedCopy::replace_text(std::string const& path, std::string const& text) {
  std::string old = path + "_input";
  while (H5Lexists(files_->to, old.c_str(), H5P_DEFAULT) > 0) old += "_input";
  files_->check(
      H5Lmove(files_->to, path.c_str(), files_->to, old.c_str(), H5P_DEFAULT, H5P_DEFAULT));
  files_->write_texts(path, {text});
}

void Hdf5ExtendedCopy::finish() {
  if (!files_->unfinished.empty()) {
    throw Error("{}: {} was not written", files_->failure, *files_->unfinished.begin());
  }
  files_->check(H5Fclose(files_->to.release()));
  if (files_->pending) files_->pending->commit();
}

}  // namespace precessa::io
