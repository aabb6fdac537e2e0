// A chunk goes to the device once, all its kernels run there, and the results come back once.
#pragma once

#include "importing/starts.hpp"
#include "steps/methods.hpp"

#include <precessa/distribution.hpp>
#include <precessa/kernels/settings.hpp>
#include <precessa/quantities.hpp>
#include <precessa/target.hpp>

#include <map>

namespace precessa::drivers {

/// Makes a CPU copy the columns as a GPU must, so that tests notice a missing copy.
extern bool always_copies;

/// How many threads the device runs at once.
std::size_t device_threads();

/// The quantities to evaluate at the end of a trip.
struct Wanted {
  std::vector<Quantity> quantities;
  RemnantFits fits;
  bool largest_kick;
  FrequencyModel frequency_model;
  io::Numbers total_mass;  ///< empty if no quantity needs it
};

/// A column that was not asked for is empty.
struct Results {
  States start, end;
  std::map<Quantity, io::Numbers> quantities;
  io::Numbers t, cycles, azimuth_l;
  Momenta<io::Numbers> vectors;
  StatusCodes of_start, of_inspiral, of_end;
};

using Targets = Target<io::Numbers, io::Numbers, io::Numbers>;

struct Inspirals {
  Method method;
  Targets targets;  ///< with no frequencies, their columns are empty
  bool wants_time;
  std::size_t stops;  ///< as in `kernels::Paths`, like the next two
  io::Numbers phase{}, switch_at{};
};

Results evolve_chunk(Starts const& starts, Inspirals const& inspirals, Wanted const& wanted,
                     kernels::Settings const& settings);

Results describe_chunk(Starts const& starts, Wanted const& wanted,
                       kernels::Settings const& settings);

struct TimeSeries {
  std::uint64_t steps;  ///< in each period
  bool wants_vectors;
};

Results cycle_chunk(Starts const& starts, TimeSeries const& series, Wanted const& wanted,
                    kernels::Settings const& settings);

/// For the self-test. Runs draw on the host, where the rest of their input is.
io::Numbers draws_on_device(std::string const& stream, Distribution const& distribution,
                            std::size_t rows);

}  // namespace precessa::drivers
