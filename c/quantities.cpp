// The functions of precessa.h that follow the core's tables of statuses and quantities.
#include "call.hpp"

#include <precessa/quantities.hpp>

#include <cstring>
#include <iterator>

using namespace precessa;
using namespace precessa::c;

namespace {

constexpr int status_count = std::size(status_table);
constexpr int all_quantities = quantity_count + further_quantity_count;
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

}  // namespace

int precessa_is_failure(int status) { return info_of(status).is_failure ? 1 : 0; }
char const* precessa_status_name(int status) { return info_of(status).name; }
char const* precessa_status_meaning(int status) { return info_of(status).meaning; }
int precessa_status_named(char const* name) { return named<Status>(name, status_count); }
int precessa_quantity_named(char const* name) { return named<Quantity>(name, all_quantities); }
char const* precessa_version() { return PRECESSA_VERSION; }

int precessa_describe(precessa_binary const* binary, size_t count, int const* quantities,
                      precessa_options const* options, uint64_t index, double* values) {
  DefaultArithmetic const arithmetic;
  if (count > 0 && values == nullptr) return PRECESSA_BAD_CALL;
  std::fill_n(values, count, not_a_number);
  auto const is_known = [](int quantity) { return quantity >= 0 && quantity < all_quantities; };
  if (!is_usable(binary) || problem_of(or_defaults(options)) != nullptr ||
      (count > 0 && quantities == nullptr) ||
      !std::all_of(quantities, quantities + count, is_known)) {
    return PRECESSA_BAD_CALL;
  }
  Start const start = start_of(*binary);
  Matter<double> const matter = matter_of(*binary);
  Statuses<double> status = graver(validate(start.state), validate(matter, false));
  if (!status.is(Status::ok)) return static_cast<int>(start.with(status_of(status)));
  double const phase = 2 * pi * uniform({or_defaults(options).seed, index}, Purpose::kick_phase);
  double const mass = binary->total_mass;
  Description<double> description(start.state, {{}, phase, mass, {}, mass, matter});
  for (size_t i = 0; i < count; ++i) {
    values[i] = evaluate(static_cast<Quantity>(quantities[i]), description);
  }
  description.add_notes(status);
  return static_cast<int>(start.with(status_of(status)));
}
