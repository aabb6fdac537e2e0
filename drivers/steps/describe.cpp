#include "steps/describe.hpp"

#include "columns/input_columns.hpp"

namespace precessa::drivers {
namespace {

class Describing final : public io::Step {
 public:
  Describing(std::unique_ptr<io::Source> source, DescribeRequest request, StatusLog& log)
      : Step(std::move(source)), request_(std::move(request)), log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    Starts const starts = starts_in(given, name());
    Wanted const wanted = wanted_for(request_.columns, starts, given, name());
    Results const results = describe_chunk(starts, wanted, {request_.seed, given.first_row});
    StatusCodes const status = statuses_of(starts, wanted, results);
    log_.record(status, given, name());

    io::Table table{columns_of(results.end, starts.is_eccentric), given.first_row};
    append(table, requested_columns(request_.columns, wanted, results));
    append(table, {status_column(status)});
    keep_input_columns(table, starts.others, "_input");
    add_last_columns(table, request_.columns, results);
    return table;
  }

 private:
  DescribeRequest request_;
  StatusLog& log_;
};

}  // namespace

Options options_of(DescribeRequest& request) {
  return options_of(request.columns, merger_time_columns());
}

std::unique_ptr<io::Source> described(std::unique_ptr<io::Source> input,
                                      DescribeRequest const& request, StatusLog& log) {
  return std::make_unique<Describing>(std::move(input), request, log);
}

}  // namespace precessa::drivers
