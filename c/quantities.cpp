// The functions of precessa.h that follow the core's tables of statuses and quantities.
#include "call.hpp"

#include <precessa/pesummary.hpp>

#include <cstring>
#include <iterator>

using namespace precessa;
using namespace precessa::c;

namespace {

constexpr int status_count = std::size(status_table);
static_assert(PRECESSA_OK == int(Status::ok));

StatusInfo info_of(int status) {
  if (status >= 0 && status < status_count) return info(static_cast<Status>(status));
  if (status != PRECESSA_BAD_CALL) return {"unknown", true, "no status has this number"};
  return {"bad_call", true,
          "a pointer is null, a struct did not start from zeros, an orbit or a target is given in "
          "two ways, G or c is not positive, a quantity is unknown, or the options have a problem "
          "that precessa_options_problem names"};
}

/// The value of `Id`, among the first `count`, that has this name; otherwise -1.
template <class Id>
int named(char const* name, int count) {
  for (int i = 0; name != nullptr && i < count; ++i) {
    if (std::strcmp(name, info(static_cast<Id>(i)).name) == 0) return i;
  }
  return -1;
}

struct Wanted {
  size_t count;
  int const* quantities;
  double* values;
};

/// Checks a call. If all is well, `fill(state, circumstances)` sets the values and gives the
/// status.
template <class Fill>
int described(precessa_binary const* binary, Wanted const& wanted, precessa_options const& options,
              uint64_t index, Fill const& fill) {
  DefaultArithmetic const arithmetic;
  auto const [count, quantities, values] = wanted;
  if (count > 0 && values == nullptr) return PRECESSA_BAD_CALL;
  std::fill_n(values, count, not_a_number);
  auto const is_known = [](int quantity) { return quantity >= 0 && quantity < all_quantity_count; };
  if (!is_usable(binary) || problem_of(options) != nullptr ||
      (count > 0 && quantities == nullptr) ||
      !std::all_of(quantities, quantities + count, is_known)) {
    return PRECESSA_BAD_CALL;
  }
  Start const start = start_of(*binary);
  Matter<double> const matter = matter_of(*binary);
  Status status = status_of(graver(validate(start.state), validate(matter, false)));
  if (status == Status::ok) {
    double const phase = 2 * pi * uniform({options.seed, index}, Purpose::kick_phase);
    double const mass = binary->total_mass;
    status = fill(start.state, Circumstances<double>{{}, phase, mass, {}, mass, matter});
  }
  return static_cast<int>(start.with(status));
}

}  // namespace

int precessa_is_failure(int status) { return info_of(status).is_failure ? 1 : 0; }
char const* precessa_status_name(int status) { return info_of(status).name; }
char const* precessa_status_meaning(int status) { return info_of(status).meaning; }
int precessa_status_named(char const* name) { return named<Status>(name, status_count); }
int precessa_quantity_named(char const* name) { return named<Quantity>(name, all_quantity_count); }
char const* precessa_version() { return PRECESSA_VERSION; }

int precessa_describe(precessa_binary const* binary, size_t count, int const* quantities,
                      precessa_options const* options, uint64_t index, double* values) {
  auto const here = [&](BinaryState<double> const& state, Circumstances<double> const& inputs) {
    Description<double> description(state, inputs);
    for (size_t i = 0; i < count; ++i) values[i] = evaluate(Quantity(quantities[i]), description);
    Statuses<double> status;
    description.add_notes(status);
    return status_of(status);
  };
  return described(binary, {count, quantities, values}, or_defaults(options), index, here);
}

int precessa_describe_at_isco(precessa_binary const* binary, size_t count, int const* quantities,
                              precessa_options const* options, uint64_t index, double* values) {
  auto const there = [&](BinaryState<double> const& state, Circumstances<double> const& inputs) {
    double const tolerance = or_defaults(options).tolerance;
    PesummaryIsco isco(state, inputs,
                       tolerance != 0 ? pesummary_method(tolerance) : pesummary_method());
    for (size_t i = 0; i < count; ++i) values[i] = isco.value(Quantity(quantities[i]));
    return isco.status();
  };
  return described(binary, {count, quantities, values}, or_defaults(options), index, there);
}
