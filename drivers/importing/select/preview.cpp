#include "importing/select/preview.hpp"

#include <limits>

namespace precessa::drivers {

double Previewed::largest(std::string const& column, double enough) {
  double most = -std::numeric_limits<double>::infinity();
  auto const look_at = [&](io::Table const& chunk) {
    for (double const value : io::numbers_in(chunk.find(column)->values)) {
      if (value > most) most = value;
    }
  };
  std::unique_ptr<io::Source> again = reopen_ ? reopen_() : nullptr;
  if (again && again->read(0).find(column) == nullptr) again.reset();
  io::Source& source = again ? *again : input();
  for (io::Table const& chunk : held_) look_at(chunk);
  std::size_t const rows = io::chunk_rows(source.read(0));
  while (!(most > enough)) {
    io::Table const chunk = source.read(rows);
    if (chunk.rows() == 0) break;
    look_at(chunk);
    if (!again) held_.push_back(chunk);
  }
  return most;
}

io::Table const& Previewed::first_rows() {
  constexpr std::size_t rows = 256;
  if (first_rows_) return *first_rows_;
  if (reopen_) return first_rows_.emplace(reopen_()->read(rows));
  if (held_.empty()) held_.push_back(input().read(io::chunk_rows(input().read(0))));
  return first_rows_.emplace(io::slice(held_.front(), 0, std::min(rows, held_.front().rows())));
}

io::Table Previewed::read(std::size_t rows) {
  if (held_.empty()) return input().read(rows);
  io::Table const next = held_.front();
  std::size_t const count = std::min(rows, next.rows());
  held_.front() = io::slice(next, count, next.rows() - count);
  if (held_.front().rows() == 0) held_.pop_front();
  return io::slice(next, 0, count);
}

void Previewed::skip(std::uint64_t rows) {
  while (rows > 0 && !held_.empty()) rows -= read(rows).rows();
  input().skip(rows);
}

}  // namespace precessa::drivers
