// The two ends between which chunks flow. A step is a Source made from a Source.
#pragma once

#include "base/table.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace precessa::io {

class Source {
 public:
  virtual ~Source() = default;

  /// The next rows, at most `rows` of them; none only at the end, or if `rows` is 0. Every chunk
  /// has the same columns, so `read(0)` shows them.
  virtual Table read(std::size_t rows) = 0;

  /// Passes over the next `rows` rows, with as little work as it can.
  virtual void skip(std::uint64_t rows) {
    constexpr std::uint64_t at_once = 4096;
    for (std::size_t got = 1; rows > 0 && got > 0; rows -= got)
      got = read(std::min(rows, at_once)).rows();
  }

  /// Rows come in groups of this many, such as the stops of one inspiral, which `read` and `skip`
  /// never part. `skip` needs a multiple of it, and `read` gives at least one group.
  virtual std::size_t row_group() const { return 1; }

  /// The number of rows in all, if it is known before they are read.
  virtual std::optional<std::uint64_t> size() const = 0;

  /// The share that has been read, from 0 to 1, if that can be told.
  virtual std::optional<double> progress() const = 0;

  /// What messages call it: usually the name of the file.
  virtual std::string name() const = 0;
};

/// A Source that changes the chunks of another. By default it has one row for each of those.
class Step : public Source {
 public:
  explicit Step(std::unique_ptr<Source> input) : input_(std::move(input)) {}
  void skip(std::uint64_t rows) override { input_->skip(rows); }
  std::size_t row_group() const override { return input_->row_group(); }
  std::optional<std::uint64_t> size() const override { return input_->size(); }
  std::optional<double> progress() const override { return input_->progress(); }
  std::string name() const override { return input_->name(); }

 protected:
  Source& input() const { return *input_; }

 private:
  std::unique_ptr<Source> input_;
};

/// `input`, with `change(chunk)` done to each of its chunks.
template <class Change>
std::unique_ptr<Source> changed(std::unique_ptr<Source> input, Change change) {
  struct Changed final : Step {
    Changed(std::unique_ptr<Source> source, Change how)
        : Step(std::move(source)), apply(std::move(how)) {}
    Table read(std::size_t rows) override {
      Table chunk = this->input().read(rows);
      apply(chunk);
      return chunk;
    }
    Change apply;
  };
  return std::make_unique<Changed>(std::move(input), std::move(change));
}

/// Enough rows to keep the threads busy, and few enough to stay in the cache whatever the columns.
inline std::size_t chunk_rows(Table const& columns) {
  constexpr std::size_t most_rows = 32768, most_cells = 1 << 21;
  return std::clamp<std::size_t>(most_cells / columns.columns.size(), 1, most_rows);
}

/// How a table was made. HDF5 keeps it as attributes.
using Provenance =
    std::vector<std::pair<std::string, std::variant<std::string, std::uint64_t, double>>>;

/// What a Sink is told before the first row.
struct TableHead {
  Table columns;  ///< with no rows
  std::optional<std::uint64_t> rows;
  Provenance provenance;
};

class Sink {
 public:
  virtual ~Sink() = default;
  virtual void write(Table const& chunk) = 0;
  /// Makes the output appear. A Sink that is destroyed before this leaves no file.
  virtual void finish() = 0;
};

}  // namespace precessa::io
