#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/parallel.hpp"
#include "io/input.hpp"
#include "io/limits.hpp"
#include "io/text/astropy_header.hpp"
#include "io/text/dialect.hpp"

#include <algorithm>

namespace precessa::io {
namespace {

class CsvReader final : public Source {
 public:
  CsvReader(std::unique_ptr<Bytes> utf8, TextOptions const& options) : bytes_(std::move(utf8)) {
    refill();
    while (!at_end_ && unread().find_first_of("\r\n") == std::string_view::npos) refill();
    read_header(options);
    for (std::string const& column : header_.names) {
      check_encoding(column, header_.line);
      is_known_.push_back(options.is_known_name && options.is_known_name(column));
    }
    line_ += static_cast<std::uint64_t>(
        std::count(unread_.begin(), unread_.begin() + header_.bytes, dialect().newline));
    consume(header_.bytes);
  }

  std::vector<std::string> const& traits() const { return header_.traits; }

  Table read(std::size_t rows) override {
    std::vector<Record> const records = next_records(rows);
    std::vector<Array<std::string_view>> cells;
    Table chunk{{}, rows_};
    auto const storage = std::make_shared<Array<char> const>(unread_);
    for (std::size_t i = 0; i < header_.names.size(); ++i) {
      Text const text{cells.emplace_back(records.size()), storage};
      chunk.columns.push_back({header_.names[i], text, header_.units[i]});
    }
    for_each_row(records.size(), [&](std::size_t row) { split(records[row], cells, row); });
    rows_ += records.size();
    return chunk;
  }

  void skip(std::uint64_t rows) override {
    for (std::size_t got = 1; rows > 0 && got > 0; rows -= got) {
      got = next_records(rows).size();
      rows_ += got;
    }
  }

  std::optional<std::uint64_t> size() const override { return std::nullopt; }
  std::optional<double> progress() const override {
    std::optional<double> const fetched = bytes_->progress();
    if (!fetched) return std::nullopt;
    auto const consumed = static_cast<double>(consumed_);
    return *fetched * consumed / (consumed + static_cast<double>(unread_.size()));
  }
  std::string name() const override { return bytes_->name(); }

 private:
  static constexpr std::size_t buffer_bytes = std::size_t{1} << 22;

  Dialect const& dialect() const { return header_.dialect; }
  std::string_view unread() const { return {unread_.data(), unread_.size()}; }

  void read_header(TextOptions const& options) {
    std::optional<EcsvHeader> const ecsv = ecsv_header(unread(), name());
    std::size_t const above = ecsv ? ecsv->bytes : 0;
    NameTest const is_declared = [&](std::string const& column) { return ecsv->declares(column); };
    std::optional<Header> header =
        find_header(unread().substr(above), ecsv ? TextOptions{{}, is_declared} : options);
    if (!header) refuse_headless();
    header_ = std::move(*header);
    check_names(header_.names, name());
    if (!ecsv) return;
    header_.units = ecsv->units_of(header_.names, name());
    header_.bytes += above;
    header_.line += static_cast<std::uint64_t>(
        std::count(unread_.begin(), unread_.begin() + above, dialect().newline));
    header_.traits.insert(header_.traits.begin(), "ECSV");
  }

  [[noreturn]] void refuse_headless() const {
    if (Dialect().is_blank(unread().substr(0, unread().find_last_not_of("\r\n") + 1))) {
      throw Error("{} is empty: it needs a line of column names", name());
    }
    if (Dialect().end_of_record(unread()) == std::string_view::npos) {
      throw Error("{}, line 1: a quote is never closed", name());
    }
    throw Error(
        "{} has no line of column names above its numbers: add one, with the separator of the rows",
        name());
  }

  void check_encoding(std::string_view text, std::uint64_t line) const {
    if (!is_utf8(text)) require_utf8(text, fmt::format("{}, line {}", name(), line));
  }

  void split(Record record, std::vector<Array<std::string_view>> const& cells,
             std::size_t row) const {
    check_encoding({record.begin, static_cast<std::size_t>(record.end - record.begin)},
                   record.line);
    std::size_t count = 0;
    bool overflows = false;
    for (; record.begin <= record.end; ++count) {
      std::string_view cell = dialect().next_cell(record);
      if (count >= cells.size()) {
        overflows = overflows || !trimmed(cell).empty();
        continue;
      }
      if (dialect().decimal_comma) use_decimal_point(cell, count, record);
      if (!cell.empty() && cell[0] == '\'') cell = without_formula_guard(cell);
      cells[count][row] = cell;
    }
    if (count < cells.size() || overflows) {
      throw Error("{}, line {}: {} cells, but the header has {}", name(), record.line, count,
                  cells.size());
    }
  }

  void use_decimal_point(std::string_view cell, std::size_t column, Record const& record) const {
    if (has_decimal_mark(cell, ',')) {
      record.end[cell.data() + cell.find(',') - record.end] = '.';  // the cell is in the record
    } else if (is_known_[column] && may_part_thousands(cell, '.')) {
      throw Error(
          "{}, line {}: the file has decimal commas, so the point in {} = '{}' may part thousands "
          "or not; remove it, or make it a comma",
          name(), record.line, header_.names[column], cell);
    }
  }

  /// Moves what is unread to a new buffer, as earlier chunks may still point into the old one.
  void refill() {
    if (unread_.size() > limits::line_bytes) {
      throw Error("{}, line {}: longer than {} MB; is a closing quote missing?", name(), line_,
                  limits::line_bytes >> 20);
    }
    constexpr std::size_t small = 4096;
    std::size_t const wanted = bytes_->peek(small).size() < small ? small : buffer_bytes;
    Array<char> const buffer(unread_.size() + wanted + 2);
    char* end = std::copy(unread_.begin(), unread_.end(), buffer.begin());
    std::size_t const got = bytes_->read(end, wanted);
    end += got;
    at_end_ = got < wanted;
    if (at_end_) end = std::copy_n("\r\n", 2, end);  // ends the last line in every dialect
    unread_ = buffer.slice(0, static_cast<std::size_t>(end - buffer.begin()));
  }

  void consume(std::size_t bytes) {
    unread_ = unread_.slice(bytes, unread_.size() - bytes);
    consumed_ += bytes;
  }

  /// A row may start with a name such as #12, or with a spreadsheet's #N/A.
  bool starts_with_comment(std::string_view text) const {
    if (!is_comment(text)) return false;
    if (header_.is_numbered) return true;
    std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    line.remove_prefix(line.find('#') + 1);
    if (line.empty() || line[0] == ' ') return true;
    std::vector<std::string> const cells = dialect().cells_of(std::string(line));
    if (cells.size() != header_.names.size()) return true;
    bool const is_disabled_row = is_known_.front() && is_number(cells.front());
    return is_disabled_row || std::none_of(cells.begin(), cells.end(), is_number);
  }

  /// Records of one buffer, without blank lines and comments.
  std::vector<Record> next_records(std::size_t most) {
    char const newline = dialect().newline;
    std::vector<Record> records;
    std::size_t used = 0;
    while (records.size() < most) {
      std::string_view const text = unread().substr(used);
      bool const commented = starts_with_comment(text);
      std::size_t const end = commented ? text.find(newline) : dialect().end_of_record(text);
      if (end == std::string_view::npos) {
        if (at_end_ && text.size() > 1) {
          throw Error("{}, line {}: a quote is never closed", name(), line_);
        }
        if (at_end_ || !records.empty()) break;
        consume(std::exchange(used, 0));
        refill();
        continue;
      }
      std::string_view line = text.substr(0, end);
      while (!line.empty() && line.back() == '\r') line.remove_suffix(1);
      char* const begin = unread_.data() + used;
      if (!commented && !dialect().is_blank(line)) {
        records.push_back({begin, begin + line.size(), line_});
      }
      for (std::size_t at = 0; at <= end; at = text.find(newline, at) + 1) ++line_;
      used += end + 1;
    }
    consume(used);
    return records;
  }

  std::unique_ptr<Bytes> bytes_;
  Header header_;
  std::vector<bool> is_known_;  ///< by column
  Array<char> unread_;
  bool at_end_ = false;
  std::uint64_t consumed_ = 0, line_ = 1, rows_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_text(std::unique_ptr<Bytes> utf8, TextOptions const& options,
                                  std::vector<std::string>& traits) {
  auto reader = std::make_unique<CsvReader>(std::move(utf8), options);
  traits.insert(traits.end(), reader->traits().begin(), reader->traits().end());
  return reader;
}

}  // namespace precessa::io
