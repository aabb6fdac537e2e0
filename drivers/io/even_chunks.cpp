#include "io/even_chunks.hpp"

namespace precessa::io {
namespace {

/// Some rows of a chunk.
struct Piece {
  Table chunk;
  std::size_t first, rows;
};

class EvenChunks final : public Sink {
 public:
  EvenChunks(std::unique_ptr<Sink> sink, std::size_t rows) : sink_(std::move(sink)), rows_(rows) {}

  void write(Table const& chunk) override {
    for (std::size_t first = 0; first < chunk.rows();) {
      std::size_t const rows =
          within_text_limit(chunk, first, std::min(chunk.rows() - first, rows_ - held_));
      pieces_.push_back({chunk, first, rows});
      first += rows;
      held_ += rows;
      if (held_ == rows_ || text_bytes_ >= most_text_bytes) pass_on();
    }
  }

  void finish() override {
    if (held_ > 0) pass_on();
    sink_->finish();
  }

 private:
  static constexpr std::size_t most_text_bytes = std::size_t{16} << 20;

  /// Long cells end a chunk early, at a row that does not depend on how they arrived.
  std::size_t within_text_limit(Table const& chunk, std::size_t first, std::size_t rows) {
    std::vector<Text const*> texts;
    for (Column const& column : chunk.columns) {
      if (auto const* const text = std::get_if<Text>(&column.values)) texts.push_back(text);
    }
    for (std::size_t row = 0; row < rows && !texts.empty(); ++row) {
      for (Text const* const text : texts) text_bytes_ += text->cells[first + row].size();
      if (text_bytes_ >= most_text_bytes) return row + 1;
    }
    return rows;
  }

  void pass_on() {
    Table even = pieces_.front().chunk;
    even.first_row += pieces_.front().first;
    for (std::size_t i = 0; i < even.columns.size(); ++i) {
      auto const join = [&](auto& values) {  // `pieces_` keeps the characters of text alive
        auto* out = (cells_in(values) = std::decay_t<decltype(cells_in(values))>(held_)).data();
        for (Piece const& piece : pieces_) {
          auto const& part =
              std::get<std::decay_t<decltype(values)>>(piece.chunk.columns[i].values);
          out = std::copy_n(cells_in(part).data() + piece.first, piece.rows, out);
        }
      };
      std::visit(join, even.columns[i].values);
    }
    sink_->write(even);
    pieces_.clear();
    held_ = text_bytes_ = 0;
  }

  std::unique_ptr<Sink> sink_;
  std::size_t rows_, held_ = 0, text_bytes_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace

std::unique_ptr<Sink> in_even_chunks(std::unique_ptr<Sink> sink, std::size_t rows) {
  return std::make_unique<EvenChunks>(std::move(sink), rows);
}

}  // namespace precessa::io
