#include "io/hdf5/hdf5_in_place.hpp"

#include <map>
#include <stdexcept>

namespace precessa::io {
namespace {

constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";

struct Cells {
  char const* data;
  std::size_t width;
};

Cells cells_of(Column const& column) {
  auto const of_array = [](auto const& array) {
    return Cells{reinterpret_cast<char const*>(array.data()), sizeof(array[0])};
  };
  return std::visit(
      Overloaded{[](Text const&) -> Cells { throw std::logic_error("text has no fixed place"); },
                 [&](Labels const& labels) { return of_array(labels.codes); }, of_array},
      column.values);
}

}  // namespace

bool has_fixed_places(TableHead const& head) {
  auto const is_text = [](Column const& c) { return std::holds_alternative<Text>(c.values); };
  return head.rows &&
         std::none_of(head.columns.columns.begin(), head.columns.columns.end(), is_text);
}

void hide_hdf5_signature(RawFile const& file) {
  file.write(0, std::string(signature.size(), '\0'));
}

void restore_hdf5_signature(RawFile const& file) { file.write(0, signature); }

std::vector<PlacedBytes> placed_bytes(Table const& chunk,
                                      std::vector<std::uint64_t> const& offsets) {
  std::vector<PlacedBytes> placed(offsets.size());
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    auto const [data, width] = cells_of(chunk.columns[i]);
    placed[i] = {offsets[i] + chunk.first_row * width, {data, chunk.rows() * width}};
  }
  return placed;
}

std::vector<Extent> settled_extents(TableHead const& head,
                                    std::vector<std::uint64_t> const& offsets, std::uint64_t size,
                                    std::uint64_t rows) {
  std::uint64_t const all_rows = head.rows.value_or(0);
  std::map<std::uint64_t, std::uint64_t> unwritten;  // from begin to end
  for (std::size_t i = 0; i < offsets.size() && rows < all_rows; ++i) {
    std::size_t const width = cells_of(head.columns.columns[i]).width;
    unwritten[offsets[i] + rows * width] = offsets[i] + all_rows * width;
  }
  std::vector<Extent> settled{{signature.size(), size}};
  for (auto const& [begin, end] : unwritten) {
    settled.back().end = begin;
    settled.push_back({end, size});
  }
  return settled;
}

}  // namespace precessa::io
