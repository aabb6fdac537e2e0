#include "pipeline/describe.hpp"

#include "pipeline/carry.hpp"
#include "pipeline/report.hpp"

namespace precessa::pipeline {
namespace {

class Describing final : public io::Step {
 public:
  Describing(std::unique_ptr<io::Source> source, DescribeRequest request, StatusLog& log)
      : Step(std::move(source)), request_(std::move(request)), log_(log) {}

  io::Table read(std::size_t rows) override {
    io::Table const given = input().read(rows);
    kernels::Settings const settings{request_.seed, given.first_row};
    auto const [binaries, others, failures, ellipses] = state_of(given, name(), settings);
    Snapshot const here{binaries, ellipses};
    Described const found = report(here, here, request_.quantities, settings, given, name());
    overrule(found.status, failures);
    log_.record(found.status, given, name());

    io::Table result{columns_of(binaries, ellipses), given.first_row};
    append(result, found.columns);
    append(result, {status_column(found.status)});
    carry(result, others, "_input");
    return result;
  }

 private:
  DescribeRequest request_;
  StatusLog& log_;
};

}  // namespace

Options options_of(DescribeRequest& request) {
  return options_of(request.quantities, names_of(merger_time_columns()));
}

std::unique_ptr<io::Source> described(std::unique_ptr<io::Source> input,
                                      DescribeRequest const& request, StatusLog& log) {
  return std::make_unique<Describing>(std::move(input), request, log);
}

}  // namespace precessa::pipeline
