#include "base/background.hpp"
#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/parallel.hpp"
#include "io/files/gzip_packer.hpp"
#include "io/files/pending_file.hpp"
#include "io/output.hpp"
#include "io/text/dialect.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

namespace precessa::io {
namespace {

/// Between spaces, a cell would also be lost if it were empty, and cut short by a tab.
bool needs_quotes(std::string_view text, char separator) {
  bool const is_spaced = separator == ' ';
  return (is_spaced && text.empty()) || std::any_of(text.begin(), text.end(), [&](char c) {
           return c == separator || c == '"' || c == '\n' || c == '\r' || (is_spaced && c == '\t');
         });
}

/// Quotes as RFC 4180 does. Takes at most 2 text.size() + 2 characters, as a formula's first
/// character is no quote.
char* write_text(char* out, std::string_view text, char separator, bool starts_line) {
  bool const is_plain = !needs_quotes(text, separator) && !(starts_line && is_comment(text));
  if (!is_plain) *out++ = '"';
  if (needs_formula_guard(text)) *out++ = '\'';
  if (is_plain) return std::copy(text.begin(), text.end(), out);
  for (char const c : text) {
    if (c == '"') *out++ = c;
    *out++ = c;
  }
  *out++ = '"';
  return out;
}

std::size_t room_for(Values const& values, Block const& block) {
  constexpr std::size_t quotes_and_comma = 3;
  auto const total = [&](auto const& cell) {
    std::size_t room = 0;
    for (std::size_t i = block.begin; i < block.end; ++i)
      room += 2 * cell(i).size() + quotes_and_comma;
    return room;
  };
  return std::visit(
      Overloaded{[&](Text const& text) { return total([&](auto i) { return text.cells[i]; }); },
                 [&](Labels const& labels) {
                   return total(
                       [&](auto i) { return std::string_view(labels.names[labels.codes[i]]); });
                 },
                 [&](auto const&) { return (block.end - block.begin) * longest_number; }},
      values);
}

Array<char> lines_of(Table const& table, Block const& block, char separator) {
  std::size_t room = 0;
  for (Column const& column : table.columns) room += room_for(column.values, block);
  Array<char> const lines(room);
  char* out = lines.data();
  for (std::size_t row = block.begin; row < block.end; ++row) {
    char const* const line = out;
    auto const put = [&](std::string_view text) {
      return write_text(out, text, separator, out == line);
    };
    auto const write_cell =
        Overloaded{[&](Text const& text) { return put(text.cells[row]); },
                   [&](Labels const& labels) { return put(labels.names[labels.codes[row]]); },
                   [&](auto const& numbers) { return write_number(out, numbers[row]); }};
    for (Column const& column : table.columns) {
      out = std::visit(write_cell, column.values);
      *out++ = separator;
    }
    out[-1] = '\n';
  }
  return lines.slice(0, static_cast<std::size_t>(out - lines.data()));
}

class CsvWriter final : public Sink {
 public:
  CsvWriter(std::string const& path, TableHead const& head, TextFormat format)
      : name_(path == "-" ? "to standard output" : path), separator_(format.separator) {
    if (format.is_packed) packer_.emplace();
    if (path != "-") {
      pending_.emplace(path);
      file_ = {std::fopen(pending_->path().c_str(), "wb"), &std::fclose};
      check(file_ != nullptr);
    }
    Table header;
    for (Column const& column : head.columns.columns) {
      header.columns.push_back({"", text_of({column.name})});
    }
    write(header);
  }

  /// A file gets the lines of one chunk while those of the next are made, which is the longest
  /// stretch in which the threads need not wait for one another. A pipe gets them at once.
  void write(Table const& chunk) override {
    send();
    held_.resize(block_count(chunk.rows()));
    for_each_block(chunk.rows(), [&](Block const& block) {
      held_[block.index] = lines_of(chunk, block, separator_);
    });
    if (packer_) held_ = packer_->pack(held_);
    if (!pending_) send();
  }

  void finish() override {
    if (packer_) held_.push_back(packer_->finish());
    send();
    background_.wait();
    check(file_.get_deleter()(file_.release()) == 0);
    if (pending_) pending_->commit();
  }

 private:
  void send() {
    if (held_.empty()) return;
    background_.start([this, pieces = std::exchange(held_, {})] {
      for (Array<char> const& piece : pieces) {
        check(std::fwrite(piece.data(), 1, piece.size(), file_.get()) == piece.size());
      }
    });
  }

  void check(bool succeeded) const {
    if (!succeeded) throw Error("cannot write {}: {}", name_, std::strerror(errno));
  }

  std::string name_;
  char separator_;
  std::optional<GzipPacker> packer_;
  std::optional<PendingFile> pending_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{stdout, &std::fflush};
  std::vector<Array<char>> held_;
  Background background_;
};

}  // namespace

std::unique_ptr<Sink> open_text_output(std::string const& path, TableHead const& head,
                                       TextFormat format) {
  return std::make_unique<CsvWriter>(path, head, format);
}

}  // namespace precessa::io
