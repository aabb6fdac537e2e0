#include "statistics/quantiles.hpp"

#include "statistics/weights.hpp"

#include <algorithm>
#include <array>

namespace precessa::drivers {
namespace {

constexpr int digits = 4, bins = 10'000, highest_power = 309;

double power_of_ten(int power) {
  static auto const powers = [] {
    std::array<double, highest_power + 1> all{};
    for (int i = 0; i <= highest_power; ++i) all[i] = std::pow(10.0, i);
    return all;
  }();
  return powers[power];
}

/// The number ±mantissa × 10^(power - digits), whose size is below 10^power.
struct Rounded {
  bool is_negative;
  int power, mantissa;

  int decade() const { return is_negative ? -1 - power : power; }

  std::string text() const {
    std::string const sign = is_negative ? "-" : "";
    constexpr int longest_plain = 6;
    if (power > longest_plain) {
      return fmt::format("{}{}.{:03}e+{:02}", sign, mantissa / 1000, mantissa % 1000, power - 1);
    }
    return fmt::format("{}{:.{}f}", sign, mantissa * power_of_ten(power) / bins,
                       std::max(0, digits - power));
  }
};

Rounded rounded(double value) {
  double const size = std::abs(value);
  int power = 0;
  while (size >= power_of_ten(power)) ++power;
  double const scaled =
      power <= digits ? size * power_of_ten(digits - power) : size / power_of_ten(power - digits);
  auto const mantissa = static_cast<int>(std::lrint(scaled));
  if (mantissa == bins) return {value < 0, power + 1, bins / 10};
  return {value < 0 && mantissa > 0, power, mantissa};
}

template <class Sum>
void save_sums(std::vector<Sum> const& sums, io::Encoder& out) {
  out.put(std::uint64_t{sums.size()});
  out.put_many(sums.data(), sums.size());
}

}  // namespace

void Quantiles::add(io::Numbers const& values, std::optional<io::Numbers> const& weights) {
  for (std::size_t row = 0; row < values.size(); ++row) {
    double const weight = weights ? (*weights)[row] : 1;
    if (!std::isfinite(values[row]) || !is_weight(weight) || weight == 0) continue;
    Rounded const bin = rounded(values[row]);
    Decade& decade = decades_[bin.decade()];
    if (weights) {
      decade.weights.resize(bins);
      decade.weights[bin.mantissa].add(weight);
    } else {
      decade.counts.resize(bins);
      ++decade.counts[bin.mantissa];
    }
    ++rows_;
  }
}

void Quantiles::save(io::Encoder& out) const {
  out.put(rows_, std::uint64_t{decades_.size()});
  for (auto const& [key, decade] : decades_) {
    out.put(key);
    save_sums(decade.counts, out);
    save_sums(decade.weights, out);
  }
}

void Quantiles::merge(io::Decoder& in) {
  rows_ += in.get<std::uint64_t>();
  for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
    Decade& decade = decades_[in.get<int>()];
    decade.counts.resize(in.get<std::uint64_t>());
    for (std::uint64_t& count : decade.counts) count += in.get<std::uint64_t>();
    decade.weights.resize(in.get<std::uint64_t>());
    for (ReproducibleSum& sum : decade.weights) sum.add(in.get<ReproducibleSum>());
  }
}

/// Calls `visit(Rounded, weight)` for the bins that have rows, from the least value up.
template <class Visit>
void Quantiles::for_each_bin(Visit const& visit) const {
  for (auto const& [key, decade] : decades_) {
    bool const is_negative = key < 0;
    for (int i = 0; i < bins; ++i) {
      Rounded const bin{is_negative, is_negative ? -1 - key : key, is_negative ? bins - 1 - i : i};
      double const weight = decade.weights.empty()
                                ? static_cast<double>(decade.counts[bin.mantissa])
                                : decade.weights[bin.mantissa].value();
      if (weight > 0) visit(bin, weight);
    }
  }
}

std::string Quantiles::at_percent(int percent) const {
  ReproducibleSum all, below;
  for_each_bin([&](Rounded const& /*bin*/, double weight) { all.add(weight); });
  // Equal weights often make a tie, which their rounding must not break.
  constexpr double rounding = 1e-15;
  double const wanted = all.value() / 100 * percent * (1 - rounding);
  std::optional<Rounded> found;
  for_each_bin([&](Rounded const& bin, double weight) {
    below.add(weight);
    if (!found && below.value() >= wanted) found = bin;
  });
  return found ? found->text() : "nan";
}

}  // namespace precessa::drivers
