#include "io/hdf5/hdf5_grids.hpp"
#include "io/output.hpp"
#include "statistics/histogram.hpp"

namespace precessa::drivers {
namespace {

io::GridGroup group_of(Histogram const& histogram) {
  io::GridGroup group{
      histogram.name(),
      {},
      {{"rows_outside", histogram.rows_outside()}, {"rows_left_out", histogram.rows_left_out()}}};
  std::vector<std::size_t> shape;
  if (histogram.stops() > 1) shape.push_back(histogram.stops());
  for (Axis const& axis : histogram.axes()) {
    shape.push_back(axis.bins());
    group.grids.push_back({group.grids.empty() ? "x_edges" : "y_edges",
                           {axis.edges.size()},
                           axis.edges,
                           {{"column", axis.name}}});
  }
  group.grids.push_back({"count", shape, histogram.counts()});
  group.grids.push_back({"weight", shape, histogram.weights()});
  group.grids.push_back({"weight_squared", shape, histogram.squared_weights()});
  return group;
}

template <class T>
io::Array<T> array_of(std::vector<T> const& values) {
  io::Array<T> array(values.size());
  std::copy(values.begin(), values.end(), array.begin());
  return array;
}

/// A row for each bin. The only bin of a missing second axis holds every number.
io::Table table_of(Histogram const& histogram) {
  Axis const& x = histogram.axes().front();
  Axis const y =
      histogram.axes().size() > 1 ? histogram.axes()[1] : Axis{"", {-HUGE_VAL, HUGE_VAL}};
  std::size_t const rows = histogram.stops() * x.bins() * y.bins();
  io::Array<std::uint64_t> const stop(rows);
  io::Numbers const x_low(rows), x_high(rows), y_low(rows), y_high(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    std::size_t const i = row / y.bins() % x.bins(), j = row % y.bins();
    stop[row] = row / (x.bins() * y.bins());
    x_low[row] = x.edges[i];
    x_high[row] = x.edges[i + 1];
    y_low[row] = y.edges[j];
    y_high[row] = y.edges[j + 1];
  }
  return {{{"x", io::text_of(std::vector(rows, x.name))},
           {"y", io::text_of(std::vector(rows, y.name))},
           {"stop", stop},
           {"x_low", x_low},
           {"x_high", x_high},
           {"y_low", y_low},
           {"y_high", y_high},
           {"count", array_of(histogram.counts())},
           {"weight", array_of(histogram.weights())},
           {"weight_squared", array_of(histogram.squared_weights())}}};
}

}  // namespace

void write_histograms(std::string const& path, io::Provenance const& provenance,
                      std::vector<Histogram> const& histograms) {
  if (io::output_format(path) == io::OutputFormat::hdf5) {
    std::vector<io::GridGroup> groups(histograms.size());
    std::transform(histograms.begin(), histograms.end(), groups.begin(), group_of);
    io::write_hdf5_grids(path, provenance, groups);
    return;
  }
  std::unique_ptr<io::Sink> sink;
  for (Histogram const& histogram : histograms) {
    io::Table const table = table_of(histogram);
    if (!sink) sink = io::open_output(path, {io::take(table, {}), std::nullopt, provenance});
    sink->write(table);
  }
  sink->finish();
}

}  // namespace precessa::drivers
