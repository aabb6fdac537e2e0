// A chunk goes to the device once, all its kernels run there, and the results come back once.
#pragma once

#include "importing/starts.hpp"
#include "steps/methods.hpp"

#include <precessa/distribution.hpp>
#include <precessa/kernels/settings.hpp>
#include <precessa/plunge.hpp>
#include <precessa/quantities.hpp>
#include <precessa/target.hpp>

#include <map>

namespace precessa::drivers {

/// Makes a CPU copy the columns as a GPU must, so that tests notice a missing copy.
extern bool always_copies;

/// How many threads the device runs at once.
std::size_t device_threads();

/// Of a method that follows cycles: enough to keep the device busy, and few enough that progress
/// shows.
inline std::size_t slow_paths_at_once() { return 4096 * device_threads(); }

/// The quantities to evaluate at the end of a trip.
struct Wanted {
  std::vector<Quantity> quantities;
  RemnantFits fits;
  bool largest_kick;
  FrequencyModel frequency_model;
  io::Numbers total_mass, source_mass{};  ///< empty if no quantity needs them
  Matter<io::Numbers> matter{};           ///< which the inspiral takes too
};

/// A column that was not asked for is empty.
struct Results {
  States start, end;
  std::map<Quantity, io::Numbers> quantities;
  io::Numbers t, cycles, azimuth_l;
  Momenta<io::Numbers> vectors;
  StatusCodes of_start, of_inspiral, of_end;
  Remnant<io::Numbers, StatusCodes> remnants;
};

using Targets = Target<io::Numbers, io::Numbers, io::Numbers>;

/// For inspirals that end at the plunge. The columns are those of `kernels::StartingFrame`.
struct Mergers {
  MergerOptions options;
  Momenta<io::Numbers> vectors;
  io::Numbers phi1;
};

struct Inspirals {
  Method method;
  Targets targets;  ///< with no frequencies, their columns are empty
  bool wants_time;
  std::size_t stops;  ///< as in `kernels::Paths`, like the next two
  io::Numbers phase{}, switch_at{};
  std::optional<Mergers> mergers{};
};

Results evolve_chunk(Starts const& starts, Inspirals const& inspirals, Wanted const& wanted,
                     kernels::Settings const& settings);

/// One of several things that are done with the same starts.
struct Errand {
  std::optional<Inspirals> inspirals{};  ///< without them, the starts are described
  std::vector<Quantity> quantities{};    ///< in place of the `Wanted` ones
};

/// All in one trip.
std::vector<Results> errands_of_chunk(Starts const& starts, std::vector<Errand> const& errands,
                                      Wanted const& wanted, kernels::Settings const& settings);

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
