#include "statistics/histogram.hpp"

#include "base/number_text.hpp"
#include "base/parallel.hpp"
#include "statistics/weights.hpp"

#include <precessa/status.hpp>

namespace precessa::drivers {
namespace {

constexpr std::size_t most_cells = std::size_t{1} << 22;

double edge_from(std::string const& text) {
  double const edge = number_from(text).value_or(double{not_a_number});
  if (!std::isfinite(edge)) throw io::Error("'{}' is not a finite number, pi or -pi", text);
  return edge;
}

Axis axis_from(std::string const& text) {
  std::vector<std::string> const parts = split(text, ':');
  if (parts.size() != 4) {
    throw io::Error("'{}' is not COLUMN:LOW:HIGH:BINS, as in theta1:0:pi:50", text);
  }
  double const low = edge_from(parts[1]), high = edge_from(parts[2]);
  std::size_t const bins = count_from(parts[3], 1, most_cells);
  double const width = (high - low) / static_cast<double>(bins);
  Axis axis{parts[0], std::vector<double>(bins + 1, high)};
  for (std::size_t i = 0; i < bins; ++i) axis.edges[i] = low + static_cast<double>(i) * width;
  auto const is_empty = [](double from, double to) { return !(from < to); };
  if (std::adjacent_find(axis.edges.begin(), axis.edges.end(), is_empty) != axis.edges.end()) {
    throw io::Error("'{}' has bins of no width: LOW must be below HIGH", text);
  }
  return axis;
}

std::string title_of(HistogramRequest const& axes) {
  return axes.size() == 1 ? axes[0].name : axes[0].name + "," + axes[1].name;
}

/// Where the values of an axis come from.
struct Reading {
  io::Numbers column;
  double (*function)(double);
};

Reading reading_of(Axis const& axis, io::Table const& chunk) {
  using Function = std::pair<std::string, double (*)(double)>;
  for (auto const& [prefix, function] :
       {Function{"", [](double x) { return x; }},
        Function{"cos_", [](double x) { return std::cos(x); }},
        Function{"log10_", [](double x) { return std::log10(x); }}}) {
    if (axis.name.compare(0, prefix.size(), prefix) != 0) continue;
    io::Column const* const column = chunk.find(axis.name.substr(prefix.size()));
    if (column == nullptr) continue;
    if (std::holds_alternative<io::Labels>(column->values)) {
      throw io::Error("{}: the column '{}' holds words, not numbers", Flag("histogram"),
                      column->name);
    }
    return {io::numbers_in(column->values), function};
  }
  throw io::Error("{}: there is no column '{}' ({} adds quantities); there are: {}",
                  Flag("histogram"), axis.name, Flag("columns"), chunk.names());
}

/// For a value between the first and the last edge.
std::size_t bin_of(Axis const& axis, double value) {
  std::vector<double> const& edges = axis.edges;
  std::size_t const last = axis.bins() - 1;
  double const share = (value - edges.front()) / (edges.back() - edges.front());
  auto bin = std::min(last, static_cast<std::size_t>(share * static_cast<double>(axis.bins())));
  while (value < edges[bin]) --bin;  // rounding may have put it beside its bin
  while (bin < last && value >= edges[bin + 1]) ++bin;
  return bin;
}

}  // namespace

Option histogram_option(std::vector<HistogramRequest>& requests) {
  auto const add = [&requests](std::string const& text) {
    HistogramRequest axes;
    for (std::string const& axis : split(text, ',')) axes.push_back(axis_from(axis));
    if (axes.size() > 2) throw io::Error("one histogram has at most two axes; repeat the option");
    for (HistogramRequest const& other : requests) {
      if (title_of(other) == title_of(axes)) throw io::Error("{} is given twice", title_of(axes));
    }
    requests.push_back(std::move(axes));
  };
  return {"--histogram", "AXIS[,AXIS]",
          "Write a histogram in place of rows; AXIS is COLUMN:LOW:HIGH:BINS. Several may be given",
          add, Option::Use::repeatable};
}

Histogram::Histogram(HistogramRequest axes, io::Table const& columns, std::size_t stops,
                     bool is_weighted)
    : axes_(std::move(axes)), stops_(stops), cells_(stops) {
  for (Axis const& axis : axes_) {
    reading_of(axis, columns);
    cells_ *= axis.bins();
    if (cells_ > most_cells) {
      throw io::Error("{}: {} would have over {} bins", Flag("histogram"), name(), most_cells);
    }
  }
  counts_.resize(cells_ + 2);
  weights_.resize(is_weighted ? cells_ : 0);
  squared_weights_ = weights_;
}

std::string Histogram::name() const { return title_of(axes_); }

io::Array<std::size_t> Histogram::cells_of(io::Table const& chunk,
                                           std::optional<io::Numbers> const& weights) const {
  std::size_t const outside = cells_, left_out = cells_ + 1;
  std::vector<Reading> readings;
  for (Axis const& axis : axes_) readings.push_back(reading_of(axis, chunk));
  io::Column const* const status = chunk.find("status");
  auto const* const statuses = status ? std::get_if<io::Labels>(&status->values) : nullptr;

  auto const cell_of = [&](std::size_t row) {
    if (statuses && status_table[statuses->codes[row]].is_failure) return left_out;
    if (weights && !is_weight((*weights)[row])) return left_out;
    std::size_t cell = stops_ == 1 ? 0 : (chunk.first_row + row) % stops_;
    bool is_inside = true;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      double const value = readings[i].function(readings[i].column[row]);
      if (std::isnan(value)) return left_out;
      is_inside = is_inside && value >= axes_[i].edges.front() && value <= axes_[i].edges.back();
      if (is_inside) cell = cell * axes_[i].bins() + bin_of(axes_[i], value);
    }
    return is_inside ? cell : outside;
  };
  return io::tabulate(chunk.rows(), cell_of);
}

void Histogram::add(io::Table const& chunk, std::optional<io::Numbers> const& weights,
                    std::optional<std::vector<std::size_t>> const& places) {
  io::Array<std::size_t> const cells = cells_of(chunk, weights);
  for (std::size_t i = 0; i < (places ? places->size() : cells.size()); ++i) {
    std::size_t const row = places ? (*places)[i] : i;
    std::size_t const cell = cells[row];
    ++counts_[cell];
    if (!weights || cell >= cells_) continue;
    weights_[cell].add((*weights)[row]);
    squared_weights_[cell].add(square((*weights)[row]));
  }
}

void Histogram::save(io::Encoder& out) const {
  out.put_many(counts_.data(), counts_.size());
  out.put_many(weights_.data(), weights_.size());
  out.put_many(squared_weights_.data(), squared_weights_.size());
}

void Histogram::merge(io::Decoder& in) {
  for (std::uint64_t& count : counts_) count += in.get<std::uint64_t>();
  for (ReproducibleSum& sum : weights_) sum.add(in.get<ReproducibleSum>());
  for (ReproducibleSum& sum : squared_weights_) sum.add(in.get<ReproducibleSum>());
}

void Histogram::clear() {
  std::fill(counts_.begin(), counts_.end(), 0);
  std::fill(weights_.begin(), weights_.end(), ReproducibleSum());
  squared_weights_ = weights_;
}

std::vector<std::uint64_t> Histogram::counts() const { return {counts_.data(), &counts_[cells_]}; }

std::vector<double> Histogram::values_of(std::vector<ReproducibleSum> const& sums) const {
  std::vector<double> values(cells_);
  for (std::size_t i = 0; i < cells_; ++i) {
    values[i] = sums.empty() ? static_cast<double>(counts_[i]) : sums[i].value();
  }
  return values;
}

std::vector<double> Histogram::weights() const { return values_of(weights_); }
std::vector<double> Histogram::squared_weights() const { return values_of(squared_weights_); }

}  // namespace precessa::drivers
