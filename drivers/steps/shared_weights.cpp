#include "steps/shared_weights.hpp"

#include "io/number_text.hpp"
#include "io/parallel.hpp"
#include "options/option.hpp"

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

/// For the names that stand for a row's whole weight. Others may be factors of it.
std::optional<Share> share_for(std::string const& stem, double samples) {
  for (auto const& [prefix, share] : {std::pair<std::string, Share>{"", {samples, 0}},
                                      {"log", {1, std::log(samples)}},
                                      {"ln", {1, std::log(samples)}},
                                      {"log10", {1, std::log10(samples)}}}) {
    for (char const* const name : {"weight", "mixtureweight", "importanceweight", "sampleweight"}) {
      if (stem == prefix + name || stem == prefix + name + "s") return share;
    }
    if (!prefix.empty() && (stem == prefix + "w" || stem == prefix + "wt")) return share;
  }
  return std::nullopt;
}

/// Cells that are not numbers stay as they are.
io::Text shared(io::Text const& text, Share const& share) {
  std::vector<std::string> cells(text.size());
  io::for_each_row(cells.size(), [&](std::size_t row) {
    char digits[io::longest_number];
    std::optional<double> const number = io::parse_number(text.cells[row]);
    cells[row] = number ? std::string(digits, io::write_number(digits, share.of(*number)))
                        : std::string(text.cells[row]);
  });
  return io::text_of(std::move(cells));
}

class SharedWeights final : public io::Step {
 public:
  SharedWeights(std::unique_ptr<io::Source> source, std::map<std::size_t, Share> shares)
      : Step(std::move(source)), shares_(std::move(shares)) {}

  io::Table read(std::size_t rows) override {
    io::Table chunk = input().read(rows);
    for (auto const& entry : shares_) {
      io::Values& values = chunk.columns[entry.first].values;
      if (auto const* const text = std::get_if<io::Text>(&values)) {
        values = shared(*text, entry.second);
        continue;
      }
      io::Numbers const whole = io::numbers_in(values);
      values = io::tabulate(whole.size(), [&](std::size_t i) { return entry.second.of(whole[i]); });
    }
    return chunk;
  }

 private:
  std::map<std::size_t, Share> shares_;  ///< by the place of the column
};

}  // namespace

std::unique_ptr<io::Source> with_shared_weights(std::unique_ptr<io::Source> rows,
                                                std::uint64_t samples,
                                                std::optional<std::string> const& chosen,
                                                std::vector<std::string>& notes) {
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
    if (!share && stem.find("weight") != std::string::npos) {
      notes.push_back(fmt::format(
          "warning: each of the {} samples has the whole of the column {}; if that is a "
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
  notes.push_back(
      fmt::format("the samples of a binary share its weight: {}", fmt::join(changes, ", ")));
  return std::make_unique<SharedWeights>(std::move(rows), std::move(shares));
}

}  // namespace precessa::drivers
