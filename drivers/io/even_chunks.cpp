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
  /// Joins what `array_in` finds in the given column of each piece.
  template <class T, class ArrayIn>
  Array<T> joined(std::size_t column, ArrayIn const& array_in) const {
    Array<T> whole(held_);
    T* out = whole.data();
    for (Piece const& piece : pieces_) {
      out = std::copy_n(array_in(piece.chunk.columns[column].values).data() + piece.first,
                        piece.rows, out);
    }
    return whole;
  }

  void pass_on() {
    Table even = pieces_.front().chunk;
    even.first_row += pieces_.front().first;
    for (std::size_t i = 0; i < even.columns.size(); ++i) {
      auto const join_text = [&](Text& text) {  // `pieces_` keeps the characters alive
        text.cells =
            joined<std::string_view>(i, [](Values const& v) { return std::get<Text>(v).cells; });
      };
      auto const join_labels = [&](Labels& labels) {
        labels.codes =
            joined<std::uint8_t>(i, [](Values const& v) { return std::get<Labels>(v).codes; });
      };
      auto const join_numbers = [&](auto& numbers) {
        using Kind = std::decay_t<decltype(numbers)>;
        numbers =
            joined<typename Kind::value_type>(i, [](Values const& v) { return std::get<Kind>(v); });
      };
      std::visit(Overloaded{join_text, join_labels, join_numbers}, even.columns[i].values);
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
