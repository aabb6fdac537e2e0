// How a text table is written: finding that out, and cutting its lines into cells.
#pragma once

#include "io/input.hpp"

#include <cstring>

namespace precessa::io {

/// One line, or several if a quoted cell holds line breaks.
struct Record {
  char* begin;
  char* end;
  std::uint64_t line;
};

struct Dialect {
  char separator = ',';  ///< a space stands for any run of spaces and tabs
  char newline = '\n';
  bool decimal_comma = false;
  bool padded = false;  ///< whether blanks around a cell are not part of it

  /// Where the record at the start of `text` ends. A quote opens only at the start of a cell.
  std::size_t end_of_record(std::string_view text) const;

  /// Takes the next cell off `record`, and removes its quotes in place. After the last cell,
  /// `record.begin` is past `record.end`.
  std::string_view next_cell(Record& record) const {
    char* const start = record.begin;
    bool const is_bare = start < record.end && *start != '"' && *start != ' ';
    if (!is_bare || padded || separator == ' ') return next_wrapped_cell(record);
    void* const found = std::memchr(start, separator, static_cast<std::size_t>(record.end - start));
    char* const stop = found != nullptr ? static_cast<char*>(found) : record.end;
    record.begin = stop + 1;
    return {start, static_cast<std::size_t>(stop - start)};
  }

  std::vector<std::string> cells_of(std::string line) const;

  /// Whether no cell of the line holds anything.
  bool is_blank(std::string_view line) const;

 private:
  /// The same for a cell that may have quotes or blanks around it.
  std::string_view next_wrapped_cell(Record& record) const;
};

/// Whether a spreadsheet would run the cell, or would once apostrophes are taken off its start. CSV
/// guards such a cell with one more apostrophe.
bool needs_formula_guard(std::string_view cell);
std::string_view without_formula_guard(std::string_view cell);

/// Takes a line off `text`, with its LF, CRLF or CR.
std::string_view next_line(std::string_view& text);

/// Throws unless it is UTF-8. `place` names the file, and perhaps the line.
void require_utf8(std::string_view text, std::string const& place);

/// What Markdown puts above and below a pasted table.
bool is_fence(std::string_view line);

bool is_comment(std::string_view line);

/// With either decimal mark.
bool is_number(std::string const& cell);

/// Whether the cell is a number if `mark` is the decimal mark, and has that mark.
bool has_decimal_mark(std::string_view cell, char mark);

/// Whether `mark` could as well part thousands, as in 1,234.
bool may_part_thousands(std::string_view cell, char mark);

struct Header {
  Dialect dialect;
  std::vector<std::string> names;
  std::vector<std::string> units;  ///< as many as the names
  std::size_t bytes = 0;           ///< up to the first row
  std::uint64_t line = 1;
  std::vector<std::string> traits;  ///< how it differs from plain CSV
  bool is_numbered = false;         ///< as CMC's, below which no row starts with #
};

/// `start` is the beginning of the file. Empty if that holds no line of names.
std::optional<Header> find_header(std::string_view start, TextOptions const& options);

}  // namespace precessa::io
