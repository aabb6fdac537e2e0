#include "io/hdf5_in_place.hpp"

#include <stdexcept>

namespace precessa::io {

bool has_fixed_places(Layout const& layout) {
  auto const is_text = [](Column const& c) { return std::holds_alternative<Text>(c.values); };
  return layout.rows &&
         std::none_of(layout.columns.columns.begin(), layout.columns.columns.end(), is_text);
}

void hide_hdf5_signature(RawFile const& file) { file.write(0, std::string(8, '\0')); }

void restore_hdf5_signature(RawFile const& file) { file.write(0, "\x89HDF\r\n\x1a\n"); }

void write_in_place(RawFile const& file, std::vector<std::uint64_t> const& offsets,
                    Table const& chunk) {
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    auto const put = [&](auto const& array) {
      std::size_t const width = sizeof(array[0]);
      file.write(offsets[i] + chunk.first_row * width,
                 {reinterpret_cast<char const*>(array.data()), array.size() * width});
    };
    std::visit(Overloaded{[](Text const&) { throw std::logic_error("text has no fixed place"); },
                          [&](Labels const& labels) { put(labels.codes); }, put},
               chunk.columns[i].values);
  }
}

}  // namespace precessa::io
