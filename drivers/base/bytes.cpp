#include "base/bytes.hpp"

namespace precessa::io {

void Encoder::put_rows(Table const& chunk) {
  put(chunk.first_row, std::uint64_t{chunk.rows()});
  auto const put_array = [&](auto const& array) { put_many(array.data(), array.size()); };
  auto const put_cells = [&](Text const& text) {
    for (std::string_view const cell : text.cells) put_text(cell);
  };
  for (Column const& column : chunk.columns) {
    std::visit(
        Overloaded{put_cells, [&](Labels const& labels) { put_array(labels.codes); }, put_array},
        column.values);
  }
}

Table Decoder::get_rows(Table columns) {
  columns.first_row = get<std::uint64_t>();
  auto const rows = get<std::uint64_t>();
  auto const get_array = [&](auto& array) {
    array = std::decay_t<decltype(array)>(rows);
    get_many(array.data(), rows);
  };
  auto const get_cells = [&](Text& text) {
    std::vector<std::string> cells(rows);
    for (std::string& cell : cells) cell = get_text();
    text = text_of(std::move(cells));
  };
  for (Column& column : columns.columns) {
    std::visit(Overloaded{get_cells, [&](Labels& labels) { get_array(labels.codes); }, get_array},
               column.values);
  }
  return columns;
}

}  // namespace precessa::io
