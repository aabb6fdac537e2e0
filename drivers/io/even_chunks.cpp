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
      std::size_t const rows = std::min(chunk.rows() - first, rows_ - held_);
      pieces_.push_back({chunk, first, rows});
      first += rows;
      held_ += rows;
      if (held_ == rows_) pass_on();
    }
  }

  void finish() override {
    if (held_ > 0) pass_on();
    sink_->finish();
  }

 private:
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
    held_ = 0;
  }

  std::unique_ptr<Sink> sink_;
  std::size_t rows_, held_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace

std::unique_ptr<Sink> in_even_chunks(std::unique_ptr<Sink> sink, std::size_t rows) {
  return std::make_unique<EvenChunks>(std::move(sink), rows);
}

}  // namespace precessa::io
