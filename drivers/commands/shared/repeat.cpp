#include "commands/shared/repeat.hpp"

#include "base/message.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

class Repeated final : public io::Step {
 public:
  Repeated(std::unique_ptr<io::Source> source, Repetition const& times)
      : Step(std::move(source)), stops_(times.stops), each_(times.rows_per_binary()) {
    if (input().size().value_or(0) > UINT64_MAX / each_) throw io::Error("that is over 2^64 rows");
  }

  io::Table read(std::size_t rows) override {
    if (rows == 0) return input().read(0);
    if (used_ == held_.rows() * each_) {
      held_ = input().read(std::max<std::size_t>(1, rows / each_));
      used_ = 0;
    }
    std::size_t const whole_samples = std::max(stops_, rows - rows % stops_);
    std::vector<std::size_t> sources(
        std::min<std::uint64_t>(whole_samples, held_.rows() * each_ - used_));
    for (std::size_t i = 0; i < sources.size(); ++i) sources[i] = (used_ + i) / each_;
    io::Table chunk = io::take(held_, sources);
    chunk.first_row = held_.first_row * each_ + used_;
    used_ += sources.size();
    return chunk;
  }

  void skip(std::uint64_t rows) override {
    if (rows % stops_ != 0) throw std::logic_error("the stops of a sample cannot be split");
    std::uint64_t const from_held = std::min(rows, held_.rows() * each_ - used_);
    used_ += from_held;
    rows -= from_held;
    input().skip(rows / each_);
    if (rows % each_ == 0) return;
    held_ = input().read(1);
    used_ = held_.rows() * (rows % each_);
  }

  std::size_t row_group() const override { return stops_; }

  std::optional<std::uint64_t> size() const override {
    auto const binaries = input().size();
    return binaries ? std::optional(*binaries * each_) : std::nullopt;
  }

  std::optional<double> progress() const override {
    auto const read = input().progress();
    if (!read || held_.rows() == 0) return read;
    auto const begun = static_cast<double>((held_.first_row + held_.rows()) * each_);
    return *read * static_cast<double>(held_.first_row * each_ + used_) / begun;
  }

 private:
  std::size_t stops_;
  std::uint64_t each_, used_ = 0;
  io::Table held_;
};

}  // namespace

std::unique_ptr<io::Source> repeated(std::unique_ptr<io::Source> input, Repetition const& times) {
  if (times.rows_per_binary() == 1) return input;
  return std::make_unique<Repeated>(std::move(input), times);
}

std::vector<io::Column> index_columns(io::Table const& chunk, Repetition const& times) {
  if (times.rows_per_binary() == 1) return {};
  io::Array<std::int64_t> const binary(chunk.rows()), sample(chunk.rows());
  for (std::size_t i = 0; i < binary.size(); ++i) {
    std::uint64_t const path = (chunk.first_row + i) / times.stops;
    binary[i] = static_cast<std::int64_t>(path / times.samples);
    sample[i] = static_cast<std::int64_t>(path % times.samples);
  }
  if (times.samples == 1) return {{"binary", binary, "1"}};
  return {{"binary", binary, "1"}, {"sample", sample, "1"}};
}

}  // namespace precessa::drivers
