// JSON Lines: an object on each line, read as the rows are needed.
#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/parallel.hpp"
#include "io/input.hpp"
#include "io/json/json.hpp"
#include "io/limits.hpp"

#include <unordered_map>

namespace precessa::io {
namespace {

/// No string of JSON holds a bare CR, so that ends a line too.
std::size_t end_of_line(std::string_view text) {
  auto const end =
      std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; });
  return end == text.end() ? npos : static_cast<std::size_t>(end - text.begin());
}

std::string cell_of(Json const& value) {
  auto const* const real = value.as<double>();
  if (real == nullptr) return value.text();
  char digits[longest_number];
  return {digits, write_number(digits, *real)};
}

class JsonLines final : public Source {
 public:
  explicit JsonLines(std::unique_ptr<Bytes> utf8) : bytes_(std::move(utf8)) {
    std::vector<Line> const first = next_lines(limits::naming_json_lines);
    if (first.empty()) throw Error("{} is empty", name());
    find_columns(first);
    used_ = static_cast<std::size_t>(first.front().text.data() - buffer_.data());
    line_ = first.front().number;
  }

  Table read(std::size_t rows) override {
    constexpr std::size_t most_cells = std::size_t{1} << 20;
    std::vector<Line> const lines = next_lines(std::min(rows, most_cells / names_.size()));
    std::vector<std::vector<std::string>> cells(names_.size(),
                                                std::vector<std::string>(lines.size()));
    for_each_row(lines.size(), [&](std::size_t row) { split(lines[row], cells, row); });
    Table chunk{{}, rows_};
    for (std::size_t i = 0; i < names_.size(); ++i) {
      chunk.columns.push_back({names_[i], text_of(std::move(cells[i]))});
    }
    rows_ += lines.size();
    return chunk;
  }

  void skip(std::uint64_t rows) override {
    for (std::size_t got = 1; rows > 0 && got > 0; rows -= got) {
      got = next_lines(rows).size();
      rows_ += got;
    }
  }

  std::optional<std::uint64_t> size() const override { return std::nullopt; }
  std::optional<double> progress() const override {
    std::optional<double> const fetched = bytes_->progress();
    if (!fetched) return std::nullopt;
    return *fetched * static_cast<double>(dropped_ + used_) /
           static_cast<double>(dropped_ + buffer_.size());
  }
  std::string name() const override { return bytes_->name(); }

 private:
  struct Line {
    std::string_view text;  ///< in the buffer
    std::uint64_t number;
  };
  struct Place {
    std::size_t column;
    bool is_vector;
  };

  Json object_in(Line const& line) const {
    Json row = parse_json(line.text, bytes_->name(), line.number);
    if (!row.is_object()) throw Error("{}, line {}: not a JSON object", name(), line.number);
    return row;
  }

  /// A member is a vector if it is one wherever it is not null.
  void find_columns(std::vector<Line> const& lines) {
    std::vector<std::string> members;
    std::unordered_map<std::string, bool> are_vectors;
    for (Line const& line : lines) {
      Json const row = object_in(line);
      for (std::size_t i = 0; i < row.names().size(); ++i) {
        if (places_.try_emplace(row.names()[i]).second) members.push_back(row.names()[i]);
        if (row.values()[i].as<std::nullptr_t>() != nullptr) continue;
        are_vectors.try_emplace(row.names()[i], true).first->second &= is_vector(row.values()[i]);
      }
    }
    for (std::string const& member : members) {
      bool const splits = are_vectors[member];
      places_[member] = {names_.size(), splits};
      if (!splits) names_.push_back(member);
      for (std::size_t axis = 0; splits && axis < std::size(vector_suffixes); ++axis) {
        names_.push_back(member + vector_suffixes[axis]);
      }
    }
    if (names_.empty()) throw Error("{} holds no table: its first lines have no names", name());
    check_names(names_, name());
  }

  /// A member that a line lacks is an empty cell.
  void split(Line const& line, std::vector<std::vector<std::string>>& cells,
             std::size_t row) const {
    Json const object = object_in(line);
    for (std::size_t i = 0; i < object.names().size(); ++i) {
      std::string const& member = object.names()[i];
      Json const& value = object.values()[i];
      auto const found = places_.find(member);
      if (found == places_.end()) {
        throw Error("{}, line {}: '{:.80}' is new: add it to the first line, as null", name(),
                    line.number, member);
      }
      Place const& place = found->second;
      if (!cells[place.column][row].empty()) {
        throw Error("{}, line {}: '{:.80}' is there twice", name(), line.number, member);
      }
      if (!place.is_vector) {
        cells[place.column][row] = cell_of(value);
      } else if (is_vector(value)) {
        std::size_t column = place.column;
        for (Json const& part : value.values()) cells[column++][row] = cell_of(part);
      } else if (value.as<std::nullptr_t>() == nullptr) {
        throw Error("{}, line {}: '{:.80}' is not three numbers, as it is above", name(),
                    line.number, member);
      }
    }
  }

  void refill() {
    constexpr std::size_t small = 4096, large = std::size_t{1} << 22;
    buffer_.erase(0, used_);
    dropped_ += std::exchange(used_, 0);
    std::size_t const kept = buffer_.size();
    if (kept > limits::line_bytes) {
      throw Error("{}, line {}: longer than {} MB", name(), line_, limits::line_bytes >> 20);
    }
    std::size_t const wanted = bytes_->peek(small).size() < small ? small : large;
    buffer_.resize(kept + wanted);
    buffer_.resize(kept + bytes_->read(buffer_.data() + kept, wanted));
    at_end_ = buffer_.size() < kept + wanted;
    if (at_end_) buffer_ += "\r\n";
  }

  /// Those of one buffer that are not blank.
  std::vector<Line> next_lines(std::size_t most) {
    std::vector<Line> lines;
    while (lines.size() < most) {
      std::string_view const text = std::string_view(buffer_).substr(used_);
      std::size_t const end = end_of_line(text);
      if (end == npos || (end + 1 == text.size() && !at_end_)) {  // an LF may follow a CR
        if (at_end_ || !lines.empty()) break;
        refill();
        continue;
      }
      std::string_view const line = text.substr(0, end);
      if (line.find_first_not_of(" \t\x1A") != npos) lines.push_back({line, line_});
      used_ += end + (text.substr(end, 2) == "\r\n" ? 2 : 1);
      ++line_;
    }
    return lines;
  }

  std::unique_ptr<Bytes> bytes_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, Place> places_;  ///< of the members
  std::string buffer_;
  std::size_t used_ = 0;
  bool at_end_ = false;
  std::uint64_t dropped_ = 0, line_ = 1, rows_ = 0;
};

}  // namespace

bool is_json_lines(Bytes& utf8) {
  if (!is_json(utf8)) return false;
  for (std::size_t size = 4096;; size *= 16) {
    std::string_view const start = utf8.peek(size);
    std::string_view const text = start.substr(start.find_first_not_of(" \t\r\n"));
    std::size_t const end = end_of_line(text), next = text.find_first_not_of(" \t\r\n", end);
    if (next != npos) {
      return text[0] == '{' && trimmed(text.substr(0, end)).back() == '}' && text[next] == '{';
    }
    if (start.size() < size || size >= limits::first_json_line_bytes) return false;
  }
}

std::unique_ptr<Source> open_json_lines(std::unique_ptr<Bytes> utf8) {
  return std::make_unique<JsonLines>(std::move(utf8));
}

}  // namespace precessa::io
