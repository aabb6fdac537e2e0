#include "statistics/moments.hpp"

#include "base/parallel.hpp"

#include <KokkosBlas1_dot.hpp>
#include <KokkosBlas1_sum.hpp>
#include <Kokkos_Core.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace precessa::drivers {
namespace {

using HostView = Kokkos::View<double const*, Kokkos::LayoutLeft, Kokkos::HostSpace>;

HostView view_of(io::Numbers const& numbers) { return HostView(numbers.data(), numbers.size()); }

}  // namespace

void Moments::add(io::Numbers const& values, std::optional<io::Numbers> const& weights) {
  auto const is_finite = [](double x) { return std::isfinite(x); };
  double const* const first = std::find_if(values.begin(), values.end(), is_finite);
  if (first == values.end()) return;

  // Sums about a value of the chunk do not cancel when the spread is small.
  double const origin = *first;
  io::Numbers const weight(values.size()), offset(values.size()), weighted(values.size());
  std::atomic<std::size_t> rows{0};
  io::for_each_block(values.size(), [&](io::Block const& block) {
    std::size_t count = 0;
    for (std::size_t i = block.begin; i < block.end; ++i) {
      double const w = weights ? (*weights)[i] : 1;
      bool const counts = w > 0 && is_finite(w) && is_finite(values[i]);
      weight[i] = counts ? w : 0;
      offset[i] = counts ? values[i] - origin : 0;
      weighted[i] = weight[i] * offset[i];
      count += counts ? 1 : 0;
    }
    rows += count;
  });
  if (rows == 0) return;
  double const total = weights ? KokkosBlas::sum(view_of(weight)) : static_cast<double>(rows);
  double const shift = KokkosBlas::sum(view_of(weighted)) / total;
  Moments chunk;
  chunk.rows_ = rows;
  chunk.weight_ = total;
  chunk.mean_ = origin + shift;
  chunk.squares_ = KokkosBlas::dot(view_of(weighted), view_of(offset)) - total * shift * shift;
  add(chunk);
}

// Chan, Golub & LeVeque's update for two samples.
void Moments::add(Moments const& other) {
  if (other.rows_ == 0) return;
  double const difference = other.mean_ - mean_;
  double const share = other.weight_ / (weight_ + other.weight_);
  squares_ += other.squares_ + difference * difference * weight_ * share;
  mean_ += difference * share;
  weight_ += other.weight_;
  rows_ += other.rows_;
}

double Moments::standard_deviation() const { return std::sqrt(std::max(0.0, squares_) / weight_); }

}  // namespace precessa::drivers
