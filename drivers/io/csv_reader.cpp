#include "io/error.hpp"
#include "io/input.hpp"
#include "io/number_text.hpp"
#include "io/parallel.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

namespace precessa::io {
namespace {

struct Record {
  char* begin;
  char* end;
  std::uint64_t line;
};

/// Takes the next cell off `record`, and removes its quotes in place. After the last cell,
/// `record.begin` is past `record.end`.
std::string_view next_cell(Record& record) {
  char* const start = record.begin;
  char* in = start;
  char* out = start;
  if (in < record.end && *in == '"') {
    for (++in; in < record.end; *out++ = *in++) {
      if (*in == '"' && (++in == record.end || *in != '"')) break;
    }
  }
  void* const found =
      in < record.end ? std::memchr(in, ',', static_cast<std::size_t>(record.end - in)) : nullptr;
  char* const comma = found != nullptr ? static_cast<char*>(found) : record.end;
  out = in == start ? comma : std::copy(in, comma, out);
  record.begin = comma + 1;
  return {start, static_cast<std::size_t>(out - start)};
}

class CsvReader final : public Source {
 public:
  CsvReader(std::string const& path, std::string name) : name_(std::move(name)) {
    if (path != "-") file_ = {std::fopen(path.c_str(), "rb"), &std::fclose};
    if (!file_) throw Error("cannot read {}: {}", name_, std::strerror(errno));
    struct stat status {};
    if (fstat(fileno(file_.get()), &status) == 0) file_bytes_ = static_cast<double>(status.st_size);
    refill();
    std::string_view const start(unread_.data(), unread_.size());
    if (start.substr(0, 3) == "\xEF\xBB\xBF") consume(3);
    if (start.substr(0, 1024).find('\0') != std::string_view::npos) {
      throw Error("{} is neither HDF5 nor UTF-8 text", name_);
    }
    read_header();
  }

  Table read(std::size_t rows) override {
    std::vector<Record> const records = next_records(rows);
    std::vector<Array<std::string_view>> cells;
    Table chunk{{}, rows_};
    auto const storage = std::make_shared<Array<char> const>(unread_);
    for (std::string const& name : names_) {
      chunk.columns.push_back({name, Text{cells.emplace_back(records.size()), storage}});
    }
    for_each_block(records.size(), [&](Block const& block) {
      for (std::size_t row = block.begin; row < block.end; ++row) {
        Record record = records[row];
        std::size_t count = 0;
        for (; record.begin <= record.end; ++count) {
          std::string_view const cell = next_cell(record);
          if (count < cells.size()) cells[count][row] = cell;
        }
        if (count != cells.size()) {
          throw Error("{}, line {}: {} cells, but the header has {}", name_, record.line, count,
                      cells.size());
        }
      }
    });
    rows_ += records.size();
    return chunk;
  }

  std::optional<std::uint64_t> size() const override { return std::nullopt; }
  std::optional<double> progress() const override {
    if (file_bytes_ <= 0) return std::nullopt;
    return static_cast<double>(consumed_) / file_bytes_;
  }
  std::string name() const override { return name_; }

 private:
  static constexpr std::size_t buffer_bytes = std::size_t{1} << 22;
  static constexpr std::size_t longest_record = std::size_t{1} << 24;

  void read_header() {
    std::vector<Record> const header = next_records(1);
    if (header.empty()) throw Error("{} is empty: it needs a line of column names", name_);
    for (Record record = header.front(); record.begin <= record.end;) {
      std::string name(trimmed(next_cell(record)));
      if (name.empty()) name = fmt::format("column{}", names_.size() + 1);
      if (std::find(names_.begin(), names_.end(), name) != names_.end()) {
        throw Error("{} has two columns named '{}': rename one", name_, name);
      }
      names_.push_back(name);
    }
  }

  /// Moves what is unread to a new buffer, as earlier chunks may still point into the old one.
  void refill() {
    if (unread_.size() > longest_record) {
      throw Error("{}, line {}: longer than {} MB; is a closing quote missing?", name_, line_,
                  longest_record >> 20);
    }
    Array<char> const buffer(unread_.size() + buffer_bytes);
    char* const free = std::copy(unread_.begin(), unread_.end(), buffer.begin());
    std::size_t const got = std::fread(free, 1, buffer_bytes - 1, file_.get());
    if (std::ferror(file_.get()) != 0)
      throw Error("cannot read {}: {}", name_, std::strerror(errno));
    at_end_ = got < buffer_bytes - 1;
    if (at_end_) free[got] = '\n';
    unread_ = buffer.slice(0, unread_.size() + got + (at_end_ ? 1 : 0));
  }

  void consume(std::size_t bytes) {
    unread_ = unread_.slice(bytes, unread_.size() - bytes);
    consumed_ += bytes;
  }

  /// Where the record at the start of `text` ends. A quote opens only at the start of a cell.
  static std::size_t end_of_record(std::string_view text) {
    std::size_t end = text.find('\n');
    std::size_t quote = text.substr(0, end).find('"');
    while (quote != std::string_view::npos && end != std::string_view::npos) {
      if (quote == 0 || text[quote - 1] == ',' || text[quote - 1] == '"') {
        quote = text.find('"', quote + 1);
        if (quote == std::string_view::npos) return quote;
        if (quote > end) end = text.find('\n', quote);
      }
      quote = text.substr(0, end).find('"', quote + 1);
    }
    return end;
  }

  /// Records of one buffer, without blank lines.
  std::vector<Record> next_records(std::size_t most) {
    std::vector<Record> records;
    std::size_t used = 0;
    while (records.size() < most) {
      std::string_view const text(unread_.data() + used, unread_.size() - used);
      std::size_t const end = end_of_record(text);
      if (end == std::string_view::npos) {
        if (at_end_ && !text.empty())
          throw Error("{}, line {}: a quote is never closed", name_, line_);
        if (at_end_ || !records.empty()) break;
        consume(std::exchange(used, 0));
        refill();
        continue;
      }
      std::string_view const line =
          text.substr(0, end > 0 && text[end - 1] == '\r' ? end - 1 : end);
      char* const begin = unread_.data() + used;
      if (!trimmed(line).empty()) records.push_back({begin, begin + line.size(), line_});
      for (std::size_t at = 0; at <= end; at = text.find('\n', at) + 1) ++line_;
      used += end + 1;
    }
    consume(used);
    return records;
  }

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{stdin, [](std::FILE*) { return 0; }};
  std::vector<std::string> names_;
  Array<char> unread_;
  bool at_end_ = false;
  double file_bytes_ = 0;
  std::uint64_t consumed_ = 0, line_ = 1, rows_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_csv_input(std::string const& path, std::string const& name) {
  return std::make_unique<CsvReader>(path, name);
}

}  // namespace precessa::io
