#include "commands/shared/shared_weights.hpp"

#include "base/number_text.hpp"
#include "base/option.hpp"
#include "base/parallel.hpp"
#include "importing/codes/spellings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

namespace precessa::drivers {
namespace {

/// A column x becomes x/divisor - shift.
struct Share {
  double divisor, shift;
  double of(double x) const { return x / divisor - shift; }
};

/// In lower case, with no bars, and without a unit in brackets or a suffix of ours.
std::string stem_of(std::string const& column) {
  std::vector<std::string> words =
      split(io::lower_case(column.substr(0, column.find_first_of("[("))), '_');
  while (words.size() > 1 && (words.back() == "input" || words.back() == "initial"))
    words.pop_back();
  return fmt::format("{}", fmt::join(words, ""));
}

std::optional<Share> share_for(std::string const& stem, double samples) {
  Parameter const form = form_of_weight(stem);
  if (form == P::none) return std::nullopt;
  if (form == P::weight) return Share{samples, 0};
  return Share{1, form == P::log_weight ? std::log(samples) : std::log10(samples)};
}

/// Cells that are not numbers stay as they are.
io::Text shared_text(io::Text const& text, Share const& share) {
  std::vector<std::string> cells(text.size());
  io::for_each_row(cells.size(), [&](std::size_t row) {
    char digits[io::longest_number];
    std::optional<double> const number = io::parse_number(text.cells[row]);
    cells[row] = number ? std::string(digits, io::write_number(digits, share.of(*number)))
                        : std::string(text.cells[row]);
  });
  return io::text_of(std::move(cells));
}

io::Values shared(io::Values const& values, Share const& share) {
  if (auto const* const text = std::get_if<io::Text>(&values)) return shared_text(*text, share);
  io::Numbers const whole = io::numbers_in(values);
  return io::tabulate(whole.size(), [&](std::size_t i) { return share.of(whole[i]); });
}

}  // namespace

std::unique_ptr<io::Source> with_shared_weights(std::unique_ptr<io::Source> rows,
                                                std::uint64_t samples,
                                                std::optional<std::string> const& chosen,
                                                Notes& notes) {
  if (samples == 1) return rows;
  auto const count = static_cast<double>(samples);
  io::Table const table = rows->read(0);
  std::map<std::size_t, Share> shares;
  std::vector<std::string> changes;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    io::Column const& column = table.columns[i];
    std::string const stem = stem_of(column.name);
    std::optional<Share> const share =
        column.name == chosen ? Share{count, 0} : share_for(stem, count);
    if (!share && stem.find(name_of(P::weight)) != std::string::npos) {
      notes.push_back(warning(Code::weights,
                              "each of the {} samples has the whole of the column {}; if that is a "
                              "binary's weight, divide it by {}",
                              samples, column.name, samples));
    }
    if (!share || std::holds_alternative<io::Labels>(column.values)) continue;
    shares.emplace(i, *share);
    changes.push_back(share->shift == 0
                          ? fmt::format("{} is divided by {}", column.name, samples)
                          : fmt::format("{} is lowered by {:.6g}", column.name, share->shift));
  }
  if (shares.empty()) return rows;
  notes.push_back(remark(Code::weights, fmt::format("the samples of a binary share its weight: {}",
                                                    fmt::join(changes, ", "))));
  return io::changed(std::move(rows), [shares](io::Table& chunk) {
    for (auto const& [i, share] : shares)
      chunk.columns[i].values = shared(chunk.columns[i].values, share);
  });
}

}  // namespace precessa::drivers
