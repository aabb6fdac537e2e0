// A look at one column before the first row is converted.
#pragma once

#include "base/stream.hpp"

#include <deque>
#include <functional>

namespace precessa::drivers {

/// Gives the rows of its input, whatever was looked at before.
class Previewed final : public io::Step {
 public:
  using Opener = std::function<std::unique_ptr<io::Source>()>;

  /// `reopen` gives the table again. Without it, the rows that a look reads stay in memory.
  Previewed(std::unique_ptr<io::Source> source, Opener reopen)
      : Step(std::move(source)), reopen_(std::move(reopen)) {}

  /// The column's largest number, or one that is above `enough`; -inf if it has none.
  double largest(std::string const& column, double enough);

  /// Up to 256.
  io::Table const& first_rows();

  /// Before what `reopen` refers to is gone.
  void forget_opener() { reopen_ = {}; }

  io::Table read(std::size_t rows) override;
  void skip(std::uint64_t rows) override;

 private:
  Opener reopen_;
  std::deque<io::Table> held_;
  std::optional<io::Table> first_rows_;
};

}  // namespace precessa::drivers
